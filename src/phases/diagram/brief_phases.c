// The same points are evaluated at every temperature. The height of one above its lowest neighbour
// is smooth in T, so a parabola through three temperatures tells whether it dips towards 0 in
// between. Each such dip gets a temperature of its own, and the parabolas close in on it.
#include "brief_phases.h"

#include "../../support/sorting.h"

enum { MOST_ADDED = 48 };

// A share of the second lowest of three heights. The lowest may be within the parabola's own error.
static const double marked_dip = 0.5;

// Parabolas only creep while one end of their bracket stays this many times further than the other.
static const double lopsided = 8;

typedef struct {
  double t;
  const double *values;
} column;

typedef struct {
  multistart *m;
  const moving_region *r;
  subspace in;
  sample seeds;
  ARRAY(column) columns; // from hot to cold
} probe_table;

static void add_column(probe_table *table, int place, double t, bool descends) {
  search *s = table->m->set->s;
  const region where = region_at(s, table->r, t);
  if (table->r->branch || !table->seeds.points)
    table->seeds = place_seeds(s, table->in, where, 0);
  const int count = table->in.lattice->count;
  table->seeds.values = scratch(s, count);
  values_at(s->e, count, table->seeds.points, t, table->seeds.values);
  INSERT(s->scratch, table->columns, place, (column){t, table->seeds.values});
  ARRAY(start) starts = {0};
  for (ptrdiff_t k = 0; descends && k < count; k++)
    if (is_below_neighbours(&table->seeds, k))
      APPEND(s->scratch, starts, (start){table->seeds.values[k], table->seeds.points + k * s->n});
  if (descends)
    descend_from(table->m, starts.items, starts.count, where, t);
}

// The height of point k above another, as a parabola about the middle of three temperatures.
typedef struct {
  double height, slope, curvature;
} parabola;

static parabola parabola_of(const column *c, ptrdiff_t k, ptrdiff_t other) {
  double heights[3], slopes[2];
  EACH(j, 3) heights[j] = c[j].values[k] - c[j].values[other];
  EACH(j, 2) slopes[j] = (heights[2 * j] - heights[1]) / (c[2 * j].t - c[1].t);
  const double curvature = (slopes[0] - slopes[1]) / (c[0].t - c[2].t);
  return (parabola){heights[1], slopes[0] - curvature * (c[0].t - c[1].t), curvature};
}

// The temperature at which point k comes close to being below all its neighbours, or NaN.
static double dip_of(const probe_table *table, const column *c, const ptrdiff_t *neighbours,
                     int count, ptrdiff_t k) {
  ptrdiff_t lowest = k;
  EACH(m, count) lowest = c[1].values[neighbours[m]] < c[1].values[lowest] ? neighbours[m] : lowest;
  const parabola p = parabola_of(c, k, lowest);
  const double x = -p.slope / (2 * p.curvature), t = c[1].t + x;
  // Each stretch is judged from the nearer of its temperatures, but at the ends of the grid.
  const double top = c == table->columns.items ? c[0].t : (c[0].t + c[1].t) / 2;
  const double bottom =
      c + 3 == table->columns.items + table->columns.count ? c[2].t : (c[1].t + c[2].t) / 2;
  if (!(p.curvature > 0 && bottom < t && t < top && t != c[1].t))
    return NAN;
  double heights[3];
  EACH(j, 3) heights[j] = c[j].values[k] - c[j].values[lowest];
  sort_ascending(3, heights);
  if (!(heights[0] > far_beyond * DBL_EPSILON * fabs(c[1].values[k])))
    return NAN;
  EACH(m, count) {
    const parabola q = parabola_of(c, k, neighbours[m]);
    if (!(smaller(q.height, q.height + x * (q.slope + x * q.curvature)) < marked_dip * heights[1]))
      return NAN;
  }
  const double above = c[0].t - c[1].t, below = c[1].t - c[2].t;
  const bool is_lopsided = larger(above, below) > lopsided * smaller(above, below);
  return is_lopsided ? c[1].t + copysign(sqrt(above) * sqrt(below), above - below) : t;
}

static void search_subspace(multistart *m, const moving_region *r, subspace in,
                            temperature_grid grid) {
  search *s = m->set->s;
  const arena_mark mark = s->scratch->top;
  probe_table table = {m, r, .in = in};
  EACH(j, grid.count) add_column(&table, (int)j, grid.items[j], false);
  EACH(k, in.lattice->count) {
    ptrdiff_t neighbours[2 * MOST_NEIGHBOURS];
    int count = 0;
    for (int n = 0; n < 2 * in.lattice->neighbours; n++)
      count += (neighbours[count] = neighbour_of(&table.seeds, k, n)) >= 0;
    for (int j = 0; j + 2 < table.columns.count && table.columns.count < grid.count + MOST_ADDED;
         j++) {
      const double t = dip_of(&table, table.columns.items + j, neighbours, count, k);
      if (isnan(t))
        continue;
      add_column(&table, j + 1 + (t < table.columns.items[j + 1].t), t, true);
      j = j > 0 ? j - 2 : -1;
    }
  }
  release_to(s->scratch, mark);
}

void search_between_temperatures(multistart *m, const moving_region *r, seed_plan probes,
                                 temperature_grid grid) {
  FOR_EACH(in, probes) search_subspace(m, r, *in, grid);
}
