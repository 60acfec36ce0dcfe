// What may be handed to one of R's functions that the reader cannot follow.
#ifndef THERMALFUNCS_READER_GUARDS_H
#define THERMALFUNCS_READER_GUARDS_H

#include "known_functions.h"

// The call, with TRUE for each T that is given for a flag of `function`.
SEXP with_flags(reader *r, SEXP function, part call);

// What stands in for an argument's value. It refuses one that depends on the fields or T, and a
// function gets a copy that does the same to its results. `context` is from guard_context().
SEXP guarded(reader *r, SEXP value, SEXP context);
SEXP guard_context(part call, role kind);

// These refuse a string that names a function which the reader would have to read, or a variable.
void check_function_name(reader *r, SEXP value, SEXP context);
void check_variable_names(reader *r, SEXP value, part call);

// Refuses a placeholder that has been turned into text, and an object whose methods R would run
// with the wrong T.
void check_result(reader *r, SEXP value, part source);

// Before UseMethod(), which leaves the reader behind.
void check_dispatch(reader *r, SEXP generic, part call);

#endif
