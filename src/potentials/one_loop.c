// The thermal, Coleman-Weinberg and daisy terms: each is a sum, times a power of T.
#include <string.h>

#include "../special/constants.h"
#include "tiles.h"

// A missing input gives its own NaN. Returns whether any other was made.
static bool settle_rows(const sum_job *job, term_kind kind, const tile *work, double *result) {
  bool made_nan = false;
  for (int i = 0; i < work->rows; i++) {
    double missing = missing_input(&job->model, work->start + i);
    if (!isnan(missing))
      missing = missing_mass(&job->model, &job->dressed, work->start + i);
    // A thermal sum can overflow although its product with the powers of T would not.
    if (kind == THERMAL_TERMS && isinf(work->sums[0][i]))
      result[i] = NAN;
    if (isnan(missing))
      result[i] = missing;
    else
      made_nan |= isnan(result[i]);
  }
  return made_nan;
}

static bool sum_rows(const sum_job *job, term_kind kind, double factor, int powers, ptrdiff_t start,
                     ptrdiff_t count) {
  bool made_nan = false;
  tile work;
  for (begin_tiles(&work, start); sum_next_tile(job, kind, start + count, &work);) {
    double spare[KERNEL_BLOCK], *result = job->result + work.start;
    int padded = whole_strides(work.rows);
    bool finite = job->path->terms->multiply_out(padded, factor, powers, work.scale, work.sums[0],
                                                 padded == work.rows ? result : spare);
    if (padded != work.rows)
      memcpy(result, spare, (size_t)work.rows * sizeof *result);
    if (!finite)
      made_nan |= settle_rows(job, kind, &work, result);
  }
  return made_nan;
}

bool thermal_potential_rows(const void *data, ptrdiff_t start, ptrdiff_t count) {
  const sum_job *job = data;
  int powers = (job->subtracted ? 2 : 4) - job->derivative;
  return sum_rows(job, THERMAL_TERMS, 0.5 / (pi * pi), powers, start, count);
}

bool coleman_weinberg_rows(const void *job, ptrdiff_t start, ptrdiff_t count) {
  return sum_rows(job, LOOP_TERMS, 1, 0, start, count);
}

bool daisy_rows(const void *job, ptrdiff_t start, ptrdiff_t count) {
  return sum_rows(job, DAISY_TERMS, -1 / (12 * pi), 1, start, count);
}
