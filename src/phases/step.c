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
// miss before the step is checked half way. A field that follows a root to within the third is on
// one.
static const double trapezoid_miss = 0.15, prediction_miss = 0.25, root_miss = 0.05;
static const double half_way_miss = 0.1; // of the cubic through the two ends

// A plain function does not tell where its cusps are, so where they matter, less may be missed. A
// well then counts as unchanged only while no field misses by more than the second share of itself.
static const double wary_miss = 0.015, wary_move = 0.003;
static const double small_field = 0.01; // of its range, below which a field is measured by that

static bool is_wary(const search *s) { return s->stops_at_cusps && !s->is_exact; }

// Relative changes of the curvatures: in a well that counts as unchanged, and from the predicted
// point to the minimum before the step is checked half way.
static const double unchanged_well = 0.1, surprising = 0.25;

static verdict refused(double growth) { return (verdict){STEP_REFUSED, growth}; }

// A refused step is cut to where the curvature would have been within bounds.
static verdict judge_curvatures(const search *s, const trial *step) {
  static const double shortest = 1e-6;
  const ratios r = step->curvatures;
  if (step->expected_ratio > 0) {
    const bool holds = step->to->is_stable && step->to->flats == step->from->flats &&
                       fabs(log(r.lowest / step->expected_ratio)) < log(2);
    return holds ? (verdict){STEP_GOOD, 1} : refused(0.5);
  }
  if (r.lowest < most_softening)
    return refused(larger(shortest, smaller(0.6, 0.75 / (1 - r.lowest))));
  if (!step->to->is_stable || isnan(r.product))
    return refused(after_failure);
  if (r.highest > most_stiffening)
    return refused(larger(shortest, 1 / sqrt(r.highest)));
  if (step->to->flats > step->from->flats && (step->is_soft || step->to->flats == s->n))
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
  double *missed, *middle, *leeway; // the first is 0 where it is within the vagueness
  double error, prediction_error;   // over their bounds
  bool passes_fork, may_hide_cusp;
} account;

static account account_for(search *s, const trial *step) {
  const state *from = step->from, *to = step->to;
  const double rise = to->at.t - from->at.t;
  account a = {scratch(s, s->n), scratch(s, s->n), scratch(s, s->n), 0, 0, false, false};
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
    a.middle[i] = from->position[i] + move / 2 + (first - last) / 8;
    a.leeway[i] = fabs(move) * (is_wary(s) && !is_root ? wary_miss : half_way_miss) + slack;
    a.error =
        larger(a.error, (fabs(missed) - slack) / size / (is_wary(s) ? wary_miss : trapezoid_miss));
    a.may_hide_cusp |=
        is_wary(s) && fabs(missed) - slack >
                          wary_move * larger(fabs(from->position[i]), small_field * s->sizes[i]);
    a.prediction_error =
        larger(a.prediction_error, (fabs(unforeseen) - slack) / size / prediction_miss);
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

// After a poor prediction, the two ends can agree by chance though they are in different phases.
// Then the cubic through them is far from any minimum at its middle.
static bool holds_half_way(search *s, const trial *step, const account *a) {
  static const double beyond_ends = 1.5; // a factor, for the curvatures
  const double t = (step->from->at.t + step->to->at.t) / 2;
  const state *half = state_at(s, a->middle, t, step->to->at.steps, DETAIL_FIELDS);
  if (!half)
    return false;
  const ratios seen = curvature_ratios(s, step->from, half);
  bool holds = seen.lowest > smaller(step->curvatures.lowest, 1) / beyond_ends &&
               seen.highest < beyond_ends * larger(step->curvatures.highest, 1);
  EACH(i, s->n) holds &= a->error > 1 || fabs(half->step[i]) <= a->leeway[i] + 2 * half->error[i];
  return holds;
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
  const bool needs_check = is_wary(s) || a.error > 1 || a.prediction_error > 1 ||
                           (surprise > surprising && step->expected_ratio == 0);
  if ((a.passes_fork && step->to->at.t > 0) ||
      !(a.error <= 1 || (larger(change, surprise) <= unchanged_well && !a.may_hide_cusp)) ||
      !is_within_well(s, step->to, a.missed) || (needs_check && !holds_half_way(s, step, &a)))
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
