// Tails of polylogarithms on the unit circle.
#ifndef THERMALFUNCS_OSCILLATING_TAIL_H
#define THERMALFUNCS_OSCILLATING_TAIL_H

#include "../special/complex_math.h"

enum { MOST_POWERS = 48 };

// sum_{k < count} weights[k] n^-(s+k), with s half an odd integer.
typedef struct {
  double s;
  int count;
  double complex weights[MOST_POWERS];
} power_sum;

// The sum of exp(i n angle) amplitude(n) over n >= first, for 0 < |angle| <= pi.
complex_estimate oscillating_tail(const power_sum *amplitude, double angle, int first,
                                  double target);

#endif
