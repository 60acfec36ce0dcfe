// The imaginary part at z + i0, which is 0 for z >= 0. Summed over omega of both signs,
//
//   Im J = (pi/6) sum_{omega^2 < -z} (-z - omega^2)^(3/2) - pi z^2/32.
//
// That cancels by a factor of Y^(5/2)/10, so it is done in pairs, and left to deep.h below -512.
// Error budget: eps/2, for the last product.
#ifndef THERMALFUNCS_IMAGINARY_H
#define THERMALFUNCS_IMAGINARY_H

#include "kernel.h"
#include "pair.h"
#include "tables.h"

// The term without a root, over the factor that it shares with the modes.
INLINE pair polynomial_term(int derivative, lanes z) {
  switch (derivative) {
  case 0: return pair_product(pair_product(single(z), single(z)), single(splat(-3. / 32)));
  case 1: return single(z / 8);
  case 2: return single(splat(-1. / 4));
  default: return single(splat(0));
  }
}

// Adds (-z - omega^2)^p where that is real, for omega = k pi. The zero mode has no twin.
INLINE pair add_mode(pair sum, int derivative, int k, lanes z) {
  pair t = ordered_sum(-z, splat(-threshold_table[k][0]));
  t = ordered_sum(t.hi, t.lo - threshold_table[k][1]);
  pair power = half_power(derivative, t, pair_roots(t));
  mask open = less(splat(0), t.hi);
  double weight = k == 0 ? 0.5 : 1;
  pair total = exact_sum(sum.hi, choose(open, weight * power.hi, splat(0)));
  return (pair){total.hi, sum.lo + (total.lo + choose(open, weight * power.lo, splat(0)))};
}

// A mode that only other lanes need adds exact zeros.
OUTLINE void closed_sums(kernel_request request, int count, const double *z, double *result) {
  pair sums[BLOCK / LANES];
  lanes lowest = splat(0);
  EACH_VECTOR(v, i, count) {
    sums[v] = polynomial_term(request.derivative, load(z + i));
    lowest = lesser(lowest, load(z + i));
  }
  for (int k = request.statistics == THERMALFUNCS_FERMION; k < THRESHOLDS; k += 2) {
    if (mask_bits(less(splat(-threshold_table[k][0]), lowest)) == ALL_LANES)
      break;
    EACH_VECTOR(v, i, count) sums[v] = add_mode(sums[v], request.derivative, k, load(z + i));
  }
  const pair factor = splat_pair(closed_sum_factor[request.derivative]);
  EACH_VECTOR(v, i, count) {
    lanes value = rounded_product(exact_sum(sums[v].hi, sums[v].lo), factor);
    store(result + i, choose(less(load(z + i), splat(0)), value, splat(0)));
  }
}

#endif
