// Complex arithmetic that is more careful, or cheaper, than <complex.h>.
#ifndef THERMALFUNCS_COMPLEX_MATH_H
#define THERMALFUNCS_COMPLEX_MATH_H

#include <complex.h>
#include <float.h>
#include <math.h>

#include "constants.h"

// A value, and an estimate of its absolute error that errs on the large side.
typedef struct {
  double complex value;
  double error;
} complex_estimate;

// Keeps infinities and signed zeros, unlike re + im I. Not every <complex.h> has CMPLX.
static inline double complex from_parts(double re, double im) {
  union {
    double parts[2];
    double complex whole;
  } number = {{re, im}};
  return number.whole;
}

// Between |z| and sqrt(2) |z|.
static inline double rough_abs(double complex z) { return fabs(creal(z)) + fabs(cimag(z)); }

static inline double complex times_i(double complex z) { return from_parts(-cimag(z), creal(z)); }

static inline double complex rotation(double angle) { return from_parts(cos(angle), sin(angle)); }

// exp(i pi s), exact where 2s is an integer, and with each part good to rounding beside those s.
static inline double complex half_turns(double s) {
  s = fmod(s, 2);
  double quarters = round(2 * s);
  double complex result = rotation(pi * (s - quarters / 2));
  for (int i = isnan(s) ? 0 : ((int)quarters + 4) % 4; i > 0; i--)
    result = times_i(result);
  return result;
}

#endif
