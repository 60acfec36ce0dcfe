#include "step.h"

#include "../../phases/minimum/gap.h"
#include "sampling.h"
#include "vacuum_decay.h"

enum { CURVE_POINTS = 40, MOST_CHECKS = 4 };

static const double second_channel = 0.01; // of the volume

// Bubbles stop appearing below T = H. Where H vanishes with T, the integrals end at this share of
// the step's top.
static const double below_hubble = 0.1, stands_for_zero = 1e-30;

history_step empty_step(step_status status, int from, int to) {
  return (history_step){status, {from, to}, {NULL, NULL}, NAN, NAN,
                        NAN,    NAN,        NAN,          NAN, NAN,
                        NAN,    NAN,        NAN,          NAN, .vacuum_action = NAN};
}

void add_cooling_doubt(search *s, cooling_notes *notes, cooling_reason reason, double a, double b) {
  APPEND(s->lasting, notes->doubts, (cooling_doubt){{smaller(a, b), larger(a, b)}, reason});
}

static void doubt_between(cooling_notes *notes, cooling_reason reason, double a, double b) {
  const channel_set *set = notes->log.set;
  add_cooling_doubt(set->known->s, notes, reason, temperature_at(set, a), temperature_at(set, b));
}

// Each channel's part of I at percolation.
static double *shares_of(const integrator *in, const cooling_run *run) {
  double *shares = NEW(in->set->known->s->scratch, double, in->set->list.count), total = 0;
  const cooling_point *at = run->milestones + PERCOLATION;
  FOR_EACH(sample, run->samples) {
    // The step that holds a sudden start may have no sample above percolation but its first.
    const double part =
        sample->u >= at->u ? sample->source * effect_on(in, sample, PERCOLATION, at) : 0;
    shares[sample->channel] += part;
    total += part;
  }
  EACH(k, in->set->list.count) shares[k] /= total;
  return shares;
}

// Of the channels that are open at u, the one with the most of I, or else with the least action.
static channel *leading_channel(channel_set *set, const double *shares, double u) {
  channel *best = NULL;
  double most = -INFINITY;
  FOR_EACH(c, set->list) {
    if (!is_open_at(c, u) || c->curve.nodes.count == 0)
      continue;
    double share = -estimate_action(&c->curve, u).action * DBL_EPSILON;
    FOR_EACH(other, set->list)
    share += other->line == c->line ? shares[other - set->list.items] : 0;
    best = share > most ? c : best;
    most = larger(most, share);
  }
  return best;
}

static channel *largest_channel(channel_set *set, const double *shares) {
  int largest = 0;
  for (int k = 0; k < set->list.count; k++)
    largest = shares[k] > shares[largest] ? k : largest;
  return set->list.items + largest;
}

// The lowest crossing from the one line of phases into the other, at or above t.
static double critical_above(const known_phases *known, int from, int to, double t) {
  double lowest = NAN;
  FOR_EACH(row, known->transitions) {
    if (!row->is_continuous && row->temperature >= t && !(row->temperature > lowest) &&
        end_of_line(known, row->phases[HOT], COLD) == end_of_line(known, from, COLD) &&
        end_of_line(known, row->phases[COLD], COLD) == end_of_line(known, to, COLD))
      lowest = row->temperature;
  }
  return lowest;
}

static void note_vacua(search *s, history_step *step, const state *const vacua[2]) {
  EACH(k, 2) step->vacua[k] = copy_point(s, s->lasting, vacua[k]->position);
}

static void describe_percolation(const integrator *in, const cooling_run *run, const channel *c,
                                 channel_bounce there, history_step *step) {
  channel_set *set = in->set;
  search *s = set->known->s;
  const cooling_point *at = run->milestones + PERCOLATION;
  const double t = step->percolation;
  const action_estimate curve = is_open_at(c, at->u) ? estimate_action(&c->curve, at->u)
                                                     : (action_estimate){NAN, NAN, NAN, 0};
  step->phases[FROM] = c->from.phase;
  step->phases[TO] = there.node.destination;
  step->action = curve.action;
  step->beta = isnan(there.slope + curve.slope) ? curve.slope : there.slope;
  step->separation = 1 / (horizon_at(in->cosmos, t, vacuum_energy(set, at->u)) *
                          cbrt(bubble_density(in, run, at->u)));
  step->shrinking = volume_slope(in, at) > 3;
  const state *vacua[2];
  if (!vacua_of(set, c, temperature_at(set, there.node.u), vacua))
    return;
  vacua[TO] = there.node.bounce->is_elsewhere ? there.node.bounce->other : vacua[TO];
  note_vacua(s, step, vacua);
  const gap g = depth_gap(s, vacua[FROM], vacua[TO]);
  step->alpha = (g.value / t - g.slope / 4) / t / t / t / radiation_at(in->cosmos, t);
  step->reheating = t * pow(1 + step->alpha, 0.25);
}

