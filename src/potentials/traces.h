#ifndef THERMALFUNCS_TRACES_H
#define THERMALFUNCS_TRACES_H

#include "workspace.h"

// The gradient and Hessian of one row, into row `at` of the results. Returns whether any is NaN.
bool differentiate_row(const workspace *work, int row, model_results results, ptrdiff_t at);

#endif
