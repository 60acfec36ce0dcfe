// For |z| <= 1 the x^2 log|x| of the two terms have cancelled, and with A the analytic series
//
//   f = T^4 A(z)/(2 pi^2) + x^2 (log(T^2/Q^2) - c)/(64 pi^2) - [bosons] T Re x^(3/2)/(12 pi).
#include "../special/rounding.h"

#include "one_mode.h"

#include "../special/constants.h"

static const double thermal_factor = 0.5 / (pi * pi), loop_factor = 1 / (32 * pi * pi);

static bool is_light(const mode *at) { return fabs(at->z) <= 1; }

// log(|x|/Q^2) - c
static double loop_log(const mode_function *f, double x) {
  const double ratio = fabs(x) * f->inverse_scale * f->inverse_scale;
  return (isnormal(ratio) ? log(ratio) : scaled_log(fabs(x), 1, f->scale)) - f->constant;
}

// What multiplies Re x^(1/2) in f', beyond the series or beyond J.
static double root_weight(const mode_function *f, bool in_series) {
  bool has_cube = f->statistics == THERMALFUNCS_BOSON && !f->without_cube;
  return (in_series ? -has_cube : f->without_cube) * f->temperature * (1 / (8 * pi));
}

// A'[a, b], by Horner's rule for the quotient.
static double analytic_difference(const mode_function *f, double a, double b) {
  const double *series = analytic_series[f->statistics];
  double sum = 0, quotient = 0;
  _Pragma("GCC unroll 32") for (int k = ANALYTIC_TERMS - 1; k >= 1; k--) {
    quotient = quotient * b + sum;
    sum = sum * a + k * series[k];
  }
  return quotient;
}

// A'(z) and A''(z). The odd and even terms are summed side by side, which halves the work.
static double analytic_slope(const mode_function *f, double z, double *second) {
  _Static_assert(ANALYTIC_TERMS % 2 == 1, "the terms after the first come in twos");
  typedef double odd_and_even __attribute__((vector_size(2 * sizeof(double))));
  const double *series = analytic_series[f->statistics], square = z * z;
  odd_and_even sum = {0, 0}, slope = {0, 0};
  _Pragma("GCC unroll 16") for (int k = ANALYTIC_TERMS - 2; k >= 1; k -= 2) {
    slope = slope * square + sum;
    sum = sum * square + (odd_and_even){k, k + 1} * (odd_and_even){series[k], series[k + 1]};
  }
  *second = sum[1] + 2 * z * (slope[0] + z * slope[1]);
  return sum[0] + z * sum[1];
}

// `analytic` is A'[a, b], and `roots` the same difference of Re x^(1/2).
static extended light_difference(const mode_function *f, double analytic, extended roots) {
  const double weight = root_weight(f, true);
  return (extended){thermal_factor * analytic + loop_factor * (f->temperature_log - f->constant) +
                        weight * roots.finite,
                    weight * roots.pole};
}

// For x other than 0.
static double curvature(const mode_function *f, root x, double j2, double logarithm) {
  const double zero_mode = x.x > 0 ? root_weight(f, false) / (2 * x.value) : 0;
  return thermal_factor * j2 + loop_factor * (logarithm + 1.5) + zero_mode;
}

void differentiate_mode(const mode_function *f, mode *at) {
  const double t = f->temperature, x = at->x, weight = root_weight(f, is_light(at));
  const root own = weight != 0 ? root_of(x) : (root){-1, 0};
  if (is_light(at)) {
    double second = 0;
    at->slope = thermal_factor * analytic_slope(f, at->z, &second) * t * t +
                loop_factor * x * (f->temperature_log - f->constant) + weight * own.value;
    at->curvature = light_difference(f, second, root_difference(own, own));
  } else if (x == 0) { // at T = 0, where the logarithm is left
    at->slope = 0;
    at->curvature = (extended){loop_factor * (loop_log(f, 1) + 1.5), -loop_factor};
  } else {
    const double logarithm = loop_log(f, x);
    at->slope =
        thermal_factor * at->j1 * t * t + loop_factor * x * (logarithm + 0.5) + weight * own.value;
    at->curvature = (extended){curvature(f, own, at->j2, logarithm), 0};
  }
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
    sum += weights[k] * curvature(f, root_of(x[k]), j2[k], loop_log(f, x[k]));
  return sum / 2;
}

extended slope_difference(const mode_function *f, const mode *a, const mode *b) {
  if (a->x == b->x)
    return a->curvature;
  if (is_light(a) && is_light(b)) {
    const double analytic = analytic_difference(f, a->z, b->z);
    return light_difference(f, analytic, root_difference(root_of(a->x), root_of(b->x)));
  }
  const mode *low = a->x < b->x ? a : b, *high = a->x < b->x ? b : a;
  if (is_smooth_around(f, *low, *high))
    return (extended){mean_curvature(f, low->x, high->x), 0};
  return (extended){(high->slope - low->slope) / (high->x - low->x), 0};
}
