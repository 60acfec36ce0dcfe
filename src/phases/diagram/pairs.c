#include "pairs.h"

enum { EVEN_PARTS = 4, DEEPEST_SPLIT = 40, MOST_BRACKETINGS = 80, MOST_SEEKS = 12 };

// Samples lie this share of T apart where the points are closer, and at most this factor apart.
static const double closest_samples = 0.15, farthest_samples = 2;

// Newton's step in T is short enough for solve_crossing() if no field moves by more than this share
// of the way to the other minimum.
static const double near_crossing = 0.01;

typedef struct {
  search *s;
  const phase *phases[2];
  sign_changes *changes;
} pair;

typedef struct {
  double t;
  const state *states[2];
  gap gap; // NaN if a state is missing
} gap_sample;

static gap_sample sample_at(const pair *p, double t) {
  gap_sample x = {t, {NULL, NULL}, {NAN, NAN, 0, 0}};
  EACH(k, 2) x.states[k] = state_on(p->s, p->phases[k]->branch, t);
  if (!x.states[0] || !x.states[1] || is_same_minimum(p->s, x.states[0], x.states[1]))
    return x;
  x.gap = depth_gap(p->s, x.states[0], x.states[1]);
  return x;
}

static bool is_near(const search *s, const gap_sample *x, double step) {
  return share_moved(s, x->states, step) < near_crossing;
}

// In a very weak transition the whole gap can be lost in the rounding of V. A bound of a bracket
// needs its sign, but a sample inside one may do without if it is surely near the crossing.
static gap_sample signed_sample_at(const pair *p, double t, bool is_bound) {
  gap_sample x = sample_at(p, t);
  if (!has_sign(x.gap) && fabs(x.gap.slope) > surely * x.gap.slope_error &&
      is_worth_integrating(p->s, x.states[0], x.states[1]) &&
      (is_bound || !is_near(p->s, &x, surely * x.gap.error / x.gap.slope)))
    x.gap = integrated_gap(p->s, x.states[0], x.states[1], (const double[]){0, x.gap.slope_error});
  return x;
}

static bool solve_within(const pair *p, const gap_sample *x, double low, double high,
                         sign_change *e) {
  *e = (sign_change){BY_CROSSING, {p->phases[0], p->phases[1]}, {.temperature = x->t}};
  if (!solve_crossing(p->s, x->states[0], x->states[1], &e->crossing))
    return false;
  const double t = e->crossing.temperature;
  const double slack = t * surely * larger(e->crossing.errors.temperature, DBL_EPSILON);
  return low - slack <= t && t <= high + slack;
}

// One at a sample's own temperature is found from both sides.
static void add_change(const pair *p, sign_change e) {
  const double slack = 2 * surely * e.crossing.errors.temperature + surely * finest_end;
  FOR_EACH(old, p->changes->found) {
    if (old->phases[0] == e.phases[0] && old->phases[1] == e.phases[1] &&
        fabs(old->crossing.temperature - e.crossing.temperature) <= slack * e.crossing.temperature)
      return;
  }
  APPEND(p->s->lasting, p->changes->found, e);
}

// Newton's method where it stays inside and gains, and else bisection.
static void close_in(const pair *p, gap_sample low, gap_sample high) {
  sign_change e;
  gap_sample x = fabs(low.gap.value) < fabs(high.gap.value) ? low : high;
  double last_move = INFINITY;
  bool has_failed = false;
  EACH(iteration, MOST_BRACKETINGS) {
    const double step = -x.gap.value / x.gap.slope, width = high.t - low.t;
    const bool is_inside = low.t <= x.t + step && x.t + step <= high.t;
    if (!has_sign(x.gap) || (is_inside && is_near(p->s, &x, step))) {
      if (solve_within(p, &x, low.t, high.t, &e)) {
        add_change(p, e);
        return;
      }
      has_failed = true;
    }
    if (!has_sign(x.gap) || width <= finest_end * high.t)
      break;
    const double t = is_inside && fabs(step) < last_move / 2 ? x.t + step : low.t + width / 2;
    last_move = fabs(t - x.t);
    x = signed_sample_at(p, t, has_failed);
    if (isnan(x.gap.value))
      break;
    if (has_sign(x.gap))
      *((x.gap.value < 0) == (low.gap.value < 0) ? &low : &high) = x;
  }
  e = (sign_change){
      has_sign(x.gap) ? BY_JUMP : INDISTINCT, {p->phases[0], p->phases[1]}, {.temperature = x.t}};
  add_change(p, e);
}

// Where Hermite's cubic for the gap comes nearest to 0, as a share of the way, if that is within
// half of its smaller end. Between ends of opposite signs: the middle, if the cubic's slope falls
// to a quarter of its mean on the way, since it may then have three roots. Else NaN.
static double share_of_dip(const gap_sample *low, const gap_sample *high) {
  enum { POINTS = 16 };
  const double width = high->t - low->t, start = low->gap.value, move = high->gap.value - start;
  double nearest = smaller(fabs(start), fabs(high->gap.value)) / 2, share = NAN, previous = start;
  double least_slope = 0.25;
  bool levels_off = false;
  for (int k = 1; k <= POINTS; k++) {
    const double x = (double)k / POINTS;
    const double value =
        hermite(x, start, high->gap.value, width * low->gap.slope, width * high->gap.slope);
    const double slope = POINTS * (value - previous) / move;
    levels_off = slope < least_slope ? 1 < k && k < POINTS : levels_off;
    least_slope = smaller(least_slope, slope);
    previous = value;
    share = value * sign_of(start) < nearest ? x : share;
    nearest = smaller(nearest, value * sign_of(start));
  }
  if ((start < 0) == (high->gap.value < 0))
    return share;
  return levels_off || least_slope < 0 ? 0.5 : NAN;
}

