#include "guesses.h"

#include "descent.h"
#include "ladder.h"

static const double nearly_zero = 1e-3; // of the largest field of the guesses
static const double near_enough = 1e-4; // of a gap's change across its bracket, for a mere start
static const double no_fit = 10;        // far more than any Newton's step to a guess's own minimum

enum { MOST_BRANCHES = 40, MOST_PROMISING = 8, SECANTS = 5, LONGEST_CHAIN = 40 };

// Wells that move can pass a guess within 10% in T. Descents cost far more than the two values.
enum { FINE_RUNGS = 8, FINE_PARTS = 8, COARSE_RUNGS = 2, COARSE_PARTS = 4, MOST_PLAIN_RUNGS = 12 };

guesses new_guesses(search *s, const double *const points[2], const double range[2]) {
  guesses g = {{s, {range[0], range[1]}, .most = MOST_BRANCHES},
               {points[0], points[1]},
               copy_point(s, &s->lasting, points[0]),
               NULL,
               0};
  double largest = 0;
  EACH(i, s->n)
  largest = larger(largest, g.scales[i] = larger(fabs(points[0][i]), fabs(points[1][i])));
  // A guess that is 0, or nearly so, says nothing of its field's unit.
  EACH(i, s->n) g.scales[i] = g.scales[i] > nearly_zero * largest ? g.scales[i] : largest;
  return g;
}

// NaN where it is lost in the rounding.
static double gap_of_guesses(const guesses *g, double t) {
  const double first = value_at(g->atlas.s, g->points[0], t);
  const double gap = first - value_at(g->atlas.s, g->points[1], t);
  return fabs(gap) > doubly_sure * DBL_EPSILON * fabs(first) ? gap : NAN;
}

// By false position in T^2, in which potentials are nearly linear.
static double equally_deep_at(const guesses *g, double t[2], double gaps[2]) {
  double root = t[0];
  EACH(iteration, SECANTS) {
    const double share = gaps[0] / (gaps[0] - gaps[1]), ratio = t[1] / t[0];
    root = t[0] * sqrt(1 + share * (ratio * ratio - 1));
    const double gap = gap_of_guesses(g, root);
    if (!(fabs(gap) > near_enough * fabs(gaps[0] - gaps[1])))
      break;
    const int side = (gap < 0) == (gaps[1] < 0);
    t[side] = root;
    gaps[side] = gap;
  }
  return root;
}

// The length of Newton's steps from the guesses.
static double misfit_at(const guesses *g, double t) {
  search *s = g->atlas.s;
  double misfit = 0;
  EACH(k, 2) {
    const state *x = state_at(s, g->points[k], t, NULL, DETAIL_FIELDS);
    misfit += is_minimum(s, x) ? distance_from_guess(g, k, x->position) : no_fit;
  }
  return misfit;
}

static int find_promising(const guesses *g, ladder l, double *found) {
  double *gaps = scratch(g->atlas.s, l.count), misfits[MOST_PROMISING];
  int count = 0;
  EACH(k, l.count) gaps[k] = gap_of_guesses(g, l.rungs[k]);
  for (int k = l.count - 2; k >= 0 && count < MOST_PROMISING; k--) {
    if (sign_of(gaps[k]) * sign_of(gaps[k + 1]) < 0)
      found[count++] = equally_deep_at(g, (double[]){l.rungs[k], l.rungs[k + 1]},
                                       (double[]){gaps[k], gaps[k + 1]});
    else if (k > 0 && gaps[k - 1] / gaps[k] > 1 && gaps[k + 1] / gaps[k] > 1)
      found[count++] = l.rungs[k];
  }
  for (int k = 0; count > 1 && k < count; k++) {
    const double t = found[k], misfit = misfit_at(g, t);
    int place = k;
    for (; place > 0 && misfit < misfits[place - 1]; place--) {
      found[place] = found[place - 1];
      misfits[place] = misfits[place - 1];
    }
    found[place] = t;
    misfits[place] = misfit;
  }
  return count;
}

