#include "false_fraction.h"

const double milestone_levels[MILESTONES] = {1, 0.34249030894677601, 4.6051701859880914};

enum { RULE_DEGREE = 6, POINTS = RULE_DEGREE + 1, MOST_HALVINGS = 60, MOST_SECANTS = 40 };

// In one step, whose error is then below 1e-8 of what it adds.
static const double most_change_of_action = 3, longest_step = 0.25;

// This far above the S of nucleation, bubbles could grow for ever and fill nothing.
static const double negligible_action = 60;

// Two channels whose actions and slopes are this close have found the same bubble.
static const double same_action = 0.05, same_slope = 0.02;

integrator new_integrator(channel_set *set, const cosmology *cosmos) {
  integrator in = {set, .cosmos = cosmos};
  make_lobatto_rule(RULE_DEGREE, &in.rule);
  EACH(k, POINTS) EACH(q, POINTS) {
    const double half = (1 - in.rule.nodes[k]) / 2;
    double basis[POINTS];
    lobatto_basis(&in.rule, 1 - (1 - in.rule.nodes[q]) * half, basis);
    EACH(j, POINTS) in.to_end[k][j] += half * in.rule.weights[q] * basis[j];
  }
  return in;
}

// `side` is a u within the step, so that a channel that opens or closes at its edge counts rightly.
static action_estimate action_in(const channel *c, double u, double side) {
  return c->curve.nodes.count > 0 && is_open_at(c, side)
             ? estimate_action(&c->curve, u)
             : (action_estimate){INFINITY, 0, INFINITY, 0};
}

static action_estimate least_in_step(const channel_set *set, double u, double side) {
  action_estimate best = {INFINITY, 0, INFINITY, 0};
  double least = INFINITY;
  FOR_EACH(c, set->list) {
    const action_estimate own = action_in(c, u, side);
    best = own.action < best.action ? own : best;
    least = smaller(least, own.least);
  }
  best.least = least;
  return best;
}

action_estimate least_action(const channel_set *set, double u) { return least_in_step(set, u, u); }

static bool is_same_bubble(action_estimate a, action_estimate b) {
  const double doubt = smaller(a.action - a.least + b.action - b.least, 10 * same_action);
  return fabs(a.action - b.action) < same_action + doubt &&
         fabs(a.slope - b.slope) < same_slope * (fabs(a.slope) + a.action);
}

// The rate of channel k that another channel already stands for: the same bubble, or an easier one
// into another image of the same phase.
static double rate_counted_elsewhere(const channel_set *set, const action_estimate *actions,
                                     int k) {
  double counted = 0;
  for (int other = 0; other < set->list.count; other++) {
    const bool is_same = other != k && is_same_bubble(actions[k], actions[other]);
    if (is_same && other < k)
      return INFINITY;
    if (!is_same && set->list.items[other].line == set->list.items[k].line &&
        actions[other].action < actions[k].action)
      counted = larger(counted, rate_of(actions[other].action));
  }
  return counted;
}

static void add_source(bubble_sums *sums, double source, double horizon, double age) {
  sums->count += source * horizon * horizon * horizon;
  EACH(k, 4) {
    sums->moments[k] += source;
    source *= age / (double)(k + 1);
  }
}

static void age_by(bubble_sums *sums, double time) {
  double *m = sums->moments;
  m[3] += time * (m[2] + time / 2 * (m[1] + time / 3 * m[0]));
  m[2] += time * (m[1] + time / 2 * m[0]);
  m[1] += time * m[0];
}

