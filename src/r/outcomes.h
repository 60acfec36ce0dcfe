// Turns the statuses of a vector's values into at most one warning of each kind.
#ifndef THERMALFUNCS_OUTCOMES_H
#define THERMALFUNCS_OUTCOMES_H

#include <complex.h>

#include <thermalfuncs.h>

#include "arguments.h"

typedef struct {
  bool made_nan;
  R_xlen_t missed;
  double complex first_missed;
} outcomes;

void warn_of_nans(void);

void record_outcome(outcomes *tally, thermalfuncs_status status, double complex argument);
void report_outcomes(const outcomes *tally, R_xlen_t length, const char *argument_name,
                     const char *advice);

#endif
