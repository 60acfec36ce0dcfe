// The searches that start from the user's guesses.
#include "../phases/critical/critical.h"
#include "../phases/critical/global.h"
#include "phases.h"
#include "potential.h"

// Budgets of jets: some tens of times what a search usually takes.
enum { PLAIN_JETS = 5000, MODEL_JETS = 200000 };

SEXP trace_phase(SEXP probe, SEXP phi, SEXP temperature) {
  search *s = search_of(probe, 0);
  const trace done = trace_through(s, REAL(phi), Rf_length(temperature), REAL(temperature));
  stop_if_given_up(s);
  if (done.status == TRACE_FAULT)
    raise_fault(s);
  if (done.status == TRACE_NO_MINIMUM)
    return R_NilValue;
  const table result = start_table(1), rows = start_table(XLENGTH(temperature));
  add_equation_of_state(&rows, probe, done.rows.items, done.rows.count);
  add_entry(&result, "rows", finish_frame(&rows));
  const table end = start_table(done.end.type != EVENT_NONE);
  FILL(add_doubles(&end, "temperature"), e, &done.end, end.rows, e->temperature);
  SEXP reason = add_strings(&end, "reason");
  EACH(k, end.rows) SET_STRING_ELT(reason, k, Rf_mkChar(end_name(done.end.type)));
  add_entry(&result, "end", finish_frame(&end));
  double *errors = REAL(
      add_entry(&result, "errors",
                Rf_mkNamed(REALSXP, (const char *[]){"fields", "entropy", "sound_speed", ""})));
  EACH(k, 3) errors[k] = 0;
  FOR_EACH(row, done.rows) {
    errors[0] = larger(errors[0], row->errors.fields);
    errors[1] = larger(errors[1], row->errors.entropy);
    errors[2] = larger(errors[2], row->errors.sound_speed);
  }
  return finish_list(&result);
}

// For the crossing and a temperature to either side: both phases' fields and their gap, and the
// slopes of those.
static SEXP sketch_of(search *s, const crossing *c, const double *interval) {
  const state *pairs[3][2];
  int count = step_beside(s, c, interval[COLD], pairs[0]);
  EACH(k, 2) pairs[count][k] = c->states[k];
  count++;
  count += step_beside(s, c, interval[HOT], pairs[count]);
  const table sketch = start_table(count);
  double *t = add_doubles(&sketch, "temperature");
  double *values =
      REAL(add_entry(&sketch, "values", Rf_allocMatrix(REALSXP, count, 2 * (int)s->n + 1)));
  double *slopes =
      REAL(add_entry(&sketch, "slopes", Rf_allocMatrix(REALSXP, count, 2 * (int)s->n + 1)));
  EACH(j, count) {
    const gap g = depth_gap(s, pairs[j][0], pairs[j][1]);
    t[j] = pairs[j][0]->at.t;
    EACH(k, 2) EACH(i, s->n) {
      values[(k * s->n + i) * count + j] = pairs[j][k]->position[i];
      slopes[(k * s->n + i) * count + j] = pairs[j][k]->tangent[i];
    }
    values[2 * s->n * count + j] = g.value;
    slopes[2 * s->n * count + j] = g.slope;
  }
  return finish_list(&sketch);
}

// R/phases-refusals.R has the words for these names.
static SEXP refusal_of(refusal r) {
  static const char *const names[] = {
      [REFUSAL_LOST] = "lost",           [REFUSAL_STRAYED] = "strayed",
      [REFUSAL_CROSSOVER] = "crossover", [REFUSAL_SECOND_ORDER] = "second_order",
      [REFUSAL_VANISHES] = "vanishes",   [REFUSAL_TURNS] = "turns",
      [REFUSAL_DEEPER] = "deeper",       [REFUSAL_EQUALLY_DEEP] = "equally_deep",
      [REFUSAL_JUMP] = "jump",           [REFUSAL_INDISTINCT] = "indistinct"};
  const table t = start_table(1);
  add_entry(&t, "refusal", Rf_mkString(names[r.kind]));
  *add_integers(&t, "guess") = r.guess + 1;
  *add_doubles(&t, "temperature") = na_for_nan(r.temperature);
  *add_doubles(&t, "resolution") = r.resolution;
  return finish_list(&t);
}

// A plain function costs too much for a thorough search, or for one of deeper minima.
SEXP critical_temperature(SEXP probe, SEXP guesses, SEXP interval) {
  const bool is_model = is_model_probe(probe);
  search *s = search_of(probe, is_model ? MODEL_JETS : PLAIN_JETS);
  const double *const points[2] = {REAL(guesses), REAL(guesses) + s->n};
  crossing c;
  const refusal r = find_transition(s, points, REAL(interval), is_model, &c);
  stop_if_given_up(s);
  if (r.kind == REFUSAL_FAULT)
    raise_fault(s);
  if (r.kind != REFUSAL_NONE)
    return refusal_of(r);
  const table result = start_table(1);
  *add_doubles(&result, "temperature") = c.temperature;
  add_entry(&result, "phase1", doubles_of(c.minima[0], s->n));
  add_entry(&result, "phase2", doubles_of(c.minima[1], s->n));
  *add_doubles(&result, "latent_heat") = c.latent_heat;
  *add_doubles(&result, "alpha") = na_for_nan(c.alpha);
  s->jets_left += PLAIN_JETS;
  add_entry(&result, "sketch", sketch_of(s, &c, REAL(interval)));
  s->jets_left = (long)MODEL_JETS * s->n;
  const global_verdict verdict = is_model ? judge_globally(s, points, &c) : HAS_TOO_MANY_MINIMA;
  *add_logicals(&result, "global") =
      verdict == HAS_TOO_MANY_MINIMA ? NA_LOGICAL : verdict == IS_GLOBAL;
  add_entry(&result, "errors", crossing_errors(&(const crossing *){&c}, 1));
  return finish_list(&result);
}
