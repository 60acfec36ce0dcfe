#include "history.h"

static const double clearly_lower = 100; // times the noise, which is known at the minimum alone
static const double just_beyond = 1e-6;  // a share of T, over which V at an end falls visibly

enum { BISECTIONS = 24 };

// The ends of two phases that meet may be this share of T apart.
static const double seam = 1e-4;

static bool is_undercut(atlas *a, const double *phi, double t) {
  search *s = a->s;
  const pool mark = s->passing;
  const double value = value_at(s, phi, t);
  bool is_lower = true, is_near_phase = false;
  EACH(k, a->count) {
    const branch *b = a->branches[k];
    if (covers(b, t))
      is_lower &= !(value_at(s, interpolated_position(s, b, t), t) <= value);
    else
      is_near_phase |= extent_of(b, COLD) * (1 - seam) < t && t < extent_of(b, HOT) * (1 + seam) &&
                       b->next[t > tip_of(b, HOT)->at.t] &&
                       b->tips[t > tip_of(b, HOT)->at.t].end.kind == END_MERGED;
  }
  const state *x = NULL;
  if (is_lower && !is_near_phase && deepest_branch(a, t, NULL, &x))
    is_lower = value < x->depth - clearly_lower * x->at.noise - fabs(x->at.value - x->depth);
  s->passing = mark;
  return is_lower && !is_near_phase;
}

// Overlapping doubts of one kind become one.
static void add_doubt(search *s, history *h, doubt added) {
  for (int k = h->doubt_count - 1; k >= 0; k--) {
    const doubt old = h->doubts[k];
    if (old.kind != added.kind || old.range[COLD] > added.range[HOT] ||
        old.range[HOT] < added.range[COLD])
      continue;
    added.range[COLD] = smaller(added.range[COLD], old.range[COLD]);
    added.range[HOT] = larger(added.range[HOT], old.range[HOT]);
    h->doubts[k] = h->doubts[--h->doubt_count];
  }
  PUSH(s, h->doubts, h->doubt_count, added);
}

static bool is_in_doubt(const history *h, double low, double high) {
  EACH(k, h->doubt_count) {
    if (h->doubts[k].range[COLD] <= high * (1 + seam) &&
        h->doubts[k].range[HOT] >= low * (1 - seam))
      return true;
  }
  return false;
}

// How far to one side a witness stays below every phase: through the others' temperatures, and then
// by bisection.
static double edge_of_doubt(diagram *d, witness w, int side) {
  double inside = w.t, outside = NAN;
  while (isnan(outside) && inside != d->atlas.range[side]) {
    double next = d->atlas.range[side];
    EACH(k, d->surveyor.witness_count) {
      const double t = d->surveyor.witnesses[k].t;
      next = have_one_sign(t - inside, next - t) ? t : next;
    }
    *(is_undercut(&d->atlas, w.phi, next) ? &inside : &outside) = next;
  }
  for (int k = 0; k < BISECTIONS && !isnan(outside); k++) {
    const double middle = (inside + outside) / 2;
    *(is_undercut(&d->atlas, w.phi, middle) ? &inside : &outside) = middle;
  }
  return inside;
}

// The deepest phase cannot end but in a fork, so the place where any has ended is a witness too.
static void hear_witnesses(diagram *d, history *h) {
  atlas *a = &d->atlas;
  EACH(k, a->count) EACH(side, 2) {
    const phase_end end = a->branches[k]->tips[side].end;
    const double t = end.temperature * (1 + (side == HOT ? just_beyond : -just_beyond));
    if (end.kind == END_NONE || a->branches[k]->next[side] || t <= a->range[COLD] ||
        t >= a->range[HOT])
      continue;
    add_witness(&d->surveyor, tip_of(a->branches[k], side)->position, t);
    d->surveyor.witnesses[d->surveyor.witness_count - 1].is_on_limits |= end.kind == END_LIMITS;
  }
  EACH(pass, 2) EACH(k, d->surveyor.witness_count) {
    const witness w = d->surveyor.witnesses[k];
    if (w.is_on_limits != (pass == 0) || (pass == 1 && is_in_doubt(h, w.t, w.t)) ||
        !is_undercut(a, w.phi, w.t))
      continue;
    const double cold = edge_of_doubt(d, w, COLD);
    add_doubt(a->s, h,
              (doubt){{cold, edge_of_doubt(d, w, HOT)},
                      w.is_on_limits ? DOUBT_LIMITS : DOUBT_UNACCOUNTED});
  }
}

