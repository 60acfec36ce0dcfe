// The imaginary part at z + i0, which is 0 for z >= 0. Summed over omega of both signs,
//
//   Im J = (pi/6) sum_{omega^2 < -z} (-z - omega^2)^(3/2) - pi z^2/32.
//
// That cancels by a factor of Y^(5/2)/10, so it is done in pairs, and left to deep.h below -512.
#ifndef THERMALFUNCS_IMAGINARY_H
#define THERMALFUNCS_IMAGINARY_H

#include "../special/constants.h"
#include "deep.h"

// Im J^(d) = (pi/96) (mode_weight sum t^p - polynomial_weight z^(2-d)), with t = -z - omega^2.
static const double mode_weight[ORDERS] = {16, -24, 12, 6};
static const double polynomial_weight[ORDERS] = {3, 6, 6, 0};

INLINE pair mode_power(int derivative, pair t) {
  pair t_root = pair_root(t);
  pair power = derivative == 0 || derivative == 3 ? pair_product(t, t_root) : t_root;
  return derivative < 2 ? power : pair_inverse(power);
}

INLINE double closed_sum(thermalfuncs_statistics statistics, int derivative, double z) {
  pair sum = single(splat(-polynomial_weight[derivative]));
  for (int k = derivative; k < 2; k++)
    sum = pair_product(sum, single(splat(z)));
  for (int k = statistics == THERMALFUNCS_FERMION; k < THRESHOLDS; k += 2) {
    const double *square = threshold_table[k];
    pair t = pair_sum(single(splat(-z)), (pair){splat(-square[0]), splat(-square[1])});
    if (t.hi[0] < 0)
      break;
    lanes weight = splat(mode_weight[derivative] * (k == 0 ? 1 : 2));
    sum = pair_sum(sum, pair_product(single(weight), mode_power(derivative, t)));
  }
  return pi / 96 * (sum.hi[0] + sum.lo[0]);
}

// For -1 < z < 0 nothing cancels, but powers can overflow, which a pair would turn into NaN.
INLINE double zero_mode_sum(thermalfuncs_statistics statistics, int derivative, double z) {
  double sum = derivative < 3 ? -pi / 96 * polynomial_weight[derivative] : 0;
  if (statistics == THERMALFUNCS_BOSON)
    sum += pi / 96 * mode_weight[derivative] / (derivative % 2 ? -sqrt(-z) : sqrt(-z));
  for (int k = derivative; k < 2; k++)
    sum *= z;
  return derivative == 3 ? sum / z : sum;
}

OUTLINE double imaginary_value(kernel_request request, double z) {
  if (isnan(z))
    return z;
  if (z >= 0)
    return 0;
  if (z > -1)
    return zero_mode_sum(request.statistics, request.derivative, z);
  if (z > deep_from)
    return closed_sum(request.statistics, request.derivative, z);
  if (isinf(z))
    return NAN;
  double values[LANES];
  store(values, splat(z));
  deep_values(request, LANES, values, values);
  return values[0];
}

#endif
