// The formulas for large |z|: "zeta", "approx" and "lim". All keep one term of Hankel's expansion
// of each Bessel function; the first sums over all of them, and the second keeps only one.
#include "../special/special.h"
#include "algorithms.h"

static double y_three_halves(double ysq) { return pow(fabs(ysq), 0.75); }

// -(8 pi^(5/2) / 3) Y^(3/2), the factor of zeta(-3/2, a).
static double zeta_factor(double ysq) { return -8 * pi * pi * sqrt(pi) / 3 * y_three_halves(ysq); }

// -+sqrt(pi/2) Y^(3/2) exp(-Y), times `correction`.
static double leading_decay(const method_request *request, double ysq, double correction) {
  double size = sqrt(pi / 2) * y_three_halves(ysq) * correction;
  return scale_down(is_boson(request) ? -size : size, ysq);
}

verdict by_zeta(const method_request *request, double ysq) {
  double complex value = 0;
  if (ysq > 0) { // -sqrt(pi/2) Y^(3/2) Li_5/2(q), where Li(q)/q is 1 long before q underflows
    double q = (is_boson(request) ? 1 : -1) * exp(-fmin(sqrt(ysq), 100));
    bool accurate = polylog(2.5, q, request->terms, &value) == THERMALFUNCS_OK;
    return (verdict){leading_decay(request, ysq, creal(value) / q), accurate};
  }
  double past = phase(request->statistics, ysq) / (2 * pi), a = past < 0 ? -past : 1 - past;
  bool accurate = hurwitz_zeta(-1.5, a, request->terms, &value) == THERMALFUNCS_OK;
  return (verdict){zeta_factor(ysq) * creal(value), accurate};
}

verdict by_leading_term(const method_request *request, double ysq) {
  if (ysq > 0)
    return (verdict){leading_decay(request, ysq, 1), true};
  double wave = sin(phase(request->statistics, ysq) - pi / 4); // +-sin(Y - pi/4)
  return (verdict){-sqrt(pi / 2) * y_three_halves(ysq) * wave, true};
}

verdict by_envelope(const method_request *request, double ysq) {
  // The extrema of zeta(-3/2, a) on (0, 1], at a = 0.0664891241 and a = 0.6569363214.
  const double least = -0.031542289851801296, greatest = 0.024145376806995444;
  return (verdict){zeta_factor(ysq) * (request->upper ? least : greatest), true};
}
