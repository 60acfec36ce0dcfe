// A block of a model's rows goes through the formulas, the eigenvalues and the kernel together.
#ifndef THERMALFUNCS_BLOCK_H
#define THERMALFUNCS_BLOCK_H

#include "workspace.h"

typedef enum { MODEL_OK, MODEL_MADE_NAN, MODEL_EIGEN_FAILED } model_status;

// Evaluates the block's first `rows` rows, into the results from `start` on.
model_status evaluate_model_block(workspace *work, int rows, model_results results,
                                  ptrdiff_t start);

#endif
