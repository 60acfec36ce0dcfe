// The Coleman-Weinberg and daisy terms, which need no thermal function.
#include <math.h>

#include "../special/constants.h"
#include "sums.h"

static bool sum_rows(const sum_job *job, ptrdiff_t start, ptrdiff_t count,
                     double (*term)(const sum_job *job, ptrdiff_t row, ptrdiff_t species)) {
  const spectrum *model = &job->model;
  bool made_nan = false;
  for (ptrdiff_t row = start; row < start + count; row++) {
    double sum = 0 * entry(model->per_row, row); // keeps an NA, though every term be 0
    for (ptrdiff_t j = 0; j < model->masses.species; j++)
      if (!is_off(model, j))
        sum += signed_dof(model, j) * term(job, row, j);
    job->result[row] = sum;
    made_nan |=
        isnan(sum) && !isnan(missing_input(model, row) + missing_mass(model, &job->dressed, row));
  }
  return made_nan;
}

static double loop_term(const sum_job *job, ptrdiff_t row, ptrdiff_t species) {
  double msq = mass_at(&job->model.masses, row, species), scale = entry(job->model.per_row, row);
  if (msq == 0)
    return 0;
  double ratio = fabs(msq) / scale / scale;
  double log_ratio = isnormal(ratio) ? log(ratio) : log(fabs(msq)) - 2 * log(scale);
  return (log_ratio - entry(job->constant, species)) / (64 * pi * pi) * msq * msq;
}

// Re(a^(3/2) - b^(3/2)), factored so that a small thermal mass is not lost beside a large mass.
static double cube_difference(double a, double b) {
  a = a < 0 ? 0 : a;
  b = b < 0 ? 0 : b;
  if (a == 0 && b == 0)
    return 0;
  return (a - b) * ((a + sqrt(a) * sqrt(b) + b) / (sqrt(a) + sqrt(b)));
}

static double daisy_term(const sum_job *job, ptrdiff_t row, ptrdiff_t species) {
  return -entry(job->model.per_row, row) / (12 * pi) *
         cube_difference(mass_at(&job->dressed, row, species),
                         mass_at(&job->model.masses, row, species));
}

bool coleman_weinberg_rows(const void *job, ptrdiff_t start, ptrdiff_t count) {
  return sum_rows(job, start, count, loop_term);
}

bool daisy_rows(const void *job, ptrdiff_t start, ptrdiff_t count) {
  return sum_rows(job, start, count, daisy_term);
}
