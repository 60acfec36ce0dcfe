#include "line_search.h"

enum { MOST_LENGTHENINGS = 40 };

// A fall that is less than this many roundings of V is known better from the derivatives.
static const double unseen = 100;

static const double least_curvature = 1e-6; // in scaled fields, where 1 is usual

static double fall_along(const line *l, double length) {
  return length * (l->slope - l->curvature * length / 2);
}

// A well on the way would show as a stretch on which V falls less steeply than before.
static bool keeps_steepening(search *s, const line *l, double length,
                             const double half_and_end[2]) {
  double seen[4] = {length * 5 / 8, length * 6 / 8, length * 7 / 8}, last = half_and_end[0];
  if (!(last < 0 && half_and_end[1] < 2 * last))
    return false;
  values_along(s, l->from, l->direction, 3, seen, l->t, seen);
  seen[3] = l->value + half_and_end[1];
  EACH(k, 4) {
    if (!(seen[k] - l->value - last < half_and_end[0] / 8 + surely * l->value_error))
      return false;
    last = seen[k] - l->value;
  }
  return true;
}

// V at half way and at the end may miss its parabola by half, or else only steepen.
static line_step try_step(search *s, const line *l, double length, bool may_steepen) {
  double seen[2] = {length / 2, length};
  values_along(s, l->from, l->direction, 2, seen, l->t, seen);
  bool is_near = true;
  EACH(k, 2) {
    const double fall = fall_along(l, k == 0 ? length / 2 : length);
    seen[k] -= l->value;
    is_near &= fabs(seen[k] + fall) <= surely * l->value_error + fall / 2;
  }
  const bool holds = is_near || (may_steepen && keeps_steepening(s, l, length, seen));
  return holds ? (line_step){length, seen[1], false} : (line_step){0, 0, false};
}

static line_step shorter_step(search *s, const line *l, double length, int most_cuts) {
  line_step found = {0, 0, false};
  for (length /= 4; most_cuts > 0 && found.length == 0; length /= 4, most_cuts--) {
    if (fall_along(l, length) < surely * l->value_error)
      break;
    found = try_step(s, l, length, l->slope == 0);
  }
  return found;
}

static line_step lengthen(search *s, const line *l, line_step found, double factor,
                          bool may_steepen) {
  EACH(attempt, MOST_LENGTHENINGS) {
    const line_step longer = try_step(s, l, found.length * factor, may_steepen);
    if (longer.length == 0)
      break;
    found = longer;
  }
  return found;
}

// Without a minimum in sight, a step that is good grows for as long as it stays so.
static line_step longest_step(search *s, const line *l, line_step found) {
  return lengthen(s, l, lengthen(s, l, lengthen(s, l, found, 65536, false), 16, false), 2, true);
}

line_step search_line(search *s, const line *l, int most_cuts) {
  const double length =
      l->slope > 0 ? l->slope / larger(fabs(l->curvature), least_curvature)
                   : sqrt(larger(far_beyond * l->value_error, 1e-200) / fabs(l->curvature));
  if (!isfinite(length))
    return (line_step){0, 0, false};
  if (l->curvature != 0 && l->slope > 0 && fall_along(l, length) < unseen * l->value_error)
    return (line_step){length, 0, l->curvature > 0};
  const line_step found = try_step(s, l, length, l->slope == 0);
  if (found.length == 0)
    return shorter_step(s, l, length, most_cuts);
  return l->curvature > 0 ? (line_step){length, found.change, true} : longest_step(s, l, found);
}
