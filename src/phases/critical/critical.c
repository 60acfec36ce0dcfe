// The phases are found from the guesses alone. A crossing is theirs if, at its own temperature,
// they lead downhill to its two minima. Failing that, it is theirs if it is between the phases that
// pass nearest to them below it. Neither depends on the interval. Of several, the nearest wins.
//
// A thorough search traces the phases from T = 0 up, whatever the interval. Any other keeps to the
// interval, and ends at the first crossing that the guesses lead to.
#include "critical.h"

#include <limits.h>

#include "../diagram/symmetry.h"
#include "../minimum/cusps.h"
#include "../minimum/descent.h"

enum { SKETCH_TRIES = 8, MOST_QUICK_STARTS = 12 };

// Two minima to either side of a cusp are one phase to a user whose guesses are this much further
// apart than they are, and if no field differs by more than this share.
static const double sibling_share = 0.25;

typedef struct {
  guesses g;
  sign_changes changes;
  const double *interval;
  bool is_thorough;
  int judged;
  crossing best;
  double best_distance;
} inquiry;

static bool are_siblings(const inquiry *q, const crossing *c) {
  search *s = q->g.set.s;
  double apart = 0, share = 0;
  EACH(i, s->n) {
    const double jump = fabs(c->minima[0][i] - c->minima[1][i]);
    apart = hypot(apart, jump / q->g.scales[i]);
    share = larger(share, jump / larger(fabs(c->minima[0][i]), fabs(c->minima[1][i])));
  }
  return share < sibling_share &&
         apart < sibling_share * distance_from_guess(&q->g, 0, q->g.points[1]) &&
         s->e->mode_count > 0 && is_cusp_barrier(s, c->states[0], c->states[1]);
}

static bool is_candidate(const inquiry *q, const sign_change *e) {
  const double t = e->crossing.temperature,
               slack = surely * t * larger(e->crossing.errors.temperature, DBL_EPSILON);
  return e->kind == BY_CROSSING && q->interval[COLD] - slack <= t &&
         t <= q->interval[HOT] + slack && !are_siblings(q, &e->crossing);
}

// `first` is the side of the crossing that belongs to the first guess.
static void consider(inquiry *q, crossing c, int first) {
  c = (crossing){c.temperature,
                 c.latent_heat,
                 c.alpha,
                 {c.states[first], c.states[!first]},
                 {c.minima[first], c.minima[!first]},
                 c.hot != first,
                 c.errors};
  const double distance =
      distance_from_guess(&q->g, 0, c.minima[0]) + distance_from_guess(&q->g, 1, c.minima[1]);
  if (distance < q->best_distance) {
    q->best = c;
    q->best_distance = distance;
  }
}

// The side of the crossing that a minimum is, or else is an image of; or -1.
static int side_of(const search *s, const state *x, const crossing *c) {
  if (!is_minimum(s, x))
    return -1;
  EACH(side, 2) if (is_same_minimum(s, x, c->states[side])) return side;
  const bool is_like[2] = {are_images(s, x, c->states[0]), are_images(s, x, c->states[1])};
  return is_like[0] != is_like[1] ? is_like[1] : -1;
}

// Whether two minima, which a descent places only roughly, also change places at the crossing.
static bool cross_there(const search *s, const state *const x[2], const crossing *c) {
  static const double alike_depth = 1e-6; // a share of the latent heat
  if (!is_minimum(s, x[0]) || !is_minimum(s, x[1]))
    return false;
  const gap g = depth_gap(s, x[0], x[1]);
  return (!has_sign(g) || fabs(g.value) < alike_depth * c->latent_heat) &&
         fabs(g.slope) > g.slope_error;
}

// The crossing may have been found between other images than those that the guesses lead to, or at
// a triple point between other phases.
static void judge_directly(inquiry *q, const sign_change *e) {
  search *s = q->g.set.s;
  if (!is_candidate(q, e))
    return;
  const arena_mark mark = s->scratch->top;
  crossing c = e->crossing;
  const state *reached[2];
  int sides[2];
  bool is_itself = true;
  EACH(k, 2) {
    reached[k] = descend(s, q->g.points[k], c.states[0]->at.t, NULL, STAY_ON_SADDLES);
    sides[k] = side_of(s, reached[k], &c);
    is_itself &= sides[k] >= 0 && is_same_minimum(s, reached[k], c.states[sides[k]]);
    if (sides[k] < 0 && q->is_thorough)
      enter_minimum(&q->g.set, reached[k]);
  }
  const bool is_theirs = sides[0] + sides[1] == 1 && sides[0] >= 0 && sides[1] >= 0;
  if (is_theirs && is_itself)
    consider(q, c, sides[0]);
  else if ((is_theirs || cross_there(s, reached, &c)) &&
           solve_crossing(s, reached[0], reached[1], &c))
    consider(q, c, 0);
  release_to(s->scratch, mark);
}

static bool is_done(const inquiry *q) {
  return has_given_up(q->g.set.s) || (!q->is_thorough && q->best_distance < INFINITY);
}

// Where the guesses are about equally deep, a few steps of their two minima usually suffice.
static void try_directly(inquiry *q, double t) {
  const phase *first = descend_from_guess(&q->g, 0, t), *second = descend_from_guess(&q->g, 1, t);
  sign_change e;
  if (first && second && first != second && seek_crossing(&q->g.set, first, second, t, &e))
    judge_directly(q, &e);
}

