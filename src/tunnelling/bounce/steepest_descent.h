// Where the fields roll to. Unlike descend(), this keeps close to the path of steepest descent, so
// it takes all fields to have one unit.
#ifndef THERMALFUNCS_STEEPEST_DESCENT_H
#define THERMALFUNCS_STEEPEST_DESCENT_H

#include "../../phases/minimum/state.h"

// Steps start as long as `stride`, and grow no longer than `longest`. NULL if there is no minimum.
const state *roll_downhill(search *s, const double *phi, double t, double stride, double longest);

#endif
