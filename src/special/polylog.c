// Li_s(z) = sum z^k / k^s over k >= 1, and its continuation. With mu = log z:
//
//   |z| <= 1/2           the sum itself
//   |z| >= 2             the inversion formula
//   between, s < -1/2    two Hurwitz zeta functions (the paper's route)
//   between, otherwise   the series in mu
//
// All work on Im z <= 0, which makes the cut z > 1 continuous from below.
#include <gsl/gsl_sf_zeta.h>

#include "gsl_guard.h"
#include "special.h"

static complex_estimate direct_sum(double s, double complex z) {
  complex_estimate sum = {0, 0};
  double complex z_power = z;
  for (int k = 1; k < 1000; k++, z_power *= z) {
    double complex term = z_power * pow(k, -s);
    sum.value += term;
    sum.error += (k + 2) * DBL_EPSILON * rough_abs(term);
    if (k > -3 * s && rough_abs(term) <= sum.error / 64) // from -3s on, terms fall by 0.7 or more
      return sum;
  }
  return (complex_estimate){sum.value, INFINITY};
}

// i mu / (2 pi), whose real part is in [0, 1/2].
static double complex in_turns(double complex mu) { return times_i(mu) / (2 * pi); }

// Li_s(z) + exp(i pi s) Li_s(1/z) = (2 pi i)^s / Gamma(s) zeta(1 - s, 1 + mu / (2 pi i))
static complex_estimate inversion(double s, double complex z, int terms) {
  complex_estimate sum = {0, 0};
  add_multiple(&sum, -half_turns(s), direct_sum(s, 1 / z));
  if (s > 0 || s != floor(s))
    add_multiple(&sum, half_turns(s / 2) * (pow(2 * pi, s) / tgamma(s)),
                 hurwitz_right(1 - s, -s, 1 - in_turns(clog(z)), terms));
  return sum;
}

// Li_s(z) = Gamma(1 - s) sum (2 pi i k - mu)^(s-1), over all integers k.
static complex_estimate two_zetas(double s, double complex mu, int terms) {
  double complex factor = half_turns((s - 1) / 2) * (tgamma(1 - s) * pow(2 * pi, s - 1));
  complex_estimate sum = {0, 0};
  add_multiple(&sum, factor, hurwitz_right(1 - s, -s, in_turns(mu), terms));
  add_multiple(&sum, conj(factor), hurwitz_right(1 - s, -s, 1 - in_turns(mu), terms));
  return sum;
}

static const double merging_distance = 0.01;

// At s = k + 1 + e the poles of zeta(s - k) and Gamma(1 - s) cancel. Over mu^k / k!, the two terms
// together are zeta(1 + e) - 1/e - expm1(e L)/e, with
// L = log(-mu) + log(Gamma(1 - e))/e - sum_{j <= k} log1p(e/j)/e.
static double complex merged_poles(int k, double e, double complex mu) {
  // (-1)^n gamma_n / n!, with Stieltjes' constants gamma_n.
  static const double regular_zeta[] = {0.5772156649015329,    0.07281584548367672,
                                        -0.004845181596436159, -3.4230573671722433e-4,
                                        9.6890419394470836e-5, -6.6110318108421892e-6};
  double regular = 0, log_gamma = 0;
  for (int n = 5; n >= 0; n--)
    regular = regular * e + regular_zeta[n];
  for (int n = 9; n >= 2; n--)
    log_gamma = (log_gamma + gsl_sf_zeta_int(n) / n) * e;
  double complex slope = clog(-mu) + (euler_gamma + log_gamma);
  for (int j = 1; j <= k; j++)
    slope -= e == 0 ? 1. / j : log1p(e / j) / e;
  if (e == 0)
    return regular - slope;
  double complex half = e * slope / 2; // expm1(x) = 2 exp(x/2) sinh(x/2), as C has no cexpm1
  return regular - 2 * cexp(half) * csinh(half) / e;
}

// Li_s(z) = Gamma(1 - s) (-mu)^(s-1) + sum zeta(s - k) mu^k / k!. Here |mu| < 0.52 (2 pi), so 64
// terms are enough. Beyond s = 64 the first term is as negligible as those left out.
static complex_estimate log_series(double s, double complex mu) {
  enum { TERMS = 64 };
  double nearest = round(s);
  int merged = nearest >= 1 && fabs(s - nearest) < merging_distance;
  complex_estimate sum = {0, 0};
  if (!merged && s < TERMS)
    add_multiple(&sum, tgamma(1 - s), power(-mu, s - 1));
  double complex scaled_power = 1;
  for (int k = 0; k < TERMS; k++) {
    double complex zeta =
        merged && k + 1 == nearest ? merged_poles(k, s - nearest, mu) : gsl_sf_zeta(s - k);
    add_multiple(&sum, scaled_power, (complex_estimate){zeta, (8 + k) * DBL_EPSILON * cabs(zeta)});
    scaled_power *= mu / (k + 1);
  }
  return sum;
}

static complex_estimate lower_half_plane(double s, double complex z, int terms) {
  double x = creal(z), y = cimag(z);
  if (cabs(z) <= 0.5)
    return direct_sum(s, z);
  if (fabs(s) < 1e-30) // Li_0, where the inversion formula is 0 times a pole
    return (complex_estimate){z / (1 - z), 0};
  if (cabs(z) >= 2)
    return inversion(s, z, terms);
  double complex mu = from_parts(log1p((x - 1) * (x + 1) + y * y) / 2, carg(z)); // exact near 1
  if (s < -0.5)
    return two_zetas(s, mu, terms);
  complex_estimate found;
  WITHOUT_GSL_HANDLER(found = log_series(s, mu));
  return found;
}

thermalfuncs_status polylog(double s, double complex z, int terms, double complex *result) {
  if (!all_finite(s, z))
    return not_finite(s, z, result);
  if (z == 0)
    return deliver((complex_estimate){0, 0}, result);
  if (z == 1)
    return s > 1 ? hurwitz_zeta(s, 1, terms, result)
                 : deliver((complex_estimate){INFINITY, 0}, result);
  complex_estimate found = lower_half_plane(s, from_parts(creal(z), -fabs(cimag(z))), terms);
  if (cimag(z) > 0)
    found.value = conj(found.value);
  else if (cimag(z) == 0 && creal(z) < 1)
    found.value = creal(found.value);
  return deliver(found, result);
}
