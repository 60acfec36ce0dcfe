#include "../special/rounding.h"

#include "jacobi.h"

#include "vectors.h"

// The method converges quadratically, and takes about six.
enum { MOST_SWEEPS = 60 };

static void turn_columns(int n, double *p, double *q, double cosine, double sine) {
  for (int k = 0; k < n; k++) {
    const double x = p[k], y = q[k];
    p[k] = cosine * x - sine * y;
    q[k] = sine * x + cosine * y;
  }
}

// An entry is done with when it is small beside both of its diagonal ones, which keeps the digits
// of light states.
static bool rotate(ptrdiff_t n, double *matrix, double *vectors, ptrdiff_t p, ptrdiff_t q) {
  const double first = matrix[p * n + p], off = matrix[p * n + q], second = matrix[q * n + q];
  const double size = fabs(off) * (4 / DBL_EPSILON);
  if (off == 0 || (size / fabs(first)) * (size / fabs(second)) <= 1)
    return false;
  const double tangent = jacobi_tangent(first, off, second);
  const double cosine = 1 / sqrt(1 + tangent * tangent);
  turn_columns((int)n, matrix + p * n, matrix + q * n, cosine, tangent * cosine);
  turn_columns((int)n, vectors + p * n, vectors + q * n, cosine, tangent * cosine);
  for (ptrdiff_t k = 0; k < n; k++) {
    matrix[k * n + p] = matrix[p * n + k];
    matrix[k * n + q] = matrix[q * n + k];
  }
  matrix[p * n + p] = first - tangent * off;
  matrix[q * n + q] = second + tangent * off;
  matrix[p * n + q] = matrix[q * n + p] = 0;
  return true;
}

void diagonalise_by_jacobi(int n, double *matrix, double *values, double *vectors) {
  EACH(j, n) EACH(i, n) vectors[j * n + i] = i == j;
  bool turned = true;
  for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
    turned = false;
    for (int p = 0; p < n; p++)
      for (int q = p + 1; q < n; q++)
        turned |= rotate(n, matrix, vectors, p, q);
  }
  for (int i = 0; i < n; i++)
    values[i] = matrix[i * n + i];
}
