#include "step.h"

#include "forecast.h"

// The next step aims at this share of each bound, and grows by no more than these factors.
static const double aim = 0.8, most_growth = 3, most_growth_if_unchanged = 8;

// A step of less than the first share of T, over which a curvature's log grows by the second, has
// just left an end.
static const double just_beyond_end = 0.003, clear_stiffening = 0.3;

// The most that a step may change a curvature by, down and up.
static const double most_softening = 1. / 8, most_stiffening = 10;

// Shares of a field's move: what the mean of the two tangents may miss, and what the forecast may
// miss before the step is checked between its ends. A field that follows a root to within the third
// is on one.
static const double trapezoid_miss = 0.15, prediction_miss = 0.1, root_miss = 0.05;
static const double cubic_miss = 0.1; // of the cubic through the two ends

// A plain function does not tell where its cusps are, so where they matter, less may be missed. A
// well then counts as unchanged only while no field misses by more than the second share of itself.
static const double wary_miss = 0.015, wary_move = 0.003;
static const double small_field = 0.01; // of its range, below which a field is measured by that

static bool is_wary(const search *s) { return s->stops_at_cusps && !s->is_exact; }

// Relative changes of the curvatures: in a well that counts as unchanged, and from the predicted
// point to the minimum before the step is checked between its ends.
static const double unchanged_well = 0.1, surprising = 0.25;

static verdict refused(double growth) { return (verdict){STEP_REFUSED, growth}; }

// A refused step is cut to where the curvature would have been within bounds.
static verdict judge_curvatures(const search *s, const trial *step) {
  static const double shortest = 1e-6;
  const ratios r = step->curvatures;
  if (step->expected_ratio > 0) {
    const bool holds = step->to->is_stable && step->to->flats == step->from->flats &&
                       !step->is_lost && fabs(log(r.lowest / step->expected_ratio)) < log(2);
    return holds ? (verdict){STEP_GOOD, 1} : refused(0.5);
  }
  if (r.lowest < most_softening)
    return refused(larger(shortest, smaller(0.6, 0.75 / (1 - r.lowest))));
  if (!step->to->is_stable || isnan(r.product))
    return refused(after_failure);
  if (r.highest > most_stiffening)
    return refused(larger(shortest, 1 / sqrt(r.highest)));
  if (step->is_lost ||
      (step->to->flats > step->from->flats && (step->is_soft || step->to->flats == s->n)))
    return (verdict){STEP_SUNK, after_failure};
  return (verdict){STEP_GOOD, 1};
}

// How far a field and its tangent may be off, from rounding, Newton's method and differences.
static double vagueness(const state *x, int i, double rise) {
  return 2 * x->error[i] + fabs(x->step[i]) / 4 + x->at.steps[i] / 8 +
         fabs(rise) * x->tangent_error[i] / 2;
}

// What the tangents at a step's ends say of it.
typedef struct {
  double *missed, *leeway; // the first is 0 where it is within the vagueness
  double error;            // over its bound
  bool is_unforeseen, passes_fork, may_hide_cusp;
} account;

static account account_for(search *s, const trial *step) {
  const state *from = step->from, *to = step->to;
  const double rise = to->at.t - from->at.t;
  account a = {scratch(s, s->n), scratch(s, s->n), 0, false, false, false};
  EACH(i, s->n) {
    const double move = to->position[i] - from->position[i];
    const double first = rise * from->tangent[i], last = rise * to->tangent[i];
    const double slack = vagueness(from, i, rise) + vagueness(to, i, rise);
    const double size = larger(fabs(move), larger(fabs(first), fabs(last)));
    const double unforeseen = to->position[i] - step->forecast[i];
    const double by_root = move - root_move(1, first, last);
    const bool is_root = larger(fabs(by_root), fabs(unforeseen)) < root_miss * fabs(move);
    const double missed = is_root ? by_root : move - (first + last) / 2;
    // A field that a fork takes to 0 must not go on as the symmetric phase, or its own image.
    a.passes_fork |= fabs(from->position[i]) > surely * from->error[i] &&
                     !have_one_sign(from->position[i], to->position[i]) &&
                     !have_one_sign(first, last) && fabs(first) > fabs(move) / 4;
    a.missed[i] = fabs(missed) > slack ? missed : 0;
    a.leeway[i] = fabs(move) * (is_wary(s) && !is_root ? wary_miss : cubic_miss) + slack;
    a.error =
        larger(a.error, (fabs(missed) - slack) / size / (is_wary(s) ? wary_miss : trapezoid_miss));
    a.may_hide_cusp |=
        is_wary(s) && fabs(missed) - slack >
                          wary_move * larger(fabs(from->position[i]), small_field * s->sizes[i]);
    a.is_unforeseen |= fabs(unforeseen) - slack > prediction_miss * size;
  }
  return a;
}

