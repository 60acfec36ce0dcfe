// The public functions for the paper's methods and special functions.
#include "../methods/methods.h"
#include "../special/special.h"
#include "api.h"

static bool is_tolerance(tolerance goal) {
  return isfinite(goal.abs_error) && isfinite(goal.rel_error) && goal.abs_error >= 0 &&
         goal.rel_error >= 0 && goal.abs_error + goal.rel_error > 0 && goal.max_n >= 0 &&
         goal.max_n <= THERMALFUNCS_LARGEST_MAX_N;
}

static bool is_term_count(int n) { return n >= 1 && n <= BERNOULLI_TERMS; }

static thermalfuncs_status run(method_request request, bool valid, double ysq, double *result) {
  if (!valid || !result || !is_statistics(request.statistics) || request.derivative < 0 ||
      request.derivative > highest_derivative(request.name))
    return invalid(result, 1);
  return evaluate_method(&request, ysq, result);
}

thermalfuncs_status thermalfuncs_quad(thermalfuncs_statistics statistics, double ysq,
                                      double abs_error, double rel_error, int max_n,
                                      double *result) {
  method_request request = {QUAD, statistics, .goal = {abs_error, rel_error, max_n}};
  return run(request, is_tolerance(request.goal), ysq, result);
}

thermalfuncs_status thermalfuncs_bessel(thermalfuncs_statistics statistics, int derivative,
                                        double ysq, double abs_error, double rel_error, int max_n,
                                        int fast, double *result) {
  method_request request = {
      BESSEL, statistics, derivative, {abs_error, rel_error, max_n}, .fast = fast != 0};
  return run(request, is_tolerance(request.goal) && !(fast && derivative > 0), ysq, result);
}

thermalfuncs_status thermalfuncs_taylor(thermalfuncs_statistics statistics, double ysq,
                                        double abs_error, double rel_error, int max_n,
                                        double *result) {
  method_request request = {TAYLOR, statistics, .goal = {abs_error, rel_error, max_n}};
  return run(request, is_tolerance(request.goal), ysq, result);
}

thermalfuncs_status thermalfuncs_zeta(thermalfuncs_statistics statistics, double ysq, int n,
                                      double *result) {
  return run((method_request){ZETA, statistics, .terms = n}, is_term_count(n), ysq, result);
}

thermalfuncs_status thermalfuncs_approx(thermalfuncs_statistics statistics, double ysq,
                                        double *result) {
  return run((method_request){APPROX, .statistics = statistics}, true, ysq, result);
}

thermalfuncs_status thermalfuncs_approx_derivative(thermalfuncs_statistics statistics,
                                                   int derivative, double ysq, double step,
                                                   double abs_error, double rel_error, int max_n,
                                                   double *result) {
  method_request request = {
      APPROX, statistics, derivative, {abs_error, rel_error, max_n}, .step = step};
  bool valid = is_tolerance(request.goal) && derivative > 0 && isfinite(step) && step > 0;
  return run(request, valid, ysq, result);
}

thermalfuncs_status thermalfuncs_lim(double ysq, int upper, double *result) {
  return run((method_request){LIM, .upper = upper != 0}, true, ysq, result);
}

static thermalfuncs_status run_special(special_function *function, double s,
                                       double complex argument, int n, double *re, double *im) {
  if (!is_term_count(n) || !re || !im) {
    invalid(re, 1);
    return invalid(im, 1);
  }
  double complex value = 0;
  thermalfuncs_status status = function(s, argument, n, &value);
  *re = creal(value);
  *im = cimag(value);
  return status;
}

thermalfuncs_status thermalfuncs_hurwitz_zeta(double s, double a_re, double a_im, int n,
                                              double *result_re, double *result_im) {
  return run_special(hurwitz_zeta, s, from_parts(a_re, a_im), n, result_re, result_im);
}

thermalfuncs_status thermalfuncs_polylog(double s, double z_re, double z_im, int n,
                                         double *result_re, double *result_im) {
  return run_special(polylog, s, from_parts(z_re, z_im), n, result_re, result_im);
}
