// The Hurwitz zeta function and the polylogarithm, for real s.
#ifndef THERMALFUNCS_SPECIAL_H
#define THERMALFUNCS_SPECIAL_H

#include <thermalfuncs.h>

#include "complex_math.h"

// `terms`, from 1 to BERNOULLI_TERMS, caps both sums of the Euler-Maclaurin formula. The result is
// inaccurate if its error may exceed 1e-10 of max(|value|, 0.01), and +Inf at a pole.
typedef thermalfuncs_status special_function(double s, double complex argument, int terms,
                                             double complex *result);

special_function hurwitz_zeta, polylog;

// zeta(s, a) for Re a >= 0. The pole's 1/(s - 1) needs an `s_less_one` that has not been rounded.
complex_estimate hurwitz_right(double s, double s_less_one, double complex a, int terms);

static inline thermalfuncs_status deliver(complex_estimate found, double complex *result) {
  *result = found.value;
  return found.error <= 1e-10 * fmax(cabs(found.value), 0.01) && !isnan(rough_abs(found.value))
             ? THERMALFUNCS_OK
             : THERMALFUNCS_INACCURATE;
}

// NaN passes through in silence, and an infinite argument has no value.
static inline thermalfuncs_status not_finite(double s, double complex argument,
                                             double complex *result) {
  *result = from_parts(NAN, NAN);
  return isnan(s) || isnan(rough_abs(argument)) ? THERMALFUNCS_OK : THERMALFUNCS_UNDEFINED;
}

static inline int all_finite(double s, double complex argument) {
  return isfinite(s) && isfinite(creal(argument)) && isfinite(cimag(argument));
}

#endif
