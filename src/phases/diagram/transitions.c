#include "transitions.h"

#include "../../support/sorting.h"
#include "../minimum/cusps.h"
#include "symmetry.h"

// A tie that lasts for less than this share of T is a triple point, and no fault of the rounding.
static const double triple_point = 1e-9;

static void add_transition(phase_set *set, transition_list *rows, transition added,
                           const state *near, double depth, double error) {
  search *s = set->s;
  const arena_mark mark = s->scratch->top;
  const state *other = NULL;
  deepest_phase(set, added.temperature, added.phases, &other);
  const double slack = other ? 2 * surely * (error + other->at.value_error) : 0;
  added.is_global = !other || other->depth >= depth - slack;
  added.is_tied =
      other && fabs(other->depth - depth) <= slack &&
      slack > triple_point * added.temperature * fabs(depth_slope(s, other) - depth_slope(s, near));
  release_to(s->scratch, mark);
  APPEND(s->lasting, *rows, added);
}

static void add_crossing(phase_set *set, transition_list *rows, const sign_change *change) {
  const crossing *c = &change->crossing;
  const state *x = c->states[0];
  const transition row = {c->temperature,
                          {change->phases[!c->hot], change->phases[c->hot]},
                          {c->minima[!c->hot], c->minima[c->hot]},
                          .crossing = c};
  add_transition(set, rows, row, x, x->depth + (c->temperature - x->at.t) * depth_slope(set->s, x),
                 x->at.value_error);
}

// Both phases may have ended in the other.
static void add_bifurcation(phase_set *set, transition_list *rows, const phase *p, int side) {
  const phase *next = p->successor[side];
  const bifurcation at = bifurcation_at(set->s, p, side);
  FOR_EACH(old, *rows) {
    if (((old->phases[0] == p && old->phases[1] == next) ||
         (old->phases[0] == next && old->phases[1] == p)) &&
        fabs(old->temperature - end_of(p->branch, side).temperature) <= at.reach)
      return;
  }
  const transition row = {at.temperature,
                          {side == HOT ? p : next, side == HOT ? next : p},
                          {at.phi, at.phi},
                          .bifurcation = at};
  add_transition(set, rows, row, tip_of(p->branch, side), at.depth, at.depth_error);
}

// Of two bifurcations of one phase that rounding cannot put in order, one may be a weak jump.
static bool are_rivals(const transition *a, const transition *b) {
  const double reach = a->bifurcation.reach + b->bifurcation.reach;
  return !a->crossing && !b->crossing && a->is_global && b->is_global &&
         (a->phases[HOT] == b->phases[HOT] || a->phases[COLD] == b->phases[COLD]) &&
         a->temperature - b->temperature <= reach && reach > sqrt(DBL_EPSILON) * a->temperature;
}

transition_list list_transitions(phase_set *set, const sign_changes *changes) {
  transition_list rows = {0};
  FOR_EACH(change, changes->found)
  if (change->kind == BY_CROSSING)
    add_crossing(set, &rows, change);
  FOR_EACH(p, set->phases) for (int side = COLD; side <= HOT; side++) {
    const event end = end_of((*p)->branch, side);
    if (end.type == EVENT_BIFURCATION && end.landing && (*p)->successor[side] &&
        (*p)->successor[side] != *p)
      add_bifurcation(set, &rows, *p, side);
  }
  FOR_EACH(row, rows) row->temperature *= -1;
  SORT_BY(rows.items, rows.count, temperature);
  FOR_EACH(row, rows) row->temperature *= -1;
  for (transition *row = rows.items; rows.count > 1 && row + 1 < rows.items + rows.count; row++)
    row->is_tied |= are_rivals(row, row + 1);
  return rows;
}

static double squared_distance(const search *s, const state *a, const state *b) {
  double sum = 0;
  EACH(i, s->n) sum += pow((a->position[i] - b->position[i]) * a->scaling[i], 2);
  return sum;
}

// A traced branch may be any image of its phase, but the row must not jump to a far one.
static void finish_crossing(search *s, transition *row) {
  const crossing *c = row->crossing;
  const state *traced[2] = {c->states[!c->hot], c->states[c->hot]}, *images[2];
  images[COLD] = preferred_image(s, traced[COLD], NULL);
  images[HOT] = preferred_image(s, traced[HOT], images[COLD]->position);
  EACH(side, 2) {
    double *phi = copy_point(s, s->lasting, row->minima[side]);
    EACH(i, s->n)
    phi[i] *= have_one_sign(-traced[side]->position[i], images[side]->position[i]) ? -1 : 1;
    row->minima[side] = phi;
  }
  EACH(side, 2) FOR_EACH(b, row->phases[side]->images) {
    const state *x = covers(*b, traced[HOT]->at.t) ? state_on(s, *b, traced[HOT]->at.t) : NULL;
    x = x ? preferred_image(s, x, images[!side]->position) : NULL;
    crossing nearer;
    if (x &&
        2 * squared_distance(s, images[!side], x) <
            squared_distance(s, images[!side], images[side]) &&
        solve_crossing(s, images[!side], x, &nearer)) {
      EACH(k, 2) {
        images[k ? side : !side] = nearer.states[k];
        row->minima[k ? side : !side] = nearer.minima[k];
      }
    }
  }
  row->is_cusp = is_cusp_barrier(s, images[COLD], images[HOT]);
}

void finish_transition(phase_set *set, transition *row) {
  search *s = set->s;
  const arena_mark mark = s->scratch->top;
  if (row->crossing) {
    finish_crossing(s, row);
  } else {
    sharpen_bifurcation(s, &row->bifurcation);
    row->temperature = clamped(row->bifurcation.temperature, set->range[COLD], set->range[HOT]);
  }
  release_to(s->scratch, mark);
}

event reported_end(const phase_set *set, transition_list rows, const phase *p, int side) {
  event end = end_of(p->branch, side);
  bool has_row = false;
  FOR_EACH(row, rows) {
    if (row->crossing || row->phases[!side] != p)
      continue;
    has_row = true;
    if (end.type == EVENT_BIFURCATION &&
        fabs(end.temperature - row->temperature) <= row->bifurcation.reach &&
        !covers(p->branch, row->temperature))
      end.temperature = row->temperature;
  }
  if (end.type == EVENT_NONE && !covers(p->branch, set->range[side])) // the budget ran out
    return (event){EVENT_STALL, .temperature = tip_of(p->branch, side)->at.t};
  if (end.type == EVENT_NONE ||
      have_one_sign(end.temperature - set->range[side], side == HOT ? 1 : -1))
    return (event){EVENT_NONE, .temperature = set->range[side]};
  end.type = confirmed_type(end, has_row || !p->successor[side]);
  return end;
}
