// The rules of differentiation, and of putting in the held fields' zeros and the couplings'
// running.
#include <math.h>
#include <string.h>

#include "../special/constants.h"
#include "graph.h"

// The slope of y = op(x, other) in x. Operands are named first where both make nodes, since C
// leaves the order of arguments open, and the order of the nodes decides the last bits.
static int outer_slope(graph *g, operation op, int y, int x, int other) {
  switch (op) {
  case OP_POWER:
  case OP_RAMP_POWER:
    return product_node(g, other, binary_node(g, op, x, difference_node(g, other, ONE_NODE)));
  case OP_J_BOSON:
  case OP_J_FERMION:
    other = g->nodes[other].value < 0 ? ZERO_NODE : other;
    return binary_node(g, op, x, sum_node(g, other, ONE_NODE));
  case OP_COUPLING:
  case OP_POLYGAMMA: return binary_node(g, op, x, sum_node(g, other, ONE_NODE));
  case OP_SQRT: return binary_node(g, OP_DIVIDE, constant_node(g, 0.5), y);
  case OP_ABS: return unary_node(g, OP_SIGN, x);
  case OP_EXP: return y;
  case OP_EXPM1: return unary_node(g, OP_EXP, x);
  case OP_SIN: return unary_node(g, OP_COS, x);
  case OP_COS: return scaled_node(g, -1, unary_node(g, OP_SIN, x));
  case OP_TAN: return sum_node(g, ONE_NODE, power_node(g, y, 2));
  case OP_SINH: return unary_node(g, OP_COSH, x);
  case OP_COSH: return unary_node(g, OP_SINH, x);
  case OP_TANH: return unary_node(g, OP_SECH_SQUARED, x);
  case OP_SECH_SQUARED: return scaled_node(g, -2, product_node(g, y, unary_node(g, OP_TANH, x)));
  case OP_ASIN:
  case OP_ACOS: {
    int below = difference_node(g, ONE_NODE, x), above = sum_node(g, ONE_NODE, x);
    return scaled_node(g, op == OP_ASIN ? 1 : -1,
                       power_node(g, product_node(g, below, above), -0.5));
  }
  case OP_ATAN:
    return binary_node(g, OP_DIVIDE, ONE_NODE, sum_node(g, ONE_NODE, power_node(g, x, 2)));
  case OP_PNORM:
    return scaled_node(g, 1 / sqrt(2 * pi),
                       unary_node(g, OP_EXP, scaled_node(g, -0.5, power_node(g, x, 2))));
  case OP_GAMMA: return product_node(g, y, binary_node(g, OP_POLYGAMMA, x, ZERO_NODE));
  case OP_LGAMMA: return binary_node(g, OP_POLYGAMMA, x, ZERO_NODE);
  case OP_SINPI: return scaled_node(g, pi, unary_node(g, OP_COSPI, x));
  case OP_COSPI: return scaled_node(g, -pi, unary_node(g, OP_SINPI, x));
  case OP_TANPI: return scaled_node(g, pi, sum_node(g, ONE_NODE, power_node(g, y, 2)));
  default: return ZERO_NODE; // of OP_SIGN and OP_IS_NEGATIVE
  }
}

