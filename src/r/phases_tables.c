#include "phases.h"

const char *end_name(event_type type) {
  switch (type) {
  case EVENT_NONE: return "interval";
  case EVENT_FOLD: return "vanished";
  case EVENT_BIFURCATION: return "merged";
  case EVENT_LIMITS: return "limits";
  default: return "lost";
  }
}

// The table's rows beyond `count` are NA.
void add_equation_of_state(const table *t, SEXP probe, const equation_of_state *rows,
                           R_xlen_t count) {
  equation_of_state *all = allocate_for_call((size_t)t->rows, sizeof *all);
  const double **points = allocate_for_call((size_t)t->rows, sizeof *points);
  EACH(k, t->rows) {
    all[k] = k < count ? rows[k] : (equation_of_state){NA_REAL, NULL,    NA_REAL,  NA_REAL,
                                                       NA_REAL, NA_REAL, {0, 0, 0}};
    points[k] = all[k].phi;
  }
  FILL(add_doubles(t, "temperature"), row, all, t->rows, row->temperature);
  add_points(t, "", list_entry(probe, "columns"), points);
  FILL(add_doubles(t, "pressure"), row, all, t->rows, row->pressure);
  FILL(add_doubles(t, "entropy"), row, all, t->rows, row->entropy);
  FILL(add_doubles(t, "energy"), row, all, t->rows, row->energy);
  FILL(add_doubles(t, "sound_speed_sq"), row, all, t->rows, row->sound_speed_sq);
}

// The worst of each, among those that are not NULL.
SEXP crossing_errors(const crossing *const *crossings, int count) {
  SEXP errors = Rf_mkNamed(REALSXP, (const char *[]){"temperature", "fields", "latent_heat", ""});
  double *worst = memset(REAL(errors), 0, 3 * sizeof(double));
  EACH(k, count) {
    const crossing *c = crossings[k];
    const double own[] = {c ? c->errors.temperature : 0, c ? c->errors.fields : 0,
                          c ? c->errors.latent_heat : 0};
    EACH(j, 3) worst[j] = own[j] <= worst[j] || isnan(worst[j]) ? worst[j] : own[j];
  }
  return errors;
}
