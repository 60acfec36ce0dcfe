// f(x), what one bosonic degree of freedom of squared mass x adds to the potential, or minus what a
// fermionic one adds: the Coleman-Weinberg term plus the thermal one. Here are its derivatives in
// x.
#ifndef THERMALFUNCS_ONE_MODE_H
#define THERMALFUNCS_ONE_MODE_H

#include <math.h>

#include "../kernel/kernel.h"

typedef struct {
  const kernel_path *path;
  thermalfuncs_statistics statistics;
  double temperature, scale, constant;
  bool without_cube; // less the zero mode's -T Re x^(3/2) / (12 pi), as in a daisy term
} mode_function;

// An eigenvalue x, with z = x/T^2, J'(z), J''(z) and f'(x). At T = 0, z is infinite.
typedef struct {
  double x, z, j1, j2, slope;
} mode;

// finite + pole * infinity. The poles are summed apart, since they can cancel.
typedef struct {
  double finite, pole;
} extended;

static inline double thermal_argument(double x, double t) { return t == 0 ? INFINITY : x / t / t; }

double mode_slope(const mode_function *f, mode at);

// f'[a, b] = (f'(a) - f'(b))/(a - b), which is f'' where they meet.
extended slope_difference(const mode_function *f, mode a, mode b);

// The same divided difference of Re x^(1/2), and of Re x^(3/2).
extended root_difference(double a, double b);
double cube_difference(double a, double b);

static inline double real_root(double x) { return x < 0 ? 0 : sqrt(x); }

// J less its terms in z^(3/2) and z^2 log|z|, in powers of z: enough for J'' up to |z| = 1.
enum { ANALYTIC_TERMS = 21 };
extern const double analytic_series[2][ANALYTIC_TERMS];

#endif
