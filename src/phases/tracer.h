// Follows a minimum in temperature: a step along dphi/dT = -H^-1 w, and then Newton's method.
#ifndef THERMALFUNCS_TRACER_H
#define THERMALFUNCS_TRACER_H

#include "end.h"
#include "forecast.h"

typedef struct {
  state *here;   // its own memory, which each step overwrites
  double stride; // the next step in T
  forecast next;
  double softening; // the log of the factor by which the curvatures have fallen from their greatest
  double coldest;   // a temperature so far below those seen that it stands for 0
  int refusals;     // since the last step
  phase_end end;    // its landing is in lasting memory
} tracer;

// `reach` is NULL, or a distance in each field that the first step should stay well within.
tracer new_tracer(search *s, pool *memory, const state *start, const double *reach);

static inline bool has_stopped(const search *s, const tracer *p) {
  return p->end.kind != END_NONE || has_given_up(s);
}

// One try at a step towards `target`. Returns whether it moved.
bool advance(search *s, tracer *p, double target);

// To `target`, or to the phase's end before that.
void follow(search *s, tracer *p, double target);

bool is_within_limits(const search *s, const state *x);

#endif
