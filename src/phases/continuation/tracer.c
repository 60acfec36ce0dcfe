#include "tracer.h"

#include "../minimum/cusps.h"
#include "../minimum/descent.h"
#include "../minimum/newton.h"
#include "step_control.h"

static const double first_step = 1. / 8;   // of T
static const double first_move = 1. / 4;   // of a field's reach
static const double step_from_zero = 1e-6; // of the way, which stands in for T in the shortest step
static const double towards_end = 0.8; // of the way to a cusp, or to where a curvature would be 0
static const double at_cusp = 1e-11;   // of T: a distance that a mass's rounding hides
static const double stands_for_zero = 1e-30; // of the hottest T

// An end takes some tens of tries. So many more within `close_to_end` of T are a stall.
enum { TRIES_PER_CHECK = 1000, MOST_TURNS = 4 };

static void restart(const search *s, tracer *p, const double *reach) {
  const double t = p->here->at.t;
  p->step_size = t > 0 ? first_step * t : INFINITY;
  p->refusals = 0;
  reset_predictor(s, &p->next);
  for (ptrdiff_t i = 0; reach && i < s->n; i++)
    if (reach[i] != 0)
      p->step_size = smaller(p->step_size, fabs(reach[i] / p->here->tangent[i]) * first_move);
}

tracer new_tracer(search *s, arena *memory, const state *start, const double *reach) {
  tracer p = {copy_state(s, memory, start), .hottest = start->at.t, .checkpoint = {start->at.t, 0}};
  p.next.slowing = copy_point(s, memory, start->position);
  restart(s, &p, reach);
  return p;
}

// An unresolved field has no tangent to go by, and may have to find its own way down. So may a
// vacuum with Goldstone bosons, which at T = 0 sits on a cusp.
static trial predict_and_correct(search *s, const tracer *p, double t) {
  const state *from = p->here;
  const double *phi = predicted_position(s, &p->next, from, t);
  bool is_unguided = from->at.t == 0 || t == 0;
  EACH(i, s->n) is_unguided |= from->is_unresolved[i] && from->at.phi[i] != 0;
  state *predicted = NULL;
  s->e->fault.is_set = false;
  const state *to = correct(s, phi, t, from->at.spacing, &predicted);
  if (is_unguided && (!to || (predicted && !predicted->is_stable && from->at.t == 0))) {
    to = descend(s, phi, t, from->at.spacing, STAY_ON_SADDLES);
    predicted = NULL;
  }
  const double left = 1 - fabs(t - from->at.t) / p->next.to_end;
  const bool leaps = left < (1 - towards_end) / 2 && left > 0;
  return (trial){from,
                 to,
                 predicted,
                 phi,
                 to ? curvature_ratios(s, from, to) : (ratios){1, 1, 1},
                 .expected_ratio = leaps ? pow(left, p->next.power) : 0,
                 .is_near_end = p->next.to_end < close_to_end * from->at.t,
                 .is_ambiguous = is_minimum(s, to) && p->next.to_end < close_to_end * t &&
                                 !is_pinned_down(s, to)};
}

// Once two steps agree on where the end is, the tracer may leap to within a few times their
// difference. Rough derivatives allow a shorter leap.
static double step_towards_end(const predictor *next, const state *x) {
  const double t = x->at.t, least_left = x->at.detail == DETAIL_PRECISE ? 1e-3 : 2e-2;
  const double left = larger(larger(least_left, 5 * next->to_end_error / next->to_end),
                             shortest_step * t / next->to_end / 2);
  const bool leaps = next->to_end < close_to_end * t && left < (1 - towards_end) / 2;
  return next->to_end * (leaps ? 1 - left : towards_end);
}

static void accept(const search *s, tracer *p, const trial *step, double growth, bool has_arrived) {
  const double t = step->to->at.t, length = fabs(t - step->from->at.t);
  const double size = larger(length * growth, has_arrived ? p->step_size - length : 0);
  update_predictor(s, &p->next, step->from, step->to, step->curvatures.lowest);
  p->step_size = larger(smaller(size, step_towards_end(&p->next, step->to)), shortest_step * t);
  p->hottest = larger(p->hottest, t);
  p->checkpoint.tries *= !has_arrived;
  p->refusals = 0;
  overwrite_state(s, p->here, step->to);
}

// When steps keep being refused, the fault may lie with where they start.
static void resettle(search *s, const tracer *p) {
  const state *here = p->here;
  const state *x =
      here->is_stationary ? NULL : correct(s, here->position, here->at.t, here->at.spacing, NULL);
  if (is_minimum(s, x) && x->flats == here->flats)
    overwrite_state(s, p->here, x);
}

