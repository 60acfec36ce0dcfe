#include "line.h"

enum { MOST_LENGTHENINGS = 40 };

// Falls in V, as multiples of its noise: one that it may show by chance, one below which the
// derivatives know better than the values, and the first one tried from a saddle.
static const double by_chance = 10, unseen = 100, from_saddle = 1e3;

static const double least_curvature = 1e-6; // in the fields' own units, where 1 is usual

static double fall_along(const line *l, double length) {
  return length * (l->pull - l->curvature * length / 2);
}

// V is seen at half way and at the end. It may miss its parabola by half, or else only steepen.
static line_step try_step(search *s, const line *l, double length, bool may_steepen) {
  const double lengths[2] = {length / 2, length};
  double seen[2];
  values_along(s, l->from, l->direction, 2, lengths, l->t, seen);
  bool is_near = true;
  EACH(k, 2) {
    const double fall = fall_along(l, lengths[k]);
    seen[k] -= l->value;
    is_near &= fabs(seen[k] + fall) <= by_chance * l->noise + fall / 2;
  }
  const bool is_steeper = may_steepen && seen[0] < 0 && seen[1] < 2 * seen[0];
  return is_near || is_steeper ? (line_step){length, seen[1], false} : (line_step){0, 0, false};
}

static line_step shorter_step(search *s, const line *l, double length, int patience) {
  line_step found = {0, 0, false};
  for (length /= 4; patience > 0 && found.length == 0; length /= 4, patience--) {
    if (fall_along(l, length) < by_chance * l->noise)
      break;
    found = try_step(s, l, length, l->pull == 0);
  }
  return found;
}

// Without a minimum in sight, a step that is good grows for as long as it stays so.
static line_step longest_step(search *s, const line *l, line_step found) {
  static const double factors[] = {65536, 16, 2};
  EACH(k, 3) {
    EACH(attempt, MOST_LENGTHENINGS) {
      const line_step longer = try_step(s, l, found.length * factors[k], k == 2);
      if (longer.length == 0)
        break;
      found = longer;
    }
  }
  return found;
}

line_step search_line(search *s, const line *l, int patience) {
  const double length = l->pull > 0
                            ? l->pull / larger(fabs(l->curvature), least_curvature)
                            : sqrt(larger(from_saddle * l->noise, 1e-200) / fabs(l->curvature));
  if (!isfinite(length))
    return (line_step){0, 0, false};
  if (l->curvature != 0 && l->pull > 0 && fall_along(l, length) < unseen * l->noise)
    return (line_step){length, 0, l->curvature > 0};
  const line_step found = try_step(s, l, length, l->pull == 0);
  if (found.length == 0)
    return shorter_step(s, l, length, patience);
  return l->curvature > 0 ? (line_step){length, found.change, true} : longest_step(s, l, found);
}