static void check_new_phase(cooling_notes *notes, const double *shares, const channel *c,
                            const history_step *step) {
  const channel_set *set = notes->log.set;
  const known_phases *known = set->known;
  const double t = step->percolation;
  double others = 0;
  FOR_EACH(other, set->list) others += other->line != c->line ? shares[other - set->list.items] : 0;
  if (others > second_channel)
    add_cooling_doubt(known->s, notes, COOLING_CHANNELS, t, t);
  if (step->phases[TO] == NO_PHASE)
    return;
  const double end = known->phases.items[end_of_line(known, step->phases[TO], HOT)].range[HOT];
  if (end < step->reheating && end < known->top)
    add_cooling_doubt(known->s, notes, COOLING_REHEATING, end, step->reheating);
}

static void check_nodes(cooling_notes *notes, double lowest) {
  static const double matters = 10,
                      too_much = 4; // above the S of nucleation; times what is allowed
  const cosmology *cosmos = notes->log.cosmos;
  FOR_EACH(c, notes->log.set->list) FOR_EACH(node, c->curve.nodes) {
    const action_estimate at = estimate_action(&c->curve, node->u);
    const double t = temperature_at(notes->log.set, node->u);
    if (node->u >= lowest && at.action < nucleating_action(cosmos, t) + matters &&
        node->error * at.action > too_much * allowed_in_action(cosmos, at.slope)) {
      doubt_between(notes, COOLING_BOUNCE, node->u, node->u);
      return;
    }
  }
}

// Evenly over the part of the run where S is within a few times what matters.
static void draw_curve(const integrator *in, const cooling_run *run, double end,
                       history_step *step) {
  const double shown = run->is_reached[COMPLETION] ? 1.25 : 3;
  channel_set *set = in->set;
  double least = INFINITY, start = NAN;
  FOR_EACH(point, run->points) least = smaller(least, least_action(set, point->u).action);
  const double most =
      shown * larger(least, larger(in->cosmos->threshold, nucleating_action(in->cosmos, set->top)));
  FOR_EACH(point, run->points) {
    const bool is_shown = least_action(set, point->u).action <= most;
    start = isnan(start) && is_shown ? point->u : start;
    end = is_shown && !run->is_reached[PERCOLATION] ? point->u : end;
  }
  const double turn = run->is_reached[PERCOLATION]
                          ? smaller(start, 3 * run->milestones[PERCOLATION].u - 2 * end)
                          : end;
  for (int k = 0; isfinite(least) && k <= CURVE_POINTS; k++) {
    const double x = 2. * k / CURVE_POINTS;
    const double u = turn == end ? start + (end - start) * x / 2
                     : x < 1     ? start + (turn - start) * x
                                 : turn + (end - turn) * (x - 1);
    const double volume = run->points.items[run->points.count - 1].most.count > 0
                              ? volume_of(in, cooling_at(in, run, u).sums)
                              : 0;
    APPEND(set->known->s->lasting, step->curve,
           (curve_point){temperature_at(set, u), least_action(set, u).action, exp(-volume)});
  }
}

static void describe_trap(cooling_notes *notes, double bottom, history_step *step) {
  channel_set *set = notes->log.set;
  const vacuum_decay decay = least_vacuum_decay(&notes->log, bottom);
  if (!decay.c) {
    step->status = STEP_NONE;
    return;
  }
  step->phases[FROM] = decay.c->from.phase;
  step->phases[TO] = decay.c->to.phase;
  step->vacuum_action = decay.action;
  const state *vacua[2];
  if (vacua_of(set, decay.c, temperature_at(set, bottom), vacua))
    note_vacua(set->known->s, step, vacua);
  if (decay.empties_phase || isnan(decay.action))
    doubt_between(notes, decay.empties_phase ? COOLING_VACUUM : COOLING_BOUNCE, bottom, bottom);
}

static double lowest_useful(channel_set *set, const cosmology *cosmos) {
  const double u = log_of(set, set->bottom);
  if (set->bottom > sqrt(DBL_EPSILON) * set->top)
    return u;
  const double hubble = sqrt(vacuum_energy(set, u) / 3) / cosmos->planck_mass;
  const double lowest = clamped(log_of(set, below_hubble * hubble), u, log(sqrt(DBL_EPSILON)));
  FOR_EACH(c, set->list) c->range[COLD] = clamped(lowest, c->range[COLD], c->range[HOT]);
  return lowest;
}