double *starting_temperatures(guesses *g, int *promising, int *count) {
  search *s = g->atlas.s;
  double *points = scratch(s, 2 * (ptrdiff_t)s->n);
  EACH(k, 2) EACH(i, s->n) points[k * s->n + i] = g->points[k][i];
  const ladder fine = new_ladder(s, g->atlas.range, FINE_RUNGS, FINE_PARTS, 2, points);
  const ladder coarse = new_ladder(s, g->atlas.range, COARSE_RUNGS, COARSE_PARTS, 2, points);
  g->atlas.coldest = coarse.rungs[coarse.count - 2];
  double *t = take(s, &s->lasting, MOST_PROMISING + (size_t)coarse.count, sizeof(double));
  *count = *promising = find_promising(g, fine, t);
  const int rungs =
      s->is_exact || coarse.count < MOST_PLAIN_RUNGS ? coarse.count : MOST_PLAIN_RUNGS;
  EACH(k, rungs) t[(*count)++] = coarse.rungs[k * (coarse.count - 1) / (rungs - 1)];
  return t;
}

branch *visit_at(guesses *g, int k, double t) {
  search *s = g->atlas.s;
  const pool mark = s->passing;
  const state *x = descend(s, g->points[k], t, NULL, STAY_ON_SADDLES);
  const bool rolls = x && !x->is_stable;
  if (rolls)
    x = descend(s, x->at.phi, t, x->at.steps, ROLL_OFF_SADDLES);
  branch *b = enter_minimum(&g->atlas, x);
  if (b)
    PUSH(s, g->visits, g->visit_count, ((visit){k, t, b, rolls}));
  s->passing = mark;
  return b;
}

double distance_from_guess(const guesses *g, int k, const double *phi) {
  double sum = 0;
  EACH(i, g->atlas.s->n) sum = hypot(sum, (phi[i] - g->points[k][i]) / g->scales[i]);
  return sum;
}

const state *nearest_node(const guesses *g, int k, const branch *b, const double range[2]) {
  const state *nearest = NULL;
  EACH(j, b->count) {
    const state *x = b->nodes[j];
    const bool is_in = b->nodes[j + (j + 1 < b->count)]->at.t >= range[COLD] &&
                       b->nodes[j - (j > 0)]->at.t <= range[HOT];
    if (is_in && (!nearest || distance_from_guess(g, k, x->position) <
                                  distance_from_guess(g, k, nearest->position)))
      nearest = x;
  }
  return nearest ? nearest : b->nodes[0];
}

// A branch may pass through the guess between two nodes.
static double closest_approach(const guesses *g, int k, const branch *b, const double range[2]) {
  enum { PARTS = 8 };
  search *s = g->atlas.s;
  const pool mark = s->passing;
  double least = INFINITY;
  EACH(j, b->count) EACH(part, j + 1 < b->count ? PARTS : 1) {
    const double from = b->nodes[j]->at.t, to = b->nodes[j + (j + 1 < b->count)]->at.t;
    const double t = smaller(larger(from + (to - from) * part / PARTS, range[COLD]), range[HOT]);
    if (covers(b, t))
      least = smaller(least, distance_from_guess(g, k, interpolated_position(s, b, t)));
  }
  s->passing = mark;
  return least;
}

const branch *home_of(const guesses *g, int k, const double range[2]) {
  const branch *home = NULL, *last = NULL;
  double least = INFINITY;
  EACH(pass, 2) {
    for (const visit *v = g->visits; v < g->visits + g->visit_count; v++) {
      const branch *b = v->phase;
      while (b->index < 0) // it was a duplicate
        b = b->next[COLD];
      if (v->guess != k || v->has_rolled != pass || v->t < range[COLD] || v->t > range[HOT] ||
          b == last)
        continue;
      const double distance = closest_approach(g, k, last = b, range);
      home = distance < least ? b : home;
      least = smaller(least, distance);
    }
    if (home)
      break;
  }
  return home;
}

const branch *beyond_kink(search *s, const branch *b, int side) {
  const phase_end end = b->tips[side].end;
  const pool mark = s->passing;
  const bool goes_on = s->stops_at_cusps && s->land.mode_count > 0 && b->next[side] &&
                       end.kind == END_VANISHED &&
                       is_kink(s, tip_of(b, side)->position, end.landing);
  s->passing = mark;
  return goes_on ? b->next[side] : NULL;
}

bool is_same_phase(search *s, const branch *a, const branch *b) {
  EACH(side, 2) {
    const branch *next = a;
    for (int k = 0; next && k < LONGEST_CHAIN; k++, next = beyond_kink(s, next, side))
      if (next == b)
        return true;
  }
  return false;
}
