// The limits are searched on a grid of temperatures, and each new minimum is traced to its ends. A
// phase that those seeds serve badly then gets its own. Next come the crossings of every pair. The
// answer is audited where a missing phase would matter most, at the transitions and between them,
// until that finds nothing new.
#include "diagram.h"

#include "../minimum/descent.h"
#include "brief_phases.h"
#include "shallow_wells.h"

enum { MOST_AUDITS = 8, TEMPERATURES_PER_OCTAVE = 2, QUIET_OCTAVES = 2 };

static const double audit_spacing = 0.03; // a share of T, within which one search serves

typedef struct {
  diagram *d;
  ARRAY(moving_region) regions; // the whole one first
  ARRAY(double) audited;        // temperatures
  int phases_done;              // whose neighbourhoods have been searched
} progress;

// The axes' probes tell the grid when V has stopped changing.
static temperature_grid grid_for(search *s, const moving_region *r, seed_plan probes) {
  const region where = region_at(s, r, r->range[COLD]);
  ARRAY(double) points = {0};
  EACH(i, s->n) {
    const sample axis = place_seeds(s, probes.items[i], where, 0);
    EACH(k, axis.lattice->count * s->n) APPEND(s->scratch, points, axis.points[k]);
  }
  return new_temperature_grid(s, r->range, TEMPERATURES_PER_OCTAVE, QUIET_OCTAVES,
                              points.count / s->n, points.items);
}

static void search_all_temperatures(progress *done, moving_region r) {
  search *s = done->d->set.s;
  const arena_mark mark = s->scratch->top;
  const seed_plan probes =
      plan_seeds(s, region_at(s, &r, (r.range[COLD] + r.range[HOT]) / 2), true);
  const temperature_grid grid = grid_for(s, &r, probes);
  if (r.range[COLD] == done->d->set.range[COLD] && grid.count > 1)
    s->cold_below = smaller(s->cold_below, grid.items[grid.count - 2]);
  for (int k = 0; k < grid.count && !has_given_up(s); k++)
    search_region(&done->d->multistart, r.plan, region_at(s, &r, grid.items[k]), grid.items[k]);
  if (!has_given_up(s) && !done->d->set.is_full)
    search_between_temperatures(&done->d->multistart, &r, probes, grid);
  APPEND(s->lasting, done->regions, r);
  release_to(s->scratch, mark);
}

static void search_near_phases(progress *done) {
  phase_set *set = &done->d->set;
  while (done->phases_done < set->phases.count && !set->is_full && !has_given_up(set->s)) {
    const phase *p = set->phases.items[done->phases_done++];
    moving_region local[MOST_LOCAL_REGIONS];
    const int count = local_regions(set, p, done->regions.items[0].at_cold_tip, local);
    EACH(k, count) search_all_temperatures(done, local[k]);
    if (set->s->e->mode_count > 0)
      search_beyond_cusps(&done->d->multistart, p);
  }
}

static void audit_at(progress *done, double t) {
  search *s = done->d->set.s;
  FOR_EACH(earlier, done->audited)
  if (fabs(*earlier - t) <= audit_spacing * t)
    return;
  APPEND(s->lasting, done->audited, t);
  FOR_EACH(r, done->regions)
  if (r->range[COLD] <= t && t <= r->range[HOT])
    search_region(&done->d->multistart, r->plan, region_at(s, r, t), t);
}

static void audit(progress *done) {
  diagram *d = done->d;
  double above = d->set.range[HOT];
  FOR_EACH(row, d->transitions) {
    if (!row->is_global)
      continue;
    if (row->crossing)
      search_between_minima(&d->multistart, row->minima[COLD], row->minima[HOT], row->temperature);
    // Not on a bifurcation itself, where the minimum is flat.
    audit_at(done, row->crossing
                       ? row->temperature
                       : larger((1 - close_to_end) * row->temperature, d->set.range[COLD]));
    if (above < d->set.range[HOT] && above < 2 * row->temperature)
      audit_at(done, (above + row->temperature) / 2);
    above = row->temperature;
  }
  audit_at(done, (above + d->set.range[COLD]) / 2);
}

diagram *find_diagram(search *s, const double range[2], ptrdiff_t hint_count, const double *hints) {
  diagram *d = NEW(s->lasting, diagram, 1);
  d->set = (phase_set){s, {range[COLD], range[HOT]}, .merges_images = true};
  d->multistart = new_multistart(&d->set);
  s->stops_at_cusps = true;
  progress done = {.d = d};
  search_all_temperatures(&done, fixed_region(s, whole_region(s), range));
  for (const double *hint = hints; hint < hints + hint_count * (s->n + 1); hint += s->n + 1)
    enter_minimum(&d->set, descend(s, hint + 1, *hint, NULL, STAY_ON_SADDLES));
  trace_all_phases(&d->set);
  for (int round = 0; !d->is_audited; round++) {
    search_near_phases(&done);
    const int known = d->set.phases.count + d->set.revision;
    find_sign_changes(&d->set, &d->changes);
    d->transitions = list_transitions(&d->set, &d->changes);
    if (round == MOST_AUDITS || has_given_up(s))
      break;
    audit(&done);
    d->is_audited = d->set.phases.count + d->set.revision == known;
  }
  FOR_EACH(row, d->transitions) finish_transition(&d->set, row);
  return d;
}
