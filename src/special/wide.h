// Estimates with an exponent of their own, for sums whose terms may overflow though they do not.
#ifndef THERMALFUNCS_WIDE_H
#define THERMALFUNCS_WIDE_H

#include "complex_math.h"

// (value +- error) 2^exponent. The exponent is a whole number, and 0 for ordinary sizes.
typedef struct {
  double complex value;
  double error, exponent;
} wide;

static const wide wide_zero = {0, 0, 0};

static inline double shifted(double x, double bits) {
  return ldexp(x, (int)fmax(-4000, fmin(bits, 4000)));
}

static inline wide with_exponent(wide x, double exponent) {
  double bits = x.exponent - exponent;
  if (bits == 0)
    return x;
  return (wide){from_parts(shifted(creal(x.value), bits), shifted(cimag(x.value), bits)),
                shifted(x.error, bits), exponent};
}

static inline double wide_size(wide x) {
  return fabs(creal(x.value)) / 2 + fabs(cimag(x.value)) / 2 + x.error / 2;
}

// Leaves room for a product of two.
static inline wide settled(wide x) {
  double size = wide_size(x);
  if (size == 0 || !isfinite(size) || (size > 0x1p-400 && size < 0x1p400))
    return x;
  return with_exponent(x, x.exponent + ilogb(size));
}

// A number that is good to this many eps.
static inline wide widen(double complex value, double roundings) {
  wide x = settled((wide){value, 0, 0});
  x.error = roundings * DBL_EPSILON * rough_abs(x.value);
  return x;
}

static inline wide wide_sum(wide a, wide b) {
  if (a.exponent != b.exponent) {
    if (wide_size(a) == 0 || wide_size(b) == 0)
      return wide_size(a) == 0 ? b : a;
    double exponent = fmax(a.exponent, b.exponent);
    a = with_exponent(a, exponent);
    b = with_exponent(b, exponent);
  }
  return settled((wide){a.value + b.value, a.error + b.error, a.exponent});
}

static inline wide wide_product(wide a, wide b) {
  double complex value = a.value * b.value;
  double error = rough_abs(a.value) * b.error + (rough_abs(b.value) + b.error) * a.error;
  return settled((wide){value, error + DBL_EPSILON * rough_abs(value), a.exponent + b.exponent});
}

// sum += factor term, for a factor that is good to a rounding or two.
static inline void add_multiple(wide *sum, double complex factor, wide term) {
  *sum = wide_sum(*sum, wide_product(widen(factor, 0), term));
}

// direction 2^bits, with an error for `roundings` eps and for the rounding of bits itself.
static inline wide wide_exp2(double complex direction, double bits, double roundings) {
  bits = fmax(-1e300, fmin(bits, 1e300));
  double whole = floor(bits), size = exp2(bits - whole);
  return settled(
      (wide){size * direction, size * DBL_EPSILON * (roundings + 2 * fabs(bits)), whole});
}

// The principal z^p. The error allows for two roundings of z.
static inline wide wide_power(double complex z, double p) {
  double modulus = cabs(z), size = pow(modulus, p), angle = carg(z);
  double complex direction = angle == 0 ? 1 : half_turns(p * (angle / pi));
  double roundings = 1 + fabs(p) * (1.5 + fabs(angle));
  if (z == 0 || (size > 0x1p-400 && size < 0x1p400))
    return (wide){size * direction, size * DBL_EPSILON * roundings, 0};
  return wide_exp2(direction, p * (isinf(modulus) ? log2(cabs(z / 2)) + 1 : log2(modulus)),
                   roundings);
}

// (Gamma(p) / (2 pi)^p)^sign, for p > 0 and a sign of 1 or -1. The error allows for a rounding of
// p.
static inline wide gamma_over_turns(double p, int sign) {
  if (p < 170) {
    double ratio = tgamma(p) * pow(2 * pi, -p);
    return widen(sign > 0 ? ratio : 1 / ratio, 8 + 3 * p);
  }
  double stirling = (p - 0.5) * log(p / (2 * pi)) - p + (1 - 1 / (30 * p * p)) / (12 * p);
  return wide_exp2(1, sign * stirling / log(2), 3 * p);
}

#endif
