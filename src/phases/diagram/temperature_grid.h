// The temperatures at which to look. They are powers of 2, so they stay where they are when the
// range is widened.
#ifndef THERMALFUNCS_TEMPERATURE_GRID_H
#define THERMALFUNCS_TEMPERATURE_GRID_H

#include "../minimum/search.h"

typedef ARRAY(double) temperature_grid; // from the range's top down to its bottom

// There are `per_octave` for each halving of T, except where the differences of V between `count`
// points are as they are at the bottom; and more, so that no gap is above a fifth of the range. It
// ends once V has changed, and then been as at the bottom for `quiet_octaves`.
temperature_grid new_temperature_grid(search *s, const double range[2], int per_octave,
                                      int quiet_octaves, ptrdiff_t count, const double *points);

#endif
