// Which minimum a bubble leads to.
#ifndef THERMALFUNCS_DESTINATION_H
#define THERMALFUNCS_DESTINATION_H

#include "profile.h"

// The minimum that the fields roll down to from x, or NULL if V falls without end.
const state *destination_of(const barrier *b, const double *x);

// The first x, coming from outside, at which a profile's height is below 0 and stops falling.
const double *outermost_well(const barrier *b, const profile *p);

// Whether that is the true vacuum, or on its orbit. And whether it is close beside that, with only
// a cusp between them.
bool is_true_vacuum(const barrier *b, const state *x);
bool is_beyond_cusp(const barrier *b, const state *x);

// The point of a minimum's orbit that is nearest to a target. With no flat direction, it is x.
const state *slide_towards(search *s, const state *x, const double *target);

// Whether two minima at one temperature are the same, or on one orbit.
bool is_on_same_orbit(search *s, const state *a, const state *b);

#endif
