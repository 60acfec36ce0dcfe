// Each step is Levenberg's, which is an implicit Euler step of the flow. Newton's method takes over
// once the minimum is well within a stride.
#include "steepest_descent.h"

#include "../../phases/minimum/descent.h"
#include "../../support/jacobi.h"

enum { MOST_STEPS = 300, MOST_CUTS = 20 };

static const double within_stride = 1. / 8;
static const double good_miss = 0.1, most_miss = 0.3; // of the fall that the parabola foretells

typedef struct {
  const jet *at;
  double *curvatures, *directions;
} parabola;

// Returns the fall. `is_unstable` tells whether the step is on its way off a ridge.
static double step_within(ptrdiff_t n, parabola p, double stride, double *step, bool *is_unstable) {
  const double damping = sqrt(dot(n, p.at->gradient, p.at->gradient)) / stride;
  double fall = 0;
  *is_unstable = false;
  EACH(i, n) step[i] = 0;
  EACH(k, n) {
    const double *direction = p.directions + k * n, slope = dot(n, direction, p.at->gradient);
    if (fabs(slope) <= absolute_dot(n, direction, p.at->gradient_error))
      continue;
    const double length = -slope / (fabs(p.curvatures[k]) + damping);
    EACH(i, n) step[i] += length * direction[i];
    fall -= length * (slope + p.curvatures[k] * length / 2);
    *is_unstable |= p.curvatures[k] < -damping;
  }
  return fall;
}

// Returns whether there is further to go.
static bool advance_downhill(search *s, const jet *at, double *phi, double *stride) {
  const ptrdiff_t n = s->n;
  const parabola p = {at, scratch(s, n), scratch(s, n * n)};
  double *step = scratch(s, n);
  diagonalise_by_jacobi((int)n, COPY(s->scratch, at->hessian, n * n), p.curvatures, p.directions);
  EACH(cut, MOST_CUTS) {
    bool is_unstable = false;
    const double fall = step_within(n, p, *stride, step, &is_unstable);
    const double length = sqrt(dot(n, step, step));
    EACH(i, n) phi[i] = at->phi[i] + step[i];
    const double miss =
        fabs(value_at(s->e, phi, at->t) - at->value + fall) - surely * at->value_error;
    if (miss <= most_miss * fall) {
      const bool has_arrived =
          length < within_stride * *stride && !is_unstable && miss <= good_miss * fall;
      *stride *= miss <= good_miss * fall ? 2 : 1;
      return !has_arrived;
    }
    *stride = smaller(*stride, length) / 2;
  }
  EACH(i, n) phi[i] = at->phi[i];
  return false;
}

const state *roll_downhill(search *s, const double *phi, double t, double stride, double longest) {
  double *here = copy_point(s, s->scratch, phi), *spacing = NEW(s->scratch, double, s->n);
  bool goes_on = true;
  for (int k = 0; goes_on && k < MOST_STEPS; k++) {
    const arena_mark mark = s->scratch->top;
    const state *x = jet_at(s, here, t, spacing, DETAIL_FIELDS);
    if (!x)
      return NULL;
    EACH(i, s->n) spacing[i] = x->at.spacing[i];
    stride = smaller(stride, longest);
    goes_on = advance_downhill(s, &x->at, here, &stride);
    release_to(s->scratch, mark);
  }
  const state *x = descend(s, here, t, spacing, ROLL_OFF_SADDLES);
  return x && x->is_stable ? x : NULL;
}