static void trace_what_is_known(inquiry *q) {
  phase_set *set = &q->g.set;
  while (!is_done(q) && trace_next_phase(set)) {
    q->judged = q->changes.revision == set->revision ? q->judged : 0;
    find_sign_changes(set, &q->changes);
    for (; q->judged < q->changes.found.count; q->judged++)
      judge_directly(q, q->changes.found.items + q->judged);
  }
}

static void try_start(inquiry *q, double t) {
  for (int k = 0; k < 2 && !is_done(q); k++)
    descend_from_guess(&q->g, k, t);
  trace_what_is_known(q);
}

// By where the guesses have led below each crossing, or else in the whole range.
static void judge_by_nearest_phases(inquiry *q, bool is_below) {
  search *s = q->g.set.s;
  FOR_EACH(e, q->changes.found) {
    if (!is_candidate(q, e))
      continue;
    const double range[2] = {q->g.set.range[COLD],
                             is_below ? e->crossing.temperature : q->g.set.range[HOT]};
    for (int k = 0; k < 2 && is_below && q->is_thorough; k++)
      descend_from_guess(&q->g, k, range[HOT]);
    const phase *nearest[2] = {phase_of_guess(&q->g, 0, range), phase_of_guess(&q->g, 1, range)};
    if (!nearest[0] || !nearest[1] || is_same_phase(s, nearest[0], nearest[1]))
      continue;
    for (int first = 0; first < 2; first++)
      if (is_same_phase(s, nearest[0], e->phases[first]) &&
          is_same_phase(s, nearest[1], e->phases[!first]))
        consider(q, e->crossing, first);
  }
}

// A field that is nearly lost in the rounding can change its sign on the way. Of mirror images, the
// user means the one on the side of the guess.
static void face_guesses(inquiry *q) {
  search *s = q->g.set.s;
  crossing *c = &q->best;
  const state *states[2] = {c->states[0], c->states[1]};
  EACH(k, 2) EACH(i, s->n) {
    const state *x = states[k];
    if (!have_one_sign(x->position[i], -q->g.points[k][i]))
      continue;
    double *mirrored = copy_point(s, s->scratch, x->position);
    mirrored[i] = -mirrored[i];
    const state *y =
        fabs(value_at(s->e, mirrored, x->at.t) - x->depth) <= surely * x->at.value_error
            ? refine(s, mirrored, x->at.t, x->at.spacing)
            : NULL;
    states[k] = is_minimum(s, y) && are_images(s, x, y) ? y : x;
  }
  if (states[0] != c->states[0] || states[1] != c->states[1])
    solve_crossing(s, states[0], states[1], c);
}

refusal find_transition(search *s, const double *const points[2], const double interval[2],
                        bool is_thorough, crossing *found) {
  const double range[2] = {is_thorough ? 0 : interval[COLD], interval[HOT]};
  inquiry q = {new_guesses(s, points, range), .interval = interval, .is_thorough = is_thorough,
               .best_distance = INFINITY};
  s->stops_at_cusps = s->e->knows_masses;
  int promising = 0;
  const temperature_grid starts =
      starting_temperatures(&q.g, is_thorough ? INT_MAX : MOST_QUICK_STARTS, &promising);
  const int tried = is_thorough ? 0 : promising;
  for (int k = 0; k < tried && !is_done(&q); k++)
    try_directly(&q, starts.items[k]);
  trace_what_is_known(&q);
  for (int k = tried; k < starts.count; k++)
    try_start(&q, starts.items[k]);
  for (int k = 0; k < 2 && range[COLD] < interval[COLD]; k++)
    try_start(&q, interval[COLD] + k * (interval[HOT] - interval[COLD]) / 2);
  if (q.best_distance < INFINITY) // then what is left untraced does not matter
    s->gave_up_at = NAN;
  for (int k = 0; k < 2 && q.best_distance == INFINITY; k++)
    judge_by_nearest_phases(&q, k == 0);
  if (q.best_distance == INFINITY)
    return explain_refusal(&q.g, &q.changes, interval);
  face_guesses(&q);
  *found = q.best;
  return (refusal){REFUSAL_NONE, BOTH_GUESSES, NAN, 0};
}

// The one with the shorter step leads, and if the other cannot follow, that leads the next try.
bool step_beside(search *s, const crossing *c, double limit, const state *beside[2]) {
  const double t = c->states[0]->at.t, *reach = difference_of(s, c->minima[0], c->minima[1]);
  double step = fabs(limit - t);
  for (int attempt = 0; attempt < SKETCH_TRIES && step > shortest_step * t; attempt++) {
    tracer p[2];
    EACH(k, 2) {
      p[k] = new_tracer(s, s->scratch, c->states[k], reach);
      step = smaller(step, p[k].step_size);
    }
    const double target = t + copysign(step, limit - t);
    int arrived = 0;
    for (; arrived < 2; arrived++) {
      advance(s, p + arrived, target);
      if ((beside[arrived] = p[arrived].here)->at.t != target)
        break;
    }
    if (arrived == 2)
      return true;
    step = smaller(step / 2, p[arrived].step_size);
  }
  return false;
}
