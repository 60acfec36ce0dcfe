#include "descent.h"

#include "line_search.h"
#include "newton.h"

enum { MOST_MOVES = 150, MOST_REFINEMENTS = 13 };

// A line search cuts its step many times only while no other direction has gained anything.
enum { MANY_CUTS = 60, FEW_CUTS = 3 };

// In scaled fields, where a curvature of 1 is usual.
static const double weak_coupling = 0.05, stiff_curvature = 0.1;

// Towards a quartic minimum at 0 Newton's method would never end. So a field is 0 once it has this
// share of its start.
static const double as_good_as_zero = 1e-9;

static const double refined_step = 1e-4; // of the spacing of differences

typedef struct {
  double *phi, value;
  bool is_newtons, is_stalled;
} move;

// A weak coupling between equal curvatures would mix such fields, so it waits for Newton's step.
static eigenbasis without_weak_couplings(search *s, const state *x) {
  const ptrdiff_t n = s->n;
  bool is_stiff = x->orbit_size <= 0, has_weak = false;
  EACH(k, n) is_stiff &= x->basis.is_flat[k] || fabs(x->basis.curvatures[k]) > stiff_curvature;
  double *scaled = scratch(s, n * n);
  EACH(j, n) EACH(i, n) {
    const double entry = x->at.hessian[j * n + i] / (x->scaling[i] * x->scaling[j]);
    scaled[j * n + i] = i == j || fabs(entry) > weak_coupling ? entry : 0;
    has_weak |= scaled[j * n + i] != entry;
  }
  return is_stiff && has_weak ? basis_for(s, x, scaled) : x->basis;
}

static ptrdiff_t softest_direction(ptrdiff_t n, eigenbasis b) {
  ptrdiff_t softest = 0;
  EACH(k, n) softest = b.curvatures[k] < b.curvatures[softest] ? k : softest;
  return softest;
}

// Its sign makes the field that it moves most grow.
static double *rolling_direction(search *s, const state *x, eigenbasis b) {
  double *direction = copy_point(s, s->scratch, b.directions + softest_direction(s->n, b) * s->n),
         main = 0;
  EACH(i, s->n)
  main = fabs(direction[i] * x->scaling[i]) > fabs(main) ? direction[i] * x->scaling[i] : main;
  EACH(i, s->n) direction[i] *= main < 0 ? -1 : 1;
  return direction;
}

// Where V is exactly 0 it has no rounding of its own, but a step must still move the fields.
static double least_visible_change(const search *s, const state *x) {
  double placing = 0;
  EACH(i, s->n) {
    const double last_digit = DBL_EPSILON * x->at.phi[i] * x->scaling[i];
    placing += last_digit * last_digit;
  }
  return x->at.value_error + far_beyond * placing;
}

static void take_step(search *s, const state *x, const double *direction, double slope,
                      double curvature, move *m) {
  const line l = {m->phi, direction, x->at.t, m->value, least_visible_change(s, x),
                  slope,  curvature};
  const line_step found = search_line(s, &l, m->is_stalled ? MANY_CUTS : FEW_CUTS);
  EACH(i, s->n) m->phi[i] += found.length * direction[i];
  m->value += found.change;
  m->is_newtons &= found.is_newtons;
  m->is_stalled &= found.length == 0;
}

// One direction at a time, from the greatest gain down, so that a field with much energy cannot
// hide the leap of one with little.
static move go_downhill(search *s, const state *x) {
  const ptrdiff_t n = s->n;
  const eigenbasis b = without_weak_couplings(s, x);
  move m = {copy_point(s, s->scratch, x->at.phi), x->at.value, true, true};
  double *gains = scratch(s, n), *direction = scratch(s, n);
  EACH(k, n)
  gains[k] = b.is_sloped[k]
                 ? fabs(b.gradient_components[k]) / sqrt(larger(fabs(b.curvatures[k]), DBL_EPSILON))
                 : -1;
  for (;;) {
    ptrdiff_t k = 0;
    EACH(other, n) k = gains[other] > gains[k] ? other : k;
    if (!(gains[k] >= 0))
      return m;
    gains[k] = -1;
    EACH(i, n) direction[i] = b.directions[k * n + i] * (b.gradient_components[k] > 0 ? -1 : 1);
    take_step(s, x, direction, fabs(b.gradient_components[k]), b.is_flat[k] ? 0 : b.curvatures[k],
              &m);
  }
}

