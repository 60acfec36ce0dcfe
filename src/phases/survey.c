#include "survey.h"

#include "cusps.h"
#include "descent.h"

static const double value_rounding = 64 * DBL_EPSILON; // generous, as a value comes with no error

enum { MOST_DESCENTS = 12, PATH_POINTS = 8, LINE_POINTS = 48, VALLEY_STEPS = 10, PATHS_TRIED = 2 };

typedef struct {
  double *phi, value;
} low_point;

// One survey's findings, in passing memory.
typedef struct {
  surveyor *v;
  search *s;
  box b;
  double t;
  low_point *lows, on_limits;
  double **wells; // where minima are known to be
  int low_count, well_count, most_wells;
} findings;

static bool is_on_limits(const search *s, const double *phi) {
  EACH(i, s->n) if (phi[i] <= s->limits.lower[i] || phi[i] >= s->limits.upper[i]) return true;
  return false;
}

void add_witness(surveyor *v, const double *phi, double t) {
  search *s = v->atlas->s;
  witness w = {t, copy_point(s, &s->lasting, phi), is_on_limits(s, phi)};
  EACH(i, s->n) w.phi[i] = smaller(larger(phi[i], s->limits.lower[i]), s->limits.upper[i]);
  PUSH(s, v->witnesses, v->witness_count, w);
}

static findings new_findings(surveyor *v, box b, double t, int most_lows) {
  const atlas *a = v->atlas;
  search *s = a->s;
  findings f = {v,
                s,
                b,
                t,
                take(s, &s->passing, (size_t)most_lows, sizeof(low_point)),
                {scratch(s, s->n), INFINITY},
                .most_wells = a->count + MOST_DESCENTS * s->n};
  f.wells = take(s, &s->passing, (size_t)f.most_wells, sizeof(double *));
  EACH(k, a->count) {
    if (covers(a->branches[k], t))
      f.wells[f.well_count++] = interpolated_position(s, a->branches[k], t);
  }
  return f;
}

// The lows are kept in order, with the first of equal ones first.
static void add_low(findings *f, const double *phi, double value) {
  int place = f->low_count++;
  for (; place > 0 && value < f->lows[place - 1].value - surely * DBL_EPSILON * fabs(value);
       place--)
    f->lows[place] = f->lows[place - 1];
  f->lows[place] = (low_point){copy_point(f->s, &f->s->passing, phi), value};
}

// The way from a point to a well, or to that well with the point's signs, and its length.
static double way_to(const findings *f, const double *from, const double *well, bool is_mirrored,
                     double *way) {
  double length = 0;
  EACH(i, f->s->n) {
    way[i] = (is_mirrored && from[i] != 0 ? copysign(well[i], from[i]) : well[i]) - from[i];
    const double share = way[i] / (f->b.upper[i] - f->b.lower[i]);
    length += share * share;
  }
  return length;
}

// A point needs no descent if V falls all the way from it to a known well, or to an equally deep
// mirror image. The samples are closer at the start, where the rim of its own well would be.
static bool falls_into(const findings *f, low_point low, const double *well, bool is_mirrored) {
  static const double shares[PATH_POINTS] = {0.03, 0.08, 0.16, 0.28, 0.42, 0.58, 0.76, 1};
  search *s = f->s;
  double *points = scratch(s, (ptrdiff_t)(PATH_POINTS + 1) * s->n), *way = scratch(s, s->n);
  double values[PATH_POINTS + 1], last = low.value;
  way_to(f, low.phi, well, is_mirrored, way);
  EACH(k, PATH_POINTS) EACH(i, s->n) points[k * s->n + i] = low.phi[i] + shares[k] * way[i];
  EACH(i, s->n) points[PATH_POINTS * s->n + i] = well[i];
  values_at(s, PATH_POINTS + 1, points, f->t, values);
  const double rounding = value_rounding * fabs(last);
  EACH(k, PATH_POINTS) {
    if (!(values[k] <= last + rounding))
      return false;
    last = values[k];
  }
  return fabs(last - values[PATH_POINTS]) <= rounding;
}

static bool is_explained(const findings *f, low_point low) {
  double *way = scratch(f->s, f->s->n), passed = -1;
  EACH(attempt, PATHS_TRIED) {
    int nearest = -1;
    double least = INFINITY;
    EACH(k, 2 * f->well_count) {
      const double length = way_to(f, low.phi, f->wells[k / 2], k % 2, way);
      nearest = length > passed && length < least ? k : nearest;
      least = nearest == k ? length : least;
    }
    if (nearest >= 0 && falls_into(f, low, f->wells[nearest / 2], nearest % 2))
      return true;
    passed = least;
  }
  return false;
}

static void descend_from_lows(findings *f) {
  search *s = f->s;
  atlas *a = f->v->atlas;
  const int known = a->count;
  int descents = 0;
  for (int k = 0; k < f->low_count && descents < MOST_DESCENTS * s->n; k++) {
    double *well = scratch(s, s->n);
    const pool mark = s->passing;
    if (!is_explained(f, f->lows[k])) {
      descents++;
      s->has_left = false;
      const state *x = descend(s, f->lows[k].phi, f->t, NULL, ROLL_OFF_SADDLES);
      if (enter_minimum(a, x)) {
        EACH(i, s->n) well[i] = x->position[i];
        f->wells[f->well_count++] = well;
      } else {
        add_witness(f->v, s->has_left ? s->exit : (x ? x->position : f->lows[k].phi), f->t);
      }
    }
    s->passing = mark;
  }
  // If most of them found something new, so would more.
  a->is_full |= descents == MOST_DESCENTS * s->n && 2 * (a->count - known) > descents;
  close_atlas(a);
}

