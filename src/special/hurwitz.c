// zeta(s, a) = sum (a + k)^-s over k >= 0, continued in s, with principal powers.
//
//   s >= -2           Euler-Maclaurin summation
//   s < -2            hurwitz_negative.c, since Euler-Maclaurin cancels like N^(1-s)
//   a to their left   reflected into three values with Re a >= 0
#include "special.h"

static wide euler_maclaurin(double s, double s_less_one, double complex a, int terms) {
  // The smallest correction is about exp(-2 pi reach) (2 pi)^s / Gamma(s), below rounding.
  double reach = 6 + 0.7 * fmax(s, 0);
  wide sum = wide_zero;
  int direct = 0;
  for (; direct < terms && cabs(a + direct) < reach; direct++)
    add_multiple(&sum, 1, wide_power(a + direct, -s));

  // Over the tail's first term.
  double complex inverse = 1 / (a + direct), slope = inverse * s, corrections = 0;
  double last = INFINITY;
  for (int k = 1; k <= terms; k++) {
    double complex correction = bernoulli_weight[k] * slope;
    double size = rough_abs(correction);
    if (size > last && s + 2 * k > 4) // the series has begun to diverge
      break;
    corrections += correction;
    last = size;
    if (size <= DBL_EPSILON && s + 2 * k > 4)
      break;
    slope *= inverse * (s + 2 * k - 1) * inverse * (s + 2 * k);
  }
  wide rest = wide_product(wide_power(a + direct, -s), settled((wide){corrections, 2 * last, 0}));
  return wide_sum(wide_sum(sum, start_tail(s, s_less_one, a + direct)), rest);
}

wide hurwitz_right(double s, double s_less_one, double complex a, int terms) {
  return s < -2 ? hurwitz_negative(s, s_less_one, a) : euler_maclaurin(s, s_less_one, a, terms);
}

// The terms left of 0 are exp(-+i pi s) times those of two more zeta functions, however many.
static wide reflect(double s, double complex a, int terms) {
  double fraction = creal(a) - floor(creal(a));
  double complex first_right = from_parts(fraction, cimag(a));
  double complex last_left = creal(a) >= -1 ? -a : 1 - first_right;
  double complex phase = half_turns(cimag(a) < 0 ? s : -s);
  wide sum = hurwitz_right(s, s - 1, first_right, terms);
  add_multiple(&sum, phase, hurwitz_right(s, s - 1, last_left, terms));
  add_multiple(&sum, -phase, hurwitz_right(s, s - 1, 1 - a, terms));
  return sum;
}

thermalfuncs_status hurwitz_zeta(double s, double complex a, int terms, double complex *result) {
  if (!all_finite(s, a))
    return not_finite(s, a, result);
  if (s == 1 || (s > 0 && cimag(a) == 0 && creal(a) <= 0 && creal(a) == floor(creal(a))))
    return pole(result);
  a = from_parts(creal(a), cimag(a) + 0.0); // on the cut, -0 too is the upper side
  bool far_left = creal(a) < (s < -2 ? -hurwitz_reach(s) : 0);
  return deliver(far_left ? reflect(s, a, terms) : hurwitz_right(s, s - 1, a, terms), result);
}
