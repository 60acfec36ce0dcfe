#include "same_function.h"

#include <math.h>
#include <string.h>

#include "tape.h"

enum { SIZES = 8, POINTS = 3 * SIZES };
static const double sizes[SIZES] = {1e-20, 1e-6, 1e-2, 1, 1, 1e2, 1e6, 1e20};
static const double typed_digits = 1e-11; // of one constant, written in two ways

// The first points are positive, for formulas that need it.
static double sample(int point, int variable, bool is_temperature) {
  const double wiggle = sin((point + 1) * sqrt(variable + 2.1) * 100);
  return sizes[point % SIZES] * (point < SIZES || is_temperature ? fabs(wiggle) : wiggle);
}

static void run_sample(const graph *g, const tape *t, int point) {
  for (int v = 0; v < g->variables; v++)
    t->variables[v] = sample(point, v, v == g->variables - 1);
  for (int k = 0; k < t->code.length; k++)
    if (t->code.steps[k].op == OP_HELD)
      t->registers[k] = sample(point, t->code.steps[k].left, false);
  run_tape(t, 1);
}

int first_differing_pair(const graph *g, int *nodes, int count) {
  enum { UNTESTED, AGREES, DIFFERS };
  int alike = 0, unused = 0;
  while (alike < count && nodes[2 * (ptrdiff_t)alike] == nodes[2 * alike + 1])
    alike++;
  if (alike == count)
    return -1;
  const tape t = prepare_tape(extract_program(g, nodes, 2 * count, 1, &unused), 1, g->allocate);
  double *errors = g->allocate((size_t)t.code.length, sizeof(double));
  char *verdicts = memset(g->allocate((size_t)count, 1), UNTESTED, (size_t)count);
  for (int point = 0; point < POINTS; point++) {
    run_sample(g, &t, point);
    bound_errors(&t.code, row_of(&t, 0), errors);
    for (ptrdiff_t k = 0; k < count; k++) {
      const int i = nodes[2 * k], j = nodes[2 * k + 1];
      const double a = t.registers[i], b = t.registers[j];
      const double allowed = typed_digits * fmin(fabs(a), fabs(b)) + 16 * (errors[i] + errors[j]);
      if (verdicts[k] != DIFFERS && (i == j || (!isnan(a) && !isnan(b))))
        verdicts[k] = i == j || a == b || fabs(a - b) <= allowed ? AGREES : DIFFERS;
    }
  }
  for (int k = 0; k < count; k++)
    if (verdicts[k] != AGREES)
      return k;
  return -1;
}