// Among many narrow wells, a small share of the move may be the way to the next. V there is then
// far below the parabola of this one.
static bool is_within_well(search *s, const state *x, const double *missed) {
  static const double visible = 100; // times the noise
  double parabola = 0;
  EACH(i, s->n) parabola += missed[i] * dot(s->n, x->at.hessian + (ptrdiff_t)i * s->n, missed) / 2;
  if (parabola <= visible * (x->at.noise + x->at.value - x->depth))
    return true;
  return !(value_at(s, difference_of(s, x->position, missed), x->at.t) - x->depth < parabola / 4);
}

// Whether the cubic through the two ends is near a minimum like theirs, at this share of the way.
static bool holds_at(search *s, const trial *step, const account *a, double share) {
  static const double beyond_ends = 1.5; // a factor, for the curvatures
  const state *from = step->from, *to = step->to;
  double *phi = scratch(s, s->n);
  EACH(i, s->n) phi[i] = cubic_between(from, to, i, share);
  const double t = from->at.t + share * (to->at.t - from->at.t);
  const state *x = state_at(s, phi, t, to->at.steps, DETAIL_FIELDS);
  if (!x)
    return false;
  const ratios seen = curvature_ratios(s, from, x);
  bool holds = seen.lowest > smaller(step->curvatures.lowest, 1) / beyond_ends &&
               seen.highest < beyond_ends * larger(step->curvatures.highest, 1);
  EACH(i, s->n) holds &= a->error > 1 || fabs(x->step[i]) <= a->leeway[i] + 2 * x->error[i];
  return holds;
}

// After a poor prediction, the two ends can agree by chance though they are in different phases.
// The cubic then leaves the minima, but may be crossing the second phase at any one place.
static bool holds_between(search *s, const trial *step, const account *a) {
  return holds_at(s, step, a, 0.5) && (!a->is_unforeseen || holds_at(s, step, a, 0.25));
}

// A step is good if no curvature has changed beyond recognition, and the tangents at its two ends
// account for the move of every field. A minimum may also move as it likes, as exp(-1/T) does, if
// its well keeps its curvature.
verdict judge_step(search *s, const trial *step) {
  const verdict first = step->to ? judge_curvatures(s, step) : refused(after_failure);
  if (first.kind != STEP_GOOD)
    return first;
  const account a = account_for(s, step);
  const double stiffening = log(larger(step->curvatures.highest, 1));
  const double change = larger(stiffening, -log(smaller(step->curvatures.lowest, 1)));
  const double surprise = step->predicted && step->predicted != step->to
                              ? farthest_from_one(curvature_ratios(s, step->predicted, step->to))
                              : 0;
  const bool needs_check = is_wary(s) || a.error > 1 || a.is_unforeseen ||
                           (surprise > surprising && step->expected_ratio == 0);
  if ((a.passes_fork && step->to->at.t > 0) ||
      !(a.error <= 1 || (larger(change, surprise) <= unchanged_well && !a.may_hide_cusp)) ||
      !is_within_well(s, step->to, a.missed) || (needs_check && !holds_between(s, step, &a)))
    return refused(after_miss);
  const double by_error = larger(aim / sqrt(a.error), aim * unchanged_well / change);
  // Just beyond an end, a curvature grows in proportion to the distance from it.
  const bool is_leaving = stiffening > clear_stiffening && fabs(step->to->at.t - step->from->at.t) <
                                                               just_beyond_end * step->to->at.t;
  if (is_leaving)
    return (verdict){STEP_GOOD, smaller(larger(by_error, 0.1 / a.error), 0.7 * most_stiffening)};
  const double most = change < unchanged_well / 10 ? most_growth_if_unchanged : most_growth;
  const double by_stiffening = stiffening > 0 ? aim * log(most_stiffening) / stiffening : most;
  return (verdict){STEP_GOOD, smaller(smaller(most, by_error), by_stiffening)};
}
