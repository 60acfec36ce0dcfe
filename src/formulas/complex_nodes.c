#include "complex_nodes.h"

complex_node conjugate_node(graph *g, complex_node z) {
  return (complex_node){z.re, scaled_node(g, -1, z.im)};
}

// a b op c d, with the nodes made in one order by every compiler.
static int two_products(graph *g, int a, int b, operation op, int c, int d) {
  const int first = product_node(g, a, b);
  return binary_node(g, op, first, product_node(g, c, d));
}

static complex_node by_parts(graph *g, operation op, complex_node a, complex_node b) {
  const int re = binary_node(g, op, a.re, b.re);
  return (complex_node){re, binary_node(g, op, a.im, b.im)};
}

complex_node complex_sum(graph *g, complex_node a, complex_node b) {
  return by_parts(g, OP_ADD, a, b);
}

complex_node complex_difference(graph *g, complex_node a, complex_node b) {
  return by_parts(g, OP_SUBTRACT, a, b);
}

complex_node complex_product(graph *g, complex_node a, complex_node b) {
  const int re = two_products(g, a.re, b.re, OP_SUBTRACT, a.im, b.im);
  return (complex_node){re, two_products(g, a.re, b.im, OP_ADD, a.im, b.re)};
}

static int squared_modulus(graph *g, complex_node z) {
  return two_products(g, z.re, z.re, OP_ADD, z.im, z.im);
}

complex_node complex_quotient(graph *g, complex_node a, complex_node b) {
  const int divisor = b.im == ZERO_NODE ? b.re : squared_modulus(g, b);
  if (b.im != ZERO_NODE)
    a = complex_product(g, a, conjugate_node(g, b));
  return by_parts(g, OP_DIVIDE, a, (complex_node){divisor, divisor});
}

int modulus_node(graph *g, complex_node z) {
  return z.im == ZERO_NODE ? unary_node(g, OP_ABS, z.re)
                           : unary_node(g, OP_SQRT, squared_modulus(g, z));
}

// f(re) g(im) + i h(re) k(im)
static complex_node separated(graph *g, complex_node z, operation f, operation h, operation of_im,
                              operation k) {
  const operation ops[] = {f, h, of_im, k};
  int factors[4];
  for (int i = 0; i < 4; i++)
    factors[i] = unary_node(g, ops[i], i < 2 ? z.re : z.im);
  return by_parts(g, OP_MULTIPLY, (complex_node){factors[0], factors[1]},
                  (complex_node){factors[2], factors[3]});
}

complex_node entire_function(graph *g, operation op, complex_node z) {
  switch (op) {
  case OP_EXP: return separated(g, z, OP_EXP, OP_EXP, OP_COS, OP_SIN);
  case OP_SINH: return separated(g, z, OP_SINH, OP_COSH, OP_COS, OP_SIN);
  case OP_COSH: return separated(g, z, OP_COSH, OP_SINH, OP_COS, OP_SIN);
  case OP_SIN: return separated(g, z, OP_SIN, OP_COS, OP_COSH, OP_SINH);
  default: return conjugate_node(g, separated(g, z, OP_COS, OP_SIN, OP_COSH, OP_SINH));
  }
}
