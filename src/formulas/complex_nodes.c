#include "complex_nodes.h"

#include <math.h>

static const complex_node not_offered = {-1, -1};

complex_node conjugate_node(graph *g, complex_node z) {
  return (complex_node){z.re, binary_node(g, OP_MULTIPLY, constant_node(g, -1), z.im)};
}

// a b op c d, with the nodes made in one order by every compiler.
static int two_products(graph *g, int a, int b, operation op, int c, int d) {
  const int first = binary_node(g, OP_MULTIPLY, a, b);
  return binary_node(g, op, first, binary_node(g, OP_MULTIPLY, c, d));
}

static complex_node product(graph *g, complex_node a, complex_node b) {
  const int re = two_products(g, a.re, b.re, OP_SUBTRACT, a.im, b.im);
  return (complex_node){re, two_products(g, a.re, b.im, OP_ADD, a.im, b.re)};
}

static int squared_modulus(graph *g, complex_node z) {
  return two_products(g, z.re, z.re, OP_ADD, z.im, z.im);
}

static complex_node by_parts(graph *g, operation op, complex_node a, complex_node b) {
  const int re = binary_node(g, op, a.re, b.re);
  return (complex_node){re, binary_node(g, op, a.im, b.im)};
}

static complex_node quotient(graph *g, complex_node a, complex_node b) {
  const int divisor = b.im == ZERO_NODE ? b.re : squared_modulus(g, b);
  if (b.im != ZERO_NODE)
    a = product(g, a, conjugate_node(g, b));
  return by_parts(g, OP_DIVIDE, a, (complex_node){divisor, divisor});
}

static complex_node whole_power(graph *g, complex_node z, int n) {
  if (n < 0)
    return quotient(g, real_node(ONE_NODE), whole_power(g, z, -n));
  if (n <= 1)
    return n == 1 ? z : real_node(ONE_NODE);
  const complex_node half = whole_power(g, z, n / 2), square = product(g, half, half);
  return n % 2 ? product(g, square, z) : square;
}

// f(re) (g(im) + i h(im)) and its like.
static complex_node separated(graph *g, complex_node z, const operation ops[4]) {
  int factors[4];
  for (int k = 0; k < 4; k++)
    factors[k] = unary_node(g, ops[k], k < 2 ? z.re : z.im);
  return by_parts(g, OP_MULTIPLY, (complex_node){factors[0], factors[1]},
                  (complex_node){factors[2], factors[3]});
}

complex_node complex_operation(graph *g, operation op, complex_node a, complex_node b) {
  if (a.im == ZERO_NODE && b.im == ZERO_NODE)
    return real_node(binary_node(g, op, a.re, b.re));
  const double p = b.im == ZERO_NODE && is_constant(g, b.re) ? g->nodes[b.re].value : NAN;
  switch (op) {
  case OP_ADD:
  case OP_SUBTRACT: return by_parts(g, op, a, b);
  case OP_MULTIPLY: return product(g, a, b);
  case OP_DIVIDE: return quotient(g, a, b);
  case OP_POWER: return p == floor(p) && fabs(p) < 1e6 ? whole_power(g, a, (int)p) : not_offered;
  case OP_ABS: return real_node(unary_node(g, OP_SQRT, squared_modulus(g, a)));
  case OP_EXP: return separated(g, a, (operation[]){OP_EXP, OP_EXP, OP_COS, OP_SIN});
  case OP_SINH: return separated(g, a, (operation[]){OP_SINH, OP_COSH, OP_COS, OP_SIN});
  case OP_COSH: return separated(g, a, (operation[]){OP_COSH, OP_SINH, OP_COS, OP_SIN});
  case OP_SIN: return separated(g, a, (operation[]){OP_SIN, OP_COS, OP_COSH, OP_SINH});
  case OP_COS:
    return conjugate_node(g, separated(g, a, (operation[]){OP_COS, OP_SIN, OP_COSH, OP_SINH}));
  default: return not_offered;
  }
}
