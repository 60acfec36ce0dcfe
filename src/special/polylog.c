// Li_s(z) = sum z^k / k^s over k >= 1, and its continuation. With mu = log z:
//
//   small |z|            the sum itself
//   large |z|            the inversion formula
//   between, s < -1/2    the sum over poles in polylog_negative.c
//   between, otherwise   the series in mu
//
// "Between" is from 1/2 to 2, and for s < -3 wherever |Re mu| < 2 sqrt(1 - s).
// All work on Im z <= 0, which makes the cut z > 1 continuous from below.
#include <gsl/gsl_sf_zeta.h>

#include "gsl_guard.h"
#include "special.h"

static wide direct_sum(double s, wide z) {
  wide sum = wide_zero, z_power = z;
  double modulus = shifted(cabs(z.value), z.exponent);
  for (int k = 1; k < 1000; k++, z_power = wide_product(z_power, z)) {
    double plain = pow(k, -s);
    wide term = wide_product(z_power, isnormal(plain) ? widen(plain, 1) : wide_power(k, -s));
    sum = wide_sum(sum, term);
    bool negligible = shifted(wide_size(term), term.exponent - sum.exponent) <= sum.error / 128;
    if (negligible && (s >= 0 || modulus * pow(1 + 1. / k, -s) <= 0.7)) // the next terms' ratio
      return sum;
  }
  return (wide){NAN, INFINITY, 0};
}

// Li_s(z) + exp(i pi s) Li_s(1/z) = (2 pi i)^s / Gamma(s) zeta(1 - s, 1 + mu / (2 pi i))
static wide inversion(double s, double complex z, int terms) {
  wide sum = wide_zero, scaled = widen(z, 0), inverse = widen(1 / scaled.value, 2);
  inverse.exponent -= scaled.exponent;
  add_multiple(&sum, -half_turns(s), direct_sum(s, inverse));
  // For s < 0, Gamma(s) Gamma(1 - s) = pi / sin(pi s).
  double sine = s > 0 ? 1 : 2 * cimag(half_turns(s));
  wide factor = s > 0 ? gamma_over_turns(s, -1) : gamma_over_turns(1 - s, 1);
  if (sine != 0) {
    wide zeta = hurwitz_right(1 - s, -s, 1 - in_turns(careful_log(z)), terms);
    add_multiple(&sum, half_turns(s / 2) * sine, wide_product(factor, zeta));
  }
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
static wide log_series(double s, double complex mu) {
  enum { TERMS = 64 };
  double nearest = round(s);
  int merged = nearest >= 1 && fabs(s - nearest) < merging_distance;
  wide sum = wide_zero;
  if (!merged && s < TERMS)
    add_multiple(&sum, tgamma(1 - s), wide_power(-mu, s - 1));
  double complex scaled_power = 1;
  for (int k = 0; k < TERMS; k++) {
    double complex zeta =
        merged && k + 1 == nearest ? merged_poles(k, s - nearest, mu) : gsl_sf_zeta(s - k);
    add_multiple(&sum, scaled_power, widen(zeta, 8 + k));
    scaled_power *= mu / (k + 1);
  }
  return sum;
}

static wide lower_half_plane(double s, double complex z, int terms) {
  double outer = s < -3 ? exp(fmin(2 * sqrt(1 - s), 700)) : 2;
  if (cabs(z) <= 1 / outer)
    return direct_sum(s, widen(z, 0));
  if (fabs(s) < 1e-30) // Li_0, where the inversion formula is 0 times a pole
    return widen(cabs(z) > 1e300 ? -1 : z / (1 - z), 0);
  if (cabs(z) >= outer)
    return inversion(s, z, terms);
  if (s < -0.5)
    return polylog_negative(s, z, terms);
  wide found;
  WITHOUT_GSL_HANDLER(found = log_series(s, careful_log(z)));
  return found;
}

thermalfuncs_status polylog(double s, double complex z, int terms, double complex *result) {
  if (!all_finite(s, z))
    return not_finite(s, z, result);
  if (z == 0)
    return deliver(wide_zero, result);
  if (z == 1)
    return s > 1 ? hurwitz_zeta(s, 1, terms, result) : pole(result);
  wide found = lower_half_plane(s, from_parts(creal(z), -fabs(cimag(z))), terms);
  if (cimag(z) > 0)
    found.value = conj(found.value);
  else if (cimag(z) == 0 && (creal(z) < 1 || (s <= 0 && s == floor(s))))
    found.value = creal(found.value);
  return deliver(found, result);
}
