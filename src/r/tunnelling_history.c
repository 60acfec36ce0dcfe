// Between thermal_history()'s tables and the engine.
#include "../tunnelling/cooling/history.h"
#include "potential.h"
#include "tunnelling.h"

// `fields` has a row for each field, and a column for each row of the table.
static const double *point_in(search *s, SEXP fields, R_xlen_t row) {
  return REAL(fields) + row * s->n;
}

// R/tunnelling-history.R has checked the diagram, and laid it out for this.
static known_phases read_diagram(search *s, SEXP diagram) {
  known_phases known = {s, .top = Rf_asReal(list_entry(diagram, "top"))};
  SEXP from = list_entry(diagram, "from"), to = list_entry(diagram, "to");
  SEXP owner = list_entry(diagram, "owner"), t = list_entry(diagram, "path_temperature");
  SEXP path = list_entry(diagram, "path");
  EACH(phase, XLENGTH(from)) {
    known_phase own = {.range = {REAL(from)[phase], REAL(to)[phase]}};
    EACH(k, XLENGTH(owner)) {
      if (INTEGER(owner)[k] == phase + 1)
        APPEND(s->lasting, own.path, (path_row){REAL(t)[k], .phi = point_in(s, path, k)});
    }
    APPEND(s->lasting, known.phases, own);
  }
  t = list_entry(diagram, "temperature");
  EACH(k, XLENGTH(t)) {
    const known_transition row = {
        REAL(t)[k],
        LOGICAL(list_entry(diagram, "is_continuous"))[k],
        {INTEGER(list_entry(diagram, "cold"))[k] - 1, INTEGER(list_entry(diagram, "hot"))[k] - 1},
        {point_in(s, list_entry(diagram, "cold_fields"), k),
         point_in(s, list_entry(diagram, "hot_fields"), k)}};
    APPEND(s->lasting, known.transitions, row);
  }
  return known;
}

static double constant_g_star(void *data, double t) {
  (void)t;
  return *(const double *)data;
}

static double g_star_in_r(void *data, double t) {
  SEXP call = PROTECT(Rf_lang2(data, R_NilValue));
  SETCADR(call, Rf_ScalarReal(t));
  const double value = Rf_asReal(Rf_eval(call, R_BaseEnv));
  UNPROTECT(1);
  return value;
}

static int number_of(int place) { return place < 0 ? NA_INTEGER : place + 1; }

static SEXP step_table(SEXP probe, search *s, const history *h) {
  static const char *const names[] = {[STEP_COMPLETED] = "completed",
                                      [STEP_CONTINUOUS] = "continuous",
                                      [STEP_ROLLED] = "rolled",
                                      [STEP_INCOMPLETE] = "incomplete",
                                      [STEP_TRAPPED] = "trapped"};
  const history_step *rows = h->steps.items;
  const int count = h->steps.count;
  const table t = start_table(count);
  SEXP status = add_strings(&t, "status");
  EACH(k, count) SET_STRING_ELT(status, k, Rf_mkChar(names[rows[k].status]));
  EACH(k, 2)
  FILL(add_integers(&t, k == FROM ? "from" : "to"), row, rows, count, number_of(row->phases[k]));
#define COLUMN(name, part) FILL(add_doubles(&t, name), row, rows, count, na_for_nan(row->part))
  COLUMN("critical", critical);
  COLUMN("threshold", threshold);
  COLUMN("nucleation", nucleation);
  COLUMN("percolation", percolation);
  COLUMN("completion", completion);
  COLUMN("reheating", reheating);
  COLUMN("s3_over_t", action);
  COLUMN("alpha", alpha);
  COLUMN("beta_over_h", beta);
  COLUMN("separation", separation);
  FILL(add_logicals(&t, "shrinking"), row, rows, count,
       isnan(row->shrinking) ? NA_LOGICAL : row->shrinking > 0);
  const double **points = NEW(s->scratch, const double *, count);
  EACH(k, 2) {
    FILL(points, row, rows, count, row->vacua[k]);
    add_points(&t, k == FROM ? "from." : "to.", list_entry(probe, "labels"), points);
  }
  COLUMN("vacuum_action", vacuum_action);
#undef COLUMN
  return finish_frame(&t);
}

