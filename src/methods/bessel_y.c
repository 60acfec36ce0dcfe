// "bessel" for z < 0. With nu = 2 - d and Y_nu the Bessel function of the second kind,
//
//   J^(d) = (-1/2)^d sum_{n >= 1} (+-1)^n (pi/2) Y^nu Y_nu(n Y) / n^nu.
//
// The terms fall only as n^(d-5/2). The first ones come from GSL. Once Hankel's expansion holds,
// term n is Im[exp(i n angle) amplitude(n)], with powers of n for amplitude, and the tail is
// summed.
#include <gsl/gsl_sf_bessel.h>

#include "../special/gsl_guard.h"
#include "algorithms.h"
#include "oscillating_tail.h"

// Terms 1 to `count`, with their rounding error.
static estimate gsl_terms(bool boson, int nu, double y, int count) {
  estimate sum = {0, 0};
  double sign = 1;
  for (int n = 1; n <= count; n++) {
    double x = n * y, square = (double)n * n, term = 0, envelope = 1 / sqrt(1 + x);
    switch (nu) {
    case 0: term = gsl_sf_bessel_Y0(x); break;
    case 1:
      term = x * gsl_sf_bessel_Y1(x) / square;
      envelope *= x / square;
      break;
    default: // Y_2 itself would overflow for tiny x
      term = x * (2 * gsl_sf_bessel_Y1(x) - x * gsl_sf_bessel_Y0(x)) / (square * square);
      envelope *= x * x / (square * square);
    }
    sign = boson ? 1 : -sign;
    sum.value += sign * pi / 2 * term;
    sum.error += DBL_EPSILON * (8 * fabs(term) + (8 + 2 * x) * envelope + fabs(sum.value));
  }
  return sum;
}

// A bound on all the terms after n, from |H_0(x)| < sqrt(2/pi x) and |H_1(x)| < that + 2/(pi x).
static double crude_tail(int nu, double y, int n) {
  return nu == 0 || n == 0 ? INFINITY : pow((1 + 3 * sqrt(n * y)) / n, 2 * nu - 1);
}

// For Y so small that Hankel's expansion is out of reach within max_n terms.
static estimate plain_sum(const method_request *request, int nu, double y, double target) {
  int count = 1;
  while (count < request->goal.max_n && crude_tail(nu, y, count) > target / 2)
    count *= 2;
  count = count < request->goal.max_n ? count : request->goal.max_n;
  double tail = crude_tail(nu, y, count);
  if (isinf(tail) || request->fast)
    return (estimate){NAN, INFINITY};
  estimate sum = gsl_terms(is_boson(request), nu, y, count);
  return (estimate){sum.value, sum.error + tail};
}

// Hankel's expansion, as far as it helps from term `first` on. Returns the error of the whole sum:
// each term's is below twice the first power left out.
static double hankel_amplitude(power_sum *amplitude, int nu, double y, int first, double target) {
  double complex weight = sqrt(pi / 2) * pow(y, nu - 0.5) * half_turns(-(2 * nu + 1) / 4.);
  double size = cabs(weight) * pow(first, -amplitude->s);
  for (int k = 1;; k++) {
    amplitude->weights[amplitude->count++] = weight;
    double ratio = (4 * nu * nu - (2 * k - 1) * (2 * k - 1)) / (8 * k * y);
    weight = times_i(weight) * ratio;
    size *= fabs(ratio) / first;
    double error = 2 * size * (1 + first / (amplitude->s + k - 1));
    if (k >= nu && (error <= target || fabs(ratio) >= first || k == MOST_POWERS))
      return error;
  }
}

static estimate hankel_term(const power_sum *amplitude, double angle, int n) {
  double complex sum = 0;
  double inverse = 1. / n;
  for (int k = amplitude->count - 1; k >= 0; k--)
    sum = sum * inverse + amplitude->weights[k];
  sum *= pow(n, -amplitude->s);
  return (estimate){cimag(rotation(n * angle) * sum),
                    DBL_EPSILON * (8 + 3 * n * fabs(angle)) * rough_abs(sum)};
}

static estimate whole_sum(const method_request *request, double ysq, double target) {
  int nu = 2 - request->derivative;
  double y = sqrt(-ysq), size = pow(fmax(y, 1), nu - 0.5);
  target = fmax(target, size * DBL_EPSILON);
  // Hankel's expansion is good to exp(-2 n Y), and the summed tail to exp(-5 n).
  double e_folds = fmax(log(size / target), 8);
  double hankel_from = request->fast ? 1 : ceil((e_folds / 2 + 2) / y);
  double tail_from = fmax(hankel_from, ceil(e_folds / 4) + 3);
  if (tail_from > request->goal.max_n)
    return plain_sum(request, nu, y, target);

  estimate sum = gsl_terms(is_boson(request), nu, y, (int)hankel_from - 1);
  power_sum amplitude = {.s = nu + 0.5};
  double truncation = hankel_amplitude(&amplitude, nu, y, (int)hankel_from, target / 4);
  if (request->fast)
    amplitude.count = 1;
  else
    sum.error += truncation;

  double angle = phase(request->statistics, ysq);
  for (int n = (int)hankel_from; n < tail_from; n++) {
    estimate term = hankel_term(&amplitude, angle, n);
    sum = (estimate){sum.value + term.value, sum.error + term.error};
  }
  complex_estimate tail = oscillating_tail(&amplitude, angle, (int)tail_from, target / 4);
  return (estimate){sum.value + cimag(tail.value), sum.error + tail.error};
}

static estimate attempt(const method_request *request, double ysq, double target) {
  double factor = pow(-0.5, request->derivative);
  estimate sum;
  WITHOUT_GSL_HANDLER(sum = whole_sum(request, ysq, target / fabs(factor)));
  return (estimate){factor * sum.value, fabs(factor) * sum.error};
}

verdict by_bessel_y(const method_request *request, double ysq) {
  return aim_twice(attempt, request, ysq);
}
