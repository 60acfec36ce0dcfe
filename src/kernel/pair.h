// Double-double arithmetic: a number is hi + lo, with a relative error of a few times 2^-106.
#ifndef THERMALFUNCS_PAIR_H
#define THERMALFUNCS_PAIR_H

#include "lanes.h"

typedef struct {
  lanes hi, lo;
} pair;

INLINE pair single(lanes x) { return (pair){x, splat(0)}; }

INLINE pair splat_pair(const double x[2]) { return (pair){splat(x[0]), splat(x[1])}; }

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

INLINE lanes rounded_product(pair a, pair b) {
  if (FUSED)
    return mul_add(a.hi, b.hi, mul_add(a.hi, b.lo, a.lo * b.hi));
  pair product = pair_product(a, b);
  return product.hi + product.lo;
}

// sqrt(x) and its inverse, from one root and one division.
typedef struct {
  pair root, inverse;
} roots;

// `hi` is the rounded root of x.hi, and `inverse` the rounded inverse of that.
INLINE roots refined_roots(pair x, lanes hi, lanes inverse) {
  lanes lo = (x.lo - product_excess(hi, hi, x.hi)) * (inverse / 2);
  lanes excess = mul_add(inverse, lo, product_excess(inverse, hi, splat(1)));
  return (roots){{hi, lo}, {inverse, -inverse * excess}};
}

// For 0 < x < 2^1023.
INLINE roots pair_roots(pair x) {
  lanes hi = root(x.hi);
  return refined_roots(x, hi, 1 / hi);
}

// x^p, with p = 3/2 - d.
INLINE pair half_power(int derivative, pair x, roots of_x) {
  switch (derivative) {
  case 0: return pair_product(x, of_x.root);
  case 1: return of_x.root;
  case 2: return of_x.inverse;
  default: return pair_product(pair_product(of_x.inverse, of_x.inverse), of_x.inverse);
  }
}

#endif
