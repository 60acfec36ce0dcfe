// V_T = T^4/(2 pi^2) sum +-n J(m^2/T^2), and its derivatives in T.
//
// The kernel is fed tiles of rows by species, which stay in the cache. A row adds its bosons and
// then its fermions, each in order, so its value does not depend on the tiling.
#include <float.h>

#include "potentials.h"
#include "special/constants.h"
#include "species.h"
#include "tasks.h"

#ifdef _OPENMP
#define VECTOR_LOOP _Pragma("omp simd")
#else
#define VECTOR_LOOP
#endif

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
  double inverse_temperature[TILE], dof[TILE], z[TILE];
} tile;

static void append_species(tile *work, const species_model *model, R_xlen_t species) {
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
static bool add_tile(const potential_job *job, thermalfuncs_statistics statistics, tile *work) {
  int rows = work->rows, count = work->species * rows;
  double j[3][TILE], *sum = job->result + work->start;
  const double *z = work->z;
  bool made_nan = false;
  for (int d = 0; d <= job->derivative; d++)
    made_nan |= job->path->array((kernel_request){statistics, d, false, false}, count, z, j[d]);
  for (int i = 0; job->derivative > 0 && i < count; i++) {
    double z_slope = times_z(z[i], j[1][i]);
    j[0][i] = job->derivative == 1
                  ? first_moment(j[0][i], z_slope)
                  : second_moment(j[0][i], z_slope, times_z(z[i], times_z(z[i], j[2][i])));
  }
  for (int species = 0; species < work->species; species++) {
    const double *values = j[0] + (ptrdiff_t)species * rows, dof = work->dof[species];
    VECTOR_LOOP for (int i = 0; i < rows; i++) sum[i] += dof * values[i];
  }
  work->species = 0;
  return made_nan;
}

static bool add_species(const potential_job *job, thermalfuncs_statistics statistics, tile *work) {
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
static double invert(double temperature) {
  if (temperature < DBL_MIN)
    return temperature == 0 ? 1 : 1 / DBL_MIN;
  return 1 / temperature;
}

static bool sum_rows(const void *data, R_xlen_t start, R_xlen_t count) {
  const potential_job *job = data;
  const recycled temperature = job->model.per_row;
  const int derivative = job->derivative;
  bool made_nan = false;
  tile work;
  work.species = 0;
  for (work.start = start; work.start < start + count; work.start += TILE) {
    int rows = work.rows = start + count - work.start < TILE ? start + count - work.start : TILE;
    double *sum = job->result + work.start;
    if (temperature.stride != 0 || work.start == start)
      for (int i = 0; i < rows; i++)
        work.inverse_temperature[i] = invert(entry(temperature, work.start + i));
    VECTOR_LOOP for (int i = 0; i < rows; i++) sum[i] = 0;
    made_nan |= add_species(job, THERMALFUNCS_BOSON, &work);
    made_nan |= add_species(job, THERMALFUNCS_FERMION, &work);
    for (int i = 0; i < rows; i++) { // a factor at a time, as T^4 might overflow; + 0 mends -0
      double t = entry(temperature, work.start + i), value = sum[i] * (0.5 / (pi * pi)) * t * t;
      sum[i] = (derivative == 2 ? value : (derivative == 1 ? value * t : value * t * t)) + 0.0;
    }
  }
  return made_nan;
}

SEXP thermal_potential(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion, SEXP derivative) {
  potential_job job = {.model = read_model(msq, temperature, true, dof, fermion),
                       .path = current_path()};
  job.derivative = whole_argument("derivative", derivative, 0, 2);
  SEXP result = PROTECT(Rf_allocVector(REALSXP, job.model.rows));
  job.result = REAL(result);
  run_tasks(sum_rows, &job, job.model.rows, job.model.masses.species);
  UNPROTECT(1);
  return result;
}
