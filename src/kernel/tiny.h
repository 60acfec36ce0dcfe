// 0 < |z| < 2^-52: the series about 0, for both parts. None of its terms cancels another.
//
// Error budget: eps/2 for the last operation. All that comes before it is small, or in pairs.
#ifndef THERMALFUNCS_TINY_H
#define THERMALFUNCS_TINY_H

#include "elementary.h"
#include "kernel.h"
#include "tables.h"

// z is taken 2^600 too large, which makes it normal and keeps its inverse powers finite.
static const double tiny_lift = 0x1p600, tiny_lift_root = 0x1p300;

// What multiplies z^(2-d).
INLINE pair tiny_bracket(const tiny_series *series, mask rooted, lanes z) {
  lanes size = magnitude(z) * tiny_lift;
  pair pole = pair_product(splat_pair(series->root), pair_roots(single(size)).inverse);
  lanes weight = choose(rooted, splat(tiny_lift_root), splat(0));
  pair logarithm = lowered_log(600, size); // its coefficient is a power of 2
  lanes rest = mul_add(splat(series->log), logarithm.lo, splat(series->constant));
  pair sum = pair_sum((pair){weight * pole.hi, weight * pole.lo},
                      exact_sum(series->log * logarithm.hi, rest));
  return (pair){sum.hi, mul_add(splat(series->next), z, sum.lo)};
}

INLINE lanes tiny_vector(kernel_request request, lanes z) {
  const tiny_series *series =
      &tiny_table[request.imaginary][request.statistics][request.derivative];
  mask rooted = request.imaginary ? less(z, splat(0)) : less(splat(0), z);
  pair bracket = tiny_bracket(series, rooted, z);
  if (request.derivative == 2)
    return bracket.hi + bracket.lo;
  if (request.derivative == 3) {
    lanes lifted = z * tiny_lift, quotient = bracket.hi / lifted;
    lanes remainder = bracket.lo - product_excess(quotient, lifted, bracket.hi);
    return (quotient + remainder / lifted) * tiny_lift;
  }
  pair slope = {splat(series->linear[0]), mul_add(bracket.hi, z, splat(series->linear[1]))};
  if (request.derivative == 1)
    return slope.hi + slope.lo;
  if (request.subtracted && !request.imaginary)
    return (slope.hi + slope.lo) * z;
  return series->massless[0] + mul_add(slope.hi + slope.lo, z, splat(series->massless[1]));
}

OUTLINE void tiny_values(kernel_request request, int count, const double *z, double *result) {
  for (ptrdiff_t i = 0; i < count; i += LANES) {
    lanes own = load(z + i), value = tiny_vector(request, own);
    store(result + i, request.imaginary ? choose(less(own, splat(0)), value, splat(0)) : value);
  }
}

#endif
