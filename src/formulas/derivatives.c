// The rules of differentiation.
#include <math.h>
#include <string.h>

#include "../special/constants.h"
#include "graph.h"

static int plus(graph *g, int a, int b) { return binary_node(g, OP_ADD, a, b); }
static int minus(graph *g, int a, int b) { return binary_node(g, OP_SUBTRACT, a, b); }
static int times(graph *g, int a, int b) { return binary_node(g, OP_MULTIPLY, a, b); }
static int scaled(graph *g, double c, int a) { return times(g, constant_node(g, c), a); }
static int to_the(graph *g, int a, double p) {
  return binary_node(g, OP_POWER, a, constant_node(g, p));
}

// The slope of y = op(x, other) in x. Operands are named first where both make nodes, since C
// leaves the order of arguments open, and the order of the nodes decides the last bits.
static int outer_slope(graph *g, operation op, int y, int x, int other) {
  switch (op) {
  case OP_POWER: return times(g, other, binary_node(g, OP_POWER, x, minus(g, other, ONE_NODE)));
  case OP_POLYGAMMA: return binary_node(g, op, x, plus(g, other, ONE_NODE));
  case OP_SQRT: return binary_node(g, OP_DIVIDE, constant_node(g, 0.5), y);
  case OP_ABS: return unary_node(g, OP_SIGN, x);
  case OP_EXP: return y;
  case OP_EXPM1: return unary_node(g, OP_EXP, x);
  case OP_SIN: return unary_node(g, OP_COS, x);
  case OP_COS: return scaled(g, -1, unary_node(g, OP_SIN, x));
  case OP_TAN: return plus(g, ONE_NODE, to_the(g, y, 2));
  case OP_SINH: return unary_node(g, OP_COSH, x);
  case OP_COSH: return unary_node(g, OP_SINH, x);
  case OP_TANH: return unary_node(g, OP_SECH_SQUARED, x);
  case OP_SECH_SQUARED: return scaled(g, -2, times(g, y, unary_node(g, OP_TANH, x)));
  case OP_ASIN:
  case OP_ACOS: {
    int below = minus(g, ONE_NODE, x), above = plus(g, ONE_NODE, x);
    return scaled(g, op == OP_ASIN ? 1 : -1, to_the(g, times(g, below, above), -0.5));
  }
  case OP_ATAN: return binary_node(g, OP_DIVIDE, ONE_NODE, plus(g, ONE_NODE, to_the(g, x, 2)));
  case OP_PNORM:
    return scaled(g, 1 / sqrt(2 * pi), unary_node(g, OP_EXP, scaled(g, -0.5, to_the(g, x, 2))));
  case OP_GAMMA: return times(g, y, binary_node(g, OP_POLYGAMMA, x, ZERO_NODE));
  case OP_LGAMMA: return binary_node(g, OP_POLYGAMMA, x, ZERO_NODE);
  default: return ZERO_NODE; // of OP_SIGN
  }
}

static int differentiate(graph *g, int y, int variable) {
  const instruction step = g->nodes[y].step;
  if (step.op == OP_VARIABLE)
    return step.left == variable ? ONE_NODE : ZERO_NODE;
  const int a = step.left, b = step.right, da = derivative_node(g, a, variable);
  const int db = derivative_node(g, b, variable);
  switch (step.op) {
  case OP_ADD: return plus(g, da, db);
  case OP_SUBTRACT: return minus(g, da, db);
  case OP_MULTIPLY: {
    int first = times(g, da, b);
    return plus(g, first, times(g, a, db));
  }
  case OP_DIVIDE: return binary_node(g, OP_DIVIDE, minus(g, da, times(g, y, db)), b);
  case OP_LOG: return binary_node(g, OP_DIVIDE, da, a);
  case OP_LOG1P: return binary_node(g, OP_DIVIDE, da, plus(g, ONE_NODE, a));
  default: {
    int chain = times(g, outer_slope(g, (operation)step.op, y, a, b), da);
    if (step.op != OP_POWER || db == ZERO_NODE)
      return chain;
    return plus(g, chain, times(g, times(g, y, unary_node(g, OP_LOG, a)), db));
  }
  }
}

int derivative_node(graph *g, int of, int variable) {
  if (!(g->nodes[of].variables >> variable % 64 & 1))
    return ZERO_NODE;
  int *slopes = g->nodes[of].slopes;
  if (!slopes) {
    slopes = g->nodes[of].slopes = g->allocate((size_t)g->variables, sizeof(int));
    memset(slopes, -1, (size_t)g->variables * sizeof(int));
  }
  if (slopes[variable] < 0)
    slopes[variable] = differentiate(g, of, variable);
  return slopes[variable];
}
