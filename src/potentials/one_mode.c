// For |z| <= 1 the x^2 log|x| of the two terms have cancelled, and with A the analytic series
//
//   f = T^4 A(z)/(2 pi^2) + x^2 (log(T^2/Q^2) - c)/(64 pi^2) - [bosons] T Re x^(3/2)/(12 pi).
#include "../special/rounding.h"

#include "one_mode.h"

#include "../special/constants.h"

static const double thermal_factor = 0.5 / (pi * pi), loop_factor = 1 / (32 * pi * pi);

static bool is_light(mode at) { return fabs(at.z) <= 1; }

// log(a b/Q^2) - c, though the ratio be out of range.
static double loop_log(const mode_function *f, double a, double b) {
  double ratio = (a / f->scale) * (b / f->scale);
  return (isnormal(ratio) ? log(ratio) : log(a) + log(b) - 2 * log(f->scale)) - f->constant;
}

// What multiplies Re x^(1/2) in f', beyond the series or beyond J.
static double root_weight(const mode_function *f, bool in_series) {
  bool has_cube = f->statistics == THERMALFUNCS_BOSON && !f->without_cube;
  return (in_series ? -has_cube : f->without_cube) * f->temperature / (8 * pi);
}

// A'(a), and A'[a, b] by Horner's rule for the quotient.
static double analytic_slope(const mode_function *f, double a, double b, double *difference) {
  const double *series = analytic_series[f->statistics];
  double sum = 0, quotient = 0;
  for (int k = ANALYTIC_TERMS - 1; k >= 1; k--) {
    quotient = quotient * b + sum;
    sum = sum * a + k * series[k];
  }
  *difference = quotient;
  return sum;
}

double mode_slope(const mode_function *f, mode at) {
  double t = f->temperature, unused = 0;
  double root = root_weight(f, is_light(at)) * real_root(at.x);
  if (is_light(at))
    return thermal_factor * analytic_slope(f, at.z, 0, &unused) * t * t +
           loop_factor * at.x * loop_log(f, t, t) + root;
  double loop = at.x == 0 ? 0 : loop_factor * at.x * (loop_log(f, fabs(at.x), 1) + 0.5);
  return thermal_factor * at.j1 * t * t + loop + root;
}

extended root_difference(double a, double b) {
  double high = fmax(a, b), low = fmin(a, b);
  if (low > 0)
    return (extended){1 / (sqrt(a) + sqrt(b)), 0};
  return (extended){high > 0 ? sqrt(high) / (high - low) : 0, a == 0 && b == 0};
}

double cube_difference(double a, double b) {
  double high = fmax(a, b), low = fmin(a, b);
  if (low > 0)
    return (a + sqrt(a) * sqrt(b) + b) / (sqrt(a) + sqrt(b));
  return high > 0 ? sqrt(high) * (high / (high - low)) : 0;
}

// For x other than 0.
static double curvature(const mode_function *f, double x, double j2) {
  double root = x > 0 ? root_weight(f, false) / (2 * sqrt(x)) : 0;
  return thermal_factor * j2 + loop_factor * (loop_log(f, fabs(x), 1) + 1.5) + root;
}

// Whether f is analytic on [low, high] and for ten times its length beyond. A threshold is singular
// only from above.
static bool is_smooth_around(const mode_function *f, mode low, mode high) {
  if (low.x * copysign(1, high.x) <= 0 || 10 * (high.x - low.x) > fmin(fabs(low.x), fabs(high.x)))
    return false;
  if (low.z > 0)
    return true;
  double first = f->statistics == THERMALFUNCS_BOSON ? 0 : pi;
  double omega = first + 2 * pi * ceil((sqrt(-high.z) - first) / (2 * pi));
  return 10 * (high.z - low.z) <= omega * omega + low.z;
}

// The mean of f'' by five-point Gauss-Legendre, whose error is then below 40^-10.
static double mean_curvature(const mode_function *f, double low, double high) {
  enum { POINTS = 5 };
  static const double nodes[POINTS] = {0, -0.538469310105683091, 0.538469310105683091,
                                       -0.906179845938663993, 0.906179845938663993};
  static const double weights[POINTS] = {128. / 225, 0.478628670499366468, 0.478628670499366468,
                                         0.236926885056189088, 0.236926885056189088};
  double x[POINTS], j2[POINTS], half = (high - low) / 2, sum = 0;
  for (int k = 0; k < POINTS; k++) {
    x[k] = low + half * (1 + nodes[k]);
    j2[k] = thermal_argument(x[k], f->temperature);
  }
  f->path->array((kernel_request){f->statistics, .derivative = 2}, POINTS, j2, j2);
  for (int k = 0; k < POINTS; k++)
    sum += weights[k] * curvature(f, x[k], j2[k]);
  return sum / 2;
}

extended slope_difference(const mode_function *f, mode a, mode b) {
  if (is_light(a) && is_light(b)) {
    double t = f->temperature, analytic = 0, weight = root_weight(f, true);
    analytic_slope(f, a.z, b.z, &analytic);
    extended root = root_difference(a.x, b.x);
    return (extended){thermal_factor * analytic + loop_factor * loop_log(f, t, t) +
                          weight * root.finite,
                      weight * root.pole};
  }
  if (a.x == 0 && b.x == 0) // at T = 0, where the logarithm is left
    return (extended){loop_factor * (loop_log(f, 1, 1) + 1.5), -loop_factor};
  if (a.x == b.x)
    return (extended){curvature(f, a.x, a.j2), 0};
  mode low = a.x < b.x ? a : b, high = a.x < b.x ? b : a;
  if (is_smooth_around(f, low, high))
    return (extended){mean_curvature(f, low.x, high.x), 0};
  return (extended){(high.slope - low.slope) / (high.x - low.x), 0};
}
