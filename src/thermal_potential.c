// V_T = T^4/(2 pi^2) sum +-n J(m^2/T^2), and its derivatives in T.
//
// The kernel is fed tiles of rows by species, which stay in the cache. A row adds its bosons and
// then its fermions, each in order, so its value does not depend on the tiling.
#include <float.h>
#include <string.h>

#include "potentials.h"
#include "special/constants.h"
#include "species.h"
#include "tasks.h"

#ifdef _OPENMP
#define VECTOR_LOOP _Pragma("omp simd simdlen(8)")
#else
#define VECTOR_LOOP
#endif

#define INLINE static inline __attribute__((always_inline))

enum { TILE = 512 };

typedef struct {
  species_model model;
  const kernel_path *path;
  int derivative;
  double *result;
} potential_job;

typedef struct {
  R_xlen_t start;
  int rows, species;
  _Alignas(64) double inverse_temperature[TILE], dof[TILE], z[TILE], sum[TILE];
} tile;

INLINE void append_species(tile *work, const species_model *model, R_xlen_t species) {
  const double *msq = mass_column(&model->masses, species).real;
  const double *inverse = work->inverse_temperature;
  int rows = work->rows;
  double *z = work->z + (ptrdiff_t)work->species * rows;
  if (msq && model->masses.rows > 1) {
    msq += work->start;
  } else {
    for (int i = 0; i < rows; i++)
      z[i] = mass_at(&model->masses, work->start + i, species);
    msq = z;
  }
  VECTOR_LOOP for (int i = 0; i < rows; i++) z[i] = msq[i] * inverse[i] * inverse[i];
  work->dof[work->species++] = signed_dof(model, species);
}

// Adds the tile's species to their rows and empties it. Returns whether it made a NaN.
INLINE bool add_tile(const potential_job *job, thermalfuncs_statistics statistics, tile *work) {
  int rows = work->rows, count = work->species * rows;
  double j[3][TILE], *sum = work->sum;
  const double *z = work->z;
  int padded = count;
  for (; padded > KERNEL_STRIDE && padded % KERNEL_STRIDE != 0; padded++)
    work->z[padded] = z[0];
  bool made_nan = false;
  for (int d = 0; d <= job->derivative; d++)
    made_nan |= job->path->array((kernel_request){statistics, d, false, false}, padded, z, j[d]);
  if (job->derivative == 1) {
    VECTOR_LOOP for (int i = 0; i < count; i++) j[0][i] = first_moment(z[i], j[0][i], j[1][i]);
  } else if (job->derivative == 2) {
    VECTOR_LOOP for (int i = 0; i < count; i++) {
      j[0][i] = second_moment(z[i], j[0][i], j[1][i], j[2][i]);
    }
  }
  for (int species = 0; species < work->species; species++) {
    const double *values = j[0] + (ptrdiff_t)species * rows, dof = work->dof[species];
    VECTOR_LOOP for (int i = 0; i < rows; i++) sum[i] += dof * values[i];
  }
  work->species = 0;
  return made_nan;
}

INLINE bool add_species(const potential_job *job, thermalfuncs_statistics statistics, tile *work) {
  bool made_nan = false;
  for (R_xlen_t j = 0; j < job->model.masses.species; j++) {
    if ((entry(job->model.fermion, j) != 0) != (statistics == THERMALFUNCS_FERMION))
      continue;
    if ((work->species + 1) * work->rows > TILE)
      made_nan |= add_tile(job, statistics, work);
    append_species(work, &job->model, j);
  }
  return (work->species > 0 && add_tile(job, statistics, work)) || made_nan;
}

// At T = 0 any finite value serves, as the sum is then multiplied by 0.
INLINE double invert(double temperature) {
  if (temperature < DBL_MIN)
    return temperature == 0 ? 1 : 1 / DBL_MIN;
  return 1 / temperature;
}

// T^(4-d) / (2 pi^2), a factor at a time, as T^4 alone might overflow. Adding 0 mends a -0.
INLINE void apply_temperature(double *v, const double *sum, const double *t, int rows, int derivative) {
  const double c = 0.5 / (pi * pi);
  if (derivative == 0) {
    VECTOR_LOOP for (int i = 0; i < rows; i++) v[i] = sum[i] * c * t[i] * t[i] * t[i] * t[i] + 0;
  } else if (derivative == 1) {
    VECTOR_LOOP for (int i = 0; i < rows; i++) v[i] = sum[i] * c * t[i] * t[i] * t[i] + 0;
  } else {
    VECTOR_LOOP for (int i = 0; i < rows; i++) v[i] = sum[i] * c * t[i] * t[i] + 0;
  }
}

INLINE bool sum_rows(const void *data, R_xlen_t start, R_xlen_t count) {
  const potential_job *job = data;
  const recycled temperature = job->model.per_row;
  double t[TILE];
  bool made_nan = false;
  tile work;
  work.species = 0;
  for (work.start = start; work.start < start + count; work.start += TILE) {
    int rows = work.rows = start + count - work.start < TILE ? start + count - work.start : TILE;
    if (temperature.stride != 0 || work.start == start)
      for (int i = 0; i < rows; i++) {
        t[i] = entry(temperature, work.start + i);
        work.inverse_temperature[i] = invert(t[i]);
      }
    memset(work.sum, 0, (size_t)rows * sizeof(double));
    made_nan |= add_species(job, THERMALFUNCS_BOSON, &work);
    made_nan |= add_species(job, THERMALFUNCS_FERMION, &work);
    apply_temperature(job->result + work.start, work.sum, t, rows, job->derivative);
  }
  return made_nan;
}

// The loops around the kernel would take half as long as the kernel itself, unless they too use
// wide vectors. Without FMA both builds give the same bits.
static bool sum_rows_portably(const void *data, R_xlen_t start, R_xlen_t count) {
  return sum_rows(data, start, count);
}

#ifdef KERNEL_HAS_X86_PATHS
__attribute__((target("avx2")))
#endif
static bool
sum_rows_wide(const void *data, R_xlen_t start, R_xlen_t count) {
  return sum_rows(data, start, count);
}

SEXP thermal_potential(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion, SEXP derivative) {
  potential_job job = {.model = read_model(msq, temperature, true, dof, fermion),
                       .path = current_path()};
  job.derivative = whole_argument("derivative", derivative, 0, 2);
  SEXP result = PROTECT(allocate_result(job.model.rows));
  job.result = REAL(result);
  run_tasks(job.path == &portable_path ? sum_rows_portably : sum_rows_wide, &job, job.model.rows,
            job.model.masses.species);
  UNPROTECT(1);
  return result;
}
