#include "deepest.h"

// The next temperature below t at which the deepest phase may change.
static double next_change(const diagram *d, double t) {
  double next = d->set.range[COLD];
  FOR_EACH(row, d->transitions)
  next = row->is_global && row->temperature < t ? larger(next, row->temperature) : next;
  FOR_EACH(p, d->set.phases) for (int side = COLD; side <= HOT; side++) {
    const event end = end_of((*p)->branch, side);
    if (end.type != EVENT_NONE && !(*p)->successor[side] && end.temperature < t)
      next = larger(next, end.temperature);
  }
  return next;
}

deepest_ranges find_deepest_ranges(diagram *d) {
  search *s = d->set.s;
  deepest_ranges found = {0};
  for (double t = d->set.range[HOT]; t > d->set.range[COLD];) {
    const arena_mark mark = s->scratch->top;
    const double bottom = next_change(d, t);
    const phase *p = deepest_phase(&d->set, (bottom + t) / 2, NULL, &(const state *){NULL});
    if (found.count > 0 && found.items[found.count - 1].phase == p)
      found.items[found.count - 1].range[COLD] = bottom;
    else
      APPEND(s->lasting, found, (deepest_range){{bottom, t}, p});
    t = bottom;
    release_to(s->scratch, mark);
  }
  return found;
}