// `run`, if given, gets the samples.
static cooling_point advance_to(const integrator *in, cooling_point from, double u,
                                cooling_run *run) {
  static const double fastest = 1.5; // the S at which the rate is greatest
  channel_set *set = in->set;
  const double half = (from.u - u) / 2, side = u + half;
  double places[POINTS], horizons[POINTS];
  EACH(q, POINTS) {
    places[q] = clamped(side - half * in->rule.nodes[q], u, from.u);
    const double inside = side - half * in->rule.nodes[q] * (1 - 1e-9);
    horizons[q] =
        horizon_at(in->cosmos, temperature_at(set, places[q]), vacuum_energy(set, inside));
  }
  const double time = half * dot(POINTS, in->rule.weights, horizons);
  cooling_point to = {u, from.eta + time, from.sums, from.most};
  age_by(&to.sums, time);
  age_by(&to.most, time);
  action_estimate actions[set->list.count + 1];
  EACH(q, POINTS) {
    const double age = half * dot(POINTS, in->to_end[q], horizons);
    const double weight = half * in->rule.weights[q] * horizons[q];
    EACH(k, set->list.count) actions[k] = action_in(set->list.items + k, places[q], side);
    for (int k = 0; k < set->list.count; k++) {
      const double most = rate_of(larger(actions[k].least, smaller(actions[k].action, fastest)));
      if (most == 0)
        continue;
      const double counted = rate_counted_elsewhere(set, actions, k);
      const double rate = counted > 0 ? 0 : rate_of(actions[k].action);
      const double excess = actions[k].action < fastest && counted == 0
                                ? rate * fastest * (1 - actions[k].least / actions[k].action)
                                : larger(0, most - rate - counted);
      add_source(&to.sums, weight * rate, horizons[q], age);
      add_source(&to.most, weight * (rate + excess), horizons[q], age);
      if (run)
        APPEND(set->known->s->scratch, run->samples,
               (rate_sample){places[q], to.eta - age, horizons[q], k, actions[k].interval,
                             weight * rate, weight * excess});
    }
  }
  return to;
}

double volume_of(const integrator *in, bubble_sums sums) {
  return 8 * pi * pow(in->cosmos->wall_speed, 3) * sums.moments[3];
}

static double horizon_of(const integrator *in, double u) {
  return horizon_at(in->cosmos, temperature_at(in->set, u), vacuum_energy(in->set, u));
}

double volume_slope(const integrator *in, const cooling_point *at) {
  return 8 * pi * pow(in->cosmos->wall_speed, 3) * at->sums.moments[2] * horizon_of(in, at->u);
}

double effect_on(const integrator *in, const rate_sample *sample, int milestone,
                 const cooling_point *at) {
  const double x =
      milestone == NUCLEATION ? sample->horizon : in->cosmos->wall_speed * (at->eta - sample->eta);
  return (milestone == NUCLEATION ? 1 : 4 * pi / 3) * x * x * x;
}

static double progress_to(const integrator *in, int milestone, bubble_sums sums) {
  return (milestone == NUCLEATION ? sums.count : volume_of(in, sums)) / milestone_levels[milestone];
}

// The logarithm of the progress is nearly linear in u, or in log(length) just after a channel has
// opened. So secants are taken in the latter while the start has nothing.
static cooling_point find_milestone(const integrator *in, int milestone, cooling_point from,
                                    cooling_point to) {
  static const double close_enough = 1e-10;
  double lengths[2] = {0, from.u - to.u};
  double logs[2] = {log(progress_to(in, milestone, from.sums)),
                    log(progress_to(in, milestone, to.sums))};
  int last_side = 0;
  for (int k = 0; k < MOST_SECANTS && lengths[1] - lengths[0] > DBL_EPSILON * fabs(from.u); k++) {
    const double share = logs[0] / (logs[0] - logs[1]);
    double length = lengths[0] + share * (lengths[1] - lengths[0]);
    if (isinf(logs[0]))
      length = lengths[1] * exp(-logs[1] / (milestone == NUCLEATION ? 1 : 4) - 0.1);
    else if (lengths[0] > 0)
      length = lengths[0] * pow(lengths[1] / lengths[0], share);
    to = advance_to(in, from, from.u - length, NULL);
    const double miss = log(progress_to(in, milestone, to.sums));
    if (fabs(miss) < close_enough)
      break;
    const int side = miss > 0;
    logs[!side] /= k > 0 && side == last_side ? 2 : 1; // the Illinois rule
    lengths[last_side = side] = length;
    logs[side] = miss;
  }
  return to;
}

