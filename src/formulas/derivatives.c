// The rules of differentiation, and of putting 0 for the held fields afterwards.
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
  case OP_SINPI: return scaled(g, pi, unary_node(g, OP_COSPI, x));
  case OP_COSPI: return scaled(g, -pi, unary_node(g, OP_SINPI, x));
  case OP_TANPI: return scaled(g, pi, plus(g, ONE_NODE, to_the(g, y, 2)));
  default: return ZERO_NODE; // of OP_SIGN
  }
}

static int differentiate(graph *g, int y, int da, int db) {
  const instruction step = g->nodes[y].step;
  const int a = step.left, b = step.right;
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

enum { UNSET = -1, SINGULAR = -2 };

// `a` and `b` are the operands at zero.
static int put_zeros(graph *g, int y, int a, int b) {
  const operation op = (operation)g->nodes[y].step.op;
  if (a == SINGULAR || b == SINGULAR || (op == OP_DIVIDE && b == ZERO_NODE))
    return SINGULAR;
  const int result = binary_node(g, op, a, b);
  return is_constant(g, result) && !isfinite(g->nodes[result].value) ? SINGULAR : result;
}

static int zeros_slot(const graph *g) { return g->variables + g->held; }

// The node's derivative in a variable, or in the last slot its value at zero; or UNSET.
static int known(const graph *g, int of, int slot) {
  const node *x = g->nodes + of;
  if (slot == zeros_slot(g)) {
    if (!has_operands(x->step.op))
      return x->step.op == OP_HELD ? ZERO_NODE : of;
  } else if (!(x->variables >> slot % 64 & 1)) {
    return ZERO_NODE;
  } else if (!has_operands(x->step.op)) {
    return x->step.left == slot ? ONE_NODE : ZERO_NODE;
  }
  return x->slopes ? x->slopes[slot] : UNSET;
}

static int *slopes_of(graph *g, int of) {
  const int size = zeros_slot(g) + 1;
  if (g->nodes[of].slopes)
    return g->nodes[of].slopes;
  if (g->spare_count < size) {
    g->spare_count = 256 * size;
    g->spare = g->allocate((size_t)g->spare_count, sizeof(int));
    memset(g->spare, UNSET, (size_t)g->spare_count * sizeof(int));
  }
  g->spare_count -= size;
  return g->nodes[of].slopes = g->spare + g->spare_count;
}

// Depth first, but not by recursion, as a long sum is a deep graph. While a node waits for its
// operands, its slot holds the node that waits for it.
static int work_out(graph *g, int top, int slot) {
  if (known(g, top, slot) != UNSET)
    return known(g, top, slot);
  slopes_of(g, top)[slot] = top;
  for (int y = top;;) {
    const instruction step = g->nodes[y].step;
    const int a = known(g, step.left, slot), b = known(g, step.right, slot);
    if (a == UNSET || b == UNSET) {
      const int operand = a == UNSET ? step.left : step.right;
      slopes_of(g, operand)[slot] = y;
      y = operand;
      continue;
    }
    int *place = g->nodes[y].slopes + slot, waiting = *place;
    *place = slot == zeros_slot(g) ? put_zeros(g, y, a, b) : differentiate(g, y, a, b);
    if (y == top)
      return *place;
    y = waiting;
  }
}

int derivative_node(graph *g, int of, int variable) { return work_out(g, of, variable); }

int at_zero_node(graph *g, int of) {
  const int found = g->held > 0 ? work_out(g, of, zeros_slot(g)) : of;
  return found == SINGULAR ? of : found;
}
