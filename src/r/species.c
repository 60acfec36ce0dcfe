#include "species.h"

#include <limits.h>
#include <math.h>

static numbers read_numbers(SEXP x) {
  if (TYPEOF(x) == REALSXP)
    return (numbers){REAL_RO(x), NULL};
  return (numbers){NULL, TYPEOF(x) == INTSXP ? INTEGER_RO(x) : LOGICAL_RO(x)};
}

static mass_table read_data_frame(const char *name, SEXP frame) {
  R_xlen_t rows = Rf_xlength(Rf_getAttrib(frame, R_RowNamesSymbol)), species = XLENGTH(frame);
  numbers *columns = (numbers *)R_alloc((size_t)species, sizeof(numbers));
  for (R_xlen_t j = 0; j < species; j++) {
    SEXP column = VECTOR_ELT(frame, j);
    if (!is_real_vector(column) || XLENGTH(column) != rows)
      reject(name, column, "a data frame whose every column is a numeric vector");
    columns[j] = read_numbers(column);
  }
  return (mass_table){.rows = rows, .species = species, .columns = columns, .missing = NA_REAL};
}

mass_table read_masses(const char *name, SEXP msq) {
  if (TYPEOF(msq) == VECSXP && Rf_inherits(msq, "data.frame"))
    return read_data_frame(name, msq);
  if (!is_real_vector(msq) || Rf_length(Rf_getAttrib(msq, R_DimSymbol)) > 2)
    reject(name, msq, "a numeric vector, matrix or data frame");
  if (Rf_isMatrix(msq))
    return (mass_table){Rf_nrows(msq), Rf_ncols(msq), read_numbers(msq), NULL, NA_REAL};
  return (mass_table){1, XLENGTH(msq), read_numbers(msq), NULL, NA_REAL};
}

SEXP column_names(SEXP msq) {
  return Rf_isMatrix(msq) ? Rf_GetColNames(Rf_getAttrib(msq, R_DimNamesSymbol))
                          : Rf_getAttrib(msq, R_NamesSymbol);
}

static recycled read_recycled(const char *name, SEXP x) {
  if (!is_real_vector(x))
    reject(name, x, "a numeric vector");
  return (recycled){real_values(x, NULL), XLENGTH(x) != 1};
}

// Where each of `species` is among `names`. NULL unless those are the same names, each once, in
// another order.
static const int *reordering(SEXP species, SEXP names) {
  if (TYPEOF(species) != STRSXP || TYPEOF(names) != STRSXP || XLENGTH(names) != XLENGTH(species) ||
      XLENGTH(names) > INT_MAX)
    return NULL;
  int count = (int)XLENGTH(species), same = 0;
  while (same < count && STRING_ELT(species, same) == STRING_ELT(names, same))
    same++;
  if (same == count || Rf_any_duplicated(species, FALSE))
    return NULL;
  int *places = (int *)R_alloc((size_t)count, sizeof(int));
  const int *matches = INTEGER(PROTECT(Rf_match(names, species, 0)));
  bool complete = true;
  for (int j = 0; j < count; j++) {
    SEXP name = STRING_ELT(species, j);
    places[j] = matches[j] - 1;
    complete &= places[j] >= 0 && name != NA_STRING && name != R_BlankString;
  }
  UNPROTECT(1);
  return complete ? places : NULL;
}

void match_columns(mass_table *table, SEXP x, SEXP msq) {
  const int *places = reordering(column_names(msq), column_names(x));
  if (!places)
    return;
  numbers *columns = (numbers *)R_alloc((size_t)table->species, sizeof(numbers));
  for (R_xlen_t j = 0; j < table->species; j++)
    columns[j] = mass_column(table, places[j]);
  table->columns = columns;
}

recycled read_per_species(const char *name, SEXP x, SEXP msq, const mass_table *masses) {
  recycled result = read_recycled(name, x);
  R_xlen_t count = XLENGTH(x);
  if (count != 1 && count != masses->species)
    Rf_error("`%s` must have one entry, or one for each of the %.0f species in `msq`, not %.0f.",
             name, (double)masses->species, (double)count);
  for (R_xlen_t j = 0; j < count; j++)
    if (!isfinite(result.values[j]))
      reject(name, Rf_ScalarReal(result.values[j]), "finite");
  const int *places = reordering(column_names(msq), Rf_getAttrib(x, R_NamesSymbol));
  if (places) {
    double *ordered = (double *)R_alloc((size_t)count, sizeof(double));
    for (R_xlen_t j = 0; j < count; j++)
      ordered[j] = result.values[places[j]];
    result.values = ordered;
  }
  return result;
}

static recycled read_fermion(SEXP fermion, SEXP msq, const mass_table *masses) {
  static const double all_bosons = 0;
  if (!fermion)
    return (recycled){&all_bosons, 0};
  if (TYPEOF(fermion) != LGLSXP)
    reject("fermion", fermion, "a logical vector");
  for (R_xlen_t j = 0; j < XLENGTH(fermion); j++)
    if (LOGICAL_ELT(fermion, j) == NA_LOGICAL)
      reject("fermion", Rf_ScalarLogical(NA_LOGICAL), "TRUE or FALSE for each species");
  return read_per_species("fermion", fermion, msq, masses);
}

R_xlen_t join_rows(R_xlen_t rows, R_xlen_t count, const char *name, const char *others) {
  if (rows != 1 && count != 1 && count != rows)
    Rf_error("`%s` must be given once, or for each of the %.0f rows of %s, not %.0f times.", name,
             (double)rows, others, (double)count);
  return rows == 1 ? count : rows;
}

recycled read_per_row(SEXP x, bool is_temperature) {
  const char *name = is_temperature ? "temperature" : "scale";
  recycled result = read_recycled(name, x);
  for (R_xlen_t i = 0, count = XLENGTH(x); i < count; i++) {
    double value = result.values[i];
    if (value < 0 || isinf(value) || (value == 0 && !is_temperature))
      reject(name, Rf_ScalarReal(value),
             is_temperature ? "finite and 0 or more" : "finite and above 0");
  }
  return result;
}

spectrum read_spectrum(SEXP msq, SEXP per_row, bool is_temperature, SEXP dof, SEXP fermion) {
  spectrum model = {.masses = read_masses("msq", msq)};
  model.per_row = read_per_row(per_row, is_temperature);
  model.rows = join_rows(model.masses.rows, XLENGTH(per_row),
                         is_temperature ? "temperature" : "scale", "`msq`");
  model.dof = read_per_species("dof", dof, msq, &model.masses);
  for (R_xlen_t j = 0, count = XLENGTH(dof); j < count; j++)
    if (model.dof.values[j] < 0)
      reject("dof", Rf_ScalarReal(model.dof.values[j]), "finite and 0 or more");
  model.fermion = read_fermion(fermion, msq, &model.masses);
  return model;
}
