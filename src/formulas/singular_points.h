#ifndef THERMALFUNCS_SINGULAR_POINTS_H
#define THERMALFUNCS_SINGULAR_POINTS_H

#include "program.h"

// Replaces a row's NaN results by their limits, where those exist and can be shown: as for
// h^4 log(h^2) at h = 0.
void take_limits(const program *code, step_results row);

#endif
