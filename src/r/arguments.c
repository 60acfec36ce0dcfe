#include "arguments.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "../api/conventions.h"

SEXP call_helper(const char *name, SEXP arguments) {
  SEXP call = PROTECT(Rf_lcons(R_NilValue, arguments));
  SETCAR(call, Rf_install(name));
  for (SEXP rest = arguments; rest != R_NilValue; rest = CDR(rest))
    SETCAR(rest, Rf_lang2(R_QuoteSymbol, CAR(rest))); // a user's symbol or call is data here
  SEXP package = PROTECT(Rf_mkString("thermalfuncs"));
  SEXP result = Rf_eval(call, R_FindNamespace(package));
  UNPROTECT(2);
  return result;
}

static void *block_for_call(void *unused, size_t bytes) {
  (void)unused;
  return R_alloc(bytes, 1);
}

arena arena_for_call(void) { return (arena){.new_block = block_for_call}; }

SEXP list_entry(SEXP list, const char *name) {
  SEXP names = Rf_getAttrib(list, R_NamesSymbol);
  for (int k = 0; k < Rf_length(names); k++)
    if (strcmp(CHAR(STRING_ELT(names, k)), name) == 0)
      return VECTOR_ELT(list, k);
  return R_NilValue;
}

void reject(const char *name, SEXP value, const char *allowed) {
  PROTECT(value);
  SEXP description = PROTECT(call_helper("describe", Rf_list1(value)));
  Rf_error("`%s` must be %s, not %s.", name, allowed, Rf_translateChar(STRING_ELT(description, 0)));
}

bool is_real_vector(SEXP x) {
  int type = TYPEOF(x);
  if (type != REALSXP && type != INTSXP && type != LGLSXP)
    return false;
  return !Rf_isObject(x) || Rf_asLogical(call_helper("holds_numbers", Rf_list1(x)));
}

void inherit_attributes(SEXP result, SEXP x) {
  if (!Rf_isObject(x) || !Rf_asLogical(call_helper("describes_its_numbers", Rf_list1(x)))) {
    SHALLOW_DUPLICATE_ATTRIB(result, x);
    return;
  }
  const SEXP kept[] = {R_DimSymbol, R_DimNamesSymbol, R_NamesSymbol};
  for (int i = 0; i < 3; i++)
    Rf_setAttrib(result, kept[i], Rf_getAttrib(x, kept[i]));
}

const double *real_values(SEXP x, double *spare) {
  if (TYPEOF(x) == REALSXP && REAL_OR_NULL(x))
    return REAL_OR_NULL(x);
  R_xlen_t length = XLENGTH(x);
  double *values = spare ? spare : (double *)R_alloc((size_t)length, sizeof(double));
  // Reading by regions leaves a compact sequence such as 1:1e8 unexpanded.
  enum { REGION = 1024, BETWEEN_INTERRUPTS = 1024 * REGION };
  for (R_xlen_t start = 0; start < length; start += REGION) {
    if (start > 0 && start % BETWEEN_INTERRUPTS == 0)
      R_CheckUserInterrupt();
    if (TYPEOF(x) == REALSXP) {
      REAL_GET_REGION(x, start, REGION, values + start);
      continue;
    }
    int whole[REGION];
    R_xlen_t count = TYPEOF(x) == INTSXP ? INTEGER_GET_REGION(x, start, REGION, whole)
                                         : LOGICAL_GET_REGION(x, start, REGION, whole);
    for (R_xlen_t i = 0; i < count; i++)
      values[start + i] = whole[i] == NA_INTEGER ? NA_REAL : whole[i];
  }
  return values;
}

double number_or_nan(SEXP x) {
  return TYPEOF(x) != LGLSXP && is_real_vector(x) && XLENGTH(x) == 1 ? Rf_asReal(x) : R_NaN;
}

int whole_argument(const char *name, SEXP x, int lowest, int highest) {
  double value = number_or_nan(x);
  if (value >= lowest && value <= highest && value == (int)value)
    return (int)value;
  char allowed[64];
  (void)snprintf(allowed, sizeof allowed, "one whole number from %d to %d", lowest, highest);
  reject(name, x, allowed);
}

bool flag_argument(const char *name, SEXP x) {
  if (TYPEOF(x) != LGLSXP || XLENGTH(x) != 1 || LOGICAL_ELT(x, 0) == NA_LOGICAL)
    reject(name, x, "TRUE or FALSE");
  return LOGICAL_ELT(x, 0);
}

int choice_argument(const char *name, SEXP x, const char *const *choices, int count) {
  if (TYPEOF(x) == STRSXP && XLENGTH(x) == 1)
    for (int i = 0; i < count; i++)
      if (strcmp(CHAR(STRING_ELT(x, 0)), choices[i]) == 0)
        return i;
  char allowed[128];
  list_names(allowed, sizeof allowed, choices, (1U << count) - 1, '"');
  reject(name, x, allowed);
}
