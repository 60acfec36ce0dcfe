// Mirror images and orbits need no declared symmetry: they are equally deep at every temperature.
#ifndef THERMALFUNCS_IMAGES_H
#define THERMALFUNCS_IMAGES_H

#include "state.h"

// For two minima at one temperature: whether they have one depth, and one slope of it in T.
bool are_images(const search *s, const state *a, const state *b);

// Of the images that changes of sign give: within the limits, the one with the fewest negative
// fields, or else the one whose signs are most like those of `like`.
const state *preferred_image(search *s, const state *x, const double *like);

#endif
