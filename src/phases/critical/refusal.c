#include "refusal.h"

static const double marked_softening = 1.2; // of the curvatures, from both sides of a crossover

// The last part of a phase on one side, within the interval.
static const phase *outermost(search *s, const phase *p, int side, const double interval[2]) {
  EACH(k, MOST_PHASES) {
    const phase *next = covers(p->branch, interval[side]) ? NULL : beyond_kink(s, p, side);
    if (!next)
      break;
    p = next;
  }
  return p;
}

// One branch passes near both guesses. That is a crossover if it is softest on the way.
static refusal explain_one_phase(guesses *g, const branch *b, const double interval[2]) {
  search *s = g->set.s;
  const state *near[2] = {nearest_point(g, 0, b, interval), nearest_point(g, 1, b, interval)};
  const state *softest = NULL;
  double least = 1 / marked_softening;
  EACH(k, b->points.count) {
    const state *x = b->points.items[k];
    if (!have_one_sign(x->at.t - near[0]->at.t, near[1]->at.t - x->at.t))
      continue;
    const double ratio =
        larger(curvature_ratios(s, near[0], x).product, curvature_ratios(s, near[1], x).product);
    softest = ratio < least ? x : softest;
    least = smaller(least, ratio);
  }
  if (softest)
    return (refusal){REFUSAL_CROSSOVER, BOTH_GUESSES, softest->at.t, 0};
  const bool is_second =
      distance_from_guess(g, 1, near[1]->position) >= distance_from_guess(g, 0, near[0]->position);
  return (refusal){REFUSAL_STRAYED, is_second, NAN, 0};
}

// `parts` has the last parts of both phases, by side.
static refusal explain_end(search *s, const phase *parts[2][2], int k, int side) {
  const phase *p = parts[k][side], *other = parts[!k][side], *next = p->successor[side];
  const event end = end_of(p->branch, side);
  const event facing = end_of(parts[!k][!side]->branch, !side),
              alongside = end_of(other->branch, side);
  const bool meets =
      (end.type == EVENT_BIFURCATION || facing.type == EVENT_BIFURCATION) &&
      facing.type != EVENT_NONE &&
      fabs(facing.temperature - end.temperature) <= reach_of(end) + surely * facing.resolution;
  const bool joins = alongside.type == EVENT_BIFURCATION && other->successor[side] == next &&
                     fabs(alongside.temperature - end.temperature) <= reach_of(end);
  refusal_kind kind = end.type == EVENT_FAULT ? REFUSAL_FAULT : REFUSAL_VANISHES;
  if (meets ||
      (end.type == EVENT_BIFURCATION && (joins || (next && is_same_phase(s, next, other)))))
    kind = REFUSAL_SECOND_ORDER;
  else if (end.type == EVENT_BIFURCATION)
    kind = REFUSAL_TURNS;
  else if (end.type == EVENT_STALL)
    s->gave_up_at = end.temperature;
  return (refusal){kind, k, end.temperature, end.resolution};
}

static double extent_within(const branch *b, int side, const double interval[2]) {
  const event end = end_of(b, side);
  return end.type == EVENT_NONE ? interval[side]
                                : clamped(end.temperature, interval[COLD], interval[HOT]);
}

// The gap between two phases at t, or as near to t as their last parts reach.
static gap gap_near(search *s, const phase *parts[2][2], int side, double t) {
  const state *x[2];
  EACH(k, 2)
  t = clamped(t, tip_of(parts[k][side]->branch, COLD)->at.t,
              tip_of(parts[k][side]->branch, HOT)->at.t);
  EACH(k, 2)
  x[k] = covers(parts[k][side]->branch, t) ? state_on(s, parts[k][side]->branch, t) : NULL;
  return x[0] && x[1] ? depth_gap(s, x[0], x[1]) : (gap){NAN, NAN, 0, 0};
}

// Of the ends that bound the range in which both exist, that in which the gap is smaller.
static refusal explain_two_phases(search *s, const phase *phases[2], const double interval[2]) {
  const phase *parts[2][2];
  double reach[2][2], shared[2];
  int first[2];
  EACH(k, 2) for (int side = COLD; side <= HOT; side++) {
    parts[k][side] = outermost(s, phases[k], side, interval);
    reach[k][side] = extent_within(parts[k][side]->branch, side, interval);
  }
  EACH(side, 2) {
    first[side] = side == HOT ? reach[1][HOT] < reach[0][HOT] : reach[1][COLD] > reach[0][COLD];
    shared[side] = reach[first[side]][side];
  }
  const bool ends_at[2] = {shared[COLD] > interval[COLD], shared[HOT] < interval[HOT]};
  const gap cold = gap_near(s, parts, COLD, shared[COLD]),
            hot = gap_near(s, parts, HOT, shared[HOT]);
  if (ends_at[COLD] || ends_at[HOT]) {
    const bool is_cold = !ends_at[HOT] || (ends_at[COLD] && shared[COLD] < shared[HOT] &&
                                           fabs(cold.value) < fabs(hot.value));
    return explain_end(s, parts, first[is_cold ? COLD : HOT], is_cold ? COLD : HOT);
  }
  if (!has_sign(cold) && !has_sign(hot))
    return (refusal){REFUSAL_EQUALLY_DEEP, BOTH_GUESSES, NAN, 0};
  return (refusal){REFUSAL_DEEPER, (has_sign(hot) ? hot : cold).value > 0, NAN, 0};
}

refusal explain_refusal(guesses *g, const sign_changes *changes, const double interval[2]) {
  search *s = g->set.s;
  const phase *phases[2] = {phase_of_guess(g, 0, interval), phase_of_guess(g, 1, interval)};
  for (int k = 0; k < 2; k++) {
    s->e->fault.is_set = false;
    if (!phases[k] && !jet_at(s, g->points[k], interval[HOT], NULL, DETAIL_FIELDS))
      return (refusal){REFUSAL_FAULT, k, NAN, 0};
  }
  if (!phases[0] || !phases[1])
    return (refusal){REFUSAL_LOST, phases[0] || phases[1] ? phases[0] != NULL : BOTH_GUESSES, NAN,
                     0};
  if (is_same_phase(s, phases[0], phases[1]))
    return explain_one_phase(g, phases[0]->branch, interval);
  FOR_EACH(e, changes->found) {
    const double t = e->crossing.temperature;
    const bool is_theirs = (e->phases[0] == phases[0] && e->phases[1] == phases[1]) ||
                           (e->phases[0] == phases[1] && e->phases[1] == phases[0]);
    if (is_theirs && e->kind != BY_CROSSING && interval[COLD] <= t && t <= interval[HOT])
      return e->kind == BY_JUMP ? (refusal){REFUSAL_JUMP, BOTH_GUESSES, t, 0}
                                : (refusal){REFUSAL_INDISTINCT, BOTH_GUESSES, NAN, 0};
  }
  const refusal r = explain_two_phases(s, phases, interval);
  // The phase is followed into its fault once more, so that the evaluator holds that one.
  for (int side = COLD; r.kind == REFUSAL_FAULT && side <= HOT; side++) {
    tracer p = new_tracer(s, s->scratch, tip_of(phases[r.guess]->branch, side), NULL);
    if (end_of(phases[r.guess]->branch, side).type == EVENT_FAULT)
      follow(s, &p, interval[side]);
  }
  return r;
}
