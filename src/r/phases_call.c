#include "../phases/critical.h"
#include "../phases/equation_of_state.h"
#include "landscape.h"
#include "phases.h"

// Budgets of jets: some tens of times what a search usually takes.
enum { PLAIN_JETS = 5000, EXACT_JETS = 200000 };

SEXP trace_phase(SEXP probe, SEXP phi, SEXP temperature) {
  search s = search_of(probe, 0, 0);
  const int count = Rf_length(temperature);
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, (const char *[]){"rows", "found", "end", "errors", ""}));
  double *rows = set_numbers(result, 0, NULL, (R_xlen_t)count * row_width(&s));
  const trace done = trace_through(&s, REAL(phi), count, REAL(temperature), rows);
  stop_if_given_up(&s);
  if (done.status == TRACE_FAULT)
    raise_fault(&s);
  for (R_xlen_t k = (R_xlen_t)done.rows_done * row_width(&s); k < (R_xlen_t)count * row_width(&s);
       k++)
    rows[k] = NA_REAL;
  SET_VECTOR_ELT(result, 1, Rf_ScalarLogical(done.status == TRACE_DONE));
  set_numbers(result, 2, (const double[]){done.end.kind, done.end.temperature}, 2);
  set_numbers(result, 3, done.errors, 3);
  UNPROTECT(1);
  return result;
}

// For up to three temperatures: T, both phases' fields and their gap, and then the slopes of those.
static void set_sketch(SEXP result, int place, search *s, const crossing *c,
                       const double *interval) {
  const state *pairs[3][2];
  int count = step_beside(s, c, interval[COLD], pairs[0]);
  EACH(k, 2) pairs[count][k] = c->states[k];
  count++;
  count += step_beside(s, c, interval[HOT], pairs[count]);
  double *next = set_numbers(result, place, NULL, count * (4 * (R_xlen_t)s->n + 3));
  EACH(j, count) {
    const gap g = depth_gap(s, pairs[j][0], pairs[j][1]);
    *next++ = pairs[j][0]->at.t;
    EACH(k, 2) EACH(i, s->n) *next++ = pairs[j][k]->position[i];
    *next++ = g.value;
    EACH(k, 2) EACH(i, s->n) *next++ = pairs[j][k]->tangent[i];
    *next++ = g.slope;
  }
}

SEXP critical_temperature(SEXP probe, SEXP guesses, SEXP interval) {
  search s = search_of(probe, PLAIN_JETS, EXACT_JETS);
  const double *const points[2] = {REAL(guesses), REAL(guesses) + s.n};
  crossing c;
  const refusal r = find_transition(&s, points, REAL(interval), &c);
  stop_if_given_up(&s);
  if (r.kind == REFUSAL_FAULT)
    raise_fault(&s);
  const char *names[] = {"refusal", "numbers", "phase1", "phase2",
                         "errors",  "sketch",  "global", ""};
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  if (r.kind != REFUSAL_NONE) {
    set_numbers(result, 0,
                (const double[]){r.kind - REFUSAL_FAULT, r.guess + 1, r.temperature, r.resolution},
                4);
  } else {
    set_numbers(result, 1,
                (const double[]){c.temperature, c.latent_heat, isnan(c.alpha) ? NA_REAL : c.alpha},
                3);
    EACH(k, 2) set_numbers(result, 2 + k, c.minima[k], s.n);
    set_numbers(result, 4,
                (const double[]){c.errors.temperature, c.errors.fields, c.errors.latent_heat}, 3);
    s.jets_left += PLAIN_JETS;
    set_sketch(result, 5, &s, &c, REAL(interval));
    s.jets_left = (long)EXACT_JETS * s.n;
    const bool is_global = s.is_exact && is_global_crossing(&s, points, &c);
    SET_VECTOR_ELT(
        result, 6,
        Rf_ScalarLogical(!s.is_exact || (is_global && has_given_up(&s)) ? NA_LOGICAL : is_global));
  }
  UNPROTECT(1);
  return result;
}
