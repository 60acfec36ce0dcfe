#include "sampling.h"

enum { MOST_NODES = 300, THRESHOLD_PARTS = 8, BISECTIONS = 50 };

static const double share_of_tolerance = 0.5; // the bounces have the rest
static const double most_in_integral = 2e-3;  // relative, which the bubbles' separation needs
static const double least_growth = 0.1;       // of an integral's logarithm in u
static const double least_split = 0.15;       // of an interval
static const double narrowest = 1e-13;        // an interval of u that is worth a bounce

// A step down from the last node goes this far in u, or twice as far as the one before. It keeps to
// this share of the way to a channel's end, where S may fall to 0 or rise without bound.
static const double first_reach = 0.35, towards_end = 0.7;

// A channel with an interval that needs a bounce at u.
typedef struct {
  channel *c;
  int interval;
  double u;
} wish;

typedef struct {
  bounce_log *log;
  const integrator *in;
  double bottom;
  wish hottest;
} sampler;

// A little below the S at which bubbles fill space, and below the threshold.
static double action_to_reach(const sampler *p, double u, double slope) {
  static const double margin = 4, prefactor = 1.7; // log(8 pi / I)
  const cosmology *cosmos = p->log->cosmos;
  channel_set *set = p->log->set;
  const double t = temperature_at(set, u);
  const double horizon = horizon_at(cosmos, t, vacuum_energy(set, u)) / horizon_at(cosmos, t, 0);
  const double filling = nucleating_action(cosmos, t) + prefactor +
                         4 * log(horizon / larger(1, slope)) + 3 * log(cosmos->wall_speed);
  return larger(1, smaller(filling, cosmos->threshold) - margin);
}

static double next_below(const sampler *p, const channel *c) {
  static const double least_fall = 0.9; // a factor on S
  const action_curve *curve = &c->curve;
  const action_node *last = curve->nodes.items + curve->nodes.count - 1;
  const double previous = curve->nodes.count > 1 ? last[-1].u - last->u : 0;
  const double room = last->u - c->range[COLD], whole = c->range[HOT] - c->range[COLD];
  const action_estimate here = estimate_action(curve, last->u);
  const bool is_at_bottom = c->range[COLD] <= p->bottom && here.slope < 0;
  double reach =
      smaller(larger(first_reach, 2 * previous),
              room * (is_at_bottom || room < least_split * whole / 100 ? 1 : towards_end));
  reach = ldexp(reach, -curve->failures);
  double lengths[2] = {0, reach};
  EACH(k, BISECTIONS) {
    const double length = k == 0 ? reach : (lengths[0] + lengths[1]) / 2;
    const action_estimate there = estimate_action(curve, last->u - length);
    const double aim = smaller(action_to_reach(p, last->u, there.slope), least_fall * here.action);
    lengths[there.action < aim] = length;
    if (lengths[0] > 0.98 * lengths[1])
      break;
  }
  return last->u - ldexp(lengths[1], lengths[1] < reach ? -curve->failures : 0);
}

static double first_place(const sampler *p, const channel *c) {
  static const double widest_share = 0.3;
  const double top = c->range[HOT], width = smaller(top - c->range[COLD], first_reach);
  const double aim = nucleating_action(p->log->cosmos, temperature_at(p->log->set, top));
  const double u = isinf(c->curve.poles[HOT]) ? top : thin_wall_place(p->log, c, aim);
  const double below = clamped(top - u, 0, widest_share * width);
  return top - below - (widest_share * width - below / 2) * c->curve.failures / MOST_FAILURES;
}

// `wanted` is where the error weighs most. After a failure, another place is tried.
static double place_within(const channel *c, int interval, double wanted) {
  const action_node *below = c->curve.nodes.items + interval;
  const double top = interval > 0 ? below[-1].u : c->range[HOT], width = top - below->u;
  const bool has_free_top = interval == 0 && c->curve.poles[HOT] > top;
  if (below->failures > 0)
    return below->u + width * below->failures / MOST_FAILURES;
  if (has_free_top && wanted > below->u + width / 4)
    return top;
  return clamped(wanted, below->u + least_split * width, top - least_split * width);
}

static void consider(sampler *p, channel *c, int interval, double wanted) {
  if (*failures_in(&c->curve, interval) >= MOST_FAILURES)
    return;
  const int count = c->curve.nodes.count;
  const double u = inside_channel(c, count == 0          ? wanted
                                     : interval == count ? next_below(p, c)
                                                         : place_within(c, interval, wanted));
  FOR_EACH(node, c->curve.nodes) {
    if (fabs(node->u - u) <= narrowest * larger(1, fabs(u))) {
      *failures_in(&c->curve, interval) = MOST_FAILURES; // there is no room, and nothing to lose
      p->hottest = (wish){c, interval, INFINITY};
      return;
    }
  }
  if (!p->hottest.c || u > p->hottest.u)
    p->hottest = (wish){c, interval, u};
}

// By how much of its level a milestone's integral may be wrong.
static double allowed_error(const sampler *p, const cooling_run *run, int milestone) {
  const cooling_point *at = run->milestones + milestone;
  const double level = milestone_levels[milestone];
  const double reached = milestone == NUCLEATION ? at->sums.count : volume_of(p->in, at->sums);
  if (!run->is_reached[milestone])
    return larger(level - reached, p->log->cosmos->tolerance * level) / 4;
  const double growth = milestone == NUCLEATION ? least_action(p->in->set, at->u).slope
                                                : volume_slope(p->in, at) / level;
  return level * smaller(share_of_tolerance * p->log->cosmos->tolerance *
                             larger(fabs(growth), least_growth),
                         most_in_integral);
}

