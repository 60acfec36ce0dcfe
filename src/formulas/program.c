#include "../special/rounding.h"

#include "program.h"

#include <float.h>
#include <gsl/gsl_sf_psi.h>
#include <limits.h>
#include <math.h>

#include "../special/constants.h"
#include "../special/gsl_guard.h"
#include "coupling_table.h"
#include "thermal_functions.h"

bool is_well_formed(const program *code) {
  bool sound = true, has_couplings = false;
  for (int k = 0; k < code->length; k++) {
    instruction step = code->steps[k];
    int sources = step.op == OP_CONSTANT ? code->constant_count : code->variables;
    if (step.op > OP_VARIABLE)
      sources = step.op == OP_HELD ? INT_MAX : k;
    has_couplings |= step.op == OP_COUPLING;
    sound &= (unsigned)step.op < OPERATIONS && (unsigned)step.left < (unsigned)sources &&
             (unsigned)step.right < (unsigned)sources;
  }
  return sound &&
         (!has_couplings || coupling_table_length(code->constants, code->constant_count) > 0);
}

bool has_operation(const program *code, operation op) {
  bool any = false;
  for (int k = 0; k < code->length; k++)
    any |= code->steps[k].op == (int)op;
  return any;
}

bool needs_one_thread(const program *code) {
  return has_operation(code, OP_POLYGAMMA) || has_operation(code, OP_LGAMMA);
}

// The reduction is exact, so that zeros and poles are where they should be.
static double sin_pi(double x) {
  x = remainder(x, 2);
  return sin(pi * (fabs(x) > 0.5 ? copysign(1, x) - x : x)) + 0.0;
}

static double cos_pi(double x) { return sin_pi(0.5 - fabs(remainder(x, 2))); }

static double tan_pi(double x) { return cos_pi(x) == 0 ? NAN : sin_pi(x) / cos_pi(x) + 0.0; }

// The n-th derivative of cot(pi x), over pi^n: a polynomial in the cotangent.
static double cotangent_derivative(int n, double x) {
  double now[HIGHEST_POLYGAMMA + 3] = {0, 1}, cotangent = cos_pi(x) / sin_pi(x), sum = 0;
  for (int order = 1; order <= n; order++) {
    for (int k = order % 2 == 0; k <= order + 1; k += 2) // the powers of one parity, from the other
      now[k] = -(k + 1) * now[k + 1] - (k > 0 ? (k - 1) * now[k - 1] : 0);
    for (int k = order % 2; k <= order; k += 2)
      now[k] = 0;
  }
  for (int k = n + 1; k >= 0; k--)
    sum = sum * cotangent + now[k];
  return sum;
}

// GSL has it for x > 0, and the reflection formula leads there. A pole of even order is +Inf.
static double polygamma(double x, double order) {
  if (!(order >= 0 && order <= HIGHEST_POLYGAMMA) || isnan(x))
    return NAN;
  const int n = (int)order;
  const double sign = n % 2 ? -1 : 1;
  if (x == INFINITY)
    return n == 0 ? x : 0;
  if (x <= 0 && x == floor(x))
    return n % 2 ? INFINITY : NAN;
  if (x < 0)
    return sign * polygamma(1 - x, n) - pow(pi, n + 1) * cotangent_derivative(n, x);
  if (x < DBL_EPSILON)
    return -sign * tgamma(n + 1) * pow(x, -n - 1);
  if (x > 1e20 && n > 0) // the leading term is exact to rounding, and GSL underflows too early
    return -sign * tgamma(n) * pow(x, -n / 2.) * pow(x, -n / 2.);
  gsl_sf_result result = {0, 0};
  int status = 0;
  WITHOUT_GSL_HANDLER(status = gsl_sf_psi_n_e(n, x, &result));
  if (status == GSL_EOVRFLW)
    return -sign * INFINITY;
  return status == GSL_SUCCESS || status == GSL_EUNDRFLW ? result.val : NAN;
}