// The bounce at percolation tests the curve. If it disagrees, the curve takes it in.
static bool confirms_curve(bounce_log *log, channel *c, channel_bounce there) {
  static const double slope_share = 0.01;
  const action_estimate expected = estimate_action(&c->curve, there.node.u);
  const double allowed =
      allowed_in_action(log->cosmos, there.slope) + there.node.error * there.action;
  if (!(fabs(there.action - expected.action) > allowed ||
        fabs(there.slope - expected.slope) > slope_share * (fabs(there.slope) + there.action)))
    return true;
  FOR_EACH(node, c->curve.nodes)
  if (node->u == there.node.u)
    return true;
  add_node(log->set->known->s->lasting, &c->curve, there.node, there.action, there.slope);
  return false;
}

static sampled_step find_percolation(cooling_notes *notes, const integrator *in, double bottom,
                                     history_step *step) {
  for (int check = 1;; check++) {
    const sampled_step found = sample_actions(&notes->log, in, bottom);
    if (!found.run.is_reached[PERCOLATION])
      return found;
    const double u = found.run.milestones[PERCOLATION].u, *shares = shares_of(in, &found.run);
    channel *c = leading_channel(in->set, shares, u);
    c = c ? c : largest_channel(in->set, shares);
    const channel_bounce there =
        bounce_at(&notes->log, c, is_open_at(c, u) ? u : inside_channel(c, u), true);
    if (check < MOST_CHECKS && !confirms_curve(&notes->log, c, there))
      continue;
    step->percolation = temperature_at(in->set, u);
    describe_percolation(in, &found.run, c, there, step);
    check_new_phase(notes, shares, c, step);
    if (check == MOST_CHECKS || isnan(step->alpha))
      doubt_between(notes, COOLING_BOUNCE, u, u);
    return found;
  }
}

history_step take_step(known_phases *known, cooling_notes *notes, int phase, double top,
                       double bottom) {
  search *s = known->s;
  const arena_mark mark = s->scratch->top;
  const double floor = larger(bottom, stands_for_zero * top);
  channel_set set = list_channels(known, phase, top, floor);
  const bool reaches_bottom = set.bottom <= floor;
  history_step step = empty_step(reaches_bottom ? STEP_NONE : STEP_ROLLED, phase, NO_PHASE);
  if (set.list.count == 0)
    return step;
  notes->log.set = &set;
  const int earlier_doubts = notes->doubts.count;
  const integrator in = new_integrator(&set, notes->log.cosmos);
  const double lowest = lowest_useful(&set, in.cosmos);
  const sampled_step found = find_percolation(notes, &in, lowest, &step);
  const cooling_run *run = &found.run;
  const double end = run->milestones[COMPLETION].u;
  const bool has_failed = found.failed[HOT] > end;
  step.threshold = temperature_at(&set, found.threshold);
  step.nucleation =
      run->is_reached[NUCLEATION] ? temperature_at(&set, run->milestones[NUCLEATION].u) : NAN;
  if (run->is_reached[COMPLETION]) {
    step.status = STEP_COMPLETED;
    step.completion = temperature_at(&set, end);
  } else if (reaches_bottom) {
    step.status = run->is_reached[PERCOLATION] ? STEP_INCOMPLETE
                  : has_failed                 ? STEP_UNKNOWN
                                               : STEP_TRAPPED;
  }
  if (has_failed)
    doubt_between(notes, COOLING_BOUNCE, larger(found.failed[COLD], end), found.failed[HOT]);
  check_nodes(notes, end);
  const double decay = earlier_vacuum_decay(&notes->log, run->milestones[PERCOLATION].u);
  if (!isnan(decay))
    add_cooling_doubt(s, notes, COOLING_VACUUM, decay, decay);
  if (step.status == STEP_TRAPPED)
    describe_trap(notes, lowest, &step);
  if (step.phases[TO] != NO_PHASE)
    step.critical = critical_above(known, step.phases[FROM], step.phases[TO],
                                   temperature_at(&set, run->milestones[PERCOLATION].u));
  // Rounding spoils the bubbles of a minute jump, but cannot move what is over at once.
  if (step.critical - step.completion < in.cosmos->tolerance * step.critical &&
      step.reheating - step.percolation < in.cosmos->tolerance * step.critical)
    notes->doubts.count = earlier_doubts;
  draw_curve(&in, run, end, &step);
  notes->log.set = NULL;
  release_to(s->scratch, mark);
  return step;
}
