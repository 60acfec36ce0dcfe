// The phase of a square root, however large.
#ifndef THERMALFUNCS_TURNS_H
#define THERMALFUNCS_TURNS_H

#include <stdbool.h>

typedef struct {
  double hi, lo;
} turns;

// sqrt(x)/(2 pi) less the nearest integer, or the nearest half-integer, for finite x >= 1.
// The absolute error is under 2^-150, so even a root next to a multiple of pi keeps every digit.
turns turns_of_root(double x, bool half_integer);

#endif
