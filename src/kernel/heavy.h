// z >= 1536, where the first term of the Bessel sum is all: J^(d) = -+(-1/2)^d Y^p exp(f(1/Y) - Y).
//
// Error budget: 0.4 eps for the exponential, 0.05 for f, and eps/2 for the product. The roundings
// of Y and of Y^p go into the exponent.
#ifndef THERMALFUNCS_HEAVY_H
#define THERMALFUNCS_HEAVY_H

#include <float.h>

#include "elementary.h"
#include "kernel.h"
#include "tables.h"

INLINE double heavy_factor(kernel_request request) {
  static const double boson_factors[ORDERS] = {-1, 1. / 2, -1. / 4, 1. / 8};
  double factor = boson_factors[request.derivative];
  return request.statistics == THERMALFUNCS_BOSON ? factor : -factor;
}

// |J^(d)| = size exp(large + small + f(inverse))
typedef struct {
  lanes size, inverse, large, small;
} heavy_argument;

// J has underflowed by 800^2. Without the quarter, the root's residual could overflow.
INLINE lanes quarter_of(kernel_request request, lanes z) {
  return lesser(z, splat(request.scaled ? INFINITY : 800 * 800)) / 4;
}

// What the divider makes of z, in turn: Y/2, the root of Y, and the inverse of that.
typedef struct {
  lanes half, root, inverse;
} divided;

INLINE void divide(int turn, kernel_request request, const double *z, divided *y) {
  if (turn == 0)
    y->half = root(quarter_of(request, load(z)));
  else if (turn == 1)
    y->root = root(2 * y->half);
  else
    y->inverse = 1 / y->root;
}

INLINE heavy_argument reduce_heavy(kernel_request request, lanes z, divided rough) {
  const int d = request.derivative;
  lanes quarter = quarter_of(request, z), half = rough.half, y = 2 * half;
  roots of_y = refined_roots(single(y), rough.root, rough.inverse);
  lanes inverse = of_y.inverse.hi * of_y.inverse.hi;
  lanes y_lo = product_excess(half, half, quarter) * (-2 * inverse);
  pair power = half_power(d, single(y), of_y);
  lanes reciprocal = half_power(3 - d, single(y), of_y).hi;
  lanes log_slope = mul_add(splat(1.5 - d), inverse, splat(request.scaled ? 0 : -1));
  return (heavy_argument){fabs(heavy_factor(request)) * power.hi, inverse,
                          request.scaled ? splat(heavy_constant) : heavy_constant - y,
                          mul_add(power.lo, reciprocal, y_lo * log_slope)};
}

// The product is formed 2^200 too large. If it is to be subnormal, adding the smallest normal
// double first puts its one rounding on the subnormals' grid.
INLINE lanes finish_heavy(heavy_argument x, double sign) {
  const lanes smallest = splat(DBL_MIN * 0x1p200);
  exponential factor = lifted_exp(200, x.large, x.small);
  lanes size = x.size * factor.power_of_two, product = mul_add(size, factor.growth, size);
  if (!mask_bits(less(product, smallest)))
    return product * (sign * 0x1p-200);
  pair biased = ordered_sum(smallest, product);
  lanes on_grid =
      (biased.hi + (biased.lo + mul_add(size, factor.growth, size - product))) - smallest;
  return choose(less(product, smallest), on_grid, product) * (sign * 0x1p-200);
}

// Three passes, each short enough for AVX2's sixteen registers, go over a few vectors at a time.
// The divider would be idle in them, so each also takes one of its turns for the next few.
INLINE void heavy_stages(kernel_request request, int count, const double *z, double *result) {
  enum { TURNS = 3, FEW = 8 };
  const double sign = copysign(1, heavy_factor(request)), *series = heavy_table[request.derivative];
  const ptrdiff_t vectors = count / LANES;
  divided y[BLOCK / LANES];
  heavy_argument x[BLOCK / LANES];
  UNROLLED for (int turn = 0; turn < TURNS; turn++) {
    for (ptrdiff_t v = 0; v < FEW && v < vectors; v++)
      divide(turn, request, z + v * LANES, y + v);
  }
  for (ptrdiff_t first = 0; first < vectors; first += FEW) {
    const ptrdiff_t end = first + FEW < vectors ? first + FEW : vectors;
    UNROLLED for (int turn = 0; turn < TURNS; turn++) {
      for (ptrdiff_t v = first, i = first * LANES; v < end; v++, i += LANES) {
        if (v + FEW < vectors)
          divide(turn, request, z + (v + FEW) * LANES, y + v + FEW);
        if (turn == 0) {
          x[v] = reduce_heavy(request, load(z + i), y[v]);
        } else if (turn == 1) {
          prefetch_next_block(z + i, result + i);
          x[v].small += horner(series, HEAVY_TERMS, x[v].inverse);
        } else {
          store(result + i, finish_heavy(x[v], sign));
        }
      }
    }
  }
}

// The loop is compiled for each order.
OUTLINE void heavy_values(kernel_request request, int count, const double *z, double *result) {
  UNROLLED for (int d = 0; d < ORDERS; d++) {
    if (d == request.derivative)
      heavy_stages((kernel_request){request.statistics, d, .scaled = request.scaled}, count, z,
                   result);
  }
}

// Multiplies by exp(Y) where heavy_values() has not. Below 2^-120 that factor rounds to 1.
INLINE lanes scale_light_values(lanes values, lanes z) {
  mask light = less(splat(0x1p-120), z) & less(z, splat(heavy_from));
  pair y = pair_roots(single(choose(light, z, splat(1)))).root;
  exponential factor = lifted_exp(0, y.hi, y.lo);
  return choose(light, mul_add(values, factor.growth, values) * factor.power_of_two, values);
}

#endif
