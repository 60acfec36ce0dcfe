#include "shallow_wells.h"

#include "../minimum/cusps.h"
#include "../minimum/descent.h"

enum {
  LINE_PARTS = 32,
  BEYOND_ENDS = 8,
  LINE_POINTS = LINE_PARTS + 2 * BEYOND_ENDS,
  VALLEY_STEPS = 10
};

// Moves a point to the floor of the valley, by one Newton's step at a fixed normal . phi, and
// returns the slope of V along that floor.
static double slope_of_floor(search *s, double *phi, const double *normal, double t) {
  const state *x = state_at(s, phi, t, NULL, DETAIL_FIELDS);
  if (!x)
    return NAN;
  double *response = scratch(s, s->n);
  EACH(i, s->n) response[i] = dot(s->n, x->inverse + i * s->n, normal);
  const double slope = -dot(s->n, normal, x->step) / dot(s->n, normal, response);
  EACH(i, s->n) phi[i] += isfinite(slope) ? x->step[i] + slope * response[i] : 0;
  return slope;
}

// Where a valley bends, its walls hide a shallow well from the straight line.
static void walk_valley(phase_set *set, const double *from, const double *way, double t) {
  search *s = set->s;
  double *phi = copy_point(s, s->scratch, from),
         *normal = difference_of(s, s->limits.upper, s->limits.lower), last = NAN;
  EACH(i, s->n) normal[i] = way[i] / normal[i] / normal[i];
  EACH(k, VALLEY_STEPS - 1) {
    EACH(i, s->n) phi[i] += way[i] / VALLEY_STEPS;
    const double slope = slope_of_floor(s, phi, normal, t);
    if (last < 0 && slope > 0)
      enter_minimum(set, descend(s, phi, t, NULL, ROLL_OFF_SADDLES));
    last = slope;
  }
}

void search_between_minima(multistart *m, const double *from, const double *to, double t) {
  search *s = m->set->s;
  const arena_mark mark = s->scratch->top;
  const double *way = difference_of(s, to, from);
  double shares[LINE_POINTS], values[LINE_POINTS];
  start starts[LINE_POINTS];
  int count = 0;
  EACH(k, LINE_POINTS) shares[k] = (double)(k - BEYOND_ENDS) / LINE_PARTS;
  values_along(s, from, way, LINE_POINTS, shares, t, values);
  for (int k = 1; k + 1 < LINE_POINTS; k++)
    if (values[k] < values[k - 1] && values[k] < values[k + 1] && shares[k] != 0 && shares[k] != 1)
      starts[count++] = (start){values[k], point_along(s, from, way, shares[k])};
  if (s->n > 1)
    walk_valley(m->set, from, way, t);
  descend_from(m, starts, count, (region){s->limits.lower, s->limits.upper, from}, t);
  release_to(s->scratch, mark);
}

// Not beside an end, where the phase has its landing anyway.
void search_beyond_cusps(multistart *m, const phase *p) {
  static const double within_reach = 2; // jumps
  static const double spacing = 0.05;   // a share of T
  search *s = m->set->s;
  const branch *b = p->branch;
  double last = p->successor[COLD] ? tip_of(b, COLD)->at.t : 0;
  const double hottest = p->successor[HOT] ? (1 - spacing) * tip_of(b, HOT)->at.t : INFINITY;
  for (int k = 0; k < b->points.count && b->points.items[k]->at.t < hottest; k++) {
    const double t = b->points.items[k]->at.t;
    if ((1 - spacing) * t <= last)
      continue;
    const arena_mark mark = s->scratch->top;
    const nearest_cusp near = cusp_beside(s, b->points.items[k], surely * negligible_jump);
    if (near.jumps < within_reach) {
      enter_minimum(m->set, descend(s, near.beyond, t, NULL, ROLL_OFF_SADDLES));
      last = t;
    }
    release_to(s->scratch, mark);
  }
  trace_all_phases(m->set);
}