// Returns whether the tracer has skipped on.
static bool meet_obstacle(search *s, tracer *p, int cause, double direction) {
  const event end = classify_end(s, (obstacle){cause, p->here, direction, p->next.to_end});
  if (end.type != EVENT_SKIP) {
    p->end = end;
    return false;
  }
  double *reach = difference_of(s, end.landing->position, p->here->position);
  EACH(i, s->n) reach[i] /= first_move;
  overwrite_state(s, p->here, end.landing);
  restart(s, p, reach);
  return true;
}

// Cusps count from half the negligible jump, so that those near that bound are judged from close
// by, and alike from either side.
static double room_before_cusp(search *s, const tracer *p, double reach) {
  if (!s->stops_at_cusps)
    return INFINITY;
  const cusp next = cusp_ahead(s, p->here, reach, negligible_jump / 2);
  return !next.is_below && p->next.to_end < next.distance ? INFINITY : towards_end * next.distance;
}

static bool try_step(search *s, tracer *p, double target) {
  const double from = p->here->at.t, distance = fabs(target - from),
               direction = sign_of(target - from);

  const double room = room_before_cusp(s, p, direction * smaller(p->step_size, distance));
  if (room < at_cusp * from)
    return meet_obstacle(s, p, STEPS_TOO_SHORT, direction);
  const bool arrives = distance <= smaller(p->step_size, room);
  const double size = arrives ? distance : smaller(p->step_size, room);
  const double t = arrives ? target : from + direction * size;
  const trial step = predict_and_correct(s, p, t);
  verdict v = judge_step(s, &step);
  const bool is_outside = v.kind == STEP_GOOD && !is_within_limits(s, step.to);
  if (is_outside || (v.kind == STEP_GOOD && s->stops_at_cusps &&
                     crosses_cusp(s, p->here, step.to, negligible_jump / 2)))
    v = (verdict){STEP_REFUSED, step_cut};
  if (v.kind == STEP_GOOD) {
    accept(s, p, &step, v.growth, arrives);
    if (!arrives && p->next.to_end <= shortest_step * t)
      meet_obstacle(s, p, STEPS_TOO_SHORT, direction);
    return true;
  }
  p->step_size =
      step.expected_ratio > 0 ? smaller(size / 2, towards_end * p->next.to_end) : size * v.growth;
  if (++p->refusals == 2)
    resettle(s, p);
  const double scale = from > 0 ? from : step_from_zero * smaller(distance, s->cold_below);
  if (p->step_size > (is_outside ? far_beyond : 1) * shortest_step * scale &&
      !(v.kind == STEP_INTO_ROUNDING && step.is_near_end && size <= step_cut * p->next.to_end))
    return false;
  return meet_obstacle(s, p,
                       is_outside ? BEYOND_LIMITS
                                  : (!step.to && s->e->fault.is_set ? NOT_FINITE : STEPS_TOO_SHORT),
                       direction);
}

// With a curvature like T^2, as in a conformal model, no step would ever arrive at 0.
static bool is_flat_at_zero(search *s, const tracer *p) {
  if (p->here->at.t >= stands_for_zero * p->hottest)
    return false;
  const state *x = state_at(s, p->here->position, 0, p->here->at.spacing, DETAIL_FIELDS);
  return !x || x->flats > p->here->flats || p->here->at.t < sqrt(DBL_MIN);
}

static bool has_stalled(tracer *p) {
  if (++p->checkpoint.tries < TRIES_PER_CHECK)
    return false;
  const double t = p->here->at.t, progress = fabs(t - p->checkpoint.t);
  p->checkpoint.t = t;
  p->checkpoint.tries = 0;
  return progress <= close_to_end * t;
}

bool advance(search *s, tracer *p, double target) {
  const arena_mark mark = s->scratch->top;
  bool has_moved = false;
  if (has_stalled(p))
    meet_obstacle(s, p, NO_PROGRESS, 0);
  else if (target == 0 && is_flat_at_zero(s, p))
    meet_obstacle(s, p, FLAT_AT_ZERO, -1);
  else
    has_moved = try_step(s, p, target);
  release_to(s->scratch, mark);
  return has_moved;
}

// A skip may land beyond the target, and the way back may then skip again.
void follow(search *s, tracer *p, double target) {
  for (int turns = 0; p->here->at.t != target && !has_stopped(s, p);) {
    const double before = p->here->at.t - target;
    advance(s, p, target);
    if (have_one_sign(before, target - p->here->at.t) && ++turns == MOST_TURNS)
      meet_obstacle(s, p, BETWEEN_SKIPS, 0);
  }
}
