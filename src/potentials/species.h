// What the sums over species read: masses by point and species, and what goes with them.
#ifndef THERMALFUNCS_SPECIES_H
#define THERMALFUNCS_SPECIES_H

#include <limits.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include <thermalfuncs.h>

// Doubles or integers, read where they are. The other pointer is NULL.
typedef struct {
  const double *real;
  const int *whole;
} numbers;

typedef struct {
  ptrdiff_t rows, species;
  numbers matrix;         // by column, unless
  const numbers *columns; // these are a data frame's, or have been put in another order
  double missing;         // the NaN that INT_MIN stands for
} mass_table;

// A vector that has one entry for each row or species, or one for all: then its stride is 0.
typedef struct {
  const double *values;
  ptrdiff_t stride;
} recycled;

typedef struct {
  mass_table masses;
  ptrdiff_t rows;   // of the result
  recycled per_row; // the temperature, or the renormalisation scale
  recycled dof, fermion;
} spectrum;

static inline double entry(recycled x, ptrdiff_t i) { return x.values[i * x.stride]; }

static inline numbers mass_column(const mass_table *table, ptrdiff_t species) {
  if (table->columns)
    return table->columns[species];
  ptrdiff_t start = species * table->rows;
  return table->matrix.real ? (numbers){table->matrix.real + start, NULL}
                            : (numbers){NULL, table->matrix.whole + start};
}

// A table of one row serves for every row.
static inline double mass_at(const mass_table *table, ptrdiff_t row, ptrdiff_t species) {
  numbers column = mass_column(table, species);
  ptrdiff_t i = table->rows == 1 ? 0 : row;
  if (column.real)
    return column.real[i];
  return column.whole[i] == INT_MIN ? table->missing : column.whole[i];
}

static inline thermalfuncs_statistics statistics_of(const spectrum *model, ptrdiff_t species) {
  return entry(model->fermion, species) != 0 ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON;
}

// With the fermions' minus sign.
static inline double signed_dof(const spectrum *model, ptrdiff_t species) {
  return (statistics_of(model, species) == THERMALFUNCS_BOSON ? 1 : -1) *
         entry(model->dof, species);
}

static inline bool is_off(const spectrum *model, ptrdiff_t species) {
  return entry(model->dof, species) == 0;
}

// The first NaN among the row's masses, or else 0.
static inline double missing_mass(const spectrum *model, const mass_table *table, ptrdiff_t row) {
  for (ptrdiff_t j = 0; j < table->species; j++)
    if (isnan(mass_at(table, row, j)) && !is_off(model, j))
      return mass_at(table, row, j);
  return 0;
}

// The same, with its temperature or scale.
static inline double missing_input(const spectrum *model, ptrdiff_t row) {
  double per_row = entry(model->per_row, row);
  return isnan(per_row) ? per_row : missing_mass(model, &model->masses, row);
}

#endif