// The powers that potentials are made of cost a tenth of pow(). As in R, 0 has no sign, and a
// negative number has no power that is not whole.
static inline double power(double x, double exponent) {
  if (exponent == 2)
    return x * x;
  if (exponent == 3)
    return x * x * x;
  if (exponent == 4)
    return (x * x) * (x * x);
  return x < 0 && (isinf(exponent) || exponent != floor(exponent)) ? NAN : pow(x + 0.0, exponent);
}

double apply_operation(operation op, double left, double right) {
  switch (op) {
  case OP_ADD: return left + right;
  case OP_SUBTRACT: return left - right;
  case OP_MULTIPLY: return left * right;
  case OP_DIVIDE: return left / right;
  case OP_POWER: return power(left, right);
  case OP_POLYGAMMA: return polygamma(left, right);
  case OP_SQRT: return sqrt(left) + 0.0; // or its slope at -0 would have the wrong sign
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
  case OP_GAMMA: return left == 0 ? NAN : tgamma(left);
  case OP_LGAMMA: return lgamma(left);
  case OP_SINPI: return sin_pi(left);
  case OP_COSPI: return cos_pi(left);
  case OP_TANPI: return tan_pi(left);
  case OP_RAMP_POWER: return left < 0 ? 0 : (right == 0.5 ? sqrt(left) + 0.0 : power(left, right));
  case OP_ANGLE: return atan2(left + 0.0, right + 0.0);
  case OP_IS_NEGATIVE: return isnan(left) ? left : left < 0;
  case OP_OR_ZERO: return right == 0 ? 0 : left * right;
  case OP_J_BOSON:
  case OP_J_FERMION: return thermal_function(op == OP_J_FERMION, left, right);
  default: return NAN;
  }
}

double apply_in_program(const program *code, operation op, double left, double right) {
  return op == OP_COUPLING ? coupling_at(code->constants, left, right)
                           : apply_operation(op, left, right);
}

// What errors in the operands do to the result, to first order.
static inline double passed_error(operation op, double x, double y, double result, double dx,
                                  double dy) {
  switch (op) {
  case OP_ADD:
  case OP_SUBTRACT: return dx + dy;
  case OP_OR_ZERO:
  case OP_MULTIPLY: return fabs(y) * dx + fabs(x) * dy;
  case OP_DIVIDE: return (dx + fabs(result) * dy) / fabs(y);
  case OP_SIGN:
  case OP_IS_NEGATIVE: return 0;
  case OP_COUPLING: return 8 * DBL_EPSILON * fabs(result); // its series' terms outweigh its slope
  case OP_ANGLE: return (fabs(y) * dx + fabs(x) * dy) / (x * x + y * y);
  default: break;
  }
  if (dx == 0)
    return 0;
  if (op == OP_POWER && x != 0)
    return fabs(y * result / x) * dx;
  // fmax() drops a side that is outside the domain.
  double above = fabs(apply_operation(op, x + 2 * dx, y) - result);
  return fmax(above, fabs(apply_operation(op, x - 2 * dx, y) - result)) / 2;
}

static inline double step_error(instruction step, double result, step_results row,
                                const double *errors) {
  double error = DBL_EPSILON / 2 * fabs(result);
  if (has_operands(step.op))
    error += passed_error((operation)step.op, row.values[step.left * row.stride],
                          row.values[step.right * row.stride], result, errors[step.left],
                          errors[step.right]);
  if (error < INFINITY)
    return error;
  return isfinite(result) ? DBL_EPSILON * fabs(result) : 0; // a limit is taken to be exact
}

void bound_errors(const program *code, step_results row, double *errors) {
  for (int k = 0; k < code->length; k++)
    errors[k] = step_error(code->steps[k], row.values[k * row.stride], row, errors);
}

void bound_errors_of(const program *code, const int *steps, int count, step_results row,
                     double *errors) {
  for (const int *k = steps; k < steps + count; k++)
    errors[*k] = step_error(code->steps[*k], row.values[*k * row.stride], row, errors);
}
