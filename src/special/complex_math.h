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

// exp(i pi s), exact where 2s is an integer.
static inline double complex half_turns(double s) {
  int quarters = 0;
  double complex result = rotation(pi * remquo(s, 0.5, &quarters));
  for (int i = (quarters % 4 + 4) % 4; i > 0; i--)
    result = times_i(result);
  return result;
}

// The principal z^p. The error allows for one rounding of z.
static inline complex_estimate power(double complex z, double p) {
  double angle = carg(z), size = pow(cabs(z), p);
  double error = size * DBL_EPSILON * (1 + fabs(p) * (0.5 + fabs(angle)));
  return (complex_estimate){angle == 0 ? size : size * rotation(p * angle), error};
}

// sum += factor term, for a factor that is good to a rounding or two.
static inline void add_multiple(complex_estimate *sum, double complex factor,
                                complex_estimate term) {
  double complex product = cimag(factor) == 0 ? creal(factor) * term.value : factor * term.value;
  sum->value += product;
  sum->error += cabs(factor) * term.error + DBL_EPSILON * rough_abs(product);
}

#endif
