// zeta(s, a) = sum (a + k)^-s over k >= 0, continued in s, with principal powers.
//
//   Re a < 0   reflected into three values with Re a >= 0
//   s >= -2    Euler-Maclaurin summation
//   s < -2     the Abel-Plana integral, since Euler-Maclaurin cancels like N^(1-s)
#include "special.h"

// The half term and the integral, with which both formulas start the tail.
static complex_estimate start_tail(complex_estimate *sum, double s, double s_less_one,
                                   double complex edge) {
  complex_estimate first = power(edge, -s);
  add_multiple(sum, 0.5, first);
  add_multiple(sum, 1 / s_less_one, power(edge, -s_less_one));
  return first;
}

static complex_estimate euler_maclaurin(double s, double s_less_one, double complex a, int terms) {
  // The smallest correction is about exp(-2 pi reach) (2 pi)^s / Gamma(s), below rounding.
  double reach = 6 + 0.7 * fmax(s, 0);
  complex_estimate sum = {0, 0};
  int direct = 0;
  for (; direct < terms && cabs(a + direct) < reach; direct++)
    add_multiple(&sum, 1, power(a + direct, -s));

  double complex inverse = 1 / (a + direct);
  double complex slope = start_tail(&sum, s, s_less_one, a + direct).value * inverse * s;
  double last = INFINITY;
  for (int k = 1; k <= terms; k++) {
    double complex correction = bernoulli_weight[k] * slope;
    double size = rough_abs(correction);
    if (size > last && s + 2 * k > 4) // the series has begun to diverge
      break;
    sum.value += correction;
    last = size;
    if (size <= sum.error / 8 && s + 2 * k > 4)
      break;
    slope *= inverse * (s + 2 * k - 1) * inverse * (s + 2 * k);
  }
  sum.error += 2 * last;
  return sum;
}

// The tail's remainder is i int_0^inf [(a + it)^-s - (a - it)^-s] / (exp(2 pi t) - 1) dt. With
// t = exp(v - exp(-v)) the trapezoid rule converges geometrically; half its nodes give the error.
static complex_estimate abel_plana(double s, double s_less_one, double complex a) {
  complex_estimate sum = {0, 0};
  if (creal(a) < 0.5) { // keeps the branch points away from the path
    sum = power(a, -s);
    a += 1;
  }
  start_tail(&sum, s, s_less_one, a);

  const double step = 1. / 32;
  complex_estimate halves[2] = {{0, 0}, {0, 0}};
  for (int node = -120; node <= 144; node++) {
    double decay = exp(-node * step), t = exp(node * step - decay);
    double weight = step * t * (1 + decay) / expm1(2 * pi * t);
    add_multiple(&halves[node % 2 != 0], weight, power(a + from_parts(0, t), -s));
    add_multiple(&halves[node % 2 != 0], -weight, power(a - from_parts(0, t), -s));
  }
  sum.value += times_i(halves[0].value + halves[1].value);
  sum.error += halves[0].error + halves[1].error + cabs(halves[0].value - halves[1].value);
  return sum;
}

complex_estimate hurwitz_right(double s, double s_less_one, double complex a, int terms) {
  return s < -2 ? abel_plana(s, s_less_one, a) : euler_maclaurin(s, s_less_one, a, terms);
}

// The terms left of 0 are exp(-+i pi s) times those of two more zeta functions, however many.
static complex_estimate reflect(double s, double complex a, int terms) {
  double fraction = creal(a) - floor(creal(a));
  double complex first_right = from_parts(fraction, cimag(a));
  double complex last_left = creal(a) >= -1 ? -a : 1 - first_right;
  double complex phase = half_turns(cimag(a) < 0 ? s : -s);
  complex_estimate sum = hurwitz_right(s, s - 1, first_right, terms);
  add_multiple(&sum, phase, hurwitz_right(s, s - 1, last_left, terms));
  add_multiple(&sum, -phase, hurwitz_right(s, s - 1, 1 - a, terms));
  return sum;
}

thermalfuncs_status hurwitz_zeta(double s, double complex a, int terms, double complex *result) {
  if (!all_finite(s, a))
    return not_finite(s, a, result);
  if (s == 1 || (s > 0 && cimag(a) == 0 && creal(a) <= 0 && creal(a) == floor(creal(a))))
    return deliver((complex_estimate){INFINITY, 0}, result);
  return deliver(creal(a) < 0 ? reflect(s, a, terms) : hurwitz_right(s, s - 1, a, terms), result);
}
