#ifndef THERMALFUNCS_MODEL_EVALUATOR_H
#define THERMALFUNCS_MODEL_EVALUATOR_H

#include "../potentials/workspace.h"
#include "evaluator.h"

// `poll` is called every few milliseconds, and may leave by longjmp().
evaluator *model_evaluator(const model *m, const double *sizes, model_host host,
                           void (*poll)(void));

#endif
