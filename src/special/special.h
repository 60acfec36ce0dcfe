// The Hurwitz zeta function and the polylogarithm, for real s.
#ifndef THERMALFUNCS_SPECIAL_H
#define THERMALFUNCS_SPECIAL_H

#include <stdbool.h>

#include <thermalfuncs.h>

#include "wide.h"

// `terms`, from 1 to BERNOULLI_TERMS, caps both sums of the Euler-Maclaurin formula. The result is
// inaccurate if its error may exceed 1e-10 of max(|value|, 0.01), and +Inf at a pole.
typedef thermalfuncs_status special_function(double s, double complex argument, int terms,
                                             double complex *result);

special_function hurwitz_zeta, polylog;

// zeta(s, a) for Re a >= 0. The pole's 1/(s - 1) needs an `s_less_one` that has not been rounded.
wide hurwitz_right(double s, double s_less_one, double complex a, int terms);

// The same for s < -2, where Re a may be as low as -hurwitz_reach(s).
wide hurwitz_negative(double s, double s_less_one, double complex a);
static inline double hurwitz_reach(double s) { return fmin(2 - s / 2, 200); }

// Li_s(z) as a sum over its poles in log z, for s < -1/2 and Im z <= 0.
wide polylog_negative(double s, double complex z, int terms);

// The half term and the integral, with which both formulas for zeta start the tail.
static inline wide start_tail(double s, double s_less_one, double complex edge) {
  wide sum = wide_zero;
  add_multiple(&sum, 0.5, wide_power(edge, -s));
  add_multiple(&sum, 1 / s_less_one, wide_power(edge, -s_less_one));
  return sum;
}

// log z, with a real part that is exact near |z| = 1.
static inline double complex careful_log(double complex z) {
  double x = creal(z), y = cimag(z), modulus = cabs(z);
  if (modulus < 0.5 || modulus > 2)
    return from_parts(modulus > 1e300 ? log(cabs(z / 2)) + log(2) : log(modulus), carg(z));
  return from_parts(log1p((x - 1) * (x + 1) + y * y) / 2, carg(z));
}

// i mu / (2 pi), whose real part is in [0, 1/2] for the logarithm of a z with Im z <= 0.
static inline double complex in_turns(double complex mu) { return times_i(mu) / (2 * pi); }

// A part overflows only if it stands clear of the error. Otherwise Inf would be a guess.
static inline double narrow_part(double part, wide whole) {
  if (!isinf(shifted(part, whole.exponent)) ||
      isinf(shifted(fmax(fabs(part) - whole.error, 0), whole.exponent)))
    return shifted(part, whole.exponent);
  return whole.error <= 1e-10 * cabs(whole.value) && fabs(part) <= whole.error ? 0 : NAN;
}

static inline thermalfuncs_status deliver(wide found, double complex *result) {
  *result =
      from_parts(narrow_part(creal(found.value), found), narrow_part(cimag(found.value), found));
  bool accurate =
      found.error <= 1e-10 * cabs(found.value) || shifted(found.error, found.exponent) <= 1e-12;
  return accurate && !isnan(rough_abs(*result)) ? THERMALFUNCS_OK : THERMALFUNCS_INACCURATE;
}

static inline thermalfuncs_status pole(double complex *result) {
  *result = INFINITY;
  return THERMALFUNCS_OK;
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
