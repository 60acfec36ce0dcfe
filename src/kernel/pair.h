// Double-double arithmetic: a number is hi + lo, with a relative error of a few times 2^-106.
#ifndef THERMALFUNCS_PAIR_H
#define THERMALFUNCS_PAIR_H

#include "lanes.h"

typedef struct {
  lanes hi, lo;
} pair;

INLINE pair single(lanes x) { return (pair){x, splat(0)}; }

// Exact when |large| >= |small|, or large is 0.
INLINE pair ordered_sum(lanes large, lanes small) {
  lanes sum = large + small;
  return (pair){sum, (large - sum) + small};
}

INLINE pair exact_sum(lanes a, lanes b) {
  lanes sum = a + b, b_share = sum - a;
  return (pair){sum, (a - (sum - b_share)) + (b - b_share)};
}

// The leading 26 bits, rounded, so that the rest fits in 26 bits too.
INLINE lanes upper_half(lanes x) { return (lanes)(((lane_bits)x + (1U << 26)) >> 27 << 27); }

// a b - c, where c is a b to within a few ulp. Without FMA this is Dekker's product.
INLINE lanes product_excess(lanes a, lanes b, lanes c) {
  if (FUSED)
    return mul_add(a, b, -c);
  lanes a_hi = upper_half(a), a_lo = a - a_hi, b_hi = upper_half(b), b_lo = b - b_hi;
  return (((a_hi * b_hi - c) + a_hi * b_lo) + a_lo * b_hi) + a_lo * b_lo;
}

INLINE pair pair_sum(pair a, pair b) {
  pair sum = exact_sum(a.hi, b.hi);
  return exact_sum(sum.hi, sum.lo + (a.lo + b.lo));
}

INLINE pair pair_product(pair a, pair b) {
  lanes hi = a.hi * b.hi;
  return (pair){hi, product_excess(a.hi, b.hi, hi) + mul_add(a.hi, b.lo, a.lo * b.hi)};
}

INLINE pair pair_inverse(pair x) {
  lanes hi = 1 / x.hi;
  return (pair){hi, -hi * mul_add(hi, x.lo, product_excess(hi, x.hi, splat(1)))};
}

// For 0 < x < 2^1023.
INLINE pair pair_root(pair x) {
  lanes hi = root(x.hi);
  return (pair){hi, (x.lo - product_excess(hi, hi, x.hi)) / (hi + hi)};
}

// x^(d - 3/2), for d = 2 or 3, given the root of x. It is rounded just once.
INLINE lanes pole_power(int derivative, pair x, pair x_root) {
  pair power = derivative == 2 ? x_root : pair_product(x, x_root);
  return power.hi + power.lo;
}

#endif
