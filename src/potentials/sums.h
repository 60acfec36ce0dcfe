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
  bool subtracted;    // its value at zero mass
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

#endif
