// Whether a step of the tracer has stayed in its phase, and how long the next may be.
#ifndef THERMALFUNCS_STEP_H
#define THERMALFUNCS_STEP_H

#include "state.h"

typedef struct {
  const state *from, *to; // the second is NULL if Newton's method failed
  const state *predicted; // where that began, or NULL
  const double *forecast;
  ratios curvatures;
  double expected_ratio; // the lowest of those, in a leap towards an end; or else 0
  bool is_soft;          // the phase's curvatures have fallen so far that its end is near
  bool is_lost;          // rounding hides whether it is before that end or beyond
} trial;

typedef struct {
  enum { STEP_GOOD, STEP_REFUSED, STEP_SUNK } kind; // the last: into the rounding at an end
  double growth;                                    // from this stride to the next
} verdict;

verdict judge_step(search *s, const trial *step);

#endif
