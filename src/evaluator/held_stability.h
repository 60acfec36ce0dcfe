// Whether a minimum is a saddle in the fields that a model holds at 0.
#ifndef THERMALFUNCS_HELD_STABILITY_H
#define THERMALFUNCS_HELD_STABILITY_H

#include "../formulas/tape.h"
#include "../potentials/model.h"
#include "evaluator.h"

typedef struct {
  const held_masses *masses;
  tape formulas;
  double *errors, *scratch;
} held_judge;

held_judge new_held_judge(const model *m, arena *memory);

// The held field that leads the unstable direction, or -1 unless there surely is one.
int unstable_held_field(const held_judge *judge, const jet *at);

#endif
