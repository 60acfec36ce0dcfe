// Whether a step of the tracer has stayed in its phase, and how long the next may be.
#ifndef THERMALFUNCS_STEP_CONTROL_H
#define THERMALFUNCS_STEP_CONTROL_H

#include "../minimum/state.h"

static const double step_cut = 0.4; // of a step that is refused

typedef struct {
  const state *from;
  const state *to;        // NULL if Newton's method failed
  const state *predicted; // where that began, or NULL
  const double *prediction;
  ratios curvatures;
  double expected_ratio; // the lowest of those, in a leap towards an end; or else 0
  bool is_near_end;
  bool is_ambiguous; // rounding hides whether it is before that end or beyond
} trial;

typedef struct {
  enum { STEP_GOOD, STEP_REFUSED, STEP_INTO_ROUNDING } kind;
  double growth; // from this step's size to the next
} verdict;

verdict judge_step(search *s, const trial *step);

#endif
