#include "multistart.h"

#include "../../support/sorting.h"
#include "../minimum/descent.h"

static const double value_rounding = 64 * DBL_EPSILON; // generous, as a value comes with no error

enum { DESCENTS_PER_FIELD = 12, PATH_POINTS = 8, WELLS_TRIED = 2, MOST_WAYPOINTS = 128 };

// A known minimum, or a point from which a descent has led to one.
typedef struct {
  const double *phi;
  double value; // NaN until it is needed
} destination;

// What is known at one temperature, in scratch memory.
typedef struct {
  search *s;
  region where;
  double t;
  ARRAY(destination) wells;
  destination *waypoints; // the points that descents have passed
  double *waypoint_fields;
  int waypoint_count, passed_count; // without and with those of the descent that is under way
  double *last;                     // the point that a descent has reached
  bool is_explained;                // and whether it was stopped there
} known_wells;

multistart new_multistart(phase_set *set) {
  return (multistart){set, .hidden = {INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
}

region whole_region(search *s) {
  return (region){s->limits.lower, s->limits.upper, NEW(s->lasting, double, s->n)};
}

static bool is_at_limits(const search *s, const double *phi) {
  EACH(i, s->n) if (phi[i] <= s->limits.lower[i] || phi[i] >= s->limits.upper[i]) return true;
  return false;
}

void add_low_point(multistart *m, const double *phi, double t, bool is_on_limits) {
  search *s = m->set->s;
  double *within = copy_point(s, s->lasting, phi);
  EACH(i, s->n) within[i] = clamped(phi[i], s->limits.lower[i], s->limits.upper[i]);
  APPEND(s->lasting, m->low_points, (low_point){t, within, is_on_limits || is_at_limits(s, phi)});
}

static void add_well(known_wells *known, const branch *b) {
  if (covers(b, known->t))
    APPEND(known->s->scratch, known->wells,
           (destination){interpolated_position(known->s, b, known->t), NAN});
}

// The way from a point to a destination, or to its image with the point's signs. Returns its
// squared length.
static double way_to(const known_wells *known, const double *from, const destination *to,
                     bool is_mirrored, double *way) {
  double length = 0;
  EACH(i, known->s->n) {
    way[i] = (is_mirrored && from[i] != 0 ? copysign(to->phi[i], from[i]) : to->phi[i]) - from[i];
    const double share = way[i] / (known->where.upper[i] - known->where.lower[i]);
    length += share * share;
  }
  return length;
}

// The samples are closer at the start, where the rim of the point's own well would be.
static bool falls_into(const known_wells *known, start from, destination *to, bool is_mirrored) {
  static const double shares[PATH_POINTS] = {0.03, 0.08, 0.16, 0.28, 0.42, 0.58, 0.76, 1};
  search *s = known->s;
  double *points = scratch(s, PATH_POINTS * s->n), *way = scratch(s, s->n);
  double values[PATH_POINTS], last = from.value;
  if (way_to(known, from.phi, to, is_mirrored, way) == 0 && !is_mirrored)
    return true;
  EACH(k, PATH_POINTS) EACH(i, s->n) points[k * s->n + i] = from.phi[i] + shares[k] * way[i];
  values_at(s->e, PATH_POINTS, points, known->t, values);
  const double rounding = value_rounding * fabs(last);
  EACH(k, PATH_POINTS) {
    if (!(values[k] <= last + rounding))
      return false;
    last = values[k];
  }
  if (is_mirrored && isnan(to->value))
    to->value = value_at(s->e, to->phi, known->t);
  return last < from.value - rounding && (!is_mirrored || fabs(last - to->value) <= rounding);
}

// Tries the nearest few, each as it is or as an equally deep mirror image.
static bool falls_into_nearest(const known_wells *known, start from, destination *all,
                               ptrdiff_t count, int attempts) {
  double *way = scratch(known->s, known->s->n), passed = -1;
  EACH(attempt, attempts) {
    ptrdiff_t nearest = -1;
    double least = INFINITY;
    EACH(k, 2 * count) {
      if (all[k / 2].value > from.value)
        continue;
      const double length = way_to(known, from.phi, all + k / 2, k % 2, way);
      nearest = length > passed && length < least ? k : nearest;
      least = nearest == k ? length : least;
    }
    if (nearest >= 0 && falls_into(known, from, all + nearest / 2, nearest % 2))
      return true;
    passed = least;
  }
  return false;
}

// A point needs no descent if V falls all the way from it to a well. Where the valley bends, it is
// enough that V falls to a point that an earlier descent has passed.
static bool is_explained(const known_wells *known, start from) {
  return falls_into_nearest(known, from, known->wells.items, known->wells.count, WELLS_TRIED) ||
         falls_into_nearest(known, from, known->waypoints, known->waypoint_count, 1);
}

static bool is_heading_for_well(void *data, const double *phi, double value) {
  known_wells *known = data;
  const ptrdiff_t n = known->s->n;
  EACH(i, n) known->last[i] = phi[i];
  if (known->passed_count < MOST_WAYPOINTS) {
    double *copy = known->waypoint_fields + known->passed_count * n;
    EACH(i, n) copy[i] = phi[i];
    known->waypoints[known->passed_count++] = (destination){copy, value};
  }
  return known->is_explained = is_explained(known, (start){value, phi});
}

// Returns the minimum, if that is in a phase.
static const state *descend_once(multistart *m, known_wells *known, start from) {
  search *s = known->s;
  EACH(i, s->n) known->last[i] = from.phi[i];
  known->is_explained = false;
  known->passed_count = known->waypoint_count;
  const state *x = descend_with(s, from.phi, known->t, NULL, ROLL_OFF_SADDLES,
                                (descent_monitor){is_heading_for_well, known});
  const bool is_in_phase = enter_minimum(m->set, x);
  if (is_in_phase || known->is_explained)
    known->waypoint_count = known->passed_count;
  else
    add_low_point(m, x ? x->position : known->last, known->t, false);
  return is_in_phase ? x : NULL;
}

void descend_from(multistart *m, start *starts, int count, region where, double t) {
  phase_set *set = m->set;
  search *s = set->s;
  known_wells known = {s,
                       where,
                       t,
                       .waypoints = allocate(s->scratch, MOST_WAYPOINTS, sizeof(destination)),
                       .waypoint_fields = scratch(s, MOST_WAYPOINTS * s->n),
                       .last = scratch(s, s->n)};
  FOR_EACH(p, set->phases) {
    add_well(&known, (*p)->branch);
    FOR_EACH(image, (*p)->images) add_well(&known, *image);
  }
  SORT_BY(starts, count, value);
  const ptrdiff_t most = DESCENTS_PER_FIELD * s->n, before = set->phases.count;
  int descents = 0;
  for (int k = 0; k < count && descents < most; k++) {
    double *bottom = scratch(s, s->n);
    const arena_mark mark = s->scratch->top;
    const bool is_needed = !is_explained(&known, starts[k]);
    const state *x = is_needed ? descend_once(m, &known, starts[k]) : NULL;
    descents += is_needed;
    for (ptrdiff_t i = 0; x && i < s->n; i++)
      bottom[i] = x->position[i];
    release_to(s->scratch, mark);
    if (x)
      APPEND(s->scratch, known.wells, (destination){bottom, NAN});
  }
  // If most of them found something new, so would more.
  set->is_full |= descents == most && 2 * (set->phases.count - before) > descents;
  trace_all_phases(set);
}

// A quarter of the values are as low as the lowest, to a few digits of their rounding, and the
// gradient is no sharper than they are.
static bool is_hidden_by_rounding(search *s, const sample *seeds, region where, double t) {
  ptrdiff_t lowest = 0, as_low = 0;
  EACH(k, seeds->lattice->count) lowest = seeds->values[k] < seeds->values[lowest] ? k : lowest;
  const double bound =
      seeds->values[lowest] + far_beyond * DBL_EPSILON * fabs(seeds->values[lowest]);
  EACH(k, seeds->lattice->count) as_low += seeds->values[k] < bound;
  const state *x = 4 * as_low > seeds->lattice->count
                       ? jet_at(s, seeds->points + lowest * s->n, t, NULL, DETAIL_FIELDS)
                       : NULL;
  return x && (x->at.detail != DETAIL_PRECISE ||
               absolute_dot(s->n, x->at.gradient_error,
                            difference_of(s, where.upper, where.lower)) > x->at.value_error);
}

void search_region(multistart *m, seed_plan plan, region where, double t) {
  search *s = m->set->s;
  const arena_mark mark = s->scratch->top;
  ARRAY(start) starts = {0};
  start lowest = {INFINITY, NULL}, on_limits = {INFINITY, NULL};
  FOR_EACH(in, plan) {
    const sample seeds = place_seeds(s, *in, where, m->rounds);
    values_at(s->e, in->lattice->count, seeds.points, t, seeds.values);
    for (ptrdiff_t k = in->lattice->count - 1; k >= 0; k--) {
      const start seed = {seeds.values[k], seeds.points + k * s->n};
      if (is_below_neighbours(&seeds, k)) {
        APPEND(s->scratch, starts, seed);
        lowest = seed.value < lowest.value ? seed : lowest;
      }
      on_limits = seed.value < on_limits.value && is_at_limits(s, seed.phi) ? seed : on_limits;
    }
    if (s->e->has_running && !are_finite(in->lattice->count, seeds.values)) {
      m->out_of_range[COLD] = smaller(m->out_of_range[COLD], t);
      m->out_of_range[HOT] = larger(m->out_of_range[HOT], t);
    }
    if (in->lattice->dimension == s->n && is_hidden_by_rounding(s, &seeds, where, t)) {
      m->hidden[COLD] = smaller(m->hidden[COLD], t);
      m->hidden[HOT] = larger(m->hidden[HOT], t);
    }
  }
  m->rounds++;
  if (on_limits.phi)
    add_low_point(m, on_limits.phi, t, true);
  if (lowest.phi)
    add_low_point(m, lowest.phi, t, false);
  descend_from(m, starts.items, starts.count, where, t);
  release_to(s->scratch, mark);
}