// While the intervals' errors add up to too much, those near the worst are wished for.
static void consider_errors(sampler *p, const cooling_run *run, int milestone) {
  typedef struct {
    double error, moment; // in u
  } weight;
  channel_set *set = p->log->set;
  const cooling_point *at = run->milestones + milestone;
  weight **weights = NEW(set->known->s->scratch, weight *, set->list.count);
  EACH(k, set->list.count)
  weights[k] = NEW(set->known->s->scratch, weight, set->list.items[k].curve.nodes.count + 1);
  double total = 0, worst = 0;
  FOR_EACH(sample, run->samples) {
    const double error =
        sample->u < at->u ? 0 : sample->excess * effect_on(p->in, sample, milestone, at);
    weight *own = weights[sample->channel] + sample->interval;
    own->moment += error * sample->u;
    worst = larger(worst, own->error += error);
    total += error;
  }
  const double allowed = allowed_error(p, run, milestone);
  for (int k = 0; k < set->list.count && total > allowed; k++) {
    for (int j = 0; j <= set->list.items[k].curve.nodes.count; j++)
      if (weights[k][j].error > smaller(allowed, worst / 2))
        consider(p, set->list.items + k, j, weights[k][j].moment / weights[k][j].error);
  }
}

static double crossing_between(const channel *c, double threshold, double above, double below) {
  EACH(k, BISECTIONS) {
    const double middle = (above + below) / 2;
    *(estimate_action(&c->curve, middle).action > threshold ? &above : &below) = middle;
  }
  return below;
}

// The highest u, above `lowest`, at which the channel's S may be at the threshold, or else
// -infinity. `is_sure` tells whether it is known to be there.
static double threshold_of(const cosmology *cosmos, const channel *c, double lowest,
                           bool *is_sure) {
  double above = c->range[HOT];
  for (int k = 0; k <= c->curve.nodes.count; k++) {
    const double top = above,
                 end = k < c->curve.nodes.count ? c->curve.nodes.items[k].u : c->range[COLD];
    double doubtful = -INFINITY;
    for (int part = k > 0; part <= THRESHOLD_PARTS && above > lowest; part++) {
      const double u = top + (end - top) * part / THRESHOLD_PARTS;
      const action_estimate at = estimate_action(&c->curve, u);
      if (at.action <= cosmos->threshold) {
        const double root = part == 0 ? u : crossing_between(c, cosmos->threshold, above, u);
        const action_estimate there = estimate_action(&c->curve, root);
        *is_sure = part == 0 ? at.least > 0.9 * at.action
                             : there.action - there.least <=
                                   share_of_tolerance * allowed_in_action(cosmos, there.slope);
        return root;
      }
      doubtful = at.least <= cosmos->threshold ? larger(doubtful, u) : doubtful;
      above = u;
    }
    if (isfinite(doubtful)) {
      *is_sure = false;
      return doubtful;
    }
  }
  return -INFINITY;
}

static double consider_threshold(sampler *p) {
  double highest = -INFINITY;
  channel *unsure = NULL;
  FOR_EACH(c, p->log->set->list) {
    bool is_sure = true;
    const double u =
        c->curve.nodes.count > 0 ? threshold_of(p->log->cosmos, c, highest, &is_sure) : -INFINITY;
    unsure = u > highest ? (is_sure ? NULL : c) : unsure;
    highest = larger(highest, u);
  }
  if (unsure)
    consider(p, unsure, estimate_action(&unsure->curve, highest).interval, highest);
  return highest;
}

// A far image that no bubble reaches adds nothing to the nearest one.
static void grant(sampler *p, wish w, sampled_step *step) {
  channel *c = w.c;
  const bool is_first = c->curve.nodes.count == 0;
  const channel_bounce found =
      bounce_at(p->log, c, is_first ? inside_channel(c, first_place(p, c)) : w.u, false);
  if (is_first && !c->is_nearest && (found.node.bounce->is_elsewhere || isnan(found.action))) {
    c->curve.failures = MOST_FAILURES;
  } else if (found.action > 0 && isfinite(found.slope)) {
    add_node(p->log->set->known->s->lasting, &c->curve, found.node, found.action, found.slope);
  } else if (++*failures_in(&c->curve, w.interval) == MOST_FAILURES) {
    const action_node *nodes = c->curve.nodes.items;
    step->failed[HOT] =
        larger(step->failed[HOT], w.interval > 0 ? nodes[w.interval - 1].u : c->range[HOT]);
    step->failed[COLD] =
        smaller(step->failed[COLD],
                w.interval < c->curve.nodes.count ? nodes[w.interval].u : c->range[COLD]);
  }
}

sampled_step sample_actions(bounce_log *log, const integrator *in, double bottom) {
  arena *memory = log->set->known->s->scratch;
  const arena_mark mark = memory->top;
  sampled_step step = {.failed = {INFINITY, -INFINITY}};
  for (int round = 0;; round++) {
    sampler p = {log, in, .bottom = bottom};
    step.run = integrate_cooling(in, bottom);
    for (int milestone = 0; milestone < MILESTONES; milestone++)
      consider_errors(&p, &step.run, milestone);
    const double threshold = consider_threshold(&p);
    const double end = smaller(step.run.milestones[COMPLETION].u, threshold);
    FOR_EACH(c, log->set->list)
    if (c->curve.nodes.count == 0 && c->range[HOT] > end)
      consider(&p, c, 0, c->range[HOT]);
    step.threshold = isfinite(threshold) ? threshold : NAN;
    if (round == MOST_NODES || (!p.hottest.c && step.run.is_cut_short)) {
      step.failed[COLD] = bottom;
      step.failed[HOT] = 0;
      return step;
    }
    if (!p.hottest.c)
      return step;
    release_to(memory, mark);
    if (isfinite(p.hottest.u))
      grant(&p, p.hottest, &step);
  }
}
