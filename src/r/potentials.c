#include "potentials.h"

#include "../potentials/sums.h"
#include "pages.h"
#include "species.h"
#include "tasks.h"

static SEXP run_sum(task rows, sum_job *job) {
  SEXP result = PROTECT(allocate_result(job->model.rows));
  job->result = REAL(result);
  job->path = current_path();
  run_tasks(rows, job, job->model.rows, job->model.masses.species * (job->derivative + 1));
  UNPROTECT(1);
  return result;
}

SEXP thermal_potential(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion, SEXP derivative) {
  sum_job job = {.model = read_spectrum(msq, temperature, true, dof, fermion)};
  job.derivative = whole_argument("derivative", derivative, 0, 2);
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

SEXP thermodynamics(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion) {
  const char *names[GAS_COLUMNS + 1] = {"temperature",    "pressure", "entropy",   "energy",
                                        "sound_speed_sq", "g_energy", "g_entropy", ""};
  sum_job job = {.model = read_spectrum(msq, temperature, true, dof, fermion),
                 .path = current_path()};
  if (job.model.masses.species == 0)
    reject("msq", msq, "the masses of at least one species");
  SEXP result = PROTECT(Rf_mkNamed(VECSXP, names));
  for (int column = 0; column < GAS_COLUMNS; column++)
    job.columns[column] = REAL(SET_VECTOR_ELT(result, column, allocate_result(job.model.rows)));
  run_tasks(gas_rows, &job, job.model.rows, 3 * job.model.masses.species);
  UNPROTECT(1);
  return result;
}
