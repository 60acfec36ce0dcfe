#include "outcomes.h"

void warn_of_nans(void) { Rf_warning("NaNs produced"); }

void record_outcome(outcomes *tally, thermalfuncs_status status, double complex argument) {
  tally->made_nan |= status == THERMALFUNCS_UNDEFINED;
  if (status == THERMALFUNCS_INACCURATE && tally->missed++ == 0)
    tally->first_missed = argument;
}

void report_outcomes(const outcomes *tally, R_xlen_t length, const char *argument_name,
                     const char *advice) {
  if (tally->missed > 0) {
    Rcomplex first = {.r = creal(tally->first_missed), .i = cimag(tally->first_missed)};
    SEXP arguments = PROTECT(Rf_allocList(5)), next = arguments;
    SETCAR(next, Rf_ScalarReal((double)tally->missed));
    SETCAR(next = CDR(next), Rf_ScalarReal((double)length));
    SETCAR(next = CDR(next), Rf_mkString(argument_name));
    SETCAR(next = CDR(next), first.i == 0 ? Rf_ScalarReal(first.r) : Rf_ScalarComplex(first));
    SETCAR(CDR(next), Rf_mkString(advice));
    call_helper("warn_inaccurate", arguments);
    UNPROTECT(1);
  }
  if (tally->made_nan)
    warn_of_nans();
}
