// A diagram's tables.
#include "../phases/diagram/paths.h"
#include "phases.h"
#include "potential.h"

// Budgets of jets for each field: about a hundred times what a diagram usually takes.
enum { PLAIN_JETS = 25000, MODEL_JETS = 250000 };

typedef struct {
  const phase *phase;
  event ends[2];
} listed_phase;

// In the order in which they appear on cooling, and the deeper first. `numbers` gets each one's
// place there, from 1.
static const listed_phase *list_phases(const diagram *d, int *numbers) {
  const int count = d->set.phases.count;
  listed_phase *found = NEW(d->set.s->lasting, listed_phase, 2 * count), *ordered = found + count;
  EACH(k, count) {
    found[k].phase = d->set.phases.items[k];
    EACH(side, 2)
    found[k].ends[side] = reported_end(&d->set, d->transitions, found[k].phase, (int)side);
  }
  EACH(k, count) {
    numbers[k] = 1;
    EACH(j, count) {
      double lead = found[j].ends[HOT].temperature - found[k].ends[HOT].temperature;
      lead = lead != 0 ? lead
                       : tip_of(found[k].phase->branch, HOT)->depth -
                             tip_of(found[j].phase->branch, HOT)->depth;
      numbers[k] += lead > 0 || (lead == 0 && j < k);
    }
    ordered[numbers[k] - 1] = found[k];
  }
  return ordered;
}

static SEXP phase_table(const listed_phase *phases, int count) {
  const table t = start_table(count);
  FILL(add_integers(&t, "phase"), p, phases, count, (int)(p - phases) + 1);
  FILL(add_doubles(&t, "from"), p, phases, count, p->ends[COLD].temperature);
  FILL(add_doubles(&t, "to"), p, phases, count, p->ends[HOT].temperature);
  EACH(side, 2) {
    SEXP column = add_strings(&t, side == COLD ? "begins" : "ends");
    EACH(k, count) SET_STRING_ELT(column, k, Rf_mkChar(end_name(phases[k].ends[side].type)));
  }
  FILL(add_integers(&t, "flat"), p, phases, count, flat_directions(p->phase));
  return finish_frame(&t);
}

static SEXP path_table(SEXP probe, diagram *d, const listed_phase *phases) {
  arena *memory = d->set.s->lasting;
  phase_path all = {0};
  ARRAY(int) owners = {0};
  for (int k = 0; k < d->set.phases.count; k++) {
    const phase_path path = path_of(d, phases[k].phase);
    FOR_EACH(row, path) {
      APPEND(memory, all, *row);
      APPEND(memory, owners, k + 1);
    }
  }
  const table t = start_table(all.count);
  FILL(add_integers(&t, "phase"), owner, owners.items, owners.count, *owner);
  add_equation_of_state(&t, probe, all.items, all.count);
  return finish_frame(&t);
}

static SEXP transition_table(SEXP probe, const diagram *d, const int *numbers) {
  const transition *rows = d->transitions.items;
  const int count = d->transitions.count;
  const table t = start_table(count);
  FILL(add_doubles(&t, "temperature"), row, rows, count, row->temperature);
  SEXP type = add_strings(&t, "type");
  EACH(k, count)
  SET_STRING_ELT(type, k, Rf_mkChar(rows[k].crossing ? "first order" : "second order"));
  FILL(add_logicals(&t, "global"), row, rows, count, row->is_global);
  FILL(add_logicals(&t, "cusp"), row, rows, count,
       d->set.s->e->knows_masses ? row->is_cusp : NA_LOGICAL);
  EACH(side, 2)
  FILL(add_integers(&t, side == COLD ? "cold" : "hot"), row, rows, count,
       numbers[row->phases[side]->index]);
  const double **points = NEW(d->set.s->lasting, const double *, count);
  EACH(side, 2) {
    FILL(points, row, rows, count, row->minima[side]);
    add_points(&t, side == COLD ? "cold." : "hot.", list_entry(probe, "labels"), points);
  }
  FILL(add_doubles(&t, "latent_heat"), row, rows, count,
       row->crossing ? row->crossing->latent_heat : 0);
  FILL(add_doubles(&t, "alpha"), row, rows, count,
       row->crossing ? na_for_nan(row->crossing->alpha) : 0);
  return finish_frame(&t);
}

static SEXP deepest_table(deepest_ranges deepest, const int *numbers) {
  const table t = start_table(deepest.count);
  FILL(add_doubles(&t, "from"), r, deepest.items, deepest.count, r->range[COLD]);
  FILL(add_doubles(&t, "to"), r, deepest.items, deepest.count, r->range[HOT]);
  FILL(add_integers(&t, "phase"), r, deepest.items, deepest.count,
       r->phase ? numbers[r->phase->index] : NA_INTEGER);
  return finish_frame(&t);
}

static SEXP doubt_table(SEXP probe, doubt_list doubts) {
  static const char *const reasons[] = {
      [DOUBT_LIMITS] = "limits",         [DOUBT_UNACCOUNTED] = "unaccounted",
      [DOUBT_UNFINISHED] = "unfinished", [DOUBT_ROUNDING] = "rounding",
      [DOUBT_RANGE] = "range",           [DOUBT_UNSTABLE] = "unstable"};
  SEXP held = list_entry(probe, "at_zero");
  const table t = start_table(doubts.count);
  FILL(add_doubles(&t, "from"), one, doubts.items, doubts.count, one->range[COLD]);
  FILL(add_doubles(&t, "to"), one, doubts.items, doubts.count, one->range[HOT]);
  SEXP reason = add_strings(&t, "reason"), field = add_strings(&t, "field");
  EACH(k, doubts.count) {
    const doubt one = doubts.items[k];
    SET_STRING_ELT(reason, k, Rf_mkChar(reasons[one.reason]));
    SET_STRING_ELT(field, k,
                   Rf_isString(held) && 0 <= one.field && one.field < Rf_length(held)
                       ? STRING_ELT(held, one.field)
                       : NA_STRING);
  }
  return finish_frame(&t);
}

SEXP phase_diagram(SEXP probe, SEXP limits, SEXP interval, SEXP hints) {
  const long n = Rf_length(limits) / 2;
  search *s = search_of(probe, (is_model_probe(probe) ? MODEL_JETS : PLAIN_JETS) * n);
  s->limits = (box){REAL(limits), REAL(limits) + n};
  diagram *d = find_diagram(s, REAL(interval), XLENGTH(hints) / (n + 1), REAL(hints));
  if (d->multistart.low_points.count == 0) // no value was finite
    raise_fault(s);
  const deepest_ranges deepest = find_deepest_ranges(d);
  const doubt_list doubts = find_doubts(d, deepest);
  int *numbers = NEW(s->lasting, int, d->set.phases.count);
  const listed_phase *phases = list_phases(d, numbers);
  s->jets_left = PLAIN_JETS * n;
  const table result = start_table(1);
  add_entry(&result, "phases", phase_table(phases, d->set.phases.count));
  add_entry(&result, "paths", path_table(probe, d, phases));
  add_entry(&result, "transitions", transition_table(probe, d, numbers));
  add_entry(&result, "deepest", deepest_table(deepest, numbers));
  add_entry(&result, "doubts", doubt_table(probe, doubts));
  const crossing **crossings = NEW(s->lasting, const crossing *, d->transitions.count);
  FILL(crossings, row, d->transitions.items, d->transitions.count, row->crossing);
  add_entry(&result, "errors", crossing_errors(crossings, d->transitions.count));
  return finish_list(&result);
}
