#include "program.h"

#include <gsl/gsl_sf_psi.h>
#include <math.h>

#include "../special/gsl_guard.h"

bool is_well_formed(const program *code) {
  bool sound = true;
  for (int k = 0; k < code->length; k++) {
    instruction step = code->steps[k];
    int sources = step.op == OP_CONSTANT ? code->constant_count
                                         : (step.op == OP_VARIABLE ? code->variables : k);
    sound &= (unsigned)step.op < OPERATIONS && (unsigned)step.left < (unsigned)sources &&
             (unsigned)step.right < (unsigned)sources;
  }
  return sound;
}

// GSL has the higher orders only for x > 0, and the recurrence leads there.
static double polygamma(double x, double order) {
  if (!(order >= 0 && order <= 100 && isfinite(x) && (order < 2 || x > -1e4)))
    return NAN;
  int n = (int)order, steps = n >= 2 && x <= 0 ? 1 - (int)x : 0, status = 0;
  double passed = 0;
  for (int k = 0; k < steps; k++)
    passed += tgamma(n + 1) * pow(-(x + k), -n - 1);
  gsl_sf_result result = {0, 0};
  WITHOUT_GSL_HANDLER(status = gsl_sf_psi_n_e(n, x + steps, &result));
  return status == GSL_SUCCESS || status == GSL_EUNDRFLW ? result.val + passed : NAN;
}

// The powers that potentials are made of cost a tenth of pow().
static inline double power(double x, double exponent) {
  if (exponent == 2)
    return x * x;
  if (exponent == 3)
    return x * x * x;
  return exponent == 4 ? (x * x) * (x * x) : pow(x, exponent);
}

double apply_operation(operation op, double left, double right) {
  switch (op) {
  case OP_ADD: return left + right;
  case OP_SUBTRACT: return left - right;
  case OP_MULTIPLY: return left * right;
  case OP_DIVIDE: return left / right;
  case OP_POWER: return power(left, right);
  case OP_POLYGAMMA: return polygamma(left, right);
  case OP_SQRT: return sqrt(left);
  case OP_ABS: return fabs(left);
  case OP_SIGN: return fabs(left) > 0 ? copysign(1, left) : NAN;
  case OP_EXP: return exp(left);
  case OP_EXPM1: return expm1(left);
  case OP_LOG: return log(left);
  case OP_LOG1P: return log1p(left);
  case OP_SIN: return sin(left);
  case OP_COS: return cos(left);
  case OP_TAN: return tan(left);
  case OP_SINH: return sinh(left);
  case OP_COSH: return cosh(left);
  case OP_TANH: return tanh(left);
  case OP_SECH_SQUARED: return power(1 / cosh(left), 2);
  case OP_ASIN: return asin(left);
  case OP_ACOS: return acos(left);
  case OP_ATAN: return atan(left);
  case OP_PNORM: return erfc(-left / sqrt(2)) / 2;
  case OP_GAMMA: return tgamma(left);
  case OP_LGAMMA: return lgamma(left);
  default: return NAN;
  }
}

#define EACH_ROW(value)                                                                            \
  for (int i = 0; i < rows; i++)                                                                   \
  result[i] = (value)

static inline void run_step(instruction step, int rows, const double *left, const double *right,
                            double *result) {
  switch (step.op) {
  case OP_ADD: EACH_ROW(left[i] + right[i]); break;
  case OP_SUBTRACT: EACH_ROW(left[i] - right[i]); break;
  case OP_MULTIPLY: EACH_ROW(left[i] * right[i]); break;
  case OP_DIVIDE: EACH_ROW(left[i] / right[i]); break;
  case OP_POWER: EACH_ROW(power(left[i], right[i])); break;
  default: EACH_ROW(apply_operation((operation)step.op, left[i], right[i]));
  }
}

void run_program(const program *code, int rows, const double *variables, double *registers) {
  double *result = registers;
  for (int k = 0; k < code->length; k++, result += rows) {
    instruction step = code->steps[k];
    ptrdiff_t left = (ptrdiff_t)step.left * rows, right = (ptrdiff_t)step.right * rows;
    if (step.op == OP_CONSTANT)
      EACH_ROW(code->constants[step.left]);
    else if (step.op == OP_VARIABLE)
      EACH_ROW(variables[left + i]);
    else
      run_step(step, rows, registers + left, registers + right, result);
  }
}
