// The Coleman-Weinberg and daisy terms, which need no thermal function.
#include <math.h>

#include "../special/constants.h"
#include "potentials.h"
#include "species.h"
#include "tasks.h"

typedef struct elementary_job {
  species_model model;
  double (*term)(const struct elementary_job *job, R_xlen_t row, R_xlen_t species);
  recycled constant;  // Coleman-Weinberg
  mass_table dressed; // daisy
  double *result;
} elementary_job;

static bool sum_rows(const void *data, R_xlen_t start, R_xlen_t count) {
  const elementary_job *job = data;
  const species_model *model = &job->model;
  bool made_nan = false;
  for (R_xlen_t row = start; row < start + count; row++) {
    double sum = 0 * entry(model->per_row, row); // keeps an NA, though every term be 0
    for (R_xlen_t j = 0; j < model->masses.species; j++)
      if (!is_off(model, j))
        sum += signed_dof(model, j) * job->term(job, row, j);
    job->result[row] = sum;
    made_nan |=
        isnan(sum) && !isnan(missing_input(model, row) + missing_mass(model, &job->dressed, row));
  }
  return made_nan;
}

static SEXP run(elementary_job job) {
  SEXP result = PROTECT(Rf_allocVector(REALSXP, job.model.rows));
  job.result = REAL(result);
  run_tasks(sum_rows, &job, job.model.rows, job.model.masses.species);
  UNPROTECT(1);
  return result;
}

static double loop_term(const elementary_job *job, R_xlen_t row, R_xlen_t species) {
  double msq = mass_at(&job->model.masses, row, species), scale = entry(job->model.per_row, row);
  if (msq == 0)
    return 0;
  double ratio = fabs(msq) / scale / scale;
  double log_ratio = isnormal(ratio) ? log(ratio) : log(fabs(msq)) - 2 * log(scale);
  return (log_ratio - entry(job->constant, species)) / (64 * pi * pi) * msq * msq;
}

SEXP coleman_weinberg(SEXP msq, SEXP scale, SEXP dof, SEXP fermion, SEXP constant) {
  elementary_job job = {.model = read_model(msq, scale, false, dof, fermion), .term = loop_term};
  job.constant = read_per_species("constant", constant, &job.model.masses);
  return run(job);
}

// Re(a^(3/2) - b^(3/2)), factored so that a small thermal mass is not lost beside a large mass.
static double cube_difference(double a, double b) {
  a = a < 0 ? 0 : a;
  b = b < 0 ? 0 : b;
  if (a == 0 && b == 0)
    return 0;
  return (a - b) * ((a + sqrt(a) * sqrt(b) + b) / (sqrt(a) + sqrt(b)));
}

static double daisy_term(const elementary_job *job, R_xlen_t row, R_xlen_t species) {
  return -entry(job->model.per_row, row) / (12 * pi) *
         cube_difference(mass_at(&job->dressed, row, species),
                         mass_at(&job->model.masses, row, species));
}

SEXP daisy_potential(SEXP msq, SEXP dressed_msq, SEXP temperature, SEXP dof) {
  elementary_job job = {.model = read_model(msq, temperature, true, dof, NULL), .term = daisy_term};
  job.dressed = read_masses("dressed_msq", dressed_msq);
  if (job.dressed.species != job.model.masses.species)
    Rf_error("`dressed_msq` must have the %.0f species of `msq`, not %.0f.",
             (double)job.model.masses.species, (double)job.dressed.species);
  match_columns(&job.dressed, &job.model.masses);
  job.model.rows =
      join_rows(job.model.rows, job.dressed.rows, "dressed_msq", "`msq` and `temperature`");
  return run(job);
}
