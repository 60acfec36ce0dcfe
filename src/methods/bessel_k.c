// "bessel" for z > 0. With nu = 2 - d and g_nu(x) = x^nu K_nu(x),
//
//   J^(d) = -(-1/2)^d sum_{n >= 1} (+-1)^n f(n),    f(n) = g_nu(n Y) / n^(2 nu).
//
// The terms fall faster than exp(-n Y), which bounds the tail. For small Y that is slow, and the
// tail is summed instead. Everything here is scaled by exp(Y).
#include <gsl/gsl_sf_bessel.h>

#include "../special/gsl_guard.h"
#include "algorithms.h"

// g_0 to g_3 at x = n Y, from g_(nu+1) = x^2 g_(nu-1) + 2 nu g_nu.
static void bessel_ladder(double g[4], double x, double decay) {
  g[0] = decay * gsl_sf_bessel_K0_scaled(x);
  g[1] = decay * gsl_sf_bessel_K1_scaled(x) * x;
  g[2] = x * x * g[0] + 2 * g[1];
  g[3] = x * x * g[1] + 4 * g[2];
}

static double over_power(double value, double n, int power) {
  double divisor = 1;
  for (int i = 0; i < power; i++)
    divisor *= n;
  return value / divisor;
}

// The integral of f from n on. By parts it comes down to that of K_0, which is pi/2 less a series.
static estimate tail_integral(const double g[4], int nu, int n, double z) {
  double y = sqrt(z), x = n * y, whole = pi / 2 * exp(y), head = 0, x_power = x;
  for (int m = 1; x_power * (g[0] + g[1]) > DBL_EPSILON / 8 * head || m < x; m += 2) {
    head += x_power * (g[0] + g[1] / m) / m;
    x_power *= x * x / (m * m);
  }
  estimate integral = {(whole - head) / y, 16 * DBL_EPSILON * whole / y};
  for (int k = 1; k <= nu; k++) {
    integral.value = (over_power(g[k], n, 2 * k - 1) - z * integral.value) / (2 * k - 1);
    integral.error *= z;
  }
  return integral;
}

// The sum of (+-1)^(m-n) f(m) over m > n, by Euler-Maclaurin's formula or its alternating twin,
// Boole's. As f is completely monotone, the error is below the first correction left out.
static estimate summed_tail(bool boson, const double g[4], int nu, int n, double z, double target) {
  // f^(k-1), f^(k) and f^(k+1), stepped by Bessel's equation n f'' + (2 nu + 1) f' = z n f.
  double f[3] = {0, over_power(g[nu], n, 2 * nu), -over_power(g[nu + 1], n, 2 * nu + 1)};
  estimate tail = {-f[1] / 2, INFINITY};
  double four_power = 1;
  for (int k = 1; k <= BERNOULLI_TERMS; k++) {
    four_power *= 4;
    double correction = bernoulli_weight[k] * (boson ? 1 : four_power - 1) * f[2];
    double last = tail.error;
    tail.error = fabs(correction);
    if (tail.error <= target || tail.error >= last || k == BERNOULLI_TERMS)
      break;
    tail.value -= correction;
    for (int order = 2 * k - 2; order < 2 * k; order++) {
      double next = (z * (n * f[1] + order * f[0]) - (order + 2 * nu + 1) * f[2]) / n;
      f[0] = f[1];
      f[1] = f[2];
      f[2] = next;
    }
  }
  if (!boson)
    return tail;
  estimate integral = tail_integral(g, nu, n, z);
  return (estimate){tail.value + integral.value, tail.error + integral.error};
}

static estimate scaled_sum(const method_request *request, tolerance goal, double z) {
  bool boson = is_boson(request);
  int nu = 2 - request->derivative;
  double y = sqrt(z), ratio = exp(-y), geometric = boson ? 1 / expm1(y) : ratio;
  double sum = 0, rounding = 0, sign = 1, decay = 1, g[4] = {0};
  estimate best = {NAN, INFINITY};
  for (int n = 1; n <= goal.max_n; n++) {
    double x = n * y;
    if (request->fast) // K_2(x) ~ sqrt(pi/2x) exp(-x)
      g[nu] = decay * x * sqrt(pi / 2 * x);
    else
      bessel_ladder(g, x, decay);
    double term = over_power(g[nu], n, 2 * nu);
    decay *= ratio;
    sign = boson ? 1 : -sign;
    sum += sign * term;
    rounding += DBL_EPSILON * ((8 + n) * term + fabs(sum));

    // For nu = 2 the terms also fall faster than n^(-5/2).
    estimate tail = {0, term * (nu == 2 ? fmin(geometric, n / 1.5) : geometric)};
    double target = fmax(allowed_error(goal, sum) / 4, rounding);
    bool worth_summing = y < 2 && !request->fast && n >= 4 && (n % 2 == 0 || n == goal.max_n);
    if (tail.error > target && worth_summing)
      tail = summed_tail(boson, g, nu, n, z, target);
    best = (estimate){sum + sign * tail.value, tail.error + rounding};
    // By n = 32 a summed tail has converged, and only its rounding is left.
    if (tail.error <= target || (worth_summing && n >= 32))
      break;
  }
  return best;
}

verdict by_bessel_k(const method_request *request, double ysq) {
  double factor = -pow(-0.5, request->derivative);
  tolerance goal = scale_up(request->goal, ysq);
  goal.abs_error /= fabs(factor);
  estimate sum;
  WITHOUT_GSL_HANDLER(sum = scaled_sum(request, goal, ysq));
  return (verdict){scale_down(factor * sum.value, ysq), judge(goal, sum).accurate};
}
