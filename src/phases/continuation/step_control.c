#include "step_control.h"

#include "../minimum/cusps.h"
#include "predictor.h"

static const double most_growth = 3, most_growth_if_unchanged = 8;

// Factors by which a step may change a curvature.
static const double most_softening = 1. / 8, most_stiffening = 10;

// What may be missed, as shares of a field's move.
static const double trapezoid_miss = 0.15; // by the mean of the tangents at both ends
static const double midpoint_miss = 0.1;   // by the prediction, and by the curve between the ends
static const double root_miss = 0.05;      // by a root, if the field is to count as being on one

// A miss by less than this share of the field needs no look for two folds inside the step.
static const double harmless_miss = 1e-4;

// A plain function does not tell where its cusps are, so where they matter, less may be missed.
static const double wary_miss = 0.015;
static const double wary_move = 0.003; // of the field itself, in a well that counts as unchanged

// Relative changes of the curvatures.
static const double unchanged_well = 0.1;
static const double surprising = 0.25; // from the predicted point to the minimum

static bool is_wary(const search *s) { return s->stops_at_cusps && !s->e->knows_masses; }

static verdict refused(double growth) { return (verdict){STEP_REFUSED, growth}; }

// A refused step is cut to where the curvature would have been within bounds.
static verdict judge_curvatures(const search *s, const trial *step) {
  static const double deepest_cut = 1e-6;
  const ratios r = step->curvatures;
  if (step->expected_ratio > 0) {
    const bool holds = step->to->is_stable && step->to->flats == step->from->flats &&
                       !step->is_ambiguous && fabs(log(r.lowest / step->expected_ratio)) < log(2);
    return holds ? (verdict){STEP_GOOD, 1} : refused(0.5);
  }
  if (r.lowest < most_softening)
    return refused(clamped(0.75 / (1 - r.lowest), deepest_cut, 0.6));
  if (!step->to->is_stable || isnan(r.product))
    return refused(step_cut);
  if (r.highest > most_stiffening)
    return refused(larger(deepest_cut, 1 / sqrt(r.highest)));
  if (step->is_ambiguous ||
      (step->to->flats > step->from->flats && (step->is_near_end || step->to->flats == s->n)))
    return (verdict){STEP_INTO_ROUNDING, step_cut};
  return (verdict){STEP_GOOD, 1};
}

// How far a field's move may be off, from rounding, Newton's method and differences.
static double slack_of(const trial *step, ptrdiff_t i) {
  double sum = 0;
  EACH(k, 2) {
    const state *x = k ? step->to : step->from;
    sum += 2 * x->error[i] + fabs(x->step[i]) / 4 + x->at.spacing[i] / 8 +
           fabs(step->to->at.t - step->from->at.t) * x->tangent_error[i] / 2;
  }
  return sum;
}

// What the tangents at a step's ends say of it.
typedef struct {
  double *missed; // by field, or 0 where that is within the slack
  double *leeway; // for the middle of the curve between the ends
  double error;   // over its bound
  bool is_unforeseen, passes_pitchfork, may_hide_cusp, may_hide_folds;
} step_error;

// A jump from one fold to another gives the depth a kink. Without one, the depth's change follows
// from its derivatives at both ends, far better than the trapezoid rule gives a field's.
static bool has_kink_in_depth(const search *s, const trial *step, const double *missed) {
  static const double kink_near_middle = 0.03; // as a share of the step; there it does not show
  const state *from = step->from, *to = step->to;
  const double h = to->at.t - from->at.t;
  const double expected = h * (depth_slope(s, from) + depth_slope(s, to)) / 2 -
                          h * h * (depth_curvature(s, to) - depth_curvature(s, from)) / 12;
  const double rounding = from->at.value_error + to->at.value_error +
                          fabs(h) * (from->at.dV_dT_error + to->at.dV_dT_error);
  return from->at.detail == DETAIL_PRECISE && to->at.detail == DETAIL_PRECISE &&
         fabs(to->depth - from->depth - expected) >
             kink_near_middle * fabs(h) * absolute_dot(s->n, to->at.dgradient_dT, missed) +
                 surely * rounding;
}

// On a smooth curve, what the tangents miss is of a higher order than their change. That does not
// hold across a cusp, but those are known.
static void look_for_folds(search *s, const trial *step, step_error *e) {
  const double h = step->to->at.t - step->from->at.t;
  const double share_of_field = s->e->knows_masses ? harmless_miss : wary_move;
  const bool has_kink = has_kink_in_depth(s, step, e->missed);
  if (crosses_cusp(s, step->from, step->to, 0))
    return;
  EACH(i, s->n) {
    const double missed = fabs(e->missed[i]);
    if (missed <= share_of_field * fabs(step->to->position[i]) ||
        !(has_kink || missed > fabs(h * (step->to->tangent[i] - step->from->tangent[i]))))
      continue;
    e->may_hide_folds = true;
    e->leeway[i] = smaller(e->leeway[i], missed / 4);
  }
}

