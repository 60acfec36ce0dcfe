// Halves elements until the action is known to a tolerance.
#ifndef THERMALFUNCS_REFINEMENT_H
#define THERMALFUNCS_REFINEMENT_H

#include "profile.h"

// Takes a settled profile, of whose action the share `left` may still be gained. Returns the
// relative error of the refined profile's action, or infinity if that is no longer a minimum.
double refine_profile(const barrier *b, profile *p, double left, double tolerance);

// dS/dT. The action is stationary, so only V's own dependence on T counts.
double action_slope(const barrier *b, const profile *p);

#endif
