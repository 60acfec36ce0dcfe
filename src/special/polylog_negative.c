// Li_s(z) = Gamma(p) sum (2 pi i k - mu)^-p over all integers k, with p = 1 - s and mu = log z.
//
// The power series is this sum's Fourier transform. It cancels where |Re mu| < 2 sqrt(p), and this
// sum beyond.
#include "special.h"

// Beside z = -1 the terms k and 1 - k cancel, wholly so at even s. With d = i log(-z)/(2 pi) and
// h = k - 1/2, such a pair over (2 pi)^-p is 2 (h^2 - d^2)^(-p/2) sin(pi s/2 + i p atanh(d/h)).
static wide paired_terms(double s, double complex d) {
  double p = 1 - s;
  double complex turn = half_turns(s / 2);
  wide sum = wide_zero;
  for (int odd = 1; odd == 1 || pow(odd, -p) > DBL_EPSILON / 256; odd += 2) {
    double h = odd / 2.;
    double complex ratio = d / h, series = 0;
    for (int n = 9; n >= 0; n--) // atanh, for |d/h| < 1/8
      series = series * ratio * ratio + 1. / (2 * n + 1);
    double complex angle = p * ratio * series;
    double x = creal(angle), y = cimag(angle);
    double complex even = from_parts(cosh(x) * cos(y), sinh(x) * sin(y));
    double complex uneven = from_parts(sinh(x) * cos(y), cosh(x) * sin(y));
    wide sine = wide_sum(widen(cimag(turn) * even, 8), widen(creal(turn) * times_i(uneven), 8));
    add_multiple(&sum, 2, wide_product(wide_power(h * h - d * d, -p / 2), sine));
  }
  return sum;
}

wide polylog_negative(double s, double complex z, int terms) {
  double p = 1 - s;
  double complex from_minus_one = in_turns(careful_log(-z));
  wide sum = wide_zero;
  if (p >= 12 && p * cabs(from_minus_one) < 0.5) {
    sum = paired_terms(s, from_minus_one);
  } else { // the paper's two Hurwitz zeta functions
    double complex a = in_turns(careful_log(z)), turn = times_i(half_turns(-s / 2));
    add_multiple(&sum, conj(turn), hurwitz_right(p, -s, a, terms));
    add_multiple(&sum, turn, hurwitz_right(p, -s, 1 - a, terms));
  }
  return wide_product(gamma_over_turns(p, 1), sum);
}