static int differentiate(graph *g, int y, int da, int db) {
  const instruction step = g->nodes[y].step;
  const int a = step.left, b = step.right;
  switch (step.op) {
  case OP_ADD: return sum_node(g, da, db);
  case OP_SUBTRACT: return difference_node(g, da, db);
  case OP_OR_ZERO:
  case OP_MULTIPLY: {
    int first = binary_node(g, (operation)step.op, da, b);
    return sum_node(g, first, binary_node(g, (operation)step.op, a, db));
  }
  case OP_DIVIDE:
    return binary_node(g, OP_DIVIDE, difference_node(g, da, product_node(g, y, db)), b);
  case OP_ANGLE: {
    const int first = product_node(g, b, da),
              turn = difference_node(g, first, product_node(g, a, db));
    const int square = power_node(g, a, 2);
    return quotient_node(g, turn, sum_node(g, square, power_node(g, b, 2)));
  }
  case OP_LOG: return binary_node(g, OP_DIVIDE, da, a);
  case OP_LOG1P: return binary_node(g, OP_DIVIDE, da, sum_node(g, ONE_NODE, a));
  default: {
    // J'' is infinite at 0, but adds nothing to J's curvature where a mass only touches 0.
    const bool is_weak = is_thermal_function(step.op) && g->nodes[b].value <= 0;
    int chain = binary_node(g, is_weak ? OP_OR_ZERO : OP_MULTIPLY,
                            outer_slope(g, (operation)step.op, y, a, b), da);
    if (step.op != OP_POWER || db == ZERO_NODE)
      return chain;
    return sum_node(g, chain, product_node(g, product_node(g, y, unary_node(g, OP_LOG, a)), db));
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

// In place of a variable: the work is to put 0 for the held fields, or to let the couplings run.
enum { AT_ZERO = -1, WITH_RUNNING = -2 };

// The node's derivative in a variable, or what that work makes of it; or UNSET.
static int known(const graph *g, int of, int slot) {
  const node *x = g->nodes + of;
  if (slot < 0 && has_operands(x->step.op))
    return slot == AT_ZERO ? x->at_zero : x->with_running;
  const int coupling = x->step.left - g->variables - g->held;
  if (slot < 0 && (x->step.op != OP_HELD || (coupling >= 0) != (slot == WITH_RUNNING)))
    return of;
  if (slot < 0)
    return slot == AT_ZERO ? ZERO_NODE : g->running[coupling];
  if (!(x->variables >> slot % 64 & 1))
    return ZERO_NODE;
  if (!has_operands(x->step.op))
    return x->step.left == slot ? ONE_NODE : ZERO_NODE;
  return x->slopes ? x->slopes[slot] : UNSET;
}

static int *place_of(graph *g, int of, int slot) {
  node *x = g->nodes + of;
  if (slot < 0)
    return slot == AT_ZERO ? &x->at_zero : &x->with_running;
  if (!x->slopes) {
    const size_t size = (size_t)g->variables + (size_t)g->held;
    if ((g->slope_count += (ptrdiff_t)size) > MOST_SLOPES)
      g->refuse_size();
    x->slopes = memset(allocate(g->memory, size, sizeof(int)), UNSET, size * sizeof(int));
  }
  return x->slopes + slot;
}

// Depth first, but not by recursion, as a long sum is a deep graph. While a node waits for its
// operands, its slot holds the node that waits for it.
static int work_out(graph *g, int top, int slot) {
  if (known(g, top, slot) != UNSET)
    return known(g, top, slot);
  *place_of(g, top, slot) = top;
  for (int y = top;;) {
    const instruction step = g->nodes[y].step;
    const int a = known(g, step.left, slot), b = known(g, step.right, slot);
    if (a == UNSET || b == UNSET) {
      const int operand = a == UNSET ? step.left : step.right;
      *place_of(g, operand, slot) = y;
      y = operand;
      continue;
    }
    const int waiting = *place_of(g, y, slot);
    const int result = slot >= 0         ? differentiate(g, y, a, b)
                       : slot == AT_ZERO ? put_zeros(g, y, a, b)
                                         : binary_node(g, (operation)step.op, a, b);
    *place_of(g, y, slot) = result;
    if (y == top)
      return result;
    y = waiting;
  }
}

int derivative_node(graph *g, int of, int variable) { return work_out(g, of, variable); }

int at_zero_node(graph *g, int of) {
  const int found = g->held > 0 ? work_out(g, of, AT_ZERO) : of;
  return found == SINGULAR ? of : found;
}

int running_node(graph *g, int of) { return g->couplings > 0 ? work_out(g, of, WITH_RUNNING) : of; }
