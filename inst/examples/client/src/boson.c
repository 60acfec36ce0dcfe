#include <Rinternals.h>

#define THERMALFUNCS_FROM_R
#include <thermalfuncs.h>

SEXP boson(SEXP ysq) {
  SEXP result = PROTECT(Rf_allocVector(REALSXP, XLENGTH(ysq)));
  thermalfuncs_status status =
      thermalfuncs_j_array(THERMALFUNCS_BOSON, 0, XLENGTH(ysq), REAL(ysq), REAL(result));
  if (status != THERMALFUNCS_OK)
    Rf_error("%s", thermalfuncs_status_message(status));
  UNPROTECT(1);
  return result;
}
