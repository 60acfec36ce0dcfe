// Newton's method for a minimum, from a good prediction.
#ifndef THERMALFUNCS_NEWTON_H
#define THERMALFUNCS_NEWTON_H

#include "state.h"

// Whether the method has all but converged. `previous` is where its last full step began, or NULL.
bool has_settled(search *s, const state *x, const state *previous);

// NULL unless it settles. `predicted`, if given, gets the state that it started from.
state *correct(search *s, const double *phi, double t, const double *spacing, state **predicted);

#endif
