#include "refusal.h"

enum { LONGEST_CHAIN = 40 };

static const double marked_softening = 1.2; // of the curvatures, from both sides of a crossover

// The last branch of a phase on one side, within the interval.
static const branch *outermost(search *s, const branch *b, int side, const double interval[2]) {
  EACH(k, LONGEST_CHAIN) {
    const branch *next = covers(b, interval[side]) ? NULL : beyond_kink(s, b, side);
    if (!next)
      break;
    b = next;
  }
  return b;
}

// One branch passes near both guesses. That is a crossover if it is softest on the way.
static refusal explain_one_phase(guesses *g, const branch *b, const double interval[2]) {
  search *s = g->atlas.s;
  const state *near[2] = {nearest_node(g, 0, b, interval), nearest_node(g, 1, b, interval)};
  const state *softest = NULL;
  double least = 1 / marked_softening;
  EACH(k, b->count) {
    const state *x = b->nodes[k];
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

// `ends` has the last branches of both phases, by side.
static refusal explain_end(search *s, const branch *ends[2][2], int k, int side) {
  const branch *b = ends[k][side], *other = ends[1 - k][side], *next = b->next[side];
  phase_end end = b->tips[side].end;
  refusal_kind kind = end.kind == END_FAULT ? REFUSAL_FAULT : REFUSAL_VANISHES;
  const phase_end facing = ends[1 - k][1 - side]->tips[1 - side].end,
                  alongside = other->tips[side].end;
  const double reach =
      (end.landing ? 2 * fabs(end.landing->at.t - end.temperature) : 0) + surely * end.resolution;
  const bool meets =
      (end.kind == END_MERGED || facing.kind == END_MERGED) && facing.kind != END_NONE &&
      fabs(facing.temperature - end.temperature) <= reach + surely * facing.resolution;
  const bool joins = alongside.kind == END_MERGED && other->next[side] == next &&
                     fabs(alongside.temperature - end.temperature) <= reach;
  if (meets || (end.kind == END_MERGED && (joins || (next && is_same_phase(s, next, other)))))
    kind = REFUSAL_SECOND_ORDER;
  else if (end.kind == END_MERGED)
    kind = REFUSAL_TURNS;
  return (refusal){kind, k, end.temperature, end.resolution};
}

static double reach_of(const branch *b, int side, const double interval[2]) {
  const phase_end end = b->tips[side].end;
  return end.kind == END_NONE ? interval[side]
                              : smaller(larger(end.temperature, interval[COLD]), interval[HOT]);
}

// The gap between two phases at t, from the last branches or their nearest nodes.
static gap gap_near(search *s, const branch *ends[2][2], int side, double t) {
  const state *x[2];
  EACH(k, 2) {
    const branch *b = ends[k][side];
    t = smaller(larger(t, tip_of(b, COLD)->at.t), tip_of(b, HOT)->at.t);
  }
  EACH(k, 2) x[k] = covers(ends[k][side], t) ? state_on(s, ends[k][side], t) : NULL;
  return x[0] && x[1] ? depth_gap(s, x[0], x[1]) : (gap){NAN, NAN, 0, 0};
}

// Of the ends that bound the range in which both exist, that in which the gap is smaller.
static refusal explain_two_phases(search *s, const branch *homes[2], const double interval[2]) {
  const branch *ends[2][2];
  double reach[2][2], shared[2];
  int first[2];
  EACH(k, 2) EACH(side, 2) {
    ends[k][side] = outermost(s, homes[k], side, interval);
    reach[k][side] = reach_of(ends[k][side], side, interval);
  }
  EACH(side, 2) {
    first[side] = side == HOT ? reach[1][HOT] < reach[0][HOT] : reach[1][COLD] > reach[0][COLD];
    shared[side] = reach[first[side]][side];
  }
  const bool ends_at[2] = {shared[COLD] > interval[COLD], shared[HOT] < interval[HOT]};
  const gap cold = gap_near(s, ends, COLD, shared[COLD]), hot = gap_near(s, ends, HOT, shared[HOT]);
  if (ends_at[COLD] || ends_at[HOT]) {
    const bool is_cold = !ends_at[HOT] || (ends_at[COLD] && shared[COLD] < shared[HOT] &&
                                           fabs(cold.value) < fabs(hot.value));
    return explain_end(s, ends, first[is_cold ? COLD : HOT], is_cold ? COLD : HOT);
  }
  if (!has_sign(cold) && !has_sign(hot))
    return (refusal){REFUSAL_EQUALLY_DEEP, BOTH_GUESSES, NAN, 0};
  return (refusal){REFUSAL_DEEPER, (has_sign(hot) ? hot : cold).value > 0, NAN, 0};
}

refusal explain_refusal(guesses *g, const exchanges *found, const double interval[2]) {
  search *s = g->atlas.s;
  const branch *homes[2] = {home_of(g, 0, interval), home_of(g, 1, interval)};
  EACH(k, 2) {
    s->fault.is_set = false;
    if (!homes[k] && !jet_at(s, g->points[k], interval[HOT], NULL, DETAIL_FIELDS))
      return (refusal){REFUSAL_FAULT, k, NAN, 0};
  }
  if (!homes[0] || !homes[1])
    return (refusal){REFUSAL_LOST, homes[0] || homes[1] ? homes[0] != NULL : BOTH_GUESSES, NAN, 0};
  if (is_same_phase(s, homes[0], homes[1]))
    return explain_one_phase(g, homes[0], interval);
  EACH(k, found->count) {
    const exchange *e = found->items + k;
    const double t = e->crossing.temperature;
    const bool is_theirs = (e->branches[0] == homes[0] && e->branches[1] == homes[1]) ||
                           (e->branches[0] == homes[1] && e->branches[1] == homes[0]);
    if (is_theirs && e->kind != EXCHANGE_CROSSING && interval[COLD] <= t && t <= interval[HOT])
      return e->kind == EXCHANGE_JUMP ? (refusal){REFUSAL_JUMP, BOTH_GUESSES, t, 0}
                                      : (refusal){REFUSAL_INDISTINCT, BOTH_GUESSES, NAN, 0};
  }
  const refusal r = explain_two_phases(s, homes, interval);
  if (r.kind == REFUSAL_FAULT) // so that the fault is that of this end
    EACH(side, 2) {
      tracer p = new_tracer(s, &s->passing, tip_of(homes[r.guess], side), NULL);
      if (homes[r.guess]->tips[side].end.kind == END_FAULT)
        follow(s, &p, interval[side]);
    }
  return r;
}
