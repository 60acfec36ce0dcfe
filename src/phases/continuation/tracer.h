// Follows a minimum in temperature: a step along dphi/dT = -H^-1 w, and then Newton's method.
#ifndef THERMALFUNCS_TRACER_H
#define THERMALFUNCS_TRACER_H

#include "events.h"
#include "predictor.h"

typedef struct {
  state *here; // its own memory, which each step overwrites
  double step_size;
  predictor next;
  double hottest; // of the temperatures that it has seen
  int refusals;   // since the last step
  struct {
    double t;
    int tries;
  } checkpoint; // for telling whether it makes progress
  event end;
} tracer;

// `reach` is NULL, or a distance in each field that the first step should stay well within.
tracer new_tracer(search *s, arena *memory, const state *start, const double *reach);

static inline bool has_stopped(const search *s, const tracer *p) {
  return p->end.type != EVENT_NONE || has_given_up(s);
}

// One try at a step towards `target`. Returns whether it moved.
bool advance(search *s, tracer *p, double target);

// To `target`, or to the phase's end before that.
void follow(search *s, tracer *p, double target);

#endif
