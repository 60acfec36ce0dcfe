#include "channels.h"

#include "../../phases/diagram/symmetry.h"
#include "../../phases/minimum/descent.h"
#include "../../phases/minimum/gap.h"
#include "../../support/sorting.h"
#include "../bounce/destination.h"

// With up to this many fields that are not 0, every change of signs is tried.
enum { MOST_ENUMERATED = 8 };

static const double clear_of_end = 1e-7, clear_share = 1e-4; // of u, and of a channel's range
static const double shortest_range = 1e-11;                  // phases that only touch
static const double same_distance = 1e-4;
static const double too_far = 10; // times the nearest image's distance

// The gap is interpolated over this share of T, or over more if it changes by less than that share
// of itself.
static const double widest_cell = 1. / 16, constant_gap = 1e-5;

double inside_channel(const channel *c, double u) {
  const double margin = smaller(clear_of_end, clear_share * (c->range[HOT] - c->range[COLD]));
  return clamped(u, c->range[COLD] + margin, c->range[HOT] - margin);
}

bool vacua_of(channel_set *set, const channel *c, double t, const state *vacua[2]) {
  vacua[FROM] = minimum_of(set->known, c->from, t);
  vacua[TO] = vacua[FROM] ? minimum_of(set->known, c->to, t) : NULL;
  if (vacua[TO])
    vacua[TO] = slide_towards(set->known->s, vacua[TO], vacua[FROM]->position);
  return vacua[TO];
}

typedef struct {
  channel c;
  double distance;
} candidate;

typedef ARRAY(candidate) candidates;

// Images that are equally far from the false vacuum are taken to be alike.
static void add_candidate(channel_set *set, candidates *found, channel c, double t) {
  search *s = set->known->s;
  const state *vacua[2];
  if (!vacua_of(set, &c, t, vacua))
    return;
  const double distance = distance_between(s->n, vacua[FROM]->position, vacua[TO]->position);
  FOR_EACH(old, *found)
  if (fabs(old->distance - distance) <= same_distance * distance)
    return;
  APPEND(s->scratch, *found, (candidate){c, distance});
}

// Beyond MOST_ENUMERATED, a choice is one field, or all.
static uint64_t flips_of(const search *s, const state *x, int count, int choice) {
  uint64_t flips = 0;
  for (int i = 0, k = 0; i < s->n; i++) {
    const bool is_chosen =
        count <= MOST_ENUMERATED ? (choice + 1) >> k & 1 : choice == k || choice == count;
    flips |= (uint64_t)(x->position[i] != 0 && is_chosen) << i;
    k += x->position[i] != 0;
  }
  return flips;
}

static void add_mirror_images(channel_set *set, candidates *found, channel c, double t) {
  search *s = set->known->s;
  const state *vacua[2];
  add_candidate(set, found, c, t);
  if (!vacua_of(set, &c, t, vacua))
    return;
  const state *x = vacua[TO];
  int count = 0;
  EACH(i, s->n) count += x->position[i] != 0;
  double *phi = scratch(s, s->n);
  for (int choice = 0; choice < (count <= MOST_ENUMERATED ? (1 << count) - 1 : count + 1);
       choice++) {
    c.to.flips = flips_of(s, x, count, choice);
    EACH(i, s->n) phi[i] = c.to.flips >> i & 1 ? -x->position[i] : x->position[i];
    if (dot(s->n, phi, vacua[FROM]->position) != dot(s->n, x->position, vacua[FROM]->position) &&
        fabs(value_at(s->e, phi, t) - x->depth) <= far_beyond * x->at.value_error)
      add_candidate(set, found, c, t);
  }
}

// A row has the images that are nearest each other, which a phase's path need not be.
static phase_image image_in_row(channel_set *set, const known_transition *row, int phase) {
  search *s = set->known->s;
  const phase_image plain = {phase, 0, NULL};
  const state *own = minimum_of(set->known, plain, row->temperature);
  const state *x = refine(s, row->minima[row->phases[HOT] == phase], row->temperature, NULL);
  if (!own || !is_minimum(s, x) || x->flats > 0 || are_same_up_to_signs(s, own, x))
    return plain;
  return (phase_image){phase, 0, new_branch(s, x)};
}

static void add_images(channel_set *set, channel c, const known_transition *crossing, double t) {
  search *s = set->known->s;
  const arena_mark mark = s->scratch->top;
  candidates found = {0};
  add_mirror_images(set, &found, c, t);
  if (crossing) {
    channel other = c;
    other.from = image_in_row(set, crossing, c.from.phase);
    other.to = image_in_row(set, crossing, c.to.phase);
    if (other.from.own || other.to.own)
      add_mirror_images(set, &found, other, t);
  }
  if (found.count == 0) // its bounces will fail, and say so
    APPEND(s->scratch, found, (candidate){c, 1});
  SORT_BY(found.items, found.count, distance);
  FOR_EACH(one, found) {
    one->c.is_nearest = one == found.items;
    if (one->distance <= too_far * found.items[0].distance)
      APPEND(s->lasting, set->list, one->c);
  }
  release_to(s->scratch, mark);
}

