// What the definitions of the public functions share.
#ifndef THERMALFUNCS_API_H
#define THERMALFUNCS_API_H

#include <math.h>
#include <stdbool.h>

#include <thermalfuncs.h>

static inline bool is_statistics(thermalfuncs_statistics statistics) {
  return statistics == THERMALFUNCS_BOSON || statistics == THERMALFUNCS_FERMION;
}

// Fills the results with NaN, so that a caller who ignores the status is not misled.
static inline thermalfuncs_status invalid(double *result, size_t count) {
  for (size_t i = 0; result && i < count; i++)
    result[i] = NAN;
  return THERMALFUNCS_INVALID;
}

#endif
