// The exponential and the logarithm, stopped short of their last rounding.
#ifndef THERMALFUNCS_ELEMENTARY_H
#define THERMALFUNCS_ELEMENTARY_H

#include "pair.h"

static const double ln2_hi = 0x1.62e42fefp-1, ln2_lo = 0x1.473de6af278edp-34; // k ln2_hi is exact

// 2^k (1 + growth)
typedef struct {
  lanes power_of_two, growth;
} exponential;

// 2^lift exp(large + small) to 0.4 eps, for |small| < 1/16 and a result that is a normal double.
INLINE exponential lifted_exp(int lift, lanes large, lanes small) {
  // 1/k! from k = 2 on. The next term is eps/50 at |r| = log(2)/2.
  static const double taylor[] = {1. / 2,       1. / 6,        1. / 24,        1. / 120,
                                  1. / 720,     1. / 5040,     1. / 40320,     1. / 362880,
                                  1. / 3628800, 1. / 39916800, 1. / 479001600, 1. / 6227020800};
  lanes shifted = mul_add(large + small, splat(1 / (ln2_hi + ln2_lo)), splat(integer_shift));
  lanes minus_k = integer_shift - shifted;
  lanes r = mul_add(minus_k, splat(ln2_hi), large) + mul_add(minus_k, splat(ln2_lo), small);
  lanes square = r * r, sixth = square * square * square; // two halves halve the latency
  lanes quotient = mul_add(horner(taylor + 6, 6, r), sixth, horner(taylor, 6, r));
  return (exponential){(lanes)(((lane_bits)shifted + (unsigned)(1023 + lift)) << 52),
                       mul_add(square, quotient, r)};
}

// log(x 2^-lift) for a normal x > 0, as an exact multiple of ln2_hi and a rest below 0.35. The rest
// is log m = 2 atanh s, with s = (m - 1)/(m + 1), good to 1.5 eps of itself.
INLINE pair lowered_log(int lift, lanes x) {
  // 2/(2k + 1) from k = 1 on. The next term is eps/300 at m = sqrt(2).
  static const double series[] = {2. / 3,  2. / 5,  2. / 7,  2. / 9,  2. / 11,
                                  2. / 13, 2. / 15, 2. / 17, 2. / 19, 2. / 21};
  const lane_bits one = (lane_bits)splat(1), root_half = (lane_bits)splat(0x1.6a09e667f3bcdp-1);
  lane_bits exponent = ((lane_bits)x + (one - root_half)) >> 52;
  lanes m = (lanes)((lane_bits)x + one - (exponent << 52));
  lanes k = (lanes)(exponent | (lane_bits)splat(0x1p52)) - (0x1p52 + 1023 + lift);
  lanes s = (m - 1) / (m + 1), square = s * s;
  lanes rest = mul_add(s * square, horner(series, 10, square), k * ln2_lo);
  return (pair){k * ln2_hi, mul_add(s, splat(2), rest)};
}

#endif
