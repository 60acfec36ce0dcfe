// zeta(s, a) for s < -2. With p = 1 - s, it is a wave in a of size Gamma(p)/(2 pi)^p, plus powers.
//
//   Re a >= p/2             the Abel-Plana integral, which cancels like exp(p/a)
//   nearer 0                the recurrence, to or from 0 < Re a < 2, and there
//     nearly real, p >= 12  Hurwitz's Fourier series, which keeps the digits beside a zero
//     otherwise             the integral, whose integrand hardly oscillates there
#include "special.h"

// The tail's remainder is i int_0^inf [(a + it)^-s - (a - it)^-s] / (exp(2 pi t) - 1) dt. With
// t = exp(v - exp(-v)) the trapezoid rule converges geometrically; half its nodes give the error.
// Re a >= 1/2 keeps the branch points away from the path.
static wide abel_plana(double s, double s_less_one, double complex a) {
  const int per_unit = s < -100 ? 64 : 32;
  wide halves[2] = {wide_zero, wide_zero}, term = wide_zero;
  for (int node = -15 * per_unit / 4; node <= 47 * per_unit / 10; node++) {
    double v = (double)node / per_unit, decay = exp(-v), t = exp(v - decay);
    wide weight = widen(t * (1 + decay) / expm1(2 * pi * t) / per_unit, 0);
    term = wide_power(a + from_parts(0, t), -s);
    add_multiple(&term, -1, wide_power(a - from_parts(0, t), -s));
    term = wide_product(weight, term);
    halves[node % 2 != 0] = wide_sum(halves[node % 2 != 0], term);
  }
  wide sum = start_tail(s, s_less_one, a), doubt = halves[0];
  add_multiple(&sum, from_parts(0, 1), wide_sum(halves[0], halves[1]));
  add_multiple(&doubt, -1, halves[1]);
  // Below s = -400 or so the integrand is still large at the last node.
  return wide_sum(wide_sum(sum, (wide){0, cabs(doubt.value), doubt.exponent}),
                  (wide){0, 100 * wide_size(term), term.exponent});
}

// 2 Gamma(p)/(2 pi)^p sum sin(pi s/2 + 2 pi n a)/n^p, which has period 1. For complex a it is only
// asymptotic, but with |Im a| <= p/500 its terms first fall below rounding.
static wide fourier_series(double s, double complex a) {
  double quarters = round(4 * creal(a)), rest = creal(a) - quarters / 4, p = 1 - s;
  complex_estimate sum = {0, 0};
  for (int n = 1; n <= 2 || pow(n / 2., -p) > DBL_EPSILON / 256; n++) {
    // The exact quarter turns are kept apart, so that a small sine has all its digits.
    double complex fixed = half_turns(s / 2) * half_turns(n * quarters / 2),
                   moved = half_turns(2 * n * rest);
    double complex wave = fixed * moved;
    double sine_size = fabs(creal(fixed) * cimag(moved)) + fabs(cimag(fixed) * creal(moved));
    double growth = 2 * pi * n * cimag(a), weight = 2 * pow(n, -p);
    double even = weight * cosh(growth), odd = weight * sinh(growth);
    sum.value += from_parts(cimag(wave) * even, creal(wave) * odd);
    sum.error += DBL_EPSILON * (6 + 2 * n + fabs(growth)) * (sine_size * even + fabs(odd));
  }
  return wide_product(gamma_over_turns(p, 1), settled((wide){sum.value, sum.error, 0}));
}

wide hurwitz_negative(double s, double s_less_one, double complex a) {
  if (creal(a) >= hurwitz_reach(s))
    return abel_plana(s, s_less_one, a);
  bool fourier = s <= -11 && fabs(cimag(a)) <= fmin((1 - s) / 500, 1);
  int steps = fourier ? (int)ceil(creal(a)) - 1 : (int)floor(creal(a) - 0.5);
  wide sum =
      fourier ? fourier_series(s, a - round(creal(a))) : abel_plana(s, s_less_one, a - steps);
  for (int k = steps; k > 0; k--)
    add_multiple(&sum, -1, wide_power(a - k, -s));
  for (int k = 0; k < -steps; k++)
    add_multiple(&sum, 1, wide_power(k == 0 ? a : a + k, -s));
  return sum;
}
