// Jacobi's method for a small symmetric matrix. It keeps the digits of small eigenvalues, and a
// matrix that falls into blocks stays in them. Matrices are by columns.
#ifndef THERMALFUNCS_JACOBI_H
#define THERMALFUNCS_JACOBI_H

#include <math.h>

// The tangent of the rotation that clears `off`. Unlike the quadratic formula, this keeps a light
// mass beside a heavy one.
static inline double jacobi_tangent(double first, double off, double second) {
  const double gap = second / 2 - first / 2, square = gap * gap + off * off;
  if (1e-290 < square && square < 1e290)
    return off / (gap + copysign(sqrt(square), gap));
  const double ratio = gap / off;
  const double length = fabs(ratio) < 1e150 ? sqrt(1 + ratio * ratio) : fabs(ratio);
  return 1 / (ratio + copysign(length, ratio));
}

// The matrix must be finite, and is overwritten.
void diagonalise_by_jacobi(int n, double *matrix, double *values, double *vectors);

#endif
