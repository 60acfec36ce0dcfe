// Two ways of writing one function agree, to within their rounding, at arbitrary points of many
// sizes and either sign. A narrow peak, step or kink could hide between such points. But it lies
// where the argument of some exp(), abs(), quotient or the like comes near 0, so Newton's method
// looks there too.
#include "same_function.h"

#include <math.h>

enum { SIZES = 8, POINTS = 3 * SIZES, NEWTON_STEPS = 80 };
static const double sizes[SIZES] = {1e-20, 1e-6, 1e-2, 1, 1, 1e2, 1e6, 1e20};
static const int newton_starts[] = {3, SIZES + 5}; // among the points
static const double typed_digits = 1e-11;          // of one constant, written in two ways
static const double difference_step = 1e-9;
static const double most_newton_work = 3e7; // in steps of the program: a fraction of a second

typedef enum { UNTESTED, AGREES, DIFFERS } verdict;

typedef struct {
  const graph *g;
  program code;
  const int *pairs;
  int count;
  double *point, *slopes, *values, *errors, work;
  verdict *verdicts;
} comparison;

// The first points are positive, for formulas that need it.
static void choose_point(comparison *c, int point) {
  for (int v = 0; v < leaf_count(c->g); v++) {
    const double wiggle = sin((point + 1) * sqrt(v + 2.1) * 100);
    const bool is_positive = point < SIZES || v == c->g->variables - 1;
    c->point[v] = sizes[point % SIZES] * (is_positive ? fabs(wiggle) : wiggle);
  }
}

// An exponential that has underflowed shows nothing, and counts as NaN.
static double run_up_to(comparison *c, int last) {
  for (int k = 0; k <= last; k++) {
    const instruction step = c->code.steps[k];
    if (!has_operands(step.op))
      c->values[k] = (step.op == OP_CONSTANT ? c->code.constants : c->point)[step.left];
    else
      c->values[k] =
          apply_operation((operation)step.op, c->values[step.left], c->values[step.right]);
    c->values[k] = step.op == OP_EXP && c->values[k] == 0 ? NAN : c->values[k];
  }
  c->work += last + 1;
  return c->values[last];
}

static void compare_at_point(comparison *c) {
  run_up_to(c, c->code.length - 1);
  bound_errors(&c->code, (step_results){c->values, 1}, c->errors);
  for (ptrdiff_t k = 0; k < c->count; k++) {
    const int i = c->pairs[2 * k], j = c->pairs[2 * k + 1];
    const double a = c->values[i], b = c->values[j];
    const double allowed =
        typed_digits * fmin(fabs(a), fabs(b)) + 16 * (c->errors[i] + c->errors[j]);
    if (c->verdicts[k] != DIFFERS && !isnan(a) && !isnan(b))
      c->verdicts[k] = a == b || fabs(a - b) <= allowed ? AGREES : DIFFERS;
  }
  c->work += c->count;
}

static void compare_after_move(comparison *c, double times_slopes) {
  for (int v = 0; v < leaf_count(c->g); v++)
    c->point[v] += times_slopes * c->slopes[v];
  if (c->point[c->g->variables - 1] >= 0)
    compare_at_point(c);
}

// Takes the shortest step that would make this result 0, and looks beyond it too. False if there is
// none.
static bool step_towards_zero(comparison *c, int result) {
  const int count = leaf_count(c->g);
  const double value = run_up_to(c, result);
  double square = 0;
  for (int v = 0; v < count; v++) {
    const double x = c->point[v], step = difference_step * fabs(x);
    c->point[v] = x + step;
    const double above = run_up_to(c, result);
    c->point[v] = x - step;
    c->slopes[v] = step > 0 ? (above - run_up_to(c, result)) / (2 * step) : 0;
    c->point[v] = x;
    square += c->slopes[v] * c->slopes[v];
  }
  if (!isnormal(value / square))
    return false;
  compare_after_move(c, -2 * value / square);
  compare_after_move(c, value / square);
  return true;
}

// The operand whose zero could make a narrow feature of this step, or -1.
static int critical_operand(const program *code, instruction step) {
  if (step.op <= OP_MULTIPLY || !has_operands(step.op) || step.op == OP_SIN || step.op == OP_COS)
    return -1;
  const instruction right = code->steps[step.right];
  const double p = right.op == OP_CONSTANT ? code->constants[right.left] : NAN;
  if (step.op == OP_POWER && p > 0 && p == floor(p))
    return -1;
  const bool is_right = step.op == OP_DIVIDE || code->steps[step.left].op == OP_CONSTANT;
  return is_right ? (isnan(p) ? step.right : -1) : step.left;
}

static void compare_near_features(comparison *c) {
  for (int k = 0; k < c->code.length; k++) {
    const int operand = critical_operand(&c->code, c->code.steps[k]);
    for (int start = 0; operand >= 0 && start < 2; start++) {
      choose_point(c, newton_starts[start]);
      for (int n = 0; n < NEWTON_STEPS && c->work < most_newton_work; n++)
        if (!step_towards_zero(c, operand))
          break;
    }
  }
}

int first_differing_pair(const graph *g, int *nodes, int count) {
  int *places = allocate(g->memory, (size_t)count, sizeof(int)), unlike = 0, unused = 0;
  for (ptrdiff_t k = 0, next = 0; k < count; k++) {
    if (nodes[2 * k] == nodes[2 * k + 1])
      continue;
    nodes[next++] = nodes[2 * k];
    nodes[next++] = nodes[2 * k + 1];
    places[unlike++] = (int)k;
  }
  if (unlike == 0)
    return -1;
  comparison c = {g, extract_program(g, nodes, 2 * unlike, 1, &unused), nodes, .count = unlike};
  c.point = NEW(g->memory, double, leaf_count(g));
  c.slopes = NEW(g->memory, double, leaf_count(g));
  c.values = NEW(g->memory, double, c.code.length);
  c.errors = NEW(g->memory, double, c.code.length);
  c.verdicts = NEW(g->memory, verdict, unlike);
  for (int point = 0; point < POINTS; point++) {
    choose_point(&c, point);
    compare_at_point(&c);
  }
  c.work = 0;
  compare_near_features(&c);
  for (int k = 0; k < unlike; k++)
    if (c.verdicts[k] != AGREES)
      return places[k];
  return -1;
}
