// The tables of bounce().
#include "../tunnelling/bounce/vacua.h"
#include "potential.h"
#include "tunnelling.h"

const char *bounce_status_name(bounce_status status) {
  static const char *const names[] = {[BOUNCE_OK] = "ok",
                                      [BOUNCE_STABLE] = "stable",
                                      [BOUNCE_NO_BARRIER] = "no barrier",
                                      [BOUNCE_NO_TRUE_VACUUM] = "no true vacuum",
                                      [BOUNCE_ELSEWHERE] = "elsewhere",
                                      [BOUNCE_FAILED] = "failed"};
  return names[status];
}

static R_xlen_t nodes_of(const bounce_row *row) {
  return row->bounce.status == BOUNCE_OK ? row->bounce.p.mesh.nodes : 0;
}

static const double *fields_at_node(search *s, const bounce_row *row, R_xlen_t node) {
  return point_along(s, row->vacua[FROM], row->bounce.p.x + node * s->n, 1);
}

static SEXP action_table(SEXP probe, search *s, const bounce_row *rows, int count) {
  const table t = start_table(count);
  FILL(add_doubles(&t, "temperature"), row, rows, count, row->temperature);
  FILL(add_doubles(&t, "action"), row, rows, count, na_for_nan(row->bounce.action));
  FILL(add_doubles(&t, "slope"), row, rows, count, na_for_nan(row->bounce.slope));
  FILL(add_doubles(&t, "error"), row, rows, count, na_for_nan(row->bounce.error));
  SEXP status = add_strings(&t, "status"), labels = list_entry(probe, "labels");
  EACH(k, count) SET_STRING_ELT(status, k, Rf_mkChar(bounce_status_name(rows[k].bounce.status)));
  FILL(add_doubles(&t, "radius"), row, rows, count, na_for_nan(row->shape.radius));
  FILL(add_doubles(&t, "thickness"), row, rows, count, na_for_nan(row->shape.thickness));
  const double **points = NEW(s->scratch, const double *, count);
  EACH(k, 2) {
    FILL(points, row, rows, count, row->vacua[k]);
    add_points(&t, k == FROM ? "from." : "to.", labels, points);
  }
  FILL(points, row, rows, count, nodes_of(row) > 0 ? fields_at_node(s, row, 0) : NULL);
  add_points(&t, "centre.", labels, points);
  return finish_frame(&t);
}

static SEXP profile_table(SEXP probe, search *s, const bounce_row *rows, int count) {
  R_xlen_t total = 0, next = 0;
  EACH(k, count) total += nodes_of(rows + k);
  const table t = start_table(total);
  double *temperatures = add_doubles(&t, "temperature"), *r = add_doubles(&t, "r");
  const double **points = NEW(s->scratch, const double *, total);
  EACH(k, count) EACH(node, nodes_of(rows + k)) {
    temperatures[next] = rows[k].temperature;
    r[next] = rows[k].bounce.p.mesh.r[node] * rows[k].bounce.p.stretch;
    points[next++] = fields_at_node(s, rows + k, node);
  }
  add_points(&t, "", list_entry(probe, "columns"), points);
  return finish_frame(&t);
}

SEXP find_bounces(SEXP probe, SEXP guesses, SEXP temperature, SEXP dimension, SEXP tolerance) {
  search *s = search_of(probe, 0);
  const int count = Rf_length(temperature);
  const bounce_table found =
      bounces_between(s, (const double *const[]){REAL(guesses), REAL(guesses) + s->n}, count,
                      REAL(temperature), Rf_asInteger(dimension), Rf_asReal(tolerance));
  if (found.verdict == GUESS_NOT_FINITE)
    raise_fault(s);
  const table result = start_table(count);
  if (found.verdict != GUESSES_OK) { // the guess that has no minimum, or else both
    const bool is_both = found.verdict == GUESSES_IN_ONE_MINIMUM;
    add_entry(&result, "refused",
              Rf_mkString(is_both             ? "both"
                          : found.guess == TO ? "to"
                                              : "from"));
    return finish_list(&result);
  }
  add_entry(&result, "actions", action_table(probe, s, found.rows, count));
  add_entry(&result, "profiles", profile_table(probe, s, found.rows, count));
  FILL(add_logicals(&result, "meets_fault"), row, found.rows, count, row->meets_fault);
  return finish_list(&result);
}
