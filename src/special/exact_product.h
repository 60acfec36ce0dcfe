// The rounding error of a product. MinGW's fma() is inexact, so this is Dekker's way.
// A file that uses it includes rounding.h first.
#ifndef THERMALFUNCS_EXACT_PRODUCT_H
#define THERMALFUNCS_EXACT_PRODUCT_H

// The leading 26 bits, for |x| < 2^995.
static inline double leading_half(double x) {
  double spread = x * 0x1.0000002p27;
  return spread - (spread - x);
}

// a b - c, where c is a b to within a few ulp.
static inline double product_error(double a, double b, double c) {
  double a_hi = leading_half(a), a_lo = a - a_hi, b_hi = leading_half(b), b_lo = b - b_hi;
  return (((a_hi * b_hi - c) + a_hi * b_lo) + a_lo * b_hi) + a_lo * b_lo;
}

#endif
