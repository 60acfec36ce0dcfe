// Mirror images and orbits need no declared symmetry: they are equally deep at every temperature.
#ifndef THERMALFUNCS_SYMMETRY_H
#define THERMALFUNCS_SYMMETRY_H

#include "../minimum/state.h"

// For two minima at one temperature: whether they have one depth, and one slope of it in T.
bool are_images(const search *s, const state *a, const state *b);

// Whether they differ by no more than the signs of their fields.
bool are_same_up_to_signs(search *s, const state *a, const state *b);

// Of the images within the limits that changes of sign give: the one whose signs are most like
// those of `like`, or if that is NULL the one with the fewest negative fields.
const state *preferred_image(search *s, const state *x, const double *like);

#endif
