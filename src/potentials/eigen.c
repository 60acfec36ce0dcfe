#include "../special/rounding.h"

#include "eigen.h"

#include <float.h>
#include <math.h>

#include "model.h"

// One Jacobi rotation. Unlike the quadratic formula, it keeps a light mass beside a heavy one.
static void diagonalise_pair(const double *matrix, double *values, double *vectors) {
  double off = matrix[1], ratio = (matrix[3] / 2 - matrix[0] / 2) / off;
  double length = fabs(ratio) < 1e150 ? sqrt(1 + ratio * ratio) : fabs(ratio);
  double tangent = 1 / (ratio + copysign(length, ratio));
  values[0] = matrix[0] - tangent * off;
  values[1] = matrix[3] + tangent * off;
  if (vectors) {
    vectors[0] = vectors[3] = 1 / sqrt(1 + tangent * tangent);
    vectors[2] = tangent * vectors[0];
    vectors[1] = -vectors[2];
  }
}

// With the heavy states first, the QL method keeps the light ones' digits too.
static bool diagonalise_sorted(int n, const double *matrix, double *values, double *vectors,
                               eigen_solver solver, double *work) {
  int order[LARGEST_MATRIX];
  for (int i = 0; i < n; i++) {
    int place = i;
    for (; place > 0 &&
           fabs(matrix[order[place - 1] * n + order[place - 1]]) < fabs(matrix[i * n + i]);
         place--)
      order[place] = order[place - 1];
    order[place] = i;
  }
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      work[j * n + i] = matrix[order[j] * n + order[i]];
  if (!solver(n, vectors != NULL, work, values, work + (ptrdiff_t)n * n))
    return false;
  for (int j = 0; vectors && j < n; j++)
    for (int i = 0; i < n; i++)
      vectors[j * n + order[i]] = work[j * n + i];
  return true;
}

// A singular matrix, such as the photon's, gives rounding noise for its 0, and at low temperature
// that would be a mass. This changes the matrix by no more than the rounding of its diagonal.
static void clear_noise(int n, const double *matrix, double *values) {
  double lightest = INFINITY;
  for (int i = 0; i < n; i++)
    lightest = fabs(matrix[i * n + i]) < lightest ? fabs(matrix[i * n + i]) : lightest;
  for (int i = 0; i < n; i++)
    if (fabs(values[i]) < 4 * n * DBL_EPSILON * lightest)
      values[i] = 0;
}

bool diagonalise(int n, const double *matrix, double *values, double *vectors, eigen_solver solver,
                 double *work) {
  bool finite = true, diagonal = true;
  for (int j = 0; j < n; j++) {
    for (int i = j; i < n; i++) {
      finite &= isfinite(matrix[j * n + i]);
      diagonal &= i == j || matrix[j * n + i] == 0;
    }
  }
  if (finite && !diagonal) {
    if (n == 2)
      diagonalise_pair(matrix, values, vectors);
    else if (!diagonalise_sorted(n, matrix, values, vectors, solver, work))
      return false;
    clear_noise(n, matrix, values);
    return true;
  }
  for (int j = 0; j < n; j++) {
    values[j] = finite ? matrix[j * n + j] : NAN;
    for (int i = 0; vectors && i < n; i++)
      vectors[j * n + i] = i == j;
  }
  return true;
}

// Each factor is read with its own strides, along rows and columns.
static inline void multiply(int n, const double *a, int a_row, int a_column, const double *b,
                            int b_row, int b_column, double *product) {
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      double sum = 0;
      for (int k = 0; k < n; k++)
        sum += a[i * a_row + k * a_column] * b[k * b_row + j * b_column];
      product[j * n + i] = sum;
    }
  }
}

void to_eigenbases(int n, const double *left, const double *middle, const double *right,
                   double *result, double *work) {
  multiply(n, middle, 1, n, right, 1, n, work);
  multiply(n, left, n, 1, work, 1, n, result);
}

void from_eigenbases(int n, const double *left, const double *middle, const double *right,
                     double *result, double *work) {
  multiply(n, middle, 1, n, right, n, 1, work);
  multiply(n, left, 1, n, work, 1, n, result);
}
