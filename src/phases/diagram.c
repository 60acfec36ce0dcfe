// The box is surveyed on a ladder of temperatures, and each new minimum is traced to its ends. Then
// come the crossings of every pair. The answer is audited where a missing phase would matter most,
// at the transitions and between them, until that finds nothing new.
#include "diagram.h"

#include "cusps.h"
#include "images.h"
#include "ladder.h"

static const double reach_without_phases = 0.1; // of the limits, if every phase is at the origin

enum {
  MOST_PHASES = 200,
  MOST_AUDITS = 8,
  RUNGS_PER_OCTAVE = 2,
  EVEN_RUNGS = 5,
  GLOBAL_ROUNDS = 3
};

static const double audit_spacing = 0.03; // a share of T, within which one survey serves
static const double audit_reach = 1.5;    // times the largest value that a field has in any phase

static void survey_ladder(diagram *d) {
  search *s = d->atlas.s;
  const seed_plan plan = d->surveyor.plan;
  const int per_axis = plan.subspaces[1].lattice->count;
  double *points = scratch(s, (ptrdiff_t)per_axis * s->n * s->n), *shares = scratch(s, per_axis);
  EACH(i, s->n)
  sow(s, plan.subspaces[1 + i], s->limits, 0, points + (ptrdiff_t)i * per_axis * s->n, shares);
  const ladder l =
      new_ladder(s, d->atlas.range, RUNGS_PER_OCTAVE, EVEN_RUNGS, per_axis * s->n, points);
  d->atlas.coldest = l.rungs[l.count - 2];
  for (int k = 0; k < l.count && !has_given_up(s); k++)
    survey(&d->surveyor, s->limits, l.rungs[k]);
}

static void add_transition(diagram *d, transition added) {
  search *s = d->atlas.s;
  const pool mark = s->passing;
  const state *other = NULL;
  deepest_branch(&d->atlas, added.temperature, added.phases, &other);
  added.is_global =
      !other || other->depth >= added.depth - doubly_sure * (added.noise + other->at.noise);
  s->passing = mark;
  PUSH(s, d->transitions, d->transition_count, added);
  int place = d->transition_count - 1;
  for (; place > 0 && d->transitions[place - 1].temperature < added.temperature; place--)
    d->transitions[place] = d->transitions[place - 1];
  d->transitions[place] = added;
}

// Both phases may have ended in the other.
static void add_joining(diagram *d, const branch *b, int side) {
  const branch *next = b->next[side];
  const joining j = joining_at(d->atlas.s, b, side);
  EACH(k, d->transition_count) {
    const transition *old = d->transitions + k;
    if (((old->phases[0] == b && old->phases[1] == next) ||
         (old->phases[0] == next && old->phases[1] == b)) &&
        fabs(old->temperature - b->tips[side].end.temperature) <= j.reach)
      return;
  }
  add_transition(d, (transition){{side == HOT ? b : next, side == HOT ? next : b},
                                 {j.phi, j.phi},
                                 j.temperature,
                                 j.depth,
                                 j.noise,
                                 .joining = j});
}

static void list_transitions(diagram *d) {
  const search *s = d->atlas.s;
  d->transitions = NULL;
  d->transition_count = 0;
  EACH(k, d->exchanges.count) {
    const exchange *e = d->exchanges.items + k;
    const crossing *c = &e->crossing;
    if (e->kind != EXCHANGE_CROSSING)
      continue;
    const state *x = c->states[0];
    add_transition(d, (transition){{e->branches[!c->hot], e->branches[c->hot]},
                                   {c->minima[!c->hot], c->minima[c->hot]},
                                   c->temperature,
                                   x->depth + (c->temperature - x->at.t) * depth_slope(s, x),
                                   x->at.noise,
                                   .crossing = c});
  }
  EACH(k, d->atlas.count) EACH(side, 2) {
    const branch *b = d->atlas.branches[k];
    const phase_end end = b->tips[side].end;
    if (end.kind == END_MERGED && end.landing && b->next[side] && b->next[side] != b)
      add_joining(d, b, side);
  }
}

// The limits may be far wider than the phases. A field that is 0 in all of them keeps its share.
static box audit_box(const diagram *d) {
  search *s = d->atlas.s;
  const box all = s->limits;
  double *lower = scratch(s, s->n), *upper = scratch(s, s->n), share = 0;
  EACH(i, s->n) {
    upper[i] = 0;
    EACH(k, d->atlas.count) EACH(j, d->atlas.branches[k]->count) {
      upper[i] = larger(upper[i], audit_reach * fabs(d->atlas.branches[k]->nodes[j]->position[i]));
    }
    share = larger(share, upper[i] / larger(-all.lower[i], all.upper[i]));
  }
  EACH(i, s->n) {
    const double usual =
        (share > 0 ? share : reach_without_phases) * larger(-all.lower[i], all.upper[i]);
    const double reach = upper[i] > 0 ? upper[i] : usual;
    lower[i] = larger(all.lower[i], -reach);
    upper[i] = reach > lower[i] ? smaller(all.upper[i], reach) : all.upper[i];
    lower[i] = lower[i] < upper[i] ? lower[i] : all.lower[i];
  }
  return (box){lower, upper};
}

