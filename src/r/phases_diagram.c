// A diagram's tables, each as one vector with its rows one after another.
#include "../phases/equation_of_state.h"
#include "../phases/history.h"
#include "landscape.h"
#include "phases.h"

// Budgets of jets for each field: about a hundred times what a diagram usually takes.
enum { PLAIN_JETS = 25000, EXACT_JETS = 250000 };
enum { PHASES, PATHS, TRANSITIONS, ERAS, DOUBTS };

// Rounding can make a small jump look continuous to the tracer. The rows, which have seen both
// phases, then have no joining there.
static end_kind kind_of_end(const diagram *d, const branch *b, int side) {
  const end_kind traced = b->tips[side].end.kind;
  if (traced != END_MERGED || !b->next[side])
    return traced;
  EACH(k, d->transition_count) {
    if (!d->transitions[k].crossing && d->transitions[k].phases[1 - side] == b)
      return END_MERGED;
  }
  return END_VANISHED;
}

static double end_of(const diagram *d, const branch *b, int side, end_kind *kind) {
  const phase_end end = b->tips[side].end;
  const bool is_inside = (end.temperature - d->atlas.range[side]) * (side == HOT ? 1 : -1) <= 0;
  const bool has_ended = end.kind != END_NONE && is_inside;
  *kind = has_ended ? kind_of_end(d, b, side) : END_NONE;
  if (has_ended)
    return end.temperature;
  return covers(b, d->atlas.range[side]) || end.kind != END_NONE ? d->atlas.range[side]
                                                                 : tip_of(b, side)->at.t;
}

// From 1, in the order in which they appear on cooling, and the deeper first.
static int *number_phases(const diagram *d) {
  int *numbers = allocate_for_call((size_t)d->atlas.count, sizeof(int));
  end_kind unused;
  EACH(k, d->atlas.count) {
    const branch *b = d->atlas.branches[k];
    numbers[k] = 1;
    EACH(j, d->atlas.count) {
      const branch *other = d->atlas.branches[j];
      double lead = end_of(d, other, HOT, &unused) - end_of(d, b, HOT, &unused);
      lead = lead != 0 ? lead : tip_of(b, HOT)->depth - tip_of(other, HOT)->depth;
      numbers[k] += lead > 0 || (lead == 0 && j < k);
    }
  }
  return numbers;
}

static void set_phases(SEXP result, diagram *d, const int *numbers) {
  double *rows = set_numbers(result, PHASES, NULL, 4 * (R_xlen_t)d->atlas.count);
  SEXP paths = SET_VECTOR_ELT(result, PATHS, Rf_allocVector(VECSXP, d->atlas.count));
  EACH(k, d->atlas.count) {
    const branch *b = d->atlas.branches[k];
    double *row = rows + 4 * (ptrdiff_t)(numbers[k] - 1);
    EACH(side, 2) {
      end_kind kind = END_NONE;
      row[side] = end_of(d, b, side, &kind);
      row[2 + side] = kind == END_NONE && row[side] != d->atlas.range[side] ? END_FAULT : kind;
    }
    int count = 0;
    const double *path = path_of(d, b, &count);
    set_numbers(paths, numbers[k] - 1, path, (R_xlen_t)count * row_width(d->atlas.s));
  }
}

static void set_transitions(SEXP result, const diagram *d, const int *numbers) {
  static const crossing continuous = {.latent_heat = 0};
  const int n = d->atlas.s->n;
  double *next =
      set_numbers(result, TRANSITIONS, NULL, d->transition_count * (11 + 2 * (R_xlen_t)n));
  for (const transition *row = d->transitions; row < d->transitions + d->transition_count; row++) {
    const crossing *c = row->crossing ? row->crossing : &continuous;
    const double fixed[] = {row->temperature,
                            row->crossing != NULL,
                            row->is_global,
                            row->is_cusp,
                            numbers[row->phases[COLD]->index],
                            numbers[row->phases[HOT]->index],
                            c->latent_heat,
                            isnan(c->alpha) ? NA_REAL : c->alpha,
                            c->errors.temperature,
                            c->errors.fields,
                            c->errors.latent_heat};
    EACH(k, 11) *next++ = fixed[k];
    EACH(side, 2) EACH(i, n) *next++ = row->minima[side][i];
  }
}

static void set_history(SEXP result, const history *h, const int *numbers) {
  double *next = set_numbers(result, ERAS, NULL, 3 * (R_xlen_t)h->era_count);
  for (const era *e = h->eras; e < h->eras + h->era_count; e++) {
    EACH(side, 2) *next++ = e->range[side];
    *next++ = e->phase ? numbers[e->phase->index] : NA_REAL;
  }
  next = set_numbers(result, DOUBTS, NULL, 3 * (R_xlen_t)h->doubt_count);
  EACH(k, h->doubt_count) {
    EACH(side, 2) *next++ = h->doubts[k].range[side];
    *next++ = h->doubts[k].kind;
  }
}

SEXP phase_diagram(SEXP probe, SEXP limits, SEXP interval) {
  const long n = Rf_length(limits) / 2;
  search s = search_of(probe, PLAIN_JETS * n, EXACT_JETS * n);
  s.limits = (box){REAL(limits), REAL(limits) + n};
  diagram d;
  chart_phases(&s, REAL(interval), &d);
  if (d.surveyor.witness_count == 0) // no value was finite
    raise_fault(&s);
  const history h = tell_history(&d);
  const char *names[] = {"phases", "paths", "transitions", "eras", "doubts", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  const int *numbers = number_phases(&d);
  s.jets_left = PLAIN_JETS * n;
  set_phases(result, &d, numbers);
  set_transitions(result, &d, numbers);
  set_history(result, &h, numbers);
  UNPROTECT(1);
  return result;
}
