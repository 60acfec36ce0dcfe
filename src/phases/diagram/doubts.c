#include "doubts.h"

static const double clearly_lower = 100; // times the rounding, which is known at the minimum alone
static const double just_beyond = 1e-6;  // a share of T, over which V at an end falls visibly
static const double seam = 1e-4; // the ends of two phases that meet may be this share of T apart

enum { BISECTIONS = 24, STABILITY_PARTS = 24 };

// Overlapping doubts of one kind become one.
static void add_field_doubt(search *s, doubt_list *doubts, doubt added) {
  for (int k = doubts->count - 1; k >= 0; k--) {
    const doubt old = doubts->items[k];
    if (old.reason != added.reason || old.field != added.field ||
        old.range[COLD] > added.range[HOT] * (1 + seam) ||
        old.range[HOT] < added.range[COLD] * (1 - seam))
      continue;
    added.range[COLD] = smaller(added.range[COLD], old.range[COLD]);
    added.range[HOT] = larger(added.range[HOT], old.range[HOT]);
    doubts->items[k] = doubts->items[--doubts->count];
  }
  APPEND(s->lasting, *doubts, added);
}

static void add_doubt(const diagram *d, doubt_list *doubts, doubt_reason reason, double a,
                      double b) {
  add_field_doubt(d->set.s, doubts, (doubt){{smaller(a, b), larger(a, b)}, reason, -1});
}

static bool is_in_doubt(const doubt_list *doubts, double low, double high) {
  FOR_EACH(old, *doubts)
  if (old->range[COLD] <= high * (1 + seam) && old->range[HOT] >= low * (1 - seam))
    return true;
  return false;
}

static bool is_below_every_phase(phase_set *set, const double *phi, double t) {
  search *s = set->s;
  const arena_mark mark = s->scratch->top;
  const double value = value_at(s->e, phi, t);
  bool is_lower = true;
  for (int k = 0; is_lower && k < set->phases.count; k++) {
    const phase *p = set->phases.items[k];
    const branch *b = p->branch;
    const int side = t > tip_of(b, HOT)->at.t;
    if (covers(b, t))
      is_lower = !(value_at(s->e, interpolated_position(s, b, t), t) <= value);
    else // between the tips of two phases that meet, there is no branch
      is_lower = !(extent_of(b, COLD) * (1 - seam) < t && t < extent_of(b, HOT) * (1 + seam) &&
                   p->successor[side] && end_of(b, side).type == EVENT_BIFURCATION);
  }
  const state *x = NULL;
  if (is_lower && deepest_phase(set, t, NULL, &x))
    is_lower = value < x->depth - clearly_lower * x->at.value_error - fabs(x->at.value - x->depth);
  release_to(s->scratch, mark);
  return is_lower;
}

// How far to one side a point stays below every phase: through the temperatures of the other low
// points, and then by bisection.
static double edge_of_doubt(diagram *d, low_point low, int side) {
  double inside = low.t, outside = NAN;
  while (isnan(outside) && inside != d->set.range[side]) {
    double next = d->set.range[side];
    FOR_EACH(other, d->multistart.low_points)
    next = have_one_sign(other->t - inside, next - other->t) ? other->t : next;
    *(is_below_every_phase(&d->set, low.phi, next) ? &inside : &outside) = next;
  }
  for (int k = 0; k < BISECTIONS && !isnan(outside); k++) {
    const double middle = (inside + outside) / 2;
    *(is_below_every_phase(&d->set, low.phi, middle) ? &inside : &outside) = middle;
  }
  return inside;
}

// The deepest phase cannot end but in a bifurcation, so V where any has ended must not be the
// lowest.
static void check_low_points(diagram *d, doubt_list *doubts) {
  FOR_EACH(p, d->set.phases) for (int side = COLD; side <= HOT; side++) {
    const event end = end_of((*p)->branch, side);
    const double t = end.temperature * (1 + (side == HOT ? just_beyond : -just_beyond));
    if (end.type != EVENT_NONE && !(*p)->successor[side] && d->set.range[COLD] < t &&
        t < d->set.range[HOT])
      add_low_point(&d->multistart, tip_of((*p)->branch, side)->position, t,
                    end.type == EVENT_LIMITS);
  }
  EACH(pass, 2) FOR_EACH(low, d->multistart.low_points) {
    if (low->is_on_limits != (pass == 0) || (pass == 1 && is_in_doubt(doubts, low->t, low->t)) ||
        !is_below_every_phase(&d->set, low->phi, low->t))
      continue;
    const double cold = edge_of_doubt(d, *low, COLD);
    add_doubt(d, doubts, low->is_on_limits ? DOUBT_LIMITS : DOUBT_UNACCOUNTED, cold,
              edge_of_doubt(d, *low, HOT));
  }
}

// Beyond where a phase was lost it may well go on. That matters if it was the deepest, and a stall
// shows that the search cannot cope.
static void check_lost_phases(diagram *d, doubt_list *doubts) {
  FOR_EACH(p, d->set.phases) for (int side = COLD; side <= HOT; side++) {
    const event end = reported_end(&d->set, d->transitions, *p, side);
    if (end.type == EVENT_STALL)
      add_doubt(d, doubts, DOUBT_UNFINISHED, end.temperature, d->set.range[side]);
    else if (end.type == EVENT_FAULT && d->set.s->e->has_running)
      add_doubt(d, doubts, DOUBT_RANGE, end.temperature, d->set.range[side]);
    else if (end.type == EVENT_FAULT &&
             deepest_phase(&d->set, end.temperature, NULL, &(const state *){NULL}) == *p)
      add_doubt(d, doubts, DOUBT_UNACCOUNTED, end.temperature, d->set.range[side]);
  }
}