// The next u below at which a channel opens or closes, or has a node.
static double next_break(const channel_set *set, double u, double bottom) {
  FOR_EACH(c, set->list) {
    EACH(side, 2) bottom = c->range[side] < u ? larger(bottom, c->range[side]) : bottom;
    FOR_EACH(node, c->curve.nodes) bottom = node->u < u ? larger(bottom, node->u) : bottom;
  }
  return bottom;
}

static bool changes_little(double one, double other, double nucleating) {
  const double excess = smaller(one, other) - nucleating;
  return !(excess <= negligible_action) ||
         fabs(one - other) <= most_change_of_action + larger(0, excess) / 4;
}

// Tries `length` first. `is_quiet` tells whether the rate is negligible throughout.
static double end_of_step(const integrator *in, double u, double length, double bottom,
                          bool *is_quiet) {
  const double nucleating = nucleating_action(in->cosmos, temperature_at(in->set, u));
  double end = larger(u - length, next_break(in->set, u, bottom));
  const action_estimate start = least_in_step(in->set, u, (u + end) / 2);
  EACH(halving, MOST_HALVINGS) {
    const double middle = (u + end) / 2;
    const action_estimate last = least_in_step(in->set, end, middle);
    const action_estimate half = least_in_step(in->set, middle, middle);
    *is_quiet =
        smaller(smaller(start.least, last.least), half.least) > nucleating + negligible_action;
    if (*is_quiet || middle == u || middle == end ||
        (changes_little(start.least, last.least, nucleating) &&
         changes_little(start.least, half.least, nucleating) &&
         changes_little(start.action, last.action, nucleating)))
      break;
    end = middle;
  }
  return end;
}

cooling_run integrate_cooling(const integrator *in, double bottom) {
  static const double far_too_much = 1e3;
  arena *memory = in->set->known->s->scratch;
  cooling_run run = {.is_cut_short = false};
  cooling_point here = {.u = 0};
  double length = longest_step;
  APPEND(memory, run.points, here);
  while (here.u > bottom && !run.is_reached[COMPLETION] && !run.is_cut_short) {
    bool is_quiet = false;
    const double end = end_of_step(in, here.u, length, bottom, &is_quiet);
    const bool is_empty = is_quiet && here.most.count == 0;
    length = is_quiet ? longest_step : smaller(longest_step, 2 * (here.u - end));
    const cooling_point next =
        is_empty ? (cooling_point){.u = end} : advance_to(in, here, end, &run);
    for (int k = 0; k < MILESTONES; k++) {
      if (!run.is_reached[k] && (run.is_reached[k] = progress_to(in, k, next.sums) >= 1))
        run.milestones[k] = find_milestone(in, k, here, next);
    }
    APPEND(memory, run.points, here = next);
    run.is_cut_short =
        !run.is_reached[COMPLETION] && progress_to(in, COMPLETION, here.most) > far_too_much;
  }
  EACH(k, MILESTONES) run.milestones[k] = run.is_reached[k] ? run.milestones[k] : here;
  return run;
}

cooling_point cooling_at(const integrator *in, const cooling_run *run, double u) {
  int k = 0;
  while (k + 1 < run->points.count && run->points.items[k + 1].u >= u)
    k++;
  return advance_to(in, run->points.items[k], u, NULL);
}

// Each step adds its bubbles as if all space were free, less those where it was not.
double bubble_density(const integrator *in, const cooling_run *run, double u) {
  static const double all_free = 1e-9;
  double density = 0;
  for (const cooling_point *from = run->points.items; from->u > u; from++) {
    if (volume_of(in, from[1].sums) < all_free) {
      density = from[1].sums.moments[0];
      continue;
    }
    const arena_mark mark = in->set->known->s->scratch->top;
    cooling_run part = {.is_cut_short = false};
    advance_to(in, *from, larger(from[1].u, u), &part);
    FOR_EACH(sample, part.samples)
    density += sample->source * exp(-volume_of(in, advance_to(in, *from, sample->u, NULL).sums));
    release_to(in->set->known->s->scratch, mark);
  }
  return density;
}
