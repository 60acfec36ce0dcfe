// States whose squared mass is 0, where f'' can be infinite.
#ifndef THERMALFUNCS_MASSLESS_H
#define THERMALFUNCS_MASSLESS_H

#include "workspace.h"

// A matrix at one row, with its slopes in its eigenbasis: one matrix for each live slope. The
// workspace has its modes.
typedef struct {
  const workspace *work;
  const matrix_place *place;
  int row;
  const double *slopes;
} sloped_matrix;

// `entries` has the slopes A_ij between two massless states. This clears those in whose variable
// the mass only touches 0, as the photon's does in a charged direction.
void clear_touching_slopes(sloped_matrix matrix, int i, int j, double *entries);

// Whether a state would be massless at the vacuum, had the user's formulas no rounding.
bool is_goldstone(sloped_matrix matrix, int state);

#endif
