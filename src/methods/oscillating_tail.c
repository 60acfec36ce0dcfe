// A polylogarithm less its first terms would cancel, so the tail is summed as it stands, by the
// Euler-Maclaurin formula. The corrections fall like (angle / 2 pi)^(2k), down to exp(-5 first).
#include "oscillating_tail.h"

// exp(x) E_s(x) at x = -i w, where E_s(x) is the integral of exp(-x t) t^-s from 1 on.
static double complex scaled_exponential_integral(double s, double w) {
  double complex x = from_parts(0, -w);
  if (fabs(w) < 3) { // E_s = Gamma(1 - s) x^(s-1) - sum (-x)^k / (k! (k + 1 - s))
    double complex sum = tgamma(1 - s) * pow(fabs(w), s - 1) *
                         half_turns(copysign(0.5, -w) * (s - 1)),
                   term = 1;
    for (int k = 0; rough_abs(term) > DBL_EPSILON / 16; k++) {
      sum -= term / (k + 1 - s);
      term = times_i(term) * (w / (k + 1));
    }
    return rotation(-w) * sum;
  }
  // Legendre's continued fraction, whose error at depth k is about exp(-sqrt(8 k |w|)).
  double complex fraction = 0;
  for (int k = 8 + (int)(200 / fabs(w)); k >= 0; k--) {
    double complex below = x + (s + 2 * k) - (k + 1) * (s + k) * fraction;
    fraction = conj(below) / (creal(below) * creal(below) + cimag(below) * cimag(below));
  }
  return fraction;
}

// The integral over the tail, less the phase of its first term. One exponential integral gives all
// the others by s F(s + 1) = 1 + i w F(s), which is stable in the directions away from s = |w|.
static complex_estimate integral(const power_sum *at_first, double angle, int first) {
  double w = first * angle, s = at_first->s;
  int pivot = fabs(w) < 3 ? 0 : (int)fmin(fabs(w), at_first->count - 1);
  double complex each[MOST_POWERS];
  each[pivot] = scaled_exponential_integral(s + pivot, w);
  for (int k = pivot; k > 0; k--)
    each[k - 1] = times_i(1 - (s + k - 1) * each[k]) / w;
  for (int k = pivot; k + 1 < at_first->count; k++)
    each[k + 1] = (1 + w * times_i(each[k])) / (s + k);

  complex_estimate sum = {0, 0};
  for (int k = 0; k < at_first->count; k++) {
    double complex term = first * at_first->weights[k] * each[k];
    sum.value += term;
    sum.error += 128 * DBL_EPSILON * rough_abs(term);
  }
  return sum;
}

// Returns the amplitude's derivative of this order, which `powers` holds, and steps to the next.
static double complex next_derivative(power_sum *powers, int order, int first) {
  double complex sum = 0;
  double slope = -1. / first;
  for (int k = 0; k < powers->count; k++) {
    sum += powers->weights[k];
    powers->weights[k] *= slope * (powers->s + k + order);
  }
  return sum;
}

complex_estimate oscillating_tail(const power_sum *amplitude, double angle, int first,
                                  double target) {
  power_sum powers = *amplitude;
  double first_power = pow(first, -powers.s);
  for (int k = 0; k < powers.count; k++) {
    powers.weights[k] *= first_power;
    first_power /= first;
  }
  complex_estimate sum = integral(&powers, angle, first);

  // Leibniz's rule as a Pascal triangle: mixed[m] = (D + i angle)^(order - m) D^m amplitude.
  double complex mixed[2 * BERNOULLI_TERMS] = {next_derivative(&powers, 0, first)};
  sum.value += mixed[0] / 2;
  double last = INFINITY, remainder = INFINITY;
  for (int order = 1; order < 2 * BERNOULLI_TERMS && remainder > target; order++) {
    mixed[order] = next_derivative(&powers, order, first);
    for (int m = order - 1; m >= 0; m--)
      mixed[m] = mixed[m + 1] + angle * times_i(mixed[m]);
    if (order % 2 == 0)
      continue;
    double complex correction = bernoulli_weight[(order + 1) / 2] * mixed[0];
    double size = rough_abs(correction);
    if (size > last && order > 4 * first) // the series has begun to diverge
      break;
    sum.value -= correction;
    remainder = size + last; // two, lest one be small by accident
    last = size;
  }
  sum.error += remainder + 4 * first * fabs(angle) * DBL_EPSILON * rough_abs(sum.value);
  return (complex_estimate){rotation(first * angle) * sum.value, sum.error};
}