// The crossings of two phases that are next to t.
static void crossings_around(const known_phases *known, int a, int b, double t,
                             const known_transition *around[2]) {
  around[COLD] = around[HOT] = NULL;
  FOR_EACH(row, known->transitions) {
    const int side = row->temperature >= t;
    const bool is_theirs = (row->phases[HOT] == a && row->phases[COLD] == b) ||
                           (row->phases[HOT] == b && row->phases[COLD] == a);
    if (is_theirs && !row->is_continuous &&
        (!around[side] || fabs(row->temperature - t) < fabs(around[side]->temperature - t)))
      around[side] = row;
  }
}

static bool is_lower(channel_set *set, const channel *c, const known_transition *const around[2],
                     double t) {
  if (around[HOT] || around[COLD])
    return around[HOT] ? around[HOT]->phases[COLD] == c->to.phase
                       : around[COLD]->phases[HOT] == c->to.phase;
  search *s = set->known->s;
  const arena_mark mark = s->scratch->top;
  const state *vacua[2];
  const gap g =
      vacua_of(set, c, t, vacua) ? depth_gap(s, vacua[FROM], vacua[TO]) : (gap){1, 0, 0, 0};
  release_to(s->scratch, mark);
  return g.value > 0 && has_sign(g);
}

static void add_channels_between(channel_set *set, int from, int to, double top, double bottom) {
  const known_phases *known = set->known;
  top = smaller(top, known->phases.items[to].range[HOT]);
  bottom = larger(bottom, known->phases.items[to].range[COLD]);
  while (top > bottom * (1 + shortest_range)) {
    const known_transition *around[2];
    crossings_around(known, from, to, top, around);
    const double low = around[COLD] ? larger(bottom, around[COLD]->temperature) : bottom;
    channel c = {{from, 0, NULL},
                 {to, 0, NULL},
                 end_of_line(known, to, COLD),
                 {log_of(set, low), log_of(set, top)},
                 .curve = {.poles = {-INFINITY, INFINITY}}};
    EACH(side, 2)
    if (around[side])
      c.curve.poles[side] = log_of(set, around[side]->temperature);
    if (is_lower(set, &c, around, (low + top) / 2))
      add_images(set, c, around[around[HOT] != NULL], (low + top) / 2);
    top = low;
  }
}

channel_set list_channels(known_phases *known, int phase, double top, double bottom) {
  channel_set set = {known, top, .bottom = top};
  EACH(passed, known->phases.count) {
    const known_transition *joining = joining_of(known, phase, COLD);
    const double end = joining ? joining->temperature : known->phases.items[phase].range[COLD];
    const double start = set.bottom;
    set.bottom = clamped(end, bottom, start);
    for (int to = 0; to < known->phases.count; to++) {
      const known_transition *from_above = joining_of(known, phase, HOT);
      const bool is_neighbour =
          (joining && joining->phases[COLD] == to) || (from_above && from_above->phases[HOT] == to);
      if (to != phase && !is_neighbour)
        add_channels_between(&set, phase, to, start, set.bottom);
    }
    if (!joining || end <= bottom)
      break;
    phase = joining->phases[COLD];
  }
  return set;
}

// Where a minimum cannot be found, the gap is taken from `beside`.
static gap_at sample_gap(channel_set *set, const channel *c, double t, gap_at beside) {
  search *s = set->known->s;
  const arena_mark mark = s->scratch->top;
  const state *from = minimum_of(set->known, c->from, t), *to = minimum_of(set->known, c->to, t);
  const gap g = from && to ? depth_gap(s, from, to) : (gap){beside.value, 0, 0, 0};
  release_to(s->scratch, mark);
  return (gap_at){t, g.value, g.slope};
}

static double gap_in(channel_set *set, channel *c, double t) {
  arena *memory = set->known->s->lasting;
  for (int side = c->gaps.count; side < 2; side++)
    APPEND(memory, c->gaps,
           sample_gap(set, c, temperature_at(set, inside_channel(c, c->range[side])),
                      (gap_at){0, 0, 0}));
  int k = 1;
  while (k + 1 < c->gaps.count && c->gaps.items[k].t < t)
    k++;
  for (;;) {
    const gap_at low = c->gaps.items[k - 1], high = c->gaps.items[k];
    const double width = high.t - low.t;
    if (width <= widest_cell * high.t ||
        fabs(high.value - low.value) + width * fabs(high.slope) < constant_gap * low.value)
      return width > 0 ? hermite((t - low.t) / width, low.value, high.value, width * low.slope,
                                 width * high.slope)
                       : low.value;
    const gap_at middle = sample_gap(set, c, low.t + width / 2, high);
    INSERT(memory, c->gaps, k, middle);
    k += middle.t < t;
  }
}

double vacuum_energy(channel_set *set, double u) {
  double energy = 0;
  FOR_EACH(c, set->list)
  if (c->is_nearest && is_open_at(c, u))
    energy = larger(energy, gap_in(set, c, temperature_at(set, u)));
  return energy;
}