// Whether the gap turns back between two samples of one sign, unless its tangents show that it
// stays clear of 0. They are trusted only after one split.
static bool may_turn_through_zero(const gap_sample *low, const gap_sample *high, int depth) {
  const double sign = sign_of(low->gap.value), width = high->t - low->t;
  const double start = sign * low->gap.value, end = sign * high->gap.value;
  const double first = sign * width * low->gap.slope, last = sign * width * high->gap.slope;
  if (!(end > 0 && first <= 0 && last >= 0 &&
        last - first > surely * width * smaller(low->gap.slope_error, high->gap.slope_error)))
    return false;
  const double meeting = (end - start - last) / (first - last);
  const bool is_convex = 0 < meeting && meeting < 1;
  return !(depth > 0 && is_convex && start + first * meeting > smaller(start, end) / 2);
}

static void search_between(const pair *p, gap_sample low, gap_sample high, int depth) {
  if (isnan(low.gap.value + high.gap.value))
    return;
  const bool has_signs = has_sign(low.gap) && has_sign(high.gap);
  // Mirror images have no gap anywhere, and its slope is rounding.
  const bool has_slope = fabs(low.gap.slope) > surely * low.gap.slope_error ||
                         fabs(high.gap.slope) > surely * high.gap.slope_error;
  double share = NAN;
  if (has_signs && depth < DEEPEST_SPLIT)
    share = may_turn_through_zero(&low, &high, depth) ? 0.5 : share_of_dip(&low, &high);
  sign_change e;
  if (!isnan(share)) {
    const gap_sample middle = signed_sample_at(p, low.t + share * (high.t - low.t), true);
    search_between(p, low, middle, depth + 1);
    search_between(p, middle, high, depth + 1);
  } else if ((low.gap.value < 0) != (high.gap.value < 0) && (has_signs || has_slope)) {
    close_in(p, low, high);
  } else if (!has_signs && has_slope) {
    const gap_sample *x = has_sign(low.gap) ? &high : &low;
    if (solve_within(p, x, low.t, high.t, &e))
      add_change(p, e);
  }
}

// The first point of either branch that is far enough above t.
static double next_sample(const pair *p, double t, double low, double high) {
  const double part = (high - low) / EVEN_PARTS, least = t + smaller(part, closest_samples * t);
  double next = smaller(t + part, larger(farthest_samples * t, p->s->cold_below));
  EACH(k, 2) {
    const state *around[2];
    points_around(p->phases[k]->branch, least, around);
    next = around[HOT]->at.t > least ? smaller(next, around[HOT]->at.t) : next;
  }
  return t < next && next < high ? next : high;
}

static void search_pair(const pair *p, const double range[2]) {
  double low = range[COLD], high = range[HOT];
  EACH(k, 2) {
    low = larger(low, tip_of(p->phases[k]->branch, COLD)->at.t);
    high = smaller(high, tip_of(p->phases[k]->branch, HOT)->at.t);
  }
  if (!(low < high))
    return;
  const arena_mark mark = p->s->scratch->top;
  gap_sample x = signed_sample_at(p, low, true);
  // Wells that only a thermal term tells apart are tied at T = 0, which is no crossing.
  if (low == 0 && !has_sign(x.gap))
    x = signed_sample_at(p, close_to_end * next_sample(p, low, low, high), true);
  for (gap_sample y = x; y.t < high && !has_given_up(p->s);) {
    y = signed_sample_at(p, next_sample(p, y.t, low, high), true);
    search_between(p, x, y, 0);
    x = isnan(y.gap.value) ? x : y;
  }
  release_to(p->s->scratch, mark);
}

void find_sign_changes(phase_set *set, sign_changes *changes) {
  phase *const *phases = set->phases.items;
  if (changes->revision != set->revision)
    *changes = (sign_changes){.revision = set->revision};
  for (int k = changes->phases_done; k < set->phases.count && phases[k]->is_traced; k++) {
    EACH(other, k) search_pair(&(pair){set->s, {phases[other], phases[k]}, changes}, set->range);
    changes->phases_done = k + 1;
  }
}

bool seek_crossing(phase_set *set, const phase *first, const phase *second, double t,
                   sign_change *found) {
  const pair p = {set->s, {first, second}, NULL};
  EACH(iteration, MOST_SEEKS) {
    const gap_sample x = sample_at(&p, t);
    const double step = -x.gap.value / x.gap.slope;
    if (!(fabs(x.gap.slope) > surely * x.gap.slope_error))
      return false;
    if (!has_sign(x.gap) || is_near(set->s, &x, step))
      return solve_within(&p, &x, set->range[COLD], set->range[HOT], found);
    const double next =
        smaller(larger(t + step, larger(set->range[COLD], t / 2)), smaller(set->range[HOT], 2 * t));
    extend(set->s, first->branch, next);
    extend(set->s, second->branch, covers(first->branch, next) ? next : t);
    if (next == t || !covers(first->branch, next) || !covers(second->branch, next))
      return false;
    t = next;
  }
  return false;
}
