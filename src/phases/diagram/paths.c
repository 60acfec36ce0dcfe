#include "paths.h"

#include "../../support/sorting.h"

static const double leeway = 1.5; // parts between two rows, so that traced points can serve

enum { MOST_POLISHES = 5, PATH_PARTS = 24 };

// Unlike refine(), this never descends, which from the very end of a phase would leave it.
static const state *polished(search *s, const state *x) {
  EACH(iteration, MOST_POLISHES) {
    bool is_short = x->at.detail == DETAIL_PRECISE;
    EACH(i, s->n)
    is_short &= fabs(x->step[i]) <= 2 * x->error[i] + 1e-4 * x->at.spacing[i];
    const state *y =
        is_short ? NULL : state_at(s, x->position, x->at.t, x->at.spacing, DETAIL_PRECISE);
    if (!y || !y->is_stable || !is_same_minimum(s, x, y))
      break;
    x = y;
  }
  return x;
}

typedef ARRAY(double) temperatures;

// A point gets a row once T or a field has moved by one part of its range. Long gaps are filled.
static temperatures choose_temperatures(const diagram *d, const phase *p) {
  search *s = d->set.s;
  const branch *b = p->branch;
  const double low = larger(d->set.range[COLD], tip_of(b, COLD)->at.t),
               high = smaller(d->set.range[HOT], tip_of(b, HOT)->at.t);
  const double part = (d->set.range[HOT] - d->set.range[COLD]) / PATH_PARTS;
  double *sizes = NEW(s->scratch, double, s->n);
  FOR_EACH(x, b->points)
  EACH(i, s->n) sizes[i] = larger(sizes[i], fabs((*x)->position[i]) / PATH_PARTS);
  temperatures t = {0};
  APPEND(s->scratch, t, low);
  const state *last = tip_of(b, COLD);
  for (int k = 1; k < b->points.count && t.items[t.count - 1] < high; k++) {
    const state *x = b->points.items[k],
                *next = b->points.items[k + 1 < b->points.count ? k + 1 : k];
    const double from = t.items[t.count - 1], to = smaller(x->at.t, high);
    bool is_due = to == high || next->at.t - from > leeway * part;
    EACH(i, s->n) is_due |= fabs(next->position[i] - last->position[i]) > leeway * sizes[i];
    if (!is_due || to <= from)
      continue;
    const int parts = (int)ceil((to - from) / part / leeway);
    for (int j = parts - 1; j >= 0; j--)
      APPEND(s->scratch, t, to - (to - from) * j / parts);
    last = x;
  }
  FOR_EACH(row, d->transitions)
  if (row->crossing && (row->phases[COLD] == p || row->phases[HOT] == p) &&
      low < row->temperature && row->temperature < high)
    APPEND(s->scratch, t, row->temperature);
  sort_ascending(t.count, t.items);
  return t;
}

phase_path path_of(diagram *d, const phase *p) {
  search *s = d->set.s;
  const temperatures chosen = choose_temperatures(d, p);
  phase_path path = {0};
  FOR_EACH(t, chosen) {
    const arena_mark mark = s->scratch->top;
    const state *x = state_on(s, p->branch, *t);
    if (x && d->set.range[COLD] <= x->at.t && x->at.t <= d->set.range[HOT])
      APPEND(s->lasting, path, describe_state(s, polished(s, x)));
    release_to(s->scratch, mark);
  }
  return path;
}

int flat_directions(const phase *p) {
  int fewest = tip_of(p->branch, COLD)->flats;
  FOR_EACH(x, p->branch->points) fewest = (*x)->flats < fewest ? (*x)->flats : fewest;
  return fewest;
}
