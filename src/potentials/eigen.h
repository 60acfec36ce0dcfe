// Eigenvalues and eigenvectors of a symmetric matrix. Matrices are by columns.
#ifndef THERMALFUNCS_EIGEN_H
#define THERMALFUNCS_EIGEN_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#include "../support/jacobi.h"

// So that loops over a constant size are compiled for that size.
#define SPECIALISED static inline __attribute__((always_inline))
#if defined(__clang__) || __GNUC__ < 8
#define UNROLLED_FOR_PAIRS
#else
#define UNROLLED_FOR_PAIRS _Pragma("GCC unroll 4")
#endif

// Up to this size Jacobi's method costs little more than LAPACK, and any thread may run it.
enum { LARGEST_JACOBI = 8, LARGEST_MATRIX = 1000 };

// LAPACK's dsyev on the lower triangle, with 3 n doubles of work. Returns whether it converged.
typedef bool (*eigen_solver)(int n, double *matrix, double *values, double *work);

// What rounding can make of an eigenvalue, relative to the terms that it is the sum of.
static inline double eigenvalue_rounding(int n) { return 4 * n * DBL_EPSILON; }

// The closed form of diagonalise_masses(). `vectors` may be NULL.
static inline void diagonalise_pair(double first, double off, double second, double values[2],
                                    double *vectors) {
  const double tangent = off == 0 ? 0 : jacobi_tangent(first, off, second);
  const double spoilt = 0 * first * off * second, shift = tangent * off + spoilt;
  const double noise = eigenvalue_rounding(2) * fabs(shift);
  values[0] = fabs(first - shift) < noise ? 0 : first - shift;
  values[1] = fabs(second + shift) < noise ? 0 : second + shift;
  if (vectors) {
    vectors[0] = vectors[3] = 1 / sqrt(1 + tangent * tangent);
    vectors[2] = tangent * vectors[0];
    vectors[1] = -vectors[2];
  }
}

// Lists the states that mix with `first`, directly or through others, and marks them as taken. It
// must be the first that is not taken yet.
int gather_block(int n, const double *matrix, int first, bool *taken, int *states);

// An eigenvalue that is lost in rounding comes out as 0. If an entry is not finite, the values are
// NaN. `work` holds n (2 n + 3) doubles. Returns false only if the solver fails.
bool diagonalise_masses(int n, const double *matrix, double *values, double *vectors,
                        eigen_solver solver, double *work);

// Each factor is read with its own strides, along rows and columns.
SPECIALISED void multiply(int n, const double *a, int a_row, int a_column, const double *b,
                          int b_row, int b_column, double *restrict product) {
  UNROLLED_FOR_PAIRS for (int j = 0; j < n; j++) {
    UNROLLED_FOR_PAIRS for (int i = 0; i < n; i++) {
      double sum = a[(ptrdiff_t)i * a_row] * b[(ptrdiff_t)j * b_column];
      for (int k = 1; k < n; k++)
        sum += a[i * a_row + k * a_column] * b[k * b_row + j * b_column];
      product[j * n + i] = sum;
    }
  }
}

// left' middle right, and left middle right'. `work` holds n^2 doubles.
SPECIALISED void to_eigenbases(int n, const double *left, const double *middle, const double *right,
                               double *result, double *work) {
  multiply(n, middle, 1, n, right, 1, n, work);
  multiply(n, left, n, 1, work, 1, n, result);
}

SPECIALISED void from_eigenbases(int n, const double *left, const double *middle,
                                 const double *right, double *result, double *work) {
  multiply(n, middle, 1, n, right, n, 1, work);
  multiply(n, left, 1, n, work, 1, n, result);
}

#endif
