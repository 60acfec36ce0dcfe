// Damped Newton steps on the logarithm of the reduced action.
#ifndef THERMALFUNCS_MINIMISE_H
#define THERMALFUNCS_MINIMISE_H

#include "profile.h"

// Each takes a measured profile to a minimum, and returns an estimate of the share of the action
// that is left to gain, or infinity if it found none. They stop once a step promises less than
// `tolerance`.

// On the mesh that the profile has.
double minimise_action(const barrier *b, profile *p, double tolerance);

// On coarse meshes that follow the wall.
double settle_profile(const barrier *b, profile *p, double tolerance);

#endif
