#include "tracer.h"

#include "cusps.h"
#include "descent.h"
#include "newton.h"
#include "step.h"

// The first step is this share of T, or moves a field by this share of its reach. From T = 0 the
// shortest is measured by the third share of the way.
static const double first_stride = 1. / 8, first_move = 1. / 4, first_stride_from_zero = 1e-6;
static const double overreach = 1.1; // a stride may be this much longer, to save one more
static const double longest_leaps[2] = {2e-2, 1e-3}; // the share of the way left: plain, and exact

// A cusp is looked for this many strides ahead. A step goes one of two shares of the way there, the
// nearer once that is below a share of T, where the mass is as good as linear.
static const double look_ahead = 1.3, far_approach = 0.9, near_approach = 0.98,
                    close_to_cusp = 0.01;
static const double on_cusp = 1e-9; // a share of T, within which an end is taken for that surface

enum { MOST_TURNS = 4 };

static const double near_end = 3.4;    // a softening by a factor of 30
static const double towards_end = 0.8; // of the way to where a curvature would be 0
static const double at_cusp = 1e-11;   // a distance in T, as a share, that a mass's rounding blurs
static const double stands_for_zero = 1e-30;

static void restart(const search *s, tracer *p, const double *reach) {
  const double t = p->here->at.t;
  *p = (tracer){p->here, t > 0 ? first_stride * t : INFINITY, p->next,
                .coldest = stands_for_zero * t};
  forget(s, &p->next);
  for (int i = 0; reach && i < s->n; i++)
    if (reach[i] != 0)
      p->stride = smaller(p->stride, fabs(reach[i] / p->here->tangent[i]) * first_move);
}

tracer new_tracer(search *s, pool *memory, const state *start, const double *reach) {
  tracer p = {.here = copy_state(s, memory, start)};
  p.next.slowing = copy_point(s, memory, start->position);
  restart(s, &p, reach);
  return p;
}

bool is_within_limits(const search *s, const state *x) {
  for (int i = 0; s->limits.lower && i < s->n; i++)
    if (larger(s->limits.lower[i] - x->position[i], x->position[i] - s->limits.upper[i]) >
        surely * x->error[i] + fabs(x->step[i]))
      return false;
  return true;
}

// A tracer that starts beside an end has not seen the curvatures fall far, but sees them fall fast.
static bool is_near_end(const tracer *p) {
  return p->softening > near_end || p->next.ahead < close_to_end * p->here->at.t;
}

// A vague field has no tangent to go by, and may have to find its own way down. So may a vacuum
// with Goldstone bosons, which at T = 0 sits on a cusp.
static trial predict_and_correct(search *s, const tracer *p, double t) {
  const state *from = p->here;
  const double *phi = predicted_position(s, &p->next, from, t);
  bool is_unguided = from->at.t == 0 || t == 0;
  EACH(i, s->n) is_unguided |= from->vague[i] && from->at.phi[i] != 0;
  state *predicted = NULL;
  s->fault.is_set = false;
  const state *to = correct(s, phi, t, from->at.steps, &predicted);
  if (is_unguided && (!to || (predicted && !predicted->is_stable && from->at.t == 0))) {
    to = descend(s, phi, t, from->at.steps, STAY_ON_SADDLES);
    predicted = NULL;
  }
  const double left = 1 - fabs(t - from->at.t) / p->next.ahead;
  const bool leaps = left < (1 - towards_end) / 2 && left > 0;
  return (trial){from,
                 to,
                 predicted,
                 phi,
                 to ? curvature_ratios(s, from, to) : (ratios){1, 1, 1},
                 leaps ? pow(left, p->next.power) : 0,
                 is_near_end(p),
                 is_minimum(s, to) && p->next.ahead < close_to_end * t && !is_pinned_down(s, to)};
}

// Once two steps agree on where the end is, the tracer may leap to within a few times their
// difference.
static double stride_towards_end(const search *s, const forecast *f, double t) {
  static const double doubts = 5;
  const double longest_leap = longest_leaps[s->is_exact];
  const double left = larger(larger(longest_leap, doubts * f->doubt / f->ahead),
                             shortest_stride * t / f->ahead / 2);
  const bool leaps = f->ahead < close_to_end * t && left < (1 - towards_end) / 2;
  return f->ahead * (leaps ? 1 - left : towards_end);
}

static void accept(const search *s, tracer *p, const trial *step, double growth, bool has_arrived) {
  const double t = step->to->at.t, length = fabs(t - step->from->at.t);
  const double stride = larger(length * growth, has_arrived ? p->stride - length : 0);
  learn_from_step(s, &p->next, step->from, step->to, step->curvatures.lowest);
  p->stride = larger(smaller(stride, stride_towards_end(s, &p->next, t)), shortest_stride * t);
  p->softening = larger(0, p->softening - log(step->curvatures.product));
  p->coldest = larger(p->coldest, stands_for_zero * t);
  p->refusals = 0;
  overwrite_state(s, p->here, step->to);
}

// When steps keep being refused, the fault may lie with where they start.
static void resettle(search *s, const tracer *p) {
  const state *here = p->here;
  const state *x =
      here->is_stationary ? NULL : correct(s, here->position, here->at.t, here->at.steps, NULL);
  if (is_minimum(s, x) && x->flats == here->flats)
    overwrite_state(s, p->here, x);
}

static bool is_hair(const search *s, const state *a, const state *b, double share) {
  EACH(i, s->n) {
    if (fabs(a->position[i] - b->position[i]) >
        share * fabs(a->position[i]) + surely * (a->error[i] + b->error[i]))
      return false;
  }
  return true;
}