static bool has_row(const diagram *d, const phase *hot, const phase *cold, double t) {
  bool leaves = false, enters = false;
  FOR_EACH(row, d->transitions) {
    leaves |= row->is_global && row->temperature == t && row->phases[HOT] == hot;
    enters |= row->is_global && row->temperature == t && row->phases[COLD] == cold;
  }
  return leaves && enters;
}

static bool lasts(const deepest_range *r) {
  return r->phase && extent_of(r->phase->branch, HOT) >= r->range[HOT] * (1 - seam) &&
         extent_of(r->phase->branch, COLD) <= r->range[COLD] * (1 + seam);
}

// Rounding may let two phases overlap a little where they join.
static bool is_at_joining(const diagram *d, const sign_change *change) {
  FOR_EACH(row, d->transitions) {
    const int first = row->phases[HOT] == change->phases[0];
    if (!row->crossing && row->phases[first] == change->phases[0] &&
        row->phases[!first] == change->phases[1] &&
        fabs(row->temperature - change->crossing.temperature) <= row->bifurcation.reach)
      return true;
  }
  return false;
}

// Each deepest phase must last throughout its range, and a row must lead to the next.
static void check_deepest(const diagram *d, deepest_ranges deepest, doubt_list *doubts) {
  FOR_EACH(r, deepest) {
    const double t = r->range[HOT];
    if (!lasts(r) && !is_in_doubt(doubts, r->range[COLD], t))
      add_doubt(d, doubts, DOUBT_UNACCOUNTED, r->range[COLD], t);
    if (r > deepest.items && !has_row(d, r[-1].phase, r->phase, t) && !is_in_doubt(doubts, t, t))
      add_doubt(d, doubts, DOUBT_UNACCOUNTED, t, t);
    FOR_EACH(change, d->changes.found) {
      const double at = change->crossing.temperature;
      if (change->kind != BY_CROSSING && r->range[COLD] <= at && at <= t &&
          (r->phase == change->phases[0] || r->phase == change->phases[1]) &&
          !is_at_joining(d, change))
        add_doubt(d, doubts, DOUBT_UNACCOUNTED, at, at);
    }
  }
}

static int unstable_field_at(search *s, const branch *b, double t) {
  const arena_mark mark = s->scratch->top;
  const state *x = state_on(s, b, t);
  const int field = x ? s->e->unstable_held_field(s->e, &x->at) : -1;
  release_to(s->scratch, mark);
  return field;
}

static double edge_of_instability(search *s, const branch *b, double unstable, double stable) {
  EACH(k, BISECTIONS) {
    const double middle = (unstable + stable) / 2;
    *(unstable_field_at(s, b, middle) >= 0 ? &unstable : &stable) = middle;
  }
  return unstable;
}

// At the branch's own points, and between those that are far apart.
static void check_stability(const diagram *d, const branch *b, doubt_list *doubts) {
  search *s = d->set.s;
  const double part = (d->set.range[HOT] - d->set.range[COLD]) / STABILITY_PARTS;
  const double top = smaller(tip_of(b, HOT)->at.t, d->set.range[HOT]);
  double last = larger(tip_of(b, COLD)->at.t, d->set.range[COLD]);
  doubt open = {{last, last}, DOUBT_UNSTABLE, unstable_field_at(s, b, last)};
  while (last < top) {
    const state *around[2];
    points_around(b, last, around);
    const double t =
        smaller(smaller(around[HOT]->at.t, larger(last + part, nextafter(last, top))), top);
    const int field = unstable_field_at(s, b, t);
    if (open.field < 0 && field >= 0)
      open = (doubt){{edge_of_instability(s, b, t, last), t}, DOUBT_UNSTABLE, field};
    if (open.field >= 0) {
      open.range[HOT] = field >= 0 ? t : edge_of_instability(s, b, last, t);
      add_field_doubt(s, doubts, open);
    }
    open.field = field >= 0 ? open.field : -1;
    last = t;
  }
}

doubt_list find_doubts(diagram *d, deepest_ranges deepest) {
  search *s = d->set.s;
  doubt_list doubts = {0};
  if (!has_given_up(s) && !d->set.is_full) {
    if (d->multistart.hidden[COLD] <= d->multistart.hidden[HOT])
      add_doubt(d, &doubts, DOUBT_ROUNDING, d->multistart.hidden[COLD], d->multistart.hidden[HOT]);
    if (d->multistart.out_of_range[COLD] <= d->multistart.out_of_range[HOT])
      add_doubt(d, &doubts, DOUBT_RANGE, d->multistart.out_of_range[COLD],
                d->multistart.out_of_range[HOT]);
    FOR_EACH(row, d->transitions)
    if (row->is_tied)
      add_doubt(d, &doubts, DOUBT_ROUNDING, row->temperature, row->temperature);
    check_lost_phases(d, &doubts);
    check_low_points(d, &doubts);
    check_deepest(d, deepest, &doubts);
    for (int k = 0; s->e->unstable_held_field && k < d->set.phases.count; k++)
      check_stability(d, d->set.phases.items[k]->branch, &doubts);
  }
  if (has_given_up(s) || d->set.is_full || !d->is_audited)
    add_doubt(d, &doubts, DOUBT_UNFINISHED, d->set.range[COLD], d->set.range[HOT]);
  return doubts;
}
