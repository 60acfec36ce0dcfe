// f(x), what one bosonic degree of freedom of squared mass x adds to the potential, or minus what a
// fermionic one adds: the Coleman-Weinberg term plus the thermal one. Here are its derivatives in
// x.
#ifndef THERMALFUNCS_ONE_MODE_H
#define THERMALFUNCS_ONE_MODE_H

#include <math.h>

#include "../formulas/thermal_functions.h"
#include "../kernel/kernel.h"

typedef struct {
  const kernel_path *path;
  thermalfuncs_statistics statistics;
  double temperature, scale, inverse_scale, constant;
  double temperature_log; // log(T^2/Q^2)
  bool without_cube;      // less the zero mode's -T Re x^(3/2) / (12 pi), as in a daisy term
} mode_function;

// finite + pole * infinity. The poles are summed apart, since they can cancel.
typedef struct {
  double finite, pole;
} extended;

// An eigenvalue x, with z = x/T^2, J'(z), J''(z), f'(x) and f''(x). At T = 0, z is infinite.
typedef struct {
  double x, z, j1, j2, slope;
  extended curvature;
} mode;

static inline double thermal_argument(double x, double t) { return t == 0 ? INFINITY : x / t / t; }

// log(a b/Q^2), though the ratio be out of range.
static inline double scaled_log(double a, double b, double scale) {
  double ratio = (a / scale) * (b / scale);
  return isnormal(ratio) ? log(ratio) : log(a) + log(b) - 2 * log(scale);
}

// Fills in the slope and the curvature.
void differentiate_mode(const mode_function *f, mode *at);

// f'[a, b] = (f'(a) - f'(b))/(a - b), which is f'' where they meet.
extended slope_difference(const mode_function *f, const mode *a, const mode *b);

// x, and Re x^(1/2).
typedef struct {
  double x, value;
} root;

static inline root root_of(double x) { return (root){x, x < 0 ? 0 : sqrt(x)}; }

// The same divided difference of Re x^(1/2), and of Re x^(3/2).
static inline extended root_difference(root a, root b) {
  const root high = a.x > b.x ? a : b, low = a.x > b.x ? b : a;
  if (low.x > 0)
    return (extended){1 / (a.value + b.value), 0};
  return (extended){high.x > 0 ? high.value / (high.x - low.x) : 0, a.x == 0 && b.x == 0};
}

static inline double cube_difference(root a, root b) {
  const root high = a.x > b.x ? a : b, low = a.x > b.x ? b : a;
  if (low.x > 0)
    return (a.x + a.value * b.value + b.x) / (a.value + b.value);
  return high.x > 0 ? high.value * (high.x / (high.x - low.x)) : 0;
}

#endif