// At a fork a curvature is on its way to 0, or a symmetry changes.
static bool is_fork(search *s, const tracer *p, const state *landing) {
  static const double changed = 0.5;
  bool is_alike = landing->flats == p->here->flats;
  EACH(i, s->n) is_alike &= (landing->position[i] == 0) == (p->here->position[i] == 0);
  return !is_alike || is_near_end(p) ||
         farthest_from_one(curvature_ratios(s, p->here, landing)) > changed;
}

// Whether the phase goes on from its landing, having been stopped only for a moment.
static bool skips_on(search *s, const tracer *p, const phase_end *end, cusp near) {
  if (!end->landing || !is_within_limits(s, end->landing))
    return false;
  if (!s->stops_at_cusps)
    return is_kink(s, p->here->position, end->landing);
  if (end->kind == END_MERGED)
    return !is_fork(s, p, end->landing);
  if (!s->is_exact)
    return is_hair(s, p->here, end->landing, hair_share) &&
           is_kink(s, p->here->position, end->landing);
  return near.jump && near.share < hair_share &&
         is_hair(s, p->here, end->landing, surely * hair_share);
}

// From a cusp's own surface the descent starts a little way into the jump, where V is smooth again.
static bool end_or_skip(search *s, tracer *p, double direction) {
  static const double into_jump = 0.4, longest_start = 0.01;
  const state *here = p->here;
  cusp near = cusp_ahead(s, here, direction * here->at.t, 0);
  // Beside a fold the fields are so fast that any surface seems near.
  const bool is_on_cusp =
      near.is_below && near.distance < smaller(on_cusp * here->at.t, p->next.ahead);
  double *start = copy_point(s, &s->passing, here->position);
  for (int i = 0; is_on_cusp && i < s->n; i++)
    start[i] += near.jump[i] * smaller(into_jump, longest_start / near.share);
  const double ahead = direction * (is_on_cusp ? near.distance : p->next.ahead);
  phase_end end = examine_end(s, here, ahead, p->softening > near_end, start);
  if (skips_on(s, p, &end, near)) {
    double *reach = difference_of(s, end.landing->position, here->position);
    EACH(i, s->n) reach[i] /= first_move;
    overwrite_state(s, p->here, end.landing);
    restart(s, p, reach);
    return true;
  }
  end.landing = end.landing ? copy_state(s, &s->lasting, end.landing) : NULL;
  p->end = end;
  return false;
}

// Half a hair, so that those near the bound are judged from close by, and alike from either side.
static double room_before_cusp(search *s, const tracer *p, double reach) {
  if (!s->stops_at_cusps || s->land.mode_count == 0)
    return INFINITY;
  const cusp next = cusp_ahead(s, p->here, look_ahead * reach, hair_share / 2);
  if (!next.is_below)
    return p->next.ahead < overreach * next.distance ? INFINITY : towards_end * next.distance;
  return next.distance *
         (next.distance < close_to_cusp * p->here->at.t ? near_approach : far_approach);
}

static bool end_here(tracer *p, end_kind kind, double t) {
  p->end = (phase_end){kind, t, 0, NULL};
  return false;
}

static bool try_stride(search *s, tracer *p, double target) {
  static const double most_heating = 7; // times T
  const double from = p->here->at.t, distance = fabs(target - from);
  const double direction = sign_of(target - from);
  double stride = target > from && from > 0 ? smaller(p->stride, most_heating * from) : p->stride;
  const double room = room_before_cusp(s, p, direction * smaller(stride, distance));
  if (room < at_cusp * from)
    return end_or_skip(s, p, direction);
  const bool arrives = distance <= smaller(overreach * stride, room);
  stride = arrives ? distance : smaller(stride, room);
  const double t = arrives ? target : from + direction * stride;
  const trial step = predict_and_correct(s, p, t);
  verdict v = judge_step(s, &step);
  const bool is_outside = v.kind == STEP_GOOD && !is_within_limits(s, step.to);
  if (is_outside || (v.kind == STEP_GOOD && s->stops_at_cusps &&
                     crosses_cusp(s, p->here, step.to, hair_share / 2)))
    v = (verdict){STEP_REFUSED, after_miss};
  if (v.kind == STEP_GOOD) {
    accept(s, p, &step, v.growth, arrives);
    if (!arrives && p->next.ahead <= shortest_stride * t)
      end_or_skip(s, p, direction);
    return true;
  }
  p->stride = step.expected_ratio > 0 ? smaller(stride / 2, towards_end * p->next.ahead)
                                      : stride * v.growth;
  if (++p->refusals == 2)
    resettle(s, p);
  const double shortest = (is_outside ? far_beyond : 1) * shortest_stride *
                          larger(from, first_stride_from_zero * distance);
  if (p->stride > shortest &&
      !(v.kind == STEP_SUNK && step.is_soft && stride <= after_failure * p->next.ahead))
    return false;
  if (is_outside || (!step.to && s->fault.is_set))
    return end_here(p, is_outside ? END_LIMITS : END_FAULT, from);
  return end_or_skip(s, p, direction);
}

bool advance(search *s, tracer *p, double target) {
  // With a curvature like T^2, as in a conformal model, no step would ever arrive at 0.
  if (target == 0 && p->here->at.t < p->coldest)
    return end_here(p, END_VANISHED, 0);
  const pool mark = s->passing;
  const bool has_moved = try_stride(s, p, target);
  s->passing = mark;
  return has_moved;
}

// A skip may land beyond the target, and the way back may then skip again.
void follow(search *s, tracer *p, double target) {
  for (int turns = 0; p->here->at.t != target && !has_stopped(s, p);) {
    const double before = p->here->at.t - target;
    advance(s, p, target);
    if (have_one_sign(before, target - p->here->at.t) && ++turns == MOST_TURNS)
      end_here(p, END_VANISHED, target);
  }
}
