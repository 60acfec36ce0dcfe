#include "../special/rounding.h"

#include "tape.h"

#include <string.h>

// Every processor that R runs on has vectors of two doubles.
typedef double two_rows __attribute__((vector_size(16), aligned(8)));

enum { OP_CUBE = OPERATIONS, OP_FOURTH_POWER };

static tape_step link_step(const tape *t, int k) {
  const instruction step = t->code.steps[k];
  const double *sources = step.op == OP_VARIABLE ? t->variables : t->registers;
  tape_step linked = {step.op, t->registers + k * t->stride, sources + step.left * t->stride,
                      sources + step.right * t->stride};
  if (step.op != OP_POWER || t->code.steps[step.right].op != OP_CONSTANT)
    return linked;
  const double exponent = *linked.right;
  if (exponent == 2)
    return (tape_step){OP_MULTIPLY, linked.result, linked.left, linked.left};
  if (exponent == 3 || exponent == 4)
    linked.op = exponent == 3 ? OP_CUBE : OP_FOURTH_POWER;
  return linked;
}

tape prepare_tape(program code, int most_rows, arena *memory) {
  tape t = {code, most_rows == 1 ? 1 : most_rows + most_rows % 2, NULL, NULL, NULL, 0};
  const size_t doubles = ((size_t)code.variables + (size_t)code.length) * (size_t)t.stride;
  t.variables =
      allocate(memory, 1, doubles * sizeof(double) + (size_t)code.length * sizeof(tape_step));
  t.registers = t.variables + code.variables * t.stride;
  t.steps = (tape_step *)(t.variables + doubles);
  memset(t.variables, 0, doubles * sizeof(double)); // for held fields, and the odd row's partner
  for (int k = 0; k < code.length; k++) {
    const instruction step = code.steps[k];
    for (int row = 0; step.op == OP_CONSTANT && row < t.stride; row++)
      t.registers[k * t.stride + row] = code.constants[step.left];
    if (step.op != OP_CONSTANT && step.op != OP_HELD)
      t.steps[t.length++] = link_step(&t, k);
  }
  return t;
}

// Both loops round alike, so that a row does not depend on the others.
#define RUN_STEPS(type, count)                                                                     \
  for (const tape_step *step = t->steps, *end = step + t->length; step < end; step++) {            \
    __typeof__(type) *result = (type *)step->result;                                               \
    const type *x = (const type *)step->left, *y = (const type *)step->right;                      \
    switch (step->op) {                                                                            \
    case OP_VARIABLE: EACH_ROW(count, x[i]); break;                                                \
    case OP_ADD: EACH_ROW(count, x[i] + y[i]); break;                                              \
    case OP_SUBTRACT: EACH_ROW(count, x[i] - y[i]); break;                                         \
    case OP_MULTIPLY: EACH_ROW(count, x[i] * y[i]); break;                                         \
    case OP_DIVIDE: EACH_ROW(count, x[i] / y[i]); break;                                           \
    case OP_CUBE: EACH_ROW(count, x[i] * x[i] * x[i]); break;                                      \
    case OP_FOURTH_POWER: EACH_ROW(count, (x[i] * x[i]) * (x[i] * x[i])); break;                   \
    case OP_OR_ZERO: multiply_or_zero(step, rows); break;                                          \
    default: apply_to_rows(&t->code, step, rows);                                                  \
    }                                                                                              \
  }
#define EACH_ROW(count, value)                                                                     \
  for (int i = 0; i < (count); i++)                                                                \
  result[i] = (value)

static void apply_to_rows(const program *code, const tape_step *step, int rows) {
  for (int i = 0; i < rows; i++)
    step->result[i] = apply_in_program(code, (operation)step->op, step->left[i], step->right[i]);
}

static void multiply_or_zero(const tape_step *step, int rows) {
  for (int i = 0; i < rows; i++)
    step->result[i] = step->right[i] == 0 ? 0 : step->left[i] * step->right[i];
}

void run_tape(const tape *t, int rows) {
  if (rows == 1) {
    RUN_STEPS(double, 1)
  } else {
    const int pairs = (rows + 1) / 2;
    RUN_STEPS(two_rows, pairs)
  }
}
