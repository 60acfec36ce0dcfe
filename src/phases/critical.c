// The atlas is seeded by the guesses alone. A crossing is theirs if, at its own temperature, they
// lead downhill to its two minima, which does not depend on the interval. Failing that, it is
// theirs if it is between the phases that pass nearest to them. Of several, the nearest wins.
//
// A model is charted from T = 0 up, whatever the interval. A plain function is dear, so its search
// keeps to the interval, and ends at the first crossing of the first kind.
#include "critical.h"

#include "cusps.h"
#include "descent.h"
#include "diagram.h"
#include "images.h"

static const double unused_share = 1. / 8; // of the box, for a field that is 0 in all four points

enum { SKETCH_TRIES = 8 };

// Two minima to either side of a cusp are one phase to a user whose guesses are this much further
// apart than they are, and if no field differs by more than this share.
static const double sibling_share = 0.25;

typedef struct {
  guesses g;
  exchanges found;
  const double *interval;
  int judged;
  crossing best;
  double best_distance;
} inquiry;

static bool are_siblings(const inquiry *q, const crossing *c) {
  search *s = q->g.atlas.s;
  double apart = 0, share = 0;
  EACH(i, s->n) {
    const double jump = fabs(c->minima[0][i] - c->minima[1][i]);
    apart = hypot(apart, jump / q->g.scales[i]);
    share = larger(share, jump / larger(fabs(c->minima[0][i]), fabs(c->minima[1][i])));
  }
  return share < sibling_share &&
         apart < sibling_share * distance_from_guess(&q->g, 0, q->g.points[1]) &&
         s->land.mode_count > 0 && is_cusp_barrier(s, c->states[0], c->states[1]);
}

static bool is_candidate(const inquiry *q, const exchange *e) {
  const double t = e->crossing.temperature,
               slack = surely * t * larger(e->crossing.errors.temperature, DBL_EPSILON);
  return e->kind == EXCHANGE_CROSSING && q->interval[COLD] - slack <= t &&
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
  static const double alike_depth = 1e-6, unlike_entropy = 0.01; // shares of the latent heat
  if (!is_minimum(s, x[0]) || !is_minimum(s, x[1]))
    return false;
  const gap g = depth_gap(s, x[0], x[1]);
  return (!has_sign(g) || fabs(g.value) < alike_depth * c->latent_heat) &&
         fabs(g.slope) > larger(unlike_entropy * c->latent_heat / c->temperature, g.slope_error);
}

// The crossing may have been found between other images than those that the guesses lead to, or at
// a triple point between other phases.
static void judge_directly(inquiry *q, const exchange *e) {
  search *s = q->g.atlas.s;
  if (!is_candidate(q, e))
    return;
  const pool mark = s->passing;
  crossing c = e->crossing;
  const state *reached[2];
  int sides[2];
  bool is_itself = true;
  EACH(k, 2) {
    reached[k] = descend(s, q->g.points[k], c.states[0]->at.t, NULL, STAY_ON_SADDLES);
    sides[k] = side_of(s, reached[k], &c);
    is_itself &= sides[k] >= 0 && is_same_minimum(s, reached[k], c.states[sides[k]]);
    if (sides[k] < 0 && s->is_exact)
      enter_minimum(&q->g.atlas, reached[k]);
  }
  const bool is_theirs = sides[0] + sides[1] == 1 && sides[0] >= 0 && sides[1] >= 0;
  if (is_theirs && is_itself)
    consider(q, c, sides[0]);
  else if ((is_theirs || cross_there(s, reached, &c)) &&
           solve_crossing(s, reached[0], reached[1], &c))
    consider(q, c, 0);
  s->passing = mark;
}

static bool is_done(const inquiry *q) {
  return has_given_up(q->g.atlas.s) || (!q->g.atlas.s->is_exact && q->best_distance < INFINITY);
}

// Where the guesses are about equally deep, a few steps of their two minima usually suffice.
static void try_directly(inquiry *q, double t) {
  branch *first = visit_at(&q->g, 0, t), *second = visit_at(&q->g, 1, t);
  exchange e;
  if (first && second && first != second && seek_crossing(&q->g.atlas, first, second, t, &e))
    judge_directly(q, &e);
}

static void chart_what_is_known(inquiry *q) {
  atlas *a = &q->g.atlas;
  while (!is_done(q) && close_next_branch(a)) {
    q->judged = q->found.revision == a->revision ? q->judged : 0;
    find_exchanges(a, &q->found);
    for (; q->judged < q->found.count; q->judged++)
      judge_directly(q, q->found.items + q->judged);
  }
}

static void try_start(inquiry *q, double t) {
  EACH(k, is_done(q) ? 0 : 2) visit_at(&q->g, k, t);
  chart_what_is_known(q);
}

