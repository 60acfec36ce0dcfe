// The arguments that the potentials share: masses by point and species, and what goes with them.
#ifndef THERMALFUNCS_SPECIES_H
#define THERMALFUNCS_SPECIES_H

#include <thermalfuncs.h>

#include "arguments.h"

// Doubles or integers, read where they are. The other pointer is NULL.
typedef struct {
  const double *real;
  const int *whole;
} numbers;

typedef struct {
  R_xlen_t rows, species;
  numbers matrix;         // by column, unless
  const numbers *columns; // these are a data frame's, or have been put in another order
  SEXP names;             // of the species, or R's NULL
} mass_table;

// A vector that has one entry for each row or species, or one for all: then its stride is 0.
typedef struct {
  const double *values;
  R_xlen_t stride;
} recycled;

typedef struct {
  mass_table masses;
  R_xlen_t rows;    // of the result
  recycled per_row; // the temperature, or the renormalisation scale
  recycled dof, fermion;
} species_model;

static inline double entry(recycled x, R_xlen_t i) { return x.values[i * x.stride]; }

static inline numbers mass_column(const mass_table *table, R_xlen_t species) {
  if (table->columns)
    return table->columns[species];
  R_xlen_t start = species * table->rows;
  return table->matrix.real ? (numbers){table->matrix.real + start, NULL}
                            : (numbers){NULL, table->matrix.whole + start};
}

// A table of one row serves for every row.
static inline double mass_at(const mass_table *table, R_xlen_t row, R_xlen_t species) {
  numbers column = mass_column(table, species);
  R_xlen_t i = table->rows == 1 ? 0 : row;
  if (column.real)
    return column.real[i];
  return column.whole[i] == NA_INTEGER ? NA_REAL : column.whole[i];
}

static inline thermalfuncs_statistics statistics_of(const species_model *model, R_xlen_t species) {
  return entry(model->fermion, species) != 0 ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON;
}

// With the fermions' minus sign.
static inline double signed_dof(const species_model *model, R_xlen_t species) {
  return (statistics_of(model, species) == THERMALFUNCS_BOSON ? 1 : -1) *
         entry(model->dof, species);
}

static inline bool is_off(const species_model *model, R_xlen_t species) {
  return entry(model->dof, species) == 0;
}

// NA or NaN if one of the row's masses is, else 0; and the same with its temperature or scale.
double missing_mass(const species_model *model, const mass_table *table, R_xlen_t row);
double missing_input(const species_model *model, R_xlen_t row);

mass_table read_masses(const char *name, SEXP msq);
recycled read_per_species(const char *name, SEXP x, const mass_table *masses);

// Puts the species of `table` in the order of `masses`, if both have the same names.
void match_columns(mass_table *table, const mass_table *masses);

// `per_row` is the temperature, or else the scale, which may not be 0. `fermion` may be C's NULL.
species_model read_model(SEXP msq, SEXP per_row, bool is_temperature, SEXP dof, SEXP fermion);

// The rows of the result, once `name` has joined with its `count` rows or values.
R_xlen_t join_rows(R_xlen_t rows, R_xlen_t count, const char *name, const char *others);

#endif
