// Formulas as a list of operations, each on the results of earlier ones.
#ifndef THERMALFUNCS_PROGRAM_H
#define THERMALFUNCS_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>

// Saved models hold these numbers, so new ones go at the end.
typedef enum {
  OP_CONSTANT, // `left` is its place among the constants
  OP_VARIABLE, // `left` is a field, or after those the temperature
  OP_ADD,
  OP_SUBTRACT,
  OP_MULTIPLY,
  OP_DIVIDE,
  OP_POWER,
  OP_POLYGAMMA, // `right` is the order
  OP_SQRT,      // from here on, `right` is `left`
  OP_ABS,
  OP_SIGN, // NaN at 0, which leaves it to limits.c
  OP_EXP,
  OP_EXPM1,
  OP_LOG,
  OP_LOG1P,
  OP_SIN,
  OP_COS,
  OP_TAN,
  OP_SINH,
  OP_COSH,
  OP_TANH,
  OP_SECH_SQUARED,
  OP_ASIN,
  OP_ACOS,
  OP_ATAN,
  OP_PNORM,
  OP_GAMMA,
  OP_LGAMMA,
  OPERATIONS
} operation;

typedef struct {
  int op, left, right;
} instruction;

typedef struct {
  const instruction *steps;
  const double *constants;
  int length, constant_count, variables;
} program;

// Whether every step refers to something that is there, so that it is safe to run.
bool is_well_formed(const program *code);

double apply_operation(operation op, double left, double right);

// Step k's result for a row goes to registers[k rows + row]. `variables` is laid out in that way
// too.
void run_program(const program *code, int rows, const double *variables, double *registers);

// c x^power log(1/x)^logs as x falls to 0; or, if it is not exact, something no larger than that.
typedef struct {
  double c, power, logs;
  bool exact;
} germ;

// Replaces one row's NaN results by their limits, where those exist: as for h^4 log(h^2) at h = 0.
// `variables` and `registers` point to that row, and `work` has room for two germs a step.
void take_limits(const program *code, int rows, const double *variables, double *registers,
                 germ *work);

#endif
