// The derivatives of "approx": GSL's central differences of the Bessel sum one order below.
#include <gsl/gsl_deriv.h>

#include "algorithms.h"

typedef struct {
  method_request sum;
  bool accurate;
} sampling;

static double bessel_sum(double ysq, void *data) {
  sampling *state = data;
  if (state->sum.pause) // gsl_deriv_central() holds nothing, and never calls GSL's handler
    state->sum.pause();
  double value = NAN;
  state->accurate &= evaluate_method(&state->sum, ysq, &value) == THERMALFUNCS_OK;
  return value;
}

// GSL's error estimate misses a step that is lost in rounding, or that reaches a singular point.
static bool step_is_usable(const method_request *request, double ysq) {
  double clearance = fabs(ysq);
  if (ysq < 0)
    clearance = fmin(clearance, 2 * sqrt(-ysq) * fabs(phase(request->statistics, ysq)));
  return request->step < clearance && request->step > 1e3 * DBL_EPSILON * fabs(ysq);
}

verdict by_differences(const method_request *request, double ysq) {
  sampling state = {*request, true};
  state.sum.name = BESSEL;
  state.sum.derivative--;
  gsl_function function = {bessel_sum, &state};
  estimate slope = {NAN, INFINITY};
  gsl_deriv_central(&function, ysq, request->step, &slope.value, &slope.error);
  // The tolerances are the sums'. The derivative is only asked to be in the right neighbourhood.
  tolerance sensible = {1e-3 * pow(1 + fabs(ysq), 0.75 - request->derivative / 2.), 1e-2, 0};
  bool accurate = state.accurate && step_is_usable(request, ysq) && judge(sensible, slope).accurate;
  return (verdict){slope.value, accurate};
}