void survey(surveyor *v, box b, double t) {
  search *s = v->atlas->s;
  const pool mark = s->passing;
  const ptrdiff_t n = s->n, most = v->plan.largest;
  int total = 0;
  EACH(k, v->plan.count) total += v->plan.subspaces[k].lattice->count;
  findings f = new_findings(v, b, t, total);
  double *points = scratch(s, most * n), *shares = scratch(s, most * n), *values = scratch(s, most);
  for (const subspace *where = v->plan.subspaces; where < v->plan.subspaces + v->plan.count;
       where++) {
    s->land.poll();
    sow(s, *where, b, v->rounds, points, shares);
    values_at(s, where->lattice->count, points, t, values);
    for (int k = where->lattice->count - 1; k >= 0; k--) {
      if (is_below_neighbours(where->lattice, shares, values, k))
        add_low(&f, points + k * n, values[k]);
      if (values[k] < f.on_limits.value && is_on_limits(s, points + k * n)) {
        f.on_limits.value = values[k];
        EACH(i, n) f.on_limits.phi[i] = points[k * n + i];
      }
    }
  }
  v->rounds++;
  if (f.on_limits.value < INFINITY)
    add_witness(v, f.on_limits.phi, t);
  if (f.low_count > 0)
    add_witness(v, f.lows[0].phi, t);
  descend_from_lows(&f);
  s->passing = mark;
}

// Moves a point to the floor of the valley, by one Newton's step at a fixed normal . phi, and
// returns the slope of V along that floor.
static double slope_of_floor(search *s, double *phi, const double *normal, double t) {
  const state *x = state_at(s, phi, t, NULL, DETAIL_FIELDS);
  if (!x)
    return NAN;
  double *yield = scratch(s, s->n);
  EACH(i, s->n) yield[i] = dot(s->n, x->inverse + (ptrdiff_t)i * s->n, normal);
  const double slope = -dot(s->n, normal, x->step) / dot(s->n, normal, yield);
  EACH(i, s->n) phi[i] += isfinite(slope) ? x->step[i] + slope * yield[i] : 0;
  return slope;
}

// Where a valley bends, its walls hide a shallow well from the straight line.
static void walk_valley(findings *f, const double *from, const double *way) {
  search *s = f->s;
  double *phi = copy_point(s, &s->passing, from), *normal = scratch(s, s->n), last = NAN;
  EACH(i, s->n)
  normal[i] = way[i] / (f->b.upper[i] - f->b.lower[i]) / (f->b.upper[i] - f->b.lower[i]);
  EACH(k, VALLEY_STEPS - 1) {
    EACH(i, s->n) phi[i] += way[i] / VALLEY_STEPS;
    const double slope = slope_of_floor(s, phi, normal, f->t);
    if (last < 0 && slope > 0)
      enter_minimum(f->v->atlas, descend(s, phi, f->t, NULL, ROLL_OFF_SADDLES));
    last = slope;
  }
}

// Not beside an end, where the phase has its landing anyway.
void survey_cusps(surveyor *v, const branch *b) {
  static const double within_reach = 2; // jumps
  static const double spacing = 0.05;   // a share of T
  search *s = v->atlas->s;
  double last = b->next[COLD] ? tip_of(b, COLD)->at.t : 0;
  const double hottest = b->next[HOT] ? (1 - spacing) * tip_of(b, HOT)->at.t : INFINITY;
  for (int k = 0; k < b->count && b->nodes[k]->at.t < hottest; k++) {
    const double t = b->nodes[k]->at.t;
    const pool mark = s->passing;
    const nearest_cusp near = cusp_beside(s, b->nodes[k], surely * hair_share);
    if (near.jumps < within_reach && (1 - spacing) * t > last) {
      enter_minimum(v->atlas, descend(s, near.beyond, t, NULL, ROLL_OFF_SADDLES));
      last = t;
    }
    s->passing = mark;
  }
  close_atlas(v->atlas);
}

void survey_line(surveyor *v, const double *from, const double *to, double t) {
  search *s = v->atlas->s;
  const pool mark = s->passing;
  findings f = new_findings(v, s->limits, t, LINE_POINTS);
  const double *way = difference_of(s, to, from);
  double shares[LINE_POINTS], values[LINE_POINTS], *phi = scratch(s, s->n);
  EACH(k, LINE_POINTS) shares[k] = (k - 8) / 32.; // which has both points
  values_along(s, from, way, LINE_POINTS, shares, t, values);
  for (int k = 1; k + 1 < LINE_POINTS; k++) {
    if (!(values[k] < values[k - 1] && values[k] < values[k + 1]) || shares[k] == 0 ||
        shares[k] == 1)
      continue;
    EACH(i, s->n) phi[i] = from[i] + shares[k] * way[i];
    add_low(&f, phi, values[k]);
  }
  if (s->n > 1)
    walk_valley(&f, from, way);
  descend_from_lows(&f);
  s->passing = mark;
}
