// Reads the arguments that the potentials share.
#ifndef THERMALFUNCS_R_SPECIES_H
#define THERMALFUNCS_R_SPECIES_H

#include "../potentials/species.h"
#include "arguments.h"

mass_table read_masses(const char *name, SEXP msq);
SEXP column_names(SEXP msq);

// The temperatures, or else the scales, which may not be 0.
recycled read_per_row(SEXP x, bool is_temperature);

// In the order of the species of `msq`, if `x` has the same names.
recycled read_per_species(const char *name, SEXP x, SEXP msq, const mass_table *masses);

// Puts the species of `table`, read from `x`, in the order of `msq`, if both have the same names.
void match_columns(mass_table *table, SEXP x, SEXP msq);

// `fermion` may be C's NULL.
spectrum read_spectrum(SEXP msq, SEXP per_row, bool is_temperature, SEXP dof, SEXP fermion);

// The rows of the result, once `name` has joined with its `count` rows or values.
R_xlen_t join_rows(R_xlen_t rows, R_xlen_t count, const char *name, const char *others);

#endif