// The way down from a saddle may be too slight for the values to show, and yet show in the
// gradient.
static move roll_off(search *s, const state *x) {
  static const double below_rounding = 1e-6;
  const eigenbasis b = without_weak_couplings(s, x);
  const ptrdiff_t k = softest_direction(s->n, b);
  move m = {copy_point(s, s->scratch, x->at.phi), x->at.value, true, true};
  take_step(s, x, rolling_direction(s, x, b), 0, b.is_flat[k] ? 0 : b.curvatures[k], &m);
  if (!m.is_stalled)
    return m;
  const double *direction = rolling_direction(s, x, x->basis),
               length = sqrt(below_rounding * x->at.value_error);
  const double slope = -x->basis.curvatures[softest_direction(s->n, x->basis)] * length;
  if (!(slope > absolute_dot(s->n, x->at.gradient_error, direction)))
    return (move){.phi = NULL};
  return (move){point_along(s, m.phi, direction, length), m.value, false, false};
}

// A descent may pass outside the limits on its way, by as much as they are wide.
static bool runs_away(const search *s, const double *phi) {
  const box b = s->limits;
  bool is_far = false;
  for (ptrdiff_t i = 0; b.lower && i < s->n; i++)
    is_far |= larger(b.lower[i] - phi[i], phi[i] - b.upper[i]) > b.upper[i] - b.lower[i];
  return is_far;
}

// Newton's method only creeps towards an infinite curvature, such as that of -h^2 log(h^2) at 0.
static state *state_at_rest(search *s, const state *x) {
  double *snapped = copy_point(s, s->scratch, x->position);
  bool is_creeping = false;
  EACH(i, s->n) {
    snapped[i] = fabs(snapped[i]) < left_by_newton * fabs(x->step[i]) ? 0 : snapped[i];
    is_creeping |= snapped[i] != x->position[i];
  }
  state *y = state_at(s, snapped, x->at.t, x->at.spacing, DETAIL_TRACING);
  return !is_creeping || (y && y->is_stable == x->is_stable && is_same_minimum(s, x, y))
             ? y
             : state_at(s, x->position, x->at.t, x->at.spacing, DETAIL_TRACING);
}

state *descend_with(search *s, const double *phi, double t, const double *spacing,
                    at_saddles policy, descent_monitor monitor) {
  const double *start = phi;
  const state *previous = NULL;
  bool is_stalled = false;
  EACH(iteration, MOST_MOVES) {
    const state *x = state_at(s, phi, t, spacing, DETAIL_FIELDS);
    if (!x)
      break;
    spacing = x->at.spacing;
    const bool is_at_rest = is_stalled || has_settled(s, x, previous);
    if (is_at_rest && (x->is_stable || policy == STAY_ON_SADDLES))
      return state_at_rest(s, x);
    const move m = is_at_rest ? roll_off(s, x) : go_downhill(s, x);
    if (!m.phi || (monitor.is_enough && monitor.is_enough(monitor.data, m.phi, m.value)) ||
        runs_away(s, m.phi))
      break;
    EACH(i, s->n) m.phi[i] = fabs(m.phi[i]) > as_good_as_zero * fabs(start[i]) ? m.phi[i] : 0;
    phi = m.phi;
    previous = m.is_newtons ? x : NULL;
    is_stalled = m.is_stalled;
  }
  return NULL;
}

state *descend(search *s, const double *phi, double t, const double *spacing, at_saddles policy) {
  return descend_with(s, phi, t, spacing, policy, (descent_monitor){NULL, NULL});
}

// Beside an orbit, the slope across it makes a flat direction look soft, with a large error.
static bool is_refined(const search *s, const state *x) {
  bool is_sloped = false, is_sharp = true, is_short = true;
  EACH(i, s->n) {
    is_sloped |= x->basis.is_sloped[i];
    is_sharp &= x->error[i] <= refined_step * x->at.spacing[i] || x->is_unresolved[i];
    is_short &= fabs(x->step[i]) - 2 * x->error[i] <= refined_step * x->at.spacing[i];
  }
  return x->is_stable && is_short && (!is_sloped || is_sharp);
}

// Precise differences may bring a weak field into view, far from where rough ones left it.
static bool is_beyond_spacing(const search *s, const state *x) {
  EACH(i, s->n)
  if (x->at.spacing[i] > 0 && fabs(x->step[i]) - 2 * x->error[i] > x->at.spacing[i])
    return true;
  return false;
}

state *refine(search *s, const double *phi, double t, const double *spacing) {
  state *x = NULL;
  EACH(iteration, MOST_REFINEMENTS) {
    x = state_at(s, phi, t, spacing, DETAIL_PRECISE);
    if (!x || is_refined(s, x))
      return x;
    const state *lower = !x->is_stable || is_beyond_spacing(s, x)
                             ? descend(s, phi, t, spacing, ROLL_OFF_SADDLES)
                             : NULL;
    phi = (lower ? lower : x)->position;
    spacing = (lower ? lower : x)->at.spacing;
  }
  EACH(i, s->n) x->error[i] += 3 * fabs(x->step[i]);
  return x;
}
