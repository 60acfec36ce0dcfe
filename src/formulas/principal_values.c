#include "principal_values.h"

#include <math.h>

#include "../special/constants.h"

// R multiplies whole powers out up to this one.
static const double highest_whole_power = 65536;

// Logic on nodes that are 0 or 1.
static int opposite(graph *g, int p) { return difference_node(g, ONE_NODE, p); }
static int differ(graph *g, int p, int q) {
  if (p == ZERO_NODE || q == ZERO_NODE)
    return sum_node(g, p, q);
  return power_node(g, difference_node(g, p, q), 2);
}

// The sign bit of x times a zero.
static int times_zero(graph *g, int x, int is_below) {
  return differ(g, unary_node(g, OP_IS_NEGATIVE, x), is_below);
}

// 1 above the cut, and -1 below.
static int side_of(graph *g, sided_node a) {
  return difference_node(g, ONE_NODE, scaled_node(g, 2, a.is_below));
}

sided_node sided_conjugate(graph *g, sided_node a) {
  const complex_node z = conjugate_node(g, a.z);
  return (sided_node){z, opposite(g, a.is_below)};
}

sided_node sided_negative(graph *g, sided_node a) {
  a = sided_conjugate(g, a);
  a.z.re = scaled_node(g, -1, a.z.re);
  return a;
}

// A sum of zeros is -0 only if both are.
static sided_node product(graph *g, sided_node a, sided_node b) {
  const complex_node z = complex_product(g, a.z, b.z);
  const int first = times_zero(g, a.z.re, b.is_below);
  return (sided_node){z, product_node(g, first, times_zero(g, b.z.re, a.is_below))};
}

// By Smith's formula, the imaginary part is (a.im - a.re b.im / b.re) / b.re.
static sided_node quotient(graph *g, sided_node a, sided_node b) {
  const complex_node z = complex_quotient(g, a.z, b.z);
  const int subtracted = times_zero(g, a.z.re, times_zero(g, b.z.re, b.is_below));
  return (sided_node){z,
                      times_zero(g, b.z.re, product_node(g, a.is_below, opposite(g, subtracted)))};
}

static sided_node whole_power(graph *g, sided_node a, int n) {
  if (n < 0)
    return quotient(g, from_above(ONE_NODE), whole_power(g, a, -n));
  if (n == 1)
    return a;
  sided_node result = from_above(ONE_NODE);
  for (; n > 0; n /= 2) {
    result = n % 2 ? product(g, result, a) : result;
    a = n > 1 ? product(g, a, a) : a;
  }
  return result;
}

// The imaginary part is the function's slope times the zero.
static sided_node entire(graph *g, operation op, sided_node a) {
  const complex_node z = entire_function(g, op, a.z);
  int slope = op == OP_COSH ? a.z.re : ONE_NODE;
  if (op == OP_SIN || op == OP_COS)
    slope = op == OP_SIN ? unary_node(g, OP_COS, a.z.re)
                         : scaled_node(g, -1, unary_node(g, OP_SIN, a.z.re));
  return (sided_node){z, times_zero(g, slope, a.is_below)};
}

int argument_node(graph *g, sided_node a) {
  const int side = side_of(g, a);
  if (a.z.im == ZERO_NODE)
    return product_node(g, side, scaled_node(g, pi, unary_node(g, OP_IS_NEGATIVE, a.z.re)));
  return product_node(g, side, binary_node(g, OP_ANGLE, product_node(g, side, a.z.im), a.z.re));
}

static sided_node logarithm(graph *g, sided_node a) {
  const int re = unary_node(g, OP_LOG, modulus_node(g, a.z));
  return (sided_node){{re, argument_node(g, a)}, a.is_below};
}

// On the real axis each half is taken by itself, so that Re x^(3/2) is exactly 0 below 0.
static complex_node real_power(graph *g, sided_node a, double p) {
  const int exponent = constant_node(g, p);
  if (a.z.im == ZERO_NODE) {
    const int right = binary_node(g, OP_RAMP_POWER, a.z.re, exponent);
    const int left = binary_node(g, OP_RAMP_POWER, scaled_node(g, -1, a.z.re), exponent);
    const int re = sum_node(g, right, scaled_node(g, apply_operation(OP_COSPI, p, p), left));
    const int height = scaled_node(g, apply_operation(OP_SINPI, p, p), left);
    return (complex_node){re, product_node(g, side_of(g, a), height)};
  }
  const int size = power_node(g, modulus_node(g, a.z), p);
  const int half_turns =
      scaled_node(g, p, quotient_node(g, argument_node(g, a), constant_node(g, pi)));
  const int re = product_node(g, size, unary_node(g, OP_COSPI, half_turns));
  return (complex_node){re, product_node(g, size, unary_node(g, OP_SINPI, half_turns))};
}

static sided_node power(graph *g, sided_node a, sided_node b) {
  const double p = b.z.im == ZERO_NODE && is_constant(g, b.z.re) ? g->nodes[b.z.re].value : NAN;
  if (p == floor(p) && fabs(p) <= highest_whole_power)
    return whole_power(g, a, (int)p);
  sided_node result = entire(g, OP_EXP, product(g, b, logarithm(g, a)));
  result.z = isnan(p) ? result.z : real_power(g, a, p);
  return result;
}

sided_node complex_operation(graph *g, operation op, sided_node a, sided_node b) {
  switch (op) {
  case OP_ADD:
  case OP_SUBTRACT: {
    const complex_node z = (op == OP_ADD ? complex_sum : complex_difference)(g, a.z, b.z);
    return (sided_node){
        z, product_node(g, a.is_below, op == OP_ADD ? b.is_below : opposite(g, b.is_below))};
  }
  case OP_MULTIPLY: return product(g, a, b);
  case OP_DIVIDE: return quotient(g, a, b);
  case OP_POWER: return power(g, a, b);
  case OP_SQRT: return (sided_node){real_power(g, a, 0.5), a.is_below};
  case OP_LOG: return logarithm(g, a);
  case OP_ABS: return from_above(modulus_node(g, a.z));
  case OP_EXP:
  case OP_SIN:
  case OP_COS:
  case OP_SINH:
  case OP_COSH: return entire(g, op, a);
  default: return from_above(-1);
  }
}
