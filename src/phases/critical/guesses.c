#include "guesses.h"

#include "../../support/sorting.h"
#include "../continuation/kinks.h"
#include "../minimum/descent.h"

static const double nearly_zero = 1e-3; // of the largest field of the guesses

enum { MOST_PROMISING = 8 };

// Wells that move can pass a guess in about a tenth of T. Descents cost far more than two values.
enum { FINE_PER_OCTAVE = 6, COARSE_PER_OCTAVE = 2 };

guesses new_guesses(search *s, const double *const points[2], const double range[2]) {
  guesses g = {{s, .range = {range[COLD], range[HOT]}},
               {points[0], points[1]},
               .scales = NEW(s->lasting, double, s->n)};
  double largest = 0;
  EACH(i, s->n)
  largest = larger(largest, g.scales[i] = larger(fabs(points[0][i]), fabs(points[1][i])));
  // A guess that is 0, or nearly so, says nothing of its field's unit.
  EACH(i, s->n) g.scales[i] = g.scales[i] > nearly_zero * largest ? g.scales[i] : largest;
  return g;
}

// NaN where it is lost in the rounding.
static double gap_of_guesses(const guesses *g, double t) {
  const double first = value_at(g->set.s->e, g->points[0], t);
  const double gap = first - value_at(g->set.s->e, g->points[1], t);
  return fabs(gap) > 2 * surely * DBL_EPSILON * fabs(first) ? gap : NAN;
}

// By false position in T^2, in which potentials are nearly linear.
static double equally_deep_at(const double t[2], const double gaps[2]) {
  const double share = gaps[0] / (gaps[0] - gaps[1]), ratio = t[1] / t[0];
  return t[0] * sqrt(1 + share * (ratio * ratio - 1));
}

// The length of Newton's steps from the guesses.
static double misfit_at(const guesses *g, double t) {
  search *s = g->set.s;
  double misfit = 0;
  for (int k = 0; k < 2; k++) {
    const state *x = state_at(s, g->points[k], t, NULL, DETAIL_FIELDS);
    misfit += is_minimum(s, x) ? distance_from_guess(g, k, x->position) : INFINITY;
  }
  return misfit;
}

static void add_promising(const guesses *g, temperature_grid fine, temperature_grid *found) {
  search *s = g->set.s;
  double *gaps = scratch(s, fine.count), t[MOST_PROMISING];
  keyed_place order[MOST_PROMISING];
  int count = 0;
  EACH(k, fine.count) gaps[k] = gap_of_guesses(g, fine.items[k]);
  for (int k = fine.count - 2; k >= 0 && count < MOST_PROMISING; k--) {
    if (sign_of(gaps[k]) * sign_of(gaps[k + 1]) < 0)
      t[count++] = equally_deep_at(fine.items + k, gaps + k);
    else if (k > 0 && gaps[k - 1] / gaps[k] > 1 && gaps[k + 1] / gaps[k] > 1)
      t[count++] = fine.items[k];
  }
  EACH(k, count) order[k] = (keyed_place){count > 1 ? misfit_at(g, t[k]) : 0, k};
  SORT_BY(order, count, key);
  EACH(k, count) APPEND(s->lasting, *found, t[order[k].place]);
}

temperature_grid starting_temperatures(guesses *g, int most_others, int *promising) {
  search *s = g->set.s;
  double *points = scratch(s, 2 * s->n);
  EACH(k, 2) EACH(i, s->n) points[k * s->n + i] = g->points[k][i];
  const temperature_grid coarse =
      new_temperature_grid(s, g->set.range, COARSE_PER_OCTAVE, 0, 2, points);
  s->cold_below = coarse.items[coarse.count - 2];
  temperature_grid found = {0};
  add_promising(g, new_temperature_grid(s, g->set.range, FINE_PER_OCTAVE, 0, 2, points), &found);
  *promising = found.count;
  const int others = coarse.count < most_others ? coarse.count : most_others;
  EACH(k, others) APPEND(s->lasting, found, coarse.items[k * (coarse.count - 1) / (others - 1)]);
  return found;
}

phase *descend_from_guess(guesses *g, int k, double t) {
  search *s = g->set.s;
  const arena_mark mark = s->scratch->top;
  const state *x = descend(s, g->points[k], t, NULL, STAY_ON_SADDLES);
  const bool rolls = x && !x->is_stable;
  if (rolls)
    x = descend(s, x->at.phi, t, x->at.spacing, ROLL_OFF_SADDLES);
  phase *p = enter_minimum(&g->set, x);
  if (p)
    APPEND(s->lasting, g->descents, (guess_descent){k, t, p, rolls});
  release_to(s->scratch, mark);
  return p;
}

double distance_from_guess(const guesses *g, int k, const double *phi) {
  double sum = 0;
  EACH(i, g->set.s->n) sum = hypot(sum, (phi[i] - g->points[k][i]) / g->scales[i]);
  return sum;
}

const state *nearest_point(const guesses *g, int k, const branch *b, const double range[2]) {
  const state *nearest = NULL;
  EACH(j, b->points.count) {
    const state *x = b->points.items[j];
    const bool is_in = b->points.items[j + (j + 1 < b->points.count)]->at.t >= range[COLD] &&
                       b->points.items[j - (j > 0)]->at.t <= range[HOT];
    if (is_in && (!nearest || distance_from_guess(g, k, x->position) <
                                  distance_from_guess(g, k, nearest->position)))
      nearest = x;
  }
  return nearest ? nearest : b->points.items[0];
}

static double closest_approach(const guesses *g, int k, const branch *b, const double range[2]) {
  search *s = g->set.s;
  const arena_mark mark = s->scratch->top;
  double least = INFINITY;
  FOR_EACH(x, b->points) {
    const double t = clamped((*x)->at.t, range[COLD], range[HOT]);
    if (covers(b, t))
      least = smaller(least, distance_from_guess(g, k, interpolated_position(s, b, t)));
  }
  release_to(s->scratch, mark);
  return least;
}

const phase *phase_of_guess(const guesses *g, int k, const double range[2]) {
  const phase *nearest = NULL, *last = NULL;
  double least = INFINITY;
  for (int has_rolled = 0; has_rolled < 2 && !nearest; has_rolled++) {
    FOR_EACH(d, g->descents) {
      const phase *p = d->phase;
      while (p->same_as)
        p = p->same_as;
      if (d->guess != k || d->has_rolled != has_rolled || d->t < range[COLD] || d->t > range[HOT] ||
          p == last)
        continue;
      const double distance = closest_approach(g, k, (last = p)->branch, range);
      nearest = distance < least ? p : nearest;
      least = smaller(least, distance);
    }
  }
  return nearest;
}

const phase *beyond_kink(search *s, const phase *p, int side) {
  const event end = end_of(p->branch, side);
  const arena_mark mark = s->scratch->top;
  const bool goes_on = s->e->mode_count > 0 && p->successor[side] && end.type == EVENT_FOLD &&
                       is_over_kink(s, tip_of(p->branch, side)->position, end.landing);
  release_to(s->scratch, mark);
  return goes_on ? p->successor[side] : NULL;
}

bool is_same_phase(search *s, const phase *a, const phase *b) {
  for (int side = COLD; side <= HOT; side++) {
    const phase *next = a;
    for (int k = 0; next && k < MOST_PHASES; k++, next = beyond_kink(s, next, side))
      if (next == b)
        return true;
  }
  return false;
}
