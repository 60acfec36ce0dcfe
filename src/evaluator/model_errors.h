// First-order bounds on what rounding does to a model's jet.
#ifndef THERMALFUNCS_MODEL_ERRORS_H
#define THERMALFUNCS_MODEL_ERRORS_H

#include "../potentials/workspace.h"
#include "evaluator.h"

// Rounding in what depends on T alone moves all points alike, as a change of T by a rounding would.
// So only steps with a field have errors, and only those are listed that an estimate reads.
typedef struct {
  int *steps, count;
  double *errors; // by step of the program
} error_plan;

const bool *steps_with_fields(const program *code, arena *memory);
error_plan plan_errors(const model *m, const bool *has_field, arena *memory);

// The errors that the terms pass on, for a row that the workspace still holds. finish_errors() then
// adds the rounding of the totals.
void estimate_term_errors(const error_plan *plan, const workspace *work, int row, jet *at);
void finish_errors(ptrdiff_t fields, jet *at);

#endif