static void judge_by_homes(inquiry *q, const double range[2]) {
  search *s = q->g.atlas.s;
  const branch *homes[2] = {home_of(&q->g, 0, range), home_of(&q->g, 1, range)};
  if (!homes[0] || !homes[1] || is_same_phase(s, homes[0], homes[1]))
    return;
  EACH(k, q->found.count) EACH(first, 2) {
    const exchange *e = q->found.items + k;
    if (is_candidate(q, e) && is_same_phase(s, homes[0], e->branches[first]) &&
        is_same_phase(s, homes[1], e->branches[!first]))
      consider(q, e->crossing, first);
  }
}

// A field that is nearly lost in the rounding can change its sign on the way. Of mirror images, the
// user means the one on the side of the guess.
static void face_guesses(inquiry *q) {
  search *s = q->g.atlas.s;
  crossing *c = &q->best;
  const state *states[2] = {c->states[0], c->states[1]};
  EACH(k, 2) EACH(i, s->n) {
    const state *x = states[k];
    if (!have_one_sign(x->position[i], -q->g.points[k][i]))
      continue;
    double *mirrored = copy_point(s, &s->passing, x->position);
    mirrored[i] = -mirrored[i];
    const state *y = fabs(value_at(s, mirrored, x->at.t) - x->depth) <= surely * x->at.noise
                         ? refine(s, mirrored, x->at.t, x->at.steps)
                         : NULL;
    states[k] = is_minimum(s, y) && are_images(s, x, y) ? y : x;
  }
  if (states[0] != c->states[0] || states[1] != c->states[1])
    solve_crossing(s, states[0], states[1], c);
}

refusal find_transition(search *s, const double *const points[2], const double interval[2],
                        crossing *found) {
  const double range[2] = {s->is_exact ? 0 : interval[COLD], interval[HOT]};
  inquiry q = {new_guesses(s, points, range), .interval = interval, .best_distance = INFINITY};
  s->stops_at_cusps = s->is_exact;
  int promising = 0, count = 0;
  const double *starts = starting_temperatures(&q.g, &promising, &count);
  const int tried = s->is_exact ? 0 : promising;
  for (int k = 0; k < tried && !is_done(&q); k++)
    try_directly(&q, starts[k]);
  chart_what_is_known(&q);
  for (int k = tried; k < count; k++)
    try_start(&q, starts[k]);
  for (int k = 0; k < 2 && range[COLD] < interval[COLD]; k++)
    try_start(&q, interval[COLD] + k * (interval[HOT] - interval[COLD]) / 2);
  if (q.best_distance < INFINITY) // then what is left uncharted does not matter
    s->gave_up_at = NAN;
  if (q.best_distance == INFINITY)
    judge_by_homes(&q, range);
  if (q.best_distance == INFINITY)
    return explain_refusal(&q.g, &q.found, interval);
  face_guesses(&q);
  *found = q.best;
  return (refusal){REFUSAL_NONE, BOTH_GUESSES, NAN, 0};
}

// Fields may have units of their own, so a box of twice each field's own size is searched too.
bool is_global_crossing(search *s, const double *const points[2], const crossing *c) {
  double *own = scratch(s, 2 * (ptrdiff_t)s->n), *all = scratch(s, 2 * (ptrdiff_t)s->n),
         largest = 0;
  EACH(i, s->n) {
    own[i] = 0;
    EACH(k, 2) own[i] = larger(own[i], 2 * larger(fabs(points[k][i]), fabs(c->minima[k][i])));
    largest = larger(largest, own[i]);
  }
  EACH(i, s->n) {
    own[s->n + i] = -(own[i] = own[i] > 0 ? own[i] : largest * unused_share);
    all[s->n + i] = -(all[i] = largest);
  }
  s->limits = (box){all + s->n, all};
  const bool is_global = !has_deeper_minimum(s, c, (box){own + s->n, own});
  s->limits = (box){NULL, NULL};
  return is_global;
}

// The one with the shorter stride leads, and if the other cannot follow, that leads the next try.
bool step_beside(search *s, const crossing *c, double limit, const state *beside[2]) {
  const double t = c->states[0]->at.t, *reach = difference_of(s, c->minima[0], c->minima[1]);
  double stride = fabs(limit - t);
  for (int attempt = 0; attempt < SKETCH_TRIES && stride > shortest_stride * t; attempt++) {
    tracer p[2];
    EACH(k, 2) {
      p[k] = new_tracer(s, &s->passing, c->states[k], reach);
      stride = smaller(stride, p[k].stride);
    }
    const double target = t + copysign(stride, limit - t);
    int arrived = 0;
    for (; arrived < 2; arrived++) {
      advance(s, p + arrived, target);
      if ((beside[arrived] = p[arrived].here)->at.t != target)
        break;
    }
    if (arrived == 2)
      return true;
    stride = smaller(stride / 2, p[arrived].stride);
  }
  return false;
}
