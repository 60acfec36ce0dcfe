// Chooses the algorithm, and deals with the arguments that no algorithm should see.
#include "algorithms.h"

static algorithm *choose_algorithm(const method_request *request, double ysq) {
  switch (request->name) {
  case QUAD: return by_quadrature;
  case BESSEL: return ysq > 0 ? by_bessel_k : by_bessel_y;
  case TAYLOR: return by_taylor;
  case ZETA: return by_zeta;
  case APPROX: return request->derivative == 0 ? by_leading_term : by_differences;
  default: return by_envelope;
  }
}

// The asymptotic formulas know nothing of J(0): they all vanish there.
static bool is_asymptotic(const method_request *request) {
  method name = request->name;
  return name == ZETA || name == LIM || (name == APPROX && request->derivative == 0);
}

thermalfuncs_status evaluate_method(const method_request *request, double ysq, double *result) {
  if (ysq == -INFINITY || (request->name == LIM && ysq > 0)) {
    *result = NAN;
    return THERMALFUNCS_UNDEFINED;
  }
  verdict found = {0, true};
  if (isnan(ysq))
    found.value = ysq;
  else if (ysq == 0)
    found.value = is_asymptotic(request) ? 0 : value_at_zero(request);
  else if (ysq < UNDERFLOWED || (request->name == TAYLOR && isfinite(ysq)))
    found = choose_algorithm(request, ysq)(request, ysq);
  *result = found.value;
  return found.accurate ? THERMALFUNCS_OK : THERMALFUNCS_INACCURATE;
}

verdict aim_twice(aimed_attempt *attempt, const method_request *request, double ysq) {
  double usual_size =
      0.1 * pow(1 - ysq, 0.75 - request->derivative / 2.) / (1 << request->derivative);
  double first_target = allowed_error(request->goal, usual_size);
  estimate found = attempt(request, ysq, first_target);
  double second_target = allowed_error(request->goal, found.value) / 2;
  if (!judge(request->goal, found).accurate && isfinite(found.error) &&
      second_target < first_target) {
    estimate again = attempt(request, ysq, second_target);
    if (again.error < found.error)
      found = again;
  }
  return judge(request->goal, found);
}
