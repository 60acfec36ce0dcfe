#include "special_functions.h"

#include "../api/conventions.h"
#include "../special/special.h"
#include "outcomes.h"

typedef struct {
  special_function *evaluate;
  bool (*is_real)(double s, double argument);
  const char *argument_name;
} vectorised;

static thermalfuncs_status one_value(const vectorised *function, double s, double complex argument,
                                     bool real, int terms, double complex *value) {
  double parts[] = {s, creal(argument), cimag(argument)};
  if (isnan(s) || isnan(rough_abs(argument))) {
    double missing = R_IsNA(parts[0]) || R_IsNA(parts[1]) || R_IsNA(parts[2]) ? NA_REAL : R_NaN;
    *value = from_parts(missing, missing);
    return THERMALFUNCS_OK;
  }
  if (real && !function->is_real(s, parts[1])) {
    *value = R_NaN;
    return THERMALFUNCS_UNDEFINED;
  }
  return function->evaluate(s, argument, terms, value);
}

static SEXP recycle(const vectorised *function, SEXP s, SEXP argument, SEXP term_limit) {
  bool real = TYPEOF(argument) != CPLXSXP;
  if (!is_real_vector(s))
    reject("s", s, "a real numeric vector");
  if (real && !is_real_vector(argument))
    reject(function->argument_name, argument, "a numeric or complex vector");
  int terms = whole_argument("n", term_limit, 1, BERNOULLI_TERMS);

  R_xlen_t s_length = XLENGTH(s), argument_length = XLENGTH(argument);
  R_xlen_t longer = s_length > argument_length ? s_length : argument_length;
  R_xlen_t length = s_length == 0 || argument_length == 0 ? 0 : longer;
  SEXP result = PROTECT(Rf_allocVector(real ? REALSXP : CPLXSXP, length));
  inherit_attributes(result, argument_length == length ? argument : s);

  const double *orders = real_values(s, NULL), *reals = real ? real_values(argument, NULL) : NULL;
  outcomes tally = {0};
  for (R_xlen_t i = 0; i < length; i++) {
    if (i % 256 == 255)
      R_CheckUserInterrupt();
    R_xlen_t j = i % argument_length;
    double complex value = 0;
    double complex at =
        real ? reals[j] : from_parts(COMPLEX_ELT(argument, j).r, COMPLEX_ELT(argument, j).i);
    record_outcome(&tally, one_value(function, orders[i % s_length], at, real, terms, &value), at);
    if (real)
      REAL(result)[i] = creal(value);
    else
      COMPLEX(result)[i] = (Rcomplex){.r = creal(value), .i = cimag(value)};
  }
  report_outcomes(&tally, length, function->argument_name, ADVICE_ON_SPECIAL_FUNCTIONS);
  UNPROTECT(1);
  return result;
}

SEXP hurwitz_zeta_vector(SEXP s, SEXP a, SEXP terms) {
  return recycle(&(vectorised){hurwitz_zeta, hurwitz_is_real, "a"}, s, a, terms);
}

SEXP polylog_vector(SEXP s, SEXP z, SEXP terms) {
  return recycle(&(vectorised){polylog, polylog_is_real, "z"}, s, z, terms);
}
