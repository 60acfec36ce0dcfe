// An evaluator for a plain function, from differences along its axes and across them.
#ifndef THERMALFUNCS_DIFFERENCES_H
#define THERMALFUNCS_DIFFERENCES_H

#include "evaluator.h"

typedef struct {
  double (*value)(void *data, const double *phi, double t);
  void *data;
} plain_function;

// The differences start from `sizes`, and then find their own steps.
evaluator *function_evaluator(plain_function function, int fields, const double *sizes,
                              arena *memory, void (*poll)(void));

#endif
