// Reads R's formulas into a graph. A formula's value is what R computes when the fields and T are
// numbers, or else it is refused. Each file uses only those below it:
//
//   reader.c           the way in, and the way back in for deferred code
//   walk.c             names, formulas, assignments, and which way a call goes
//   calls.c            calls that R makes, with their arguments deferred
//   arithmetic.c       the functions that make nodes
//   guards.c           what the rest of R's functions may be given
//   memos.c            calls that need not be read again
//   dependence.c       the proof that R may run a part by itself
//   deferred.c         code that calls back into the reader
//   known_functions.c  what each of R's own functions does with its arguments
//   bindings.c         what a name means
//   placeholders.c     nodes as R's numbers
//   state.c            what all of them share
#ifndef THERMALFUNCS_READER_H
#define THERMALFUNCS_READER_H

#include "../../formulas/complex_nodes.h"
#include "state.h"

// Memory that lasts as long as the protected pairlist `kept`. R_alloc() would not do, since the
// reader is entered by nested .Calls, each of which frees its own.
arena arena_kept_in(SEXP kept);

// `spelt` has the variables' names as the user gave them.
void start_reader(reader *r, graph *g, SEXP variables, SEXP spelt, SEXP kept);

// Runs `body`, and gives R's own errors the place and the part.
SEXP with_reader(reader *r, SEXP (*body)(void *), void *data);

// A number or a one-sided formula.
complex_node read_entry(reader *r, SEXP entry, reading_place place);

// The routine that deferred code calls.
SEXP read_deferred(SEXP handle, SEXP note, SEXP closure);

#endif
