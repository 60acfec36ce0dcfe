#include "descent.h"

#include "line.h"
#include "newton.h"

enum { MOST_MOVES = 150, MOST_REFINEMENTS = 13, PATIENT = 60, IMPATIENT = 3 };

// In the fields' own units, where a curvature of 1 is usual.
static const double weak_coupling = 0.05, stiff_curvature = 0.1;

// Towards a quartic minimum at 0 Newton's method would never end. So a field is 0 once it has this
// share of its start.
static const double as_good_as_zero = 1e-9;

static const double refined_step = 1e-4; // of the differences' own step

typedef struct {
  double *phi;
  bool is_full_step, is_stalled;
} move;

// A weak coupling between equal curvatures would mix such fields, so it waits for Newton's step.
static frame without_weak_couplings(search *s, const state *x) {
  const int n = s->n;
  bool is_stiff = x->orbit_size <= 0, has_weak = false;
  EACH(k, n) is_stiff &= x->frame.flat[k] || fabs(x->frame.curvatures[k]) > stiff_curvature;
  double *scaled = scratch(s, (ptrdiff_t)n * n);
  EACH(j, n) EACH(i, n) {
    const double entry = x->at.hessian[j * n + i] / (x->unit[i] * x->unit[j]);
    scaled[j * n + i] = i == j || fabs(entry) > weak_coupling ? entry : 0;
    has_weak |= scaled[j * n + i] != entry;
  }
  return is_stiff && has_weak ? frame_for(s, x, scaled) : x->frame;
}

static int softest_direction(int n, frame f) {
  int softest = 0;
  EACH(k, n) softest = f.curvatures[k] < f.curvatures[softest] ? k : softest;
  return softest;
}

// Its sign makes the field that it moves most grow.
static double *rolling_direction(search *s, const state *x, frame f) {
  double *direction =
      copy_point(s, &s->passing, f.directions + (ptrdiff_t)softest_direction(s->n, f) * s->n);
  double main = 0;
  EACH(i, s->n)
  main = fabs(direction[i] * x->unit[i]) > fabs(main) ? direction[i] * x->unit[i] : main;
  EACH(i, s->n) direction[i] *= main < 0 ? -1 : 1;
  return direction;
}

static void take_step(search *s, line *l, move *m) {
  const line_step found = search_line(s, l, m->is_stalled ? PATIENT : IMPATIENT);
  EACH(i, s->n) m->phi[i] += found.length * l->direction[i];
  l->value += found.change;
  m->is_full_step &= found.is_full;
  m->is_stalled &= found.length == 0;
}

// One direction at a time, from the greatest gain down, so that a field with much energy cannot
// hide the leap of one with little.
static move go_downhill(search *s, const state *x) {
  const int n = s->n;
  const frame f = without_weak_couplings(s, x);
  move m = {copy_point(s, &s->passing, x->at.phi), true, true};
  double *gains = scratch(s, n), *direction = scratch(s, n);
  line l = {m.phi, direction, x->at.t, x->at.value, x->at.noise, 0, 0};
  EACH(k, n) {
    gains[k] =
        f.pulled[k] ? fabs(f.pulls[k]) / sqrt(larger(fabs(f.curvatures[k]), DBL_EPSILON)) : -1;
  }
  for (;;) {
    int k = 0;
    EACH(other, n) k = gains[other] > gains[k] ? other : k;
    if (!(gains[k] >= 0))
      return m;
    gains[k] = -1;
    EACH(i, n) direction[i] = f.directions[k * n + i] * (f.pulls[k] > 0 ? -1 : 1);
    l.pull = fabs(f.pulls[k]);
    l.curvature = f.flat[k] ? 0 : f.curvatures[k];
    take_step(s, &l, &m);
  }
}

// The descent from a saddle may be too slight for the values to show, but an exact gradient does.
static move roll_off(search *s, const state *x) {
  static const double below_noise = 1e-6;
  const frame f = without_weak_couplings(s, x);
  const int k = softest_direction(s->n, f);
  move m = {copy_point(s, &s->passing, x->at.phi), true, true};
  line l = {m.phi, rolling_direction(s, x, f),     x->at.t, x->at.value, x->at.noise,
            0,     f.flat[k] ? 0 : f.curvatures[k]};
  take_step(s, &l, &m);
  if (!m.is_stalled)
    return m;
  if (!s->is_exact || x->frame.curvatures[softest_direction(s->n, x->frame)] >= 0)
    return (move){NULL, false, true};
  const double *direction = rolling_direction(s, x, x->frame);
  EACH(i, s->n) m.phi[i] += direction[i] * sqrt(below_noise * x->at.noise);
  return (move){m.phi, false, false};
}

// A descent may pass outside the limits on its way, by as much as they are wide.
static bool runs_away(search *s, const double *phi) {
  const box b = s->limits;
  bool is_far = false;
  for (int i = 0; b.lower && i < s->n; i++)
    is_far |= larger(b.lower[i] - phi[i], phi[i] - b.upper[i]) > b.upper[i] - b.lower[i];
  for (int i = 0; is_far && i < s->n; i++)
    s->exit[i] = phi[i];
  s->has_left |= is_far;
  return is_far;
}

state *descend(search *s, const double *phi, double t, const double *steps, at_saddles policy) {
  const double *start = phi;
  const state *previous = NULL;
  bool is_stalled = false;
  EACH(iteration, MOST_MOVES) {
    const state *x = state_at(s, phi, t, steps, DETAIL_FIELDS);
    if (!x)
      break;
    steps = x->at.steps;
    const bool is_at_rest = is_stalled || has_settled(s, x, previous);
    if (is_at_rest && (x->is_stable || policy == STAY_ON_SADDLES))
      return state_at(s, x->position, t, steps, DETAIL_TRACING);
    const move m = is_at_rest ? roll_off(s, x) : go_downhill(s, x);
    if (!m.phi || runs_away(s, m.phi))
      break;
    EACH(i, s->n) m.phi[i] = fabs(m.phi[i]) > as_good_as_zero * fabs(start[i]) ? m.phi[i] : 0;
    phi = m.phi;
    previous = m.is_full_step ? x : NULL;
    is_stalled = m.is_stalled;
  }
  return NULL;
}

// Beside an orbit, the pull across it makes a flat direction look soft, with a large error.
static bool is_refined(const search *s, const state *x) {
  bool is_pulled = false, is_sharp = true, is_short = true;
  EACH(i, s->n) {
    is_pulled |= x->frame.pulled[i];
    is_sharp &= x->error[i] <= refined_step * x->at.steps[i] || x->vague[i];
    is_short &= fabs(x->step[i]) - 2 * x->error[i] <= refined_step * x->at.steps[i];
  }
  return x->is_stable && is_short && (!is_pulled || is_sharp);
}

state *refine(search *s, const double *phi, double t, const double *steps) {
  state *x = NULL;
  EACH(iteration, MOST_REFINEMENTS) {
    x = state_at(s, phi, t, steps, DETAIL_PRECISE);
    if (!x || is_refined(s, x))
      return x;
    bool is_far = !x->is_stable; // a weak field may come into view only now
    EACH(i, s->n) is_far |= !s->is_exact && fabs(x->step[i]) - 2 * x->error[i] > x->at.steps[i];
    const state *lower = is_far ? descend(s, phi, t, steps, ROLL_OFF_SADDLES) : NULL;
    phi = (lower ? lower : x)->position;
    steps = (lower ? lower : x)->at.steps;
  }
  EACH(i, s->n) x->error[i] += 3 * fabs(x->step[i]);
  return x;
}