static step_error estimate_error(search *s, const trial *step) {
  const state *from = step->from, *to = step->to;
  const double h = to->at.t - from->at.t;
  step_error e = {scratch(s, s->n), scratch(s, s->n), .error = 0};
  EACH(i, s->n) {
    const double move = to->position[i] - from->position[i];
    const double first = h * from->tangent[i], last = h * to->tangent[i];
    const double slack = slack_of(step, i);
    const double size = larger(fabs(move), larger(fabs(first), fabs(last)));
    const double unforeseen = to->position[i] - step->prediction[i],
                 by_root = move - root_move(1, first, last);
    const bool is_root = larger(fabs(by_root), fabs(unforeseen)) < root_miss * fabs(move);
    const double missed = is_root ? by_root : move - (first + last) / 2;
    // A field that a pitchfork takes to 0 must not go on as the symmetric phase, or its own image.
    e.passes_pitchfork |= fabs(from->position[i]) > surely * from->error[i] &&
                          !have_one_sign(from->position[i], to->position[i]) &&
                          !have_one_sign(first, last) && fabs(first) > fabs(move) / 4;
    e.missed[i] = fabs(missed) > slack ? missed : 0;
    e.leeway[i] = fabs(move) * (is_wary(s) && !is_root ? wary_miss : midpoint_miss);
    e.error =
        larger(e.error, (fabs(missed) - slack) / size / (is_wary(s) ? wary_miss : trapezoid_miss));
    e.may_hide_cusp |= is_wary(s) && fabs(missed) - slack > wary_move * fabs(from->position[i]);
    e.is_unforeseen |= fabs(unforeseen) - slack > midpoint_miss * size;
  }
  look_for_folds(s, step, &e);
  return e;
}

// Among many narrow wells, a small share of the move may be the way to the next. V there is then
// far below the parabola of this one.
static bool is_within_well(search *s, const state *x, const double *missed) {
  static const double visible = 100; // roundings of V
  double parabola = 0;
  EACH(i, s->n) parabola += missed[i] * dot(s->n, x->at.hessian + i * s->n, missed) / 2;
  if (parabola <= visible * (x->at.value_error + x->at.value - x->depth))
    return true;
  return !(value_at(s->e, difference_of(s, x->position, missed), x->at.t) - x->depth <
           parabola / 4);
}

// Whether the curve through the two ends is near a minimum like theirs, at this share of the way.
static bool holds_at(search *s, const trial *step, const step_error *e, double share) {
  static const double beyond_ends = 1.5; // a factor, for the curvatures
  const state *from = step->from, *to = step->to;
  const double t = from->at.t + share * (to->at.t - from->at.t);
  const state *x =
      state_at(s, position_between(s, from, to, share), t, to->at.spacing, DETAIL_FIELDS);
  if (!x)
    return false;
  const double taper = e->may_hide_folds ? pow(4 * share * (1 - share), 2) : 1; // as a cubic errs
  const ratios seen = curvature_ratios(s, from, x);
  bool holds = seen.lowest > smaller(step->curvatures.lowest, 1) / beyond_ends &&
               seen.highest < beyond_ends * larger(step->curvatures.highest, 1);
  for (ptrdiff_t i = 0; i < s->n && (e->error <= 1 || e->may_hide_folds); i++) {
    const double negligible = negligible_jump * size_of_field(s, x->position, i) / 4;
    holds &= fabs(x->step[i]) <= larger(taper * e->leeway[i], e->may_hide_folds ? negligible : 0) +
                                     slack_of(step, i) + 2 * x->error[i];
  }
  return holds;
}

// The two ends can agree by chance though they are in different phases. The curve then leaves the
// minima, but may be crossing the other phase at any one place. Folds would be by the softer end.
static bool holds_between(search *s, const trial *step, const step_error *e) {
  return holds_at(s, step, e, 0.5) && (!e->is_unforeseen || holds_at(s, step, e, 0.25)) &&
         (!e->may_hide_folds || holds_at(s, step, e, step->curvatures.product < 1 ? 0.9 : 0.1));
}

// A step is good if no curvature has changed beyond recognition, and the tangents at its two ends
// account for the move of every field. A minimum may also move as it likes, as exp(-1/T) does, if
// its well keeps its curvature.
verdict judge_step(search *s, const trial *step) {
  const verdict by_curvatures = step->to ? judge_curvatures(s, step) : refused(step_cut);
  if (by_curvatures.kind != STEP_GOOD)
    return by_curvatures;
  const step_error e = estimate_error(s, step);
  const double stiffening = log(larger(step->curvatures.highest, 1));
  const double change = larger(stiffening, -log(smaller(step->curvatures.lowest, 1)));
  const double surprise = step->predicted && step->predicted != step->to
                              ? farthest_from_one(curvature_ratios(s, step->predicted, step->to))
                              : 0;
  const bool needs_check = is_wary(s) || e.error > 1 || e.is_unforeseen || e.may_hide_folds ||
                           (surprise > surprising && step->expected_ratio == 0);
  if ((e.passes_pitchfork && step->to->at.t > 0) ||
      !(e.error <= 1 || (larger(change, surprise) <= unchanged_well && !e.may_hide_cusp)) ||
      !is_within_well(s, step->to, e.missed) || (needs_check && !holds_between(s, step, &e)))
    return refused(step_cut);
  const double by_error = larger(1 / sqrt(e.error), unchanged_well / change);
  const double most = change < unchanged_well / 10 ? most_growth_if_unchanged : most_growth;
  const double by_stiffening = stiffening > 0 ? log(most_stiffening) / stiffening : most;
  return (verdict){STEP_GOOD, smaller(smaller(most, by_error), by_stiffening)};
}
