// |z| < 2^-16, the infinities and NaN, one value at a time.
#ifndef THERMALFUNCS_RARE_H
#define THERMALFUNCS_RARE_H

#include "heavy.h"

// The series about 0. Its terms fall by z/pi^2 or faster, and none cancels another.
INLINE double small_value(const small_series *series, int derivative, double z) {
  double analytic = horner(series->analytic, 4, splat(z))[0];
  double singular =
      (z > 0 ? series->root / sqrt(z) : 0) + (series->log * log(fabs(z)) + series->constant);
  switch (derivative) {
  case 0: return analytic + singular * z * z;
  case 1: return analytic + singular * z;
  case 2: return analytic + singular;
  default: return analytic + singular / z;
  }
}

OUTLINE double rare_value(kernel_request request, double z) {
  const small_series *series = &small_table[request.statistics][request.derivative];
  if (z == 0) // either zero gives the limit from above, where J^(d) has one sign throughout
    return request.derivative < 2 ? series->analytic[0] : heavy_factor(request) * INFINITY;
  if (isfinite(z))
    return small_value(series, request.derivative, z);
  if (isnan(z))
    return z; // with its payload, which tells R's NA from NaN
  if (z < 0)
    return NAN;
  return request.scaled && request.derivative < 2 ? heavy_factor(request) * z : 0;
}

#endif
