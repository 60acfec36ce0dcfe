// z >= 1536, where the first term of the Bessel sum is all: J^(d) = -+(-1/2)^d Y^p exp(f(1/Y) - Y).
//
// Error budget: 1.25 eps for Y^p, and 1 eps for the exponential and the product together.
#ifndef THERMALFUNCS_HEAVY_H
#define THERMALFUNCS_HEAVY_H

#include "kernel.h"
#include "pair.h"
#include "tables.h"

// factor exp(large + small), for |large| < 1000 and |small| < 1/2.
INLINE lanes times_exp(lanes factor, lanes large, lanes small) {
  // 1/k! from k = 2 on. The next term is eps/50 at |r| = log(2)/2.
  static const double taylor[] = {1. / 2,       1. / 6,        1. / 24,        1. / 120,
                                  1. / 720,     1. / 5040,     1. / 40320,     1. / 362880,
                                  1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800};
  const double ln2_hi = 0x1.62e42fefp-1, ln2_lo = 0x1.473de6af278edp-34; // k ln2_hi is exact
  lanes shifted = mul_add(large + small, splat(1 / (ln2_hi + ln2_lo)), splat(integer_shift));
  lanes minus_k = integer_shift - shifted;
  lanes r = mul_add(minus_k, splat(ln2_hi), large) + mul_add(minus_k, splat(ln2_lo), small);
  lanes square = r * r, sixth = square * square * square; // two halves halve the latency
  lanes quotient = mul_add(horner(taylor + 6, 6, r), sixth, horner(taylor, 6, r));
  lanes product = mul_add(factor, mul_add(square, quotient, r), factor);

  // 2^k comes in two steps, so that only the last can round to a subnormal.
  lane_bits both_exponents = (lane_bits)shifted + 2046, first_exponent = both_exponents >> 1;
  return product * (lanes)(first_exponent << 52) * (lanes)((both_exponents - first_exponent) << 52);
}

// Y^p with the fewest roundings: Y^2 is exact.
INLINE lanes amplitude(int derivative, lanes y, lanes y_squared) {
  lanes y_root = root(y);
  switch (derivative) {
  case 0: return y_squared / y_root;
  case 1: return y_root;
  case 2: return 1 / y_root;
  default: return y_root / y_squared;
  }
}

INLINE double heavy_factor(kernel_request request) {
  static const double boson_factors[ORDERS] = {-1, 1. / 2, -1. / 4, 1. / 8};
  double factor = boson_factors[request.derivative];
  return request.statistics == THERMALFUNCS_BOSON ? factor : -factor;
}

// J^(d) = factor exp(large + small + f(inverse))
typedef struct {
  lanes factor, inverse, large, small;
} heavy_argument;

INLINE heavy_argument reduce_heavy(kernel_request request, lanes z) {
  z = lesser(z, splat(request.scaled ? INFINITY : 800 * 800)); // J has underflowed by then
  lanes y = root(z), inverse = 1 / y;
  lanes factor = heavy_factor(request) * amplitude(request.derivative, y, z);
  if (request.scaled)
    return (heavy_argument){factor, inverse, splat(0), splat(0)};
  // The rounding of Y would cost Y/2 ulp, so its residual is kept.
  return (heavy_argument){factor, inverse, -y, product_excess(y, y, z) * (inverse / 2)};
}

// Each stage runs a few vectors behind the last, so that roots and divisions overlap the rest.
OUTLINE void heavy_values(kernel_request request, int count, const double *z, double *result) {
  enum { LAG = 2 };
  heavy_argument x[BLOCK / LANES];
  for (int v = 0, vectors = count / LANES; v < vectors + 2 * LAG; v++) {
    int second = v - LAG, third = second - LAG;
    if (v < vectors)
      x[v] = reduce_heavy(request, load(z + (ptrdiff_t)v * LANES));
    if (second >= 0 && second < vectors)
      x[second].small += horner(heavy_table[request.derivative], HEAVY_TERMS, x[second].inverse);
    if (third >= 0)
      store(result + (ptrdiff_t)third * LANES,
            times_exp(x[third].factor, x[third].large, x[third].small));
  }
}

// Multiplies by exp(Y) where heavy_values() has not. Below 2^-120 that factor rounds to 1.
INLINE lanes scale_light_values(lanes values, lanes z) {
  mask light = less(splat(0x1p-120), z) & less(z, splat(heavy_from));
  pair y = pair_root(single(choose(light, z, splat(1))));
  return choose(light, times_exp(values, y.hi, y.lo), values);
}

#endif