typedef struct {
  double *temperatures;
  int count;
  int branches; // how many have been searched for cusps
} audits;

static void audit_at(diagram *d, audits *done, double t) {
  EACH(k, done->count) if (fabs(done->temperatures[k] - t) <= audit_spacing * t) return;
  PUSH(d->atlas.s, done->temperatures, done->count, t);
  survey(&d->surveyor, audit_box(d), t);
}

static void audit(diagram *d, audits *done) {
  while (d->atlas.s->land.mode_count > 0 && done->branches < d->atlas.count)
    survey_cusps(&d->surveyor, d->atlas.branches[done->branches++]);
  double above = d->atlas.range[HOT];
  EACH(k, d->transition_count) {
    const transition row = d->transitions[k];
    if (!row.is_global)
      continue;
    if (row.crossing)
      survey_line(&d->surveyor, row.minima[COLD], row.minima[HOT], row.temperature);
    // Not on a fork itself, where the minimum is flat.
    audit_at(d, done,
             row.crossing ? row.temperature
                          : larger((1 - close_to_end) * row.temperature, d->atlas.range[COLD]));
    if (above < d->atlas.range[HOT] && above < 2 * row.temperature)
      audit_at(d, done, (above + row.temperature) / 2);
    above = row.temperature;
  }
  audit_at(d, done, (above + d->atlas.range[COLD]) / 2);
}

// Both phases then end at the row, which a model places better than their tracers could.
static void finish_joining(atlas *a, transition *row) {
  if (a->s->is_exact)
    sharpen_joining(a->s, &row->joining);
  const double t = smaller(larger(row->joining.temperature, a->range[COLD]), a->range[HOT]);
  row->temperature = t;
  EACH(side, 2) {
    branch *b = a->branches[row->phases[side]->index];
    phase_end *end = &b->tips[1 - side].end;
    if (end->kind == END_MERGED && fabs(end->temperature - t) <= row->joining.reach &&
        !covers(b, t))
      end->temperature = t;
  }
}

// A field may change its sign along a phase. The row must not then jump to a far mirror image.
static void finish_crossing(search *s, transition *row) {
  const crossing *c = row->crossing;
  const state *images[2];
  images[COLD] = preferred_image(s, c->states[!c->hot], NULL);
  images[HOT] = preferred_image(s, c->states[c->hot], images[COLD]->position);
  EACH(side, 2) {
    const state *traced = c->states[side == HOT ? c->hot : !c->hot];
    double *phi = copy_point(s, &s->lasting, row->minima[side]);
    EACH(i, s->n) phi[i] *= have_one_sign(-traced->position[i], images[side]->position[i]) ? -1 : 1;
    row->minima[side] = phi;
  }
  row->is_cusp = s->land.mode_count > 0 && is_cusp_barrier(s, images[COLD], images[HOT]);
}

// What the search itself has no need of.
static void finish_row(atlas *a, transition *row) {
  const pool mark = a->s->passing;
  if (row->crossing)
    finish_crossing(a->s, row);
  else
    finish_joining(a, row);
  a->s->passing = mark;
}

void chart_phases(search *s, const double range[2], diagram *d) {
  *d = (diagram){.atlas = {s, {range[0], range[1]}, .most = MOST_PHASES, .merges_images = true}};
  d->surveyor = (surveyor){&d->atlas, .plan = plan_seeds(s)};
  s->stops_at_cusps = true;
  survey_ladder(d);
  audits done = {NULL, 0, 0};
  for (int round = 0;; round++) {
    const int known = d->atlas.count + d->atlas.revision;
    find_exchanges(&d->atlas, &d->exchanges);
    list_transitions(d);
    if (round == MOST_AUDITS || has_given_up(s))
      break;
    audit(d, &done);
    if (d->atlas.count + d->atlas.revision == known)
      break;
  }
  EACH(k, d->transition_count) finish_row(&d->atlas, d->transitions + k);
}

bool has_deeper_minimum(search *s, const crossing *c, box inner) {
  const double t = c->states[0]->at.t;
  atlas a = {s, {t, t}, .most = MOST_PHASES, .merges_images = true};
  surveyor v = {&a, .plan = plan_seeds(s)};
  EACH(k, 2) enter_minimum(&a, c->states[k]);
  survey_line(&v, c->minima[0], c->minima[1], t);
  EACH(round, 2 * GLOBAL_ROUNDS) survey(&v, round % 2 ? inner : s->limits, t);
  const state *lowest = NULL, *own = c->states[c->states[1]->depth < c->states[0]->depth];
  deepest_branch(&a, t, NULL, &lowest);
  return lowest && lowest->depth < own->depth && !are_images(s, lowest, own) &&
         has_sign(depth_gap(s, lowest, own));
}
