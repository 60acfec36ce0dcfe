// An *atlas* is the list of the phases found so far, over a range of temperatures.
#ifndef THERMALFUNCS_ATLAS_H
#define THERMALFUNCS_ATLAS_H

#include "branch.h"

typedef struct {
  search *s;
  double range[2];
  double coldest; // below this, V is much as it is at the range's bottom
  branch **branches;
  int count, most;
  int revision; // it grows when a closed branch does
  bool merges_images;
  bool is_full; // there are more phases than it can take
} atlas;

// The branch that a minimum is on, or else a new one, not yet traced. NULL if it is no minimum
// within the limits.
branch *enter_minimum(atlas *a, const state *x);

// Traces every branch over the range, and then those that their ends land in, and so on.
void close_atlas(atlas *a);

// Traces just the next. False if there is none.
bool close_next_branch(atlas *a);

// The deepest phase at t and its state, leaving out two branches that may be NULL.
const branch *deepest_branch(atlas *a, double t, const branch *const left_out[2], const state **x);

#endif
