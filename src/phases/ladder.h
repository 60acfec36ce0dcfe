// The temperatures at which to look. The rungs are powers of 2, so they stay where they are when
// the range is widened.
#ifndef THERMALFUNCS_LADDER_H
#define THERMALFUNCS_LADDER_H

#include "search.h"

typedef struct {
  double *rungs; // from the range's top down to its bottom
  int count;
} ladder;

// There are `per_octave` rungs for each halving, until the differences of V between `count` points
// are as they are at the bottom; and more, so that no gap is above one of `parts` of the range.
ladder new_ladder(search *s, const double range[2], int per_octave, int parts, int count,
                  const double *points);

#endif
