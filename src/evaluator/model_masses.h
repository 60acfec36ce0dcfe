// The bosons' squared masses and their slopes, from which the cusps of V are known.
#ifndef THERMALFUNCS_MODEL_MASSES_H
#define THERMALFUNCS_MODEL_MASSES_H

#include "../potentials/workspace.h"
#include "evaluator.h"

const cusp_mode *list_cusp_modes(const workspace *work, arena *memory, int *count);

// Fills in the jet's `msq` and `msq_slopes`, for a row that the workspace still holds.
void list_masses(const workspace *work, int row, jet *at);

// Where the sum of the modes' squared masses, taken as a quadratic, has no slope.
const double *origin_of_masses(evaluator *e, arena *memory);

#endif
