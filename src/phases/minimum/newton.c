#include "newton.h"

enum { MOST_CORRECTIONS = 7 };

// A curvature that is right to 10% gives about this ratio of one step to the one before.
static const double settled_contraction = 0.15;
static const double settled_curvature = 0.1;

// Newton's step, as far as it is not rounding, over the one before.
static double contraction(const search *s, const state *x, const state *previous) {
  double now = 0, before = DBL_MIN;
  EACH(i, s->n) {
    now = larger(now, (fabs(x->step[i]) - x->error[i]) * previous->scaling[i]);
    before = larger(before, fabs(previous->step[i]) * previous->scaling[i]);
  }
  return now / before;
}

bool has_settled(search *s, const state *x, const state *previous) {
  if (x->is_stationary)
    return true;
  return previous && x->is_stable && x->flats == previous->flats &&
         contraction(s, x, previous) < settled_contraction &&
         farthest_from_one(curvature_ratios(s, previous, x)) < settled_curvature;
}

state *correct(search *s, const double *phi, double t, const double *spacing, state **predicted) {
  state *previous = NULL;
  EACH(iteration, MOST_CORRECTIONS) {
    state *x = state_at(s, phi, t, spacing, DETAIL_TRACING);
    if (!x)
      break;
    if (!previous && predicted)
      *predicted = x;
    if (has_settled(s, x, previous))
      return x;
    phi = x->position;
    spacing = x->at.spacing;
    previous = x;
  }
  return NULL;
}
