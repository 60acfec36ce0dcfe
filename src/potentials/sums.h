// The sums over species of given masses.
#ifndef THERMALFUNCS_SUMS_H
#define THERMALFUNCS_SUMS_H

#include "../kernel/kernel.h"
#include "species.h"

typedef enum {
  GAS_TEMPERATURE,
  GAS_PRESSURE,
  GAS_ENTROPY,
  GAS_ENERGY,
  GAS_SOUND_SPEED_SQ,
  GAS_G_ENERGY,
  GAS_G_ENTROPY,
  GAS_COLUMNS
} gas_column;

typedef struct {
  spectrum model;
  const kernel_path *path;
  int derivative;     // of the thermal potential, in T
  recycled constant;  // Coleman-Weinberg
  mass_table dressed; // daisy
  double *result;
  double *columns[GAS_COLUMNS]; // the gas's results
} sum_job;

// Each takes a sum_job, does `count` rows from `start` on, and says whether it made a NaN.
bool thermal_potential_rows(const void *job, ptrdiff_t start, ptrdiff_t count);
bool coleman_weinberg_rows(const void *job, ptrdiff_t start, ptrdiff_t count);
bool daisy_rows(const void *job, ptrdiff_t start, ptrdiff_t count);
bool gas_rows(const void *job, ptrdiff_t start, ptrdiff_t count);

// z x, where x is a derivative of J. It tends to 0 at z = 0 and Inf, where one factor is infinite.
static inline double times_z(double z, double x) { return (x == 0 ? 0 : z) * (z == 0 ? 0 : x); }

// d^k/dT^k of T^4 J(z), with z = m^2/T^2, is T^(4-k) times these.
static inline double first_moment(double z, double j, double slope) {
  return 4 * j - 2 * times_z(z, slope);
}

static inline double second_moment(double z, double j, double slope, double curvature) {
  return 12 * j + times_z(z, 4 * times_z(z, curvature) - 10 * slope);
}

#endif