// The next temperature below t at which the deepest phase may change.
static double next_turn(const diagram *d, double t) {
  double next = d->atlas.range[COLD];
  EACH(k, d->transition_count) {
    const transition *row = d->transitions + k;
    next = row->is_global && row->temperature < t ? larger(next, row->temperature) : next;
  }
  EACH(k, d->atlas.count) EACH(side, 2) {
    const branch *b = d->atlas.branches[k];
    const phase_end end = b->tips[side].end;
    if (end.kind != END_NONE && !b->next[side] && end.temperature < t)
      next = larger(next, end.temperature);
  }
  return next;
}

// The row into the era if there is one, since rounding may hide which phase is the deeper nearby.
static const branch *phase_of_era(diagram *d, const history *h, const double range[2]) {
  search *s = d->atlas.s;
  const pool mark = s->passing;
  const state *x = NULL;
  const double t = (range[COLD] + range[HOT]) / 2;
  const branch *deepest = deepest_branch(&d->atlas, t, NULL, &x);
  EACH(k, h->era_count > 0 ? d->transition_count : 0) {
    const transition *row = d->transitions + k;
    if (!row->is_global || row->temperature != range[HOT] || row->phases[COLD] == deepest)
      continue;
    const state *y = x && covers(row->phases[COLD], t) ? state_on(s, row->phases[COLD], t) : NULL;
    if (y ? !has_sign(depth_gap(s, x, y)) : range[HOT] - range[COLD] < seam * t)
      deepest = row->phases[COLD];
  }
  s->passing = mark;
  return deepest;
}

static bool has_row(const diagram *d, const branch *hot, const branch *cold, double t) {
  bool leaves = false, enters = false;
  EACH(k, d->transition_count) {
    const transition *row = d->transitions + k;
    leaves |= row->is_global && row->temperature == t && row->phases[HOT] == hot;
    enters |= row->is_global && row->temperature == t && row->phases[COLD] == cold;
  }
  return leaves && enters;
}

static bool lasts(const era *e) {
  return e->phase && extent_of(e->phase, HOT) >= e->range[HOT] * (1 - seam) &&
         extent_of(e->phase, COLD) <= e->range[COLD] * (1 + seam);
}

// Each era's phase must last throughout it, and a row must lead to the next.
static void check_eras(const diagram *d, history *h) {
  EACH(k, h->era_count) {
    const era *e = h->eras + k;
    const double t = e->range[HOT];
    if (!lasts(e) && !is_in_doubt(h, e->range[COLD], t))
      add_doubt(d->atlas.s, h, (doubt){{e->range[COLD], t}, DOUBT_UNACCOUNTED});
    if (k > 0 && !has_row(d, e[-1].phase, e->phase, t) && !is_in_doubt(h, t, t))
      add_doubt(d->atlas.s, h, (doubt){{t, t}, DOUBT_UNACCOUNTED});
  }
  EACH(k, d->exchanges.count) {
    const exchange *e = d->exchanges.items + k;
    const double t = e->crossing.temperature;
    for (const era *x = h->eras; e->kind != EXCHANGE_CROSSING && x < h->eras + h->era_count; x++)
      if (x->range[COLD] <= t && t <= x->range[HOT] &&
          (x->phase == e->branches[0] || x->phase == e->branches[1]))
        add_doubt(d->atlas.s, h, (doubt){{t, t}, DOUBT_UNACCOUNTED});
  }
}

history tell_history(diagram *d) {
  search *s = d->atlas.s;
  history h = {NULL, NULL, 0, 0};
  const bool is_unfinished = has_given_up(s) || d->atlas.is_full;
  for (double t = d->atlas.range[HOT]; t > d->atlas.range[COLD];) {
    era e = {{next_turn(d, t), t}, NULL};
    e.phase = phase_of_era(d, &h, e.range);
    if (h.era_count > 0 && h.eras[h.era_count - 1].phase == e.phase)
      h.eras[h.era_count - 1].range[COLD] = e.range[COLD];
    else
      PUSH(s, h.eras, h.era_count, e);
    t = e.range[COLD];
  }
  if (!is_unfinished) {
    hear_witnesses(d, &h);
    check_eras(d, &h);
  }
  if (is_unfinished || has_given_up(s))
    add_doubt(s, &h, (doubt){{d->atlas.range[COLD], d->atlas.range[HOT]}, DOUBT_UNFINISHED});
  return h;
}
