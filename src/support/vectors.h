// Small helpers for loops and short vectors of doubles.
#ifndef THERMALFUNCS_VECTORS_H
#define THERMALFUNCS_VECTORS_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

#define EACH(i, count) for (ptrdiff_t i = 0; (i) < (count); (i)++)

// Unlike fmax() and fmin(), these are no calls. Of a NaN and a number, they give the first.
static inline double larger(double a, double b) { return b > a ? b : a; }
static inline double smaller(double a, double b) { return b < a ? b : a; }
static inline double clamped(double x, double low, double high) {
  return smaller(larger(x, low), high);
}
static inline double sign_of(double x) { return (x > 0) - (x < 0); }

// Not by their product, which may underflow.
static inline bool have_one_sign(double a, double b) { return sign_of(a) * sign_of(b) > 0; }

static inline double dot(ptrdiff_t n, const double *a, const double *b) {
  double sum = 0;
  EACH(i, n) sum += a[i] * b[i];
  return sum;
}

static inline double absolute_dot(ptrdiff_t n, const double *a, const double *b) {
  double sum = 0;
  EACH(i, n) sum += fabs(a[i] * b[i]);
  return sum;
}

static inline bool are_finite(ptrdiff_t n, const double *x) {
  double spoilt = 0;
  EACH(i, n) spoilt += 0 * x[i];
  return spoilt == 0;
}

// Hermite's cubic at x in [0, 1], from the values and the slopes in x at both ends.
static inline double hermite(double x, double start, double end, double start_slope,
                             double end_slope) {
  const double move = end - start, first = start_slope - move, last = end_slope - move;
  return start + x * (move + (1 - x) * ((1 - x) * first - x * last));
}

#endif
