#include "tables.h"

#include <stdio.h>
#include <string.h>

SEXP doubles_of(const double *values, R_xlen_t count) {
  SEXP x = Rf_allocVector(REALSXP, count);
  if (count > 0)
    memcpy(REAL(x), values, (size_t)count * sizeof(double));
  return x;
}

table start_table(R_xlen_t rows) {
  SEXP first = PROTECT(Rf_cons(R_NilValue, R_NilValue));
  SETCAR(first, first);
  return (table){first, rows};
}

// Each entry is a pair of its name and its value.
static SEXP add_named(const table *t, const char *name, cetype_t encoding, SEXP value) {
  SEXP pair = PROTECT(Rf_cons(R_NilValue, Rf_cons(value, R_NilValue)));
  SETCAR(pair, Rf_mkCharCE(name, encoding));
  SETCAR(t->entries, SETCDR(CAR(t->entries), Rf_cons(pair, R_NilValue)));
  UNPROTECT(1);
  return value;
}

SEXP add_entry(const table *t, const char *name, SEXP value) {
  return add_named(t, name, CE_NATIVE, value);
}

double *add_doubles(const table *t, const char *name) {
  return REAL(add_entry(t, name, Rf_allocVector(REALSXP, t->rows)));
}
int *add_integers(const table *t, const char *name) {
  return INTEGER(add_entry(t, name, Rf_allocVector(INTSXP, t->rows)));
}
int *add_logicals(const table *t, const char *name) {
  return LOGICAL(add_entry(t, name, Rf_allocVector(LGLSXP, t->rows)));
}
SEXP add_strings(const table *t, const char *name) {
  return add_entry(t, name, Rf_allocVector(STRSXP, t->rows));
}

void add_points(const table *t, const char *prefix, SEXP labels, const double *const *points) {
  for (R_xlen_t i = 0; i < XLENGTH(labels); i++) {
    SEXP label = STRING_ELT(labels, i);
    const size_t size = strlen(prefix) + (size_t)LENGTH(label) + 1;
    char *name = allocate_for_call(size, 1);
    (void)snprintf(name, size, "%s%s", prefix, CHAR(label));
    double *column =
        REAL(add_named(t, name, Rf_getCharCE(label), Rf_allocVector(REALSXP, t->rows)));
    for (R_xlen_t row = 0; row < t->rows; row++)
      column[row] = points[row] ? points[row][i] : NA_REAL;
  }
}

SEXP finish_list(const table *t) {
  const int count = Rf_length(t->entries) - 1;
  SEXP list = PROTECT(Rf_allocVector(VECSXP, count)),
       names = PROTECT(Rf_allocVector(STRSXP, count));
  SEXP rest = CDR(t->entries);
  for (int k = 0; k < count; k++, rest = CDR(rest)) {
    SET_STRING_ELT(names, k, CAAR(rest));
    SET_VECTOR_ELT(list, k, CADR(CAR(rest)));
  }
  Rf_setAttrib(list, R_NamesSymbol, names);
  UNPROTECT(3);
  return list;
}

SEXP finish_frame(const table *t) {
  SEXP frame = PROTECT(finish_list(t)),
       row_names = PROTECT(Rf_allocVector(INTSXP, t->rows > 0 ? 2 : 0));
  if (t->rows > 0) {
    INTEGER(row_names)[0] = NA_INTEGER;
    INTEGER(row_names)[1] = -(int)t->rows;
  }
  Rf_setAttrib(frame, R_ClassSymbol, PROTECT(Rf_mkString("data.frame")));
  Rf_setAttrib(frame, R_RowNamesSymbol, row_names);
  UNPROTECT(3);
  return frame;
}
