// A symmetric band matrix, and its factors L D L'. There is no pivoting, so the band stays as it
// is, and the signs of D are those of the eigenvalues.
#ifndef THERMALFUNCS_BANDED_H
#define THERMALFUNCS_BANDED_H

#include <stddef.h>

typedef struct {
  ptrdiff_t size, stride;
  const int *lengths; // of each column below its diagonal. None may end above the one before it.
  double *entries;    // entry [i, j], for i >= j, is at j stride + i - j
} band;

// Overwrites the columns from `first` to before `end` with those of L, and their diagonal with 1/D.
// Returns how many of those pivots are not above 0.
int factor_band(const band *b, ptrdiff_t first, ptrdiff_t end);

// In place: x becomes L^-1 x, and L'^-1 D^-1 x.
void substitute_forward(const band *b, double *x);
void substitute_back(const band *b, double *x);

// x' D^-1 y, which is u' B^-1 v if x and y come from u and v by forward substitution.
double product_over_pivots(const band *b, const double *x, const double *y);

#endif