static SEXP rate_table(const rate_row *rows, int count) {
  const table t = start_table(count);
  FILL(add_integers(&t, "step"), row, rows, count, number_of(row->step));
  FILL(add_integers(&t, "from"), row, rows, count, number_of(row->from));
  FILL(add_integers(&t, "to"), row, rows, count, number_of(row->to));
  FILL(add_doubles(&t, "temperature"), row, rows, count, row->temperature);
  FILL(add_integers(&t, "dimension"), row, rows, count, row->dimension);
  FILL(add_doubles(&t, "action"), row, rows, count, na_for_nan(row->bounce->action));
  FILL(add_doubles(&t, "slope"), row, rows, count, na_for_nan(row->bounce->slope));
  FILL(add_doubles(&t, "error"), row, rows, count, na_for_nan(row->bounce->error));
  SEXP status = add_strings(&t, "status");
  EACH(k, count) SET_STRING_ELT(status, k, Rf_mkChar(bounce_status_name(rows[k].bounce->status)));
  return finish_frame(&t);
}

static SEXP curve_table(search *s, const history *h) {
  ARRAY(curve_point) points = {0};
  ARRAY(int) owners = {0};
  FOR_EACH(step, h->steps) FOR_EACH(point, step->curve) {
    APPEND(s->scratch, points, *point);
    APPEND(s->scratch, owners, (int)(step - h->steps.items) + 1);
  }
  const table t = start_table(points.count);
  FILL(add_integers(&t, "step"), owner, owners.items, owners.count, *owner);
  FILL(add_doubles(&t, "temperature"), p, points.items, points.count, p->temperature);
  FILL(add_doubles(&t, "s3_over_t"), p, points.items, points.count, p->action);
  FILL(add_doubles(&t, "false_fraction"), p, points.items, points.count, p->false_fraction);
  return finish_frame(&t);
}

static SEXP stay_table(const stay *rows, int count) {
  const table t = start_table(count);
  FILL(add_doubles(&t, "from"), row, rows, count, row->range[COLD]);
  FILL(add_doubles(&t, "to"), row, rows, count, row->range[HOT]);
  FILL(add_integers(&t, "phase"), row, rows, count, number_of(row->phase));
  return finish_frame(&t);
}

static SEXP cooling_doubt_table(const cooling_doubt *rows, int count) {
  static const char *const names[] = {
      [COOLING_BOUNCE] = "bounce",           [COOLING_CHANNELS] = "channels",
      [COOLING_SHORT_LIVED] = "short-lived", [COOLING_REHEATING] = "reheating",
      [COOLING_VACUUM] = "vacuum decay",     [COOLING_UNACCOUNTED] = "lost"};
  const table t = start_table(count);
  FILL(add_doubles(&t, "from"), row, rows, count, row->range[COLD]);
  FILL(add_doubles(&t, "to"), row, rows, count, row->range[HOT]);
  SEXP reason = add_strings(&t, "reason"), field = add_strings(&t, "field");
  EACH(k, count) {
    SET_STRING_ELT(reason, k, Rf_mkChar(names[rows[k].reason]));
    SET_STRING_ELT(field, k, NA_STRING);
  }
  return finish_frame(&t);
}

SEXP thermal_history(SEXP probe, SEXP diagram, SEXP interval, SEXP g_star, SEXP settings) {
  search *s = search_of(probe, 0);
  SEXP limits = list_entry(diagram, "limits");
  s->limits = (box){REAL(limits), REAL(limits) + s->n};
  known_phases known = read_diagram(s, diagram);
  const bool is_constant = TYPEOF(g_star) == REALSXP;
  const double *given = REAL(settings);
  const cosmology cosmos = {is_constant ? constant_g_star : g_star_in_r,
                            is_constant ? (void *)REAL(g_star) : g_star,
                            .wall_speed = given[0],
                            .planck_mass = given[1],
                            .threshold = given[2],
                            .tolerance = given[3]};
  const history h = follow_cooling(&known, &cosmos, REAL(interval));
  const table result = start_table(s->n);
  add_entry(&result, "steps", step_table(probe, s, &h));
  double *final = add_doubles(&result, "final");
  EACH(i, s->n) final[i] = h.final ? h.final[i] : NA_REAL;
  add_entry(&result, "final_phase", Rf_ScalarInteger(number_of(h.final_phase)));
  add_entry(&result, "path", stay_table(h.stays.items, h.stays.count));
  add_entry(&result, "rates", rate_table(h.notes.log.rows.items, h.notes.log.rows.count));
  add_entry(&result, "curves", curve_table(s, &h));
  add_entry(&result, "doubts", cooling_doubt_table(h.notes.doubts.items, h.notes.doubts.count));
  const state *missed = h.notes.log.missed; // its temperature, and then its fields
  double *seed = REAL(add_entry(&result, "missed", Rf_allocVector(REALSXP, missed ? s->n + 1 : 0)));
  for (ptrdiff_t i = 0; missed && i <= s->n; i++)
    seed[i] = i == 0 ? missed->at.t : missed->position[i - 1];
  return finish_list(&result);
}
