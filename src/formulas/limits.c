// Finds 0 times infinity and its like, by running the program on leading terms in place of numbers.
//
// The variables that are 0 approach it along a line, and then along another from the other side. A
// limit stands if the two agree, or if it is known on one side alone. Where leading terms cancel,
// only a bound is left; a result that needs more stays NaN.
#include <float.h>
#include <math.h>

#include "program.h"

static const germ unknown = {NAN, 0, 0, false}, negligible = {1, 1e6, 0, false};
static const double slightly = 0x1p-20; // the logs by which a cancelled term is known to be smaller

static germ number(double x) {
  if (x == 0)
    return (germ){1, 0, -slightly, false};
  return isfinite(x) ? (germ){x, 0, 0, true} : unknown;
}

// Negative if a is the larger as x falls to 0.
static double compare(germ a, germ b) {
  return a.power != b.power ? a.power - b.power : b.logs - a.logs;
}

static bool vanishes(germ a) { return compare(a, number(1)) > 0; }

static bool is_finite_number(germ a) { return a.exact && compare(a, number(1)) == 0; }

static double limit(germ a) {
  if (isnan(a.c) || !(a.exact || vanishes(a)))
    return NAN;
  if (vanishes(a))
    return 0;
  return is_finite_number(a) ? a.c : a.c * INFINITY;
}

static germ checked(germ a) { return isfinite(a.c) && a.c != 0 ? a : unknown; }

static germ sum(germ a, germ b) {
  double order = compare(a, b), c = a.c + b.c;
  if (order != 0)
    return order < 0 ? a : b;
  if (!a.exact || !b.exact)
    return (germ){1, a.power, a.logs, false};
  bool cancels = fabs(c) <= (is_finite_number(a) ? 0 : 16 * DBL_EPSILON * fabs(a.c));
  return cancels ? (germ){1, a.power, a.logs - slightly, false}
                 : checked((germ){c, a.power, a.logs, true});
}

static germ product(germ a, germ b) {
  return checked((germ){a.c * b.c, a.power + b.power, a.logs + b.logs, a.exact && b.exact});
}

static germ raised(germ a, double exponent) {
  if (!a.exact && exponent < 0)
    return unknown;
  return checked(
      (germ){a.exact ? pow(a.c, exponent) : 1, a.power * exponent, a.logs * exponent, a.exact});
}

static germ smooth_function(operation op, germ a, germ b) {
  if (op == OP_LOG && a.exact && a.c > 0 && a.power != 0)
    return (germ){-a.power, 0, 1, true};
  double x = limit(a), value = apply_operation(op, x, limit(b));
  if (value != 0)
    return number(value);
  if (x == 0 && op != OP_POWER) // each function that is 0 at 0 has the slope 1 there
    return a;
  if (isinf(x))
    return a.power < 0 && (op == OP_EXP || op == OP_PNORM || op == OP_SECH_SQUARED) ? negligible
                                                                                    : unknown;
  return op == OP_POWER ? unknown : number(0);
}

static germ combine(const program *code, instruction step, germ a, germ b) {
  if (isnan(a.c) || isnan(b.c))
    return unknown;
  switch (step.op) {
  case OP_ADD: return sum(a, b);
  case OP_SUBTRACT: return sum(a, product(b, number(-1)));
  case OP_MULTIPLY: return product(a, b);
  case OP_DIVIDE: return product(a, raised(b, -1));
  case OP_SQRT: return raised(a, 0.5);
  case OP_ABS: return (germ){fabs(a.c), a.power, a.logs, a.exact};
  case OP_SIGN: return (germ){copysign(1, a.c), 0, 0, a.exact};
  default:
    if (step.op == OP_POWER && code->steps[step.right].op == OP_CONSTANT)
      return raised(a, limit(b));
    return smooth_function((operation)step.op, a, b);
  }
}

// The lines have irrational slopes, so that no cancellation is by chance. T stays positive.
static void approach(const program *code, int rows, const double *variables, double side,
                     germ *germs) {
  for (int k = 0; k < code->length; k++) {
    instruction step = code->steps[k];
    if (step.op == OP_CONSTANT) {
      double constant = code->constants[step.left];
      germs[k] = constant == 0 ? negligible : number(constant);
    } else if (step.op == OP_VARIABLE) {
      double x = variables[(ptrdiff_t)step.left * rows], slope = log(step.left + 4.5 + side);
      bool is_field = step.left < code->variables - 1;
      germs[k] = x != 0 ? number(x) : (germ){is_field ? side * slope : slope, 1, 0, true};
    } else {
      germs[k] = combine(code, step, germs[step.left], germs[step.right]);
    }
  }
}

void take_limits(const program *code, int rows, const double *variables, double *registers,
                 germ *work) {
  germ *above = work, *below = work + code->length;
  approach(code, rows, variables, 1, above);
  approach(code, rows, variables, -1, below);
  for (int k = 0; k < code->length; k++) {
    double *result = registers + (ptrdiff_t)k * rows, one = limit(above[k]),
           other = limit(below[k]);
    bool agree =
        one == other || (isfinite(one) && fabs(one - other) <= 64 * DBL_EPSILON * fabs(one));
    if (isnan(*result) && (agree || isnan(one) || isnan(other)))
      *result = isnan(one) ? other : one;
  }
}
