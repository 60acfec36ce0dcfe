// "taylor": the expansion about 0, which converges up to the first threshold, |z| = omega^2.
//
//   J = J(0) + J'(0) z - [bosons] (pi/6) Re z^(3/2) - (z^2/32) log(|z|/a) + sum_{n >= 1} t_n
//   t_n = -c pi^(7/2) (-1)^n zeta(2n + 1) Gamma(n + 1/2) / (n + 2)! (z/omega^2)^(n+2)
//
// For bosons c = 2 and a = 16 pi^2 exp(3/2 - 2 gamma). For fermions c = (1 - 2^(-2n-1))/4, and a is
// 16 times smaller.
#include <gsl/gsl_sf_zeta.h>

#include "../special/gsl_guard.h"
#include "algorithms.h"

static estimate high_temperature(const method_request *request, double z) {
  bool boson = is_boson(request);
  double log_a = 1.5 - 2 * euler_gamma + 2 * log(boson ? 4 * pi : pi);
  double terms[] = {value_at_zero(request), pi * pi / (boson ? 12 : -24) * z,
                    boson && z > 0 ? -pi / 6 * z * sqrt(z) : 0, -z * z / 32 * log(fabs(z)),
                    z * z / 32 * log_a};
  estimate sum = {0, 0};
  for (int i = 0; i < 5; i++) {
    sum.value += terms[i];
    sum.error += 4 * DBL_EPSILON * fabs(terms[i]);
  }
  return sum;
}

static estimate partial_sum(const method_request *request, double z) {
  bool boson = is_boson(request);
  double ratio = z / (boson ? 4 * pi * pi : pi * pi);
  // t_1, less its zeta function and the fermions' 1 - 2^(-2n-1).
  double bare = (boson ? 2 : 0.25) * pi * pi * pi * pi / 12 * ratio * ratio * ratio;
  estimate sum = high_temperature(request, z);
  for (int n = 1;; n++) {
    double zeta = n > 30 ? 1 : gsl_sf_zeta_int(2 * n + 1) * (boson ? 1 : 1 - ldexp(0.5, -2 * n));
    double term = bare * zeta;
    // Terms fall faster than |ratio|^n, and also fast enough for a tail of under (n + 2) t_n.
    double tail = fabs(ratio) < 1 ? fabs(term) * fmin(1 / (1 - fabs(ratio)), n + 2) : INFINITY;
    double enough = fmax(allowed_error(request->goal, sum.value) / 2, sum.error / 4);
    if (n > request->goal.max_n || (fabs(ratio) < 1 && tail <= enough) || !isfinite(sum.value))
      return (estimate){isfinite(sum.value) ? sum.value : NAN, sum.error + tail};
    sum.value += term;
    sum.error += DBL_EPSILON * (3 * (n + 3) * fabs(term) + fabs(sum.value));
    bare *= -ratio * (n + 0.5) / (n + 3);
  }
}

verdict by_taylor(const method_request *request, double ysq) {
  estimate found;
  WITHOUT_GSL_HANDLER(found = partial_sum(request, ysq));
  return judge(request->goal, found);
}
