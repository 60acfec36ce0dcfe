// Shared parts are read once. A result is remembered for as long as nothing that it may depend on
// has changed: an environment that a formula or a function can see is *watched* for assignments.
#ifndef THERMALFUNCS_READER_MEMOS_H
#define THERMALFUNCS_READER_MEMOS_H

#include "state.h"

// Watches its enclosing environments too.
void watch(reader *r, SEXP env);

void note_assignment(reader *r, SEXP env);
static inline void note_assignment_anywhere(reader *r) { r->assignments++, r->side_effects++; }

// The result of an equal call of this function, or NULL.
SEXP recall(reader *r, SEXP function, part call);
void remember(reader *r, SEXP function, part call, SEXP result);

#endif
