// V_T = T^4/(2 pi^2) sum +-n J(m^2/T^2), and its derivatives in T.
//
// The kernel is fed tiles of rows by species, which stay in the cache. A row adds its bosons and
// then its fermions, each in order, so its value does not depend on the tiling.
#include <float.h>
#include <math.h>
#include <string.h>

#include "../special/constants.h"
#include "sums.h"

#define INLINE static inline __attribute__((always_inline))

enum { TILE = 512, TILE_ROWS = 128 };

typedef struct {
  _Alignas(64) double z[TILE];
  double temperature[TILE_ROWS], inverse_temperature[TILE_ROWS], one[TILE_ROWS], sum[TILE_ROWS];
  double dof[TILE]; // by species
  ptrdiff_t start;
  int rows, species;
} tile;

// A tile has few enough rows for them to arrive while the kernel works.
INLINE void prefetch_rows(const double *first, int rows) {
  enum { PER_CACHE_LINE = 8 };
  for (int i = 0; i < rows; i += PER_CACHE_LINE)
    __builtin_prefetch(first + i);
}

INLINE void append_species(tile *work, const spectrum *model, ptrdiff_t species) {
  const double *msq = mass_column(&model->masses, species).real;
  const double *inverse = work->inverse_temperature;
  int rows = work->rows;
  double *z = work->z + (ptrdiff_t)work->species * rows;
  if (msq && model->masses.rows > 1) {
    msq += work->start;
    prefetch_rows(msq + rows, rows);
  } else {
    for (int i = 0; i < rows; i++)
      z[i] = mass_at(&model->masses, work->start + i, species);
    msq = z;
  }
  for (int i = 0; i < rows; i++)
    z[i] = msq[i] * inverse[i] * inverse[i];
  work->dof[work->species++] = signed_dof(model, species);
}

// Adds the tile's species to their rows, and empties it.
INLINE void add_tile(const sum_job *job, thermalfuncs_statistics statistics, tile *work) {
  int rows = work->rows, count = work->species * rows;
  double j[3][TILE], *z = work->z, *sum = work->sum;
  while (count > KERNEL_STRIDE && count % KERNEL_STRIDE != 0)
    z[count++] = z[0];
  kernel_request request = {statistics, 0, false, false};
  do
    job->path->array(request, count, z, j[request.derivative]);
  while (++request.derivative <= job->derivative);

  if (job->derivative == 1) {
    for (int i = 0; i < count; i++)
      j[0][i] = first_moment(z[i], j[0][i], j[1][i]);
  } else if (job->derivative == 2) {
    for (int i = 0; i < count; i++) {
      j[0][i] = second_moment(z[i], j[0][i], j[1][i], j[2][i]);
    }
  }
  for (int species = 0; species < work->species; species++) {
    const double *values = j[0] + (ptrdiff_t)species * rows, dof = work->dof[species];
    for (int i = 0; i < rows; i++)
      sum[i] += dof * values[i];
  }
  work->species = 0;
}

INLINE void add_species(const sum_job *job, thermalfuncs_statistics statistics, tile *work) {
  for (ptrdiff_t j = 0; j < job->model.masses.species; j++) {
    if (statistics_of(&job->model, j) != statistics || is_off(&job->model, j))
      continue;
    if ((work->species + 1) * work->rows > TILE)
      add_tile(job, statistics, work);
    append_species(work, &job->model, j);
  }
  if (work->species > 0)
    add_tile(job, statistics, work);
}

INLINE void set_temperatures(tile *work, recycled temperature) {
  const int rows = work->rows;
  double *t = work->temperature;
  if (temperature.stride != 0) {
    memcpy(t, temperature.values + work->start, (size_t)rows * sizeof *t);
  } else {
    for (int i = 0; i < rows; i++)
      t[i] = temperature.values[0];
  }
  for (int i = 0; i < rows; i++) {
    // This keeps the inverse finite. It alters only those sums that a factor T^2 then makes 0.
    double guard = t[i] == 0 ? 1 : DBL_MIN;
    work->inverse_temperature[i] = 1 / (t[i] + guard);
    work->one[i] = 1;
  }
}

// Applies T^(4-d) / (2 pi^2) a factor at a time, as T^4 alone might overflow. Returns whether it
// made a NaN.
INLINE bool finish_rows(const sum_job *job, const tile *work) {
  const double *sum = work->sum, *t = work->temperature;
  const double *third = job->derivative < 2 ? t : work->one,
               *fourth = job->derivative < 1 ? t : work->one;
  const int rows = work->rows;
  double *v = job->result + work->start, total = 0;
  for (int i = 0; i < rows; i++) {
    double zero = fabs(0 * sum[i]); // mends a -0, and turns a sum that has overflowed into NaN
    v[i] = sum[i] * (0.5 / (pi * pi)) * t[i] * t[i] * third[i] * fourth[i] + zero;
    total += zero;
  }
  for (int i = 0; isnan(total) && i < rows; i++)
    if (isnan(v[i]) && !isnan(missing_input(&job->model, work->start + i)))
      return true;
  return false;
}

INLINE bool sum_rows(const sum_job *job, ptrdiff_t start, ptrdiff_t end) {
  bool made_nan = false;
  tile work;
  work.species = 0;
  for (work.start = start; work.start < end; work.start += TILE_ROWS) {
    work.rows = end - work.start < TILE_ROWS ? (int)(end - work.start) : TILE_ROWS;
    if (job->model.per_row.stride != 0 || work.start == start)
      set_temperatures(&work, job->model.per_row);
    prefetch_rows(job->result + work.start, work.rows);
    memset(work.sum, 0, (size_t)work.rows * sizeof(double));
    add_species(job, THERMALFUNCS_BOSON, &work);
    add_species(job, THERMALFUNCS_FERMION, &work);
    made_nan |= finish_rows(job, &work);
  }
  return made_nan;
}

bool thermal_potential_rows(const void *job, ptrdiff_t start, ptrdiff_t count) {
  return sum_rows(job, start, start + count);
}
