#include "potentials.h"

#include "../potentials/sums.h"
#include "pages.h"
#include "species.h"
#include "tasks.h"

// With fewer than 64 rows in a task the sums would be slow, so up to a point a row counts as short.
static R_xlen_t row_length(const sum_job *job, int orders) {
  R_xlen_t values = job->model.masses.species * orders;
  return values > 64 && values <= 4096 ? 64 : values;
}

static SEXP run_sum(task rows, sum_job *job) {
  SEXP result = PROTECT(allocate_result(job->model.rows));
  job->result = REAL(result);
  job->path = current_path();
  run_tasks(rows, job, job->model.rows, row_length(job, job->derivative + 1));
  UNPROTECT(1);
  return result;
}

SEXP thermal_potential(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion, SEXP derivative,
                       SEXP subtract_massless) {
  sum_job job = {.model = read_spectrum(msq, temperature, true, dof, fermion)};
  job.derivative = whole_argument("derivative", derivative, 0, 2);
  job.subtracted = flag_argument("subtract_massless", subtract_massless);
  return run_sum(thermal_potential_rows, &job);
}

SEXP coleman_weinberg(SEXP msq, SEXP scale, SEXP dof, SEXP fermion, SEXP constant) {
  sum_job job = {.model = read_spectrum(msq, scale, false, dof, fermion)};
  job.constant = read_per_species("constant", constant, msq, &job.model.masses);
  return run_sum(coleman_weinberg_rows, &job);
}

SEXP daisy_potential(SEXP msq, SEXP dressed_msq, SEXP temperature, SEXP dof) {
  sum_job job = {.model = read_spectrum(msq, temperature, true, dof, NULL)};
  job.dressed = read_masses("dressed_msq", dressed_msq);
  if (job.dressed.species != job.model.masses.species)
    Rf_error("`dressed_msq` must have the %.0f species of `msq`, not %.0f.",
             (double)job.model.masses.species, (double)job.dressed.species);
  match_columns(&job.dressed, dressed_msq, msq);
  job.model.rows =
      join_rows(job.model.rows, job.dressed.rows, "dressed_msq", "`msq` and `temperature`");
  return run_sum(daisy_rows, &job);
}

// In R this would cost several times the sums of one row.
static void make_data_frame(SEXP columns, R_xlen_t rows) {
  SEXP row_names = PROTECT(Rf_allocVector(INTSXP, rows > 0 ? 2 : 0));
  if (rows > 0) { // R's compact form of 1:rows
    INTEGER(row_names)[0] = NA_INTEGER;
    INTEGER(row_names)[1] = -(int)rows;
  }
  Rf_setAttrib(columns, R_ClassSymbol, PROTECT(Rf_mkString("data.frame")));
  Rf_setAttrib(columns, R_RowNamesSymbol, row_names);
  UNPROTECT(2);
}

SEXP thermodynamics(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion) {
  const char *names[GAS_COLUMNS + 1] = {"temperature",    "pressure", "entropy",   "energy",
                                        "sound_speed_sq", "g_energy", "g_entropy", ""};
  sum_job job = {.model = read_spectrum(msq, temperature, true, dof, fermion),
                 .path = current_path()};
  if (job.model.masses.species == 0)
    reject("msq", msq, "the masses of at least one species");
  if (job.model.rows > INT_MAX)
    Rf_error("`temperature` has more values than a data frame can have rows.");
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  for (int column = 0; column < GAS_COLUMNS; column++)
    job.columns[column] = REAL(SET_VECTOR_ELT(result, column, allocate_result(job.model.rows)));
  run_tasks(gas_rows, &job, job.model.rows, row_length(&job, 3));
  make_data_frame(result, job.model.rows);
  UNPROTECT(1);
  return result;
}
