// Formulas as a list of operations, each on the results of earlier ones.
#ifndef THERMALFUNCS_PROGRAM_H
#define THERMALFUNCS_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>

#include "../support/arena.h"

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
  OP_SQRT,      // from here to OP_TANPI, `right` is `left`
  OP_ABS,
  OP_SIGN, // NaN at 0, which leaves it to singular_points.c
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
  OP_SINPI,
  OP_COSPI,
  OP_TANPI,
  OP_HELD,        // a field that is held at 0, and `left` tells it from others
  OP_RAMP_POWER,  // left^right where `left` is 0 or more, and 0 below that
  OP_ANGLE,       // atan2(left, right), which is +pi on the negative axis
  OP_IS_NEGATIVE, // 1 below 0, and else 0; `right` is `left`
  OP_J_BOSON,     // `right` is the order: see thermal_functions.h
  OP_J_FERMION,
  OP_COUPLING, // series `right`, at log(scale) = `left`, of the table that the constants start with
  OP_OR_ZERO, // left times right, but 0 where `right` is: for a `left` that is only weakly singular
  OPERATIONS
} operation;

enum { HIGHEST_POLYGAMMA = 100 };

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

// Any but OP_COUPLING, which needs its program.
double apply_operation(operation op, double left, double right);
double apply_in_program(const program *code, operation op, double left, double right);

static inline bool is_thermal_function(int op) { return op == OP_J_BOSON || op == OP_J_FERMION; }
bool has_operation(const program *code, operation op);

static inline bool has_operands(int op) { return op > OP_VARIABLE && op != OP_HELD; }

// Whether it needs GSL's one error handler, or the global in which lgamma() leaves its sign.
bool needs_one_thread(const program *code);

// One row's results: that of step k is values[k stride].
typedef struct {
  double *values;
  ptrdiff_t stride;
} step_results;

// First-order bounds on what rounding has done to each result, the constants' and variables' too.
void bound_errors(const program *code, step_results row, double *errors);

// The same for these steps alone, in order. The others' errors are taken as they stand.
void bound_errors_of(const program *code, const int *steps, int count, step_results row,
                     double *errors);

#endif
