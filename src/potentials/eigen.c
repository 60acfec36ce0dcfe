#include "../special/rounding.h"

#include "eigen.h"

#include <string.h>

// The method converges quadratically, and takes about six.
enum { MOST_SWEEPS = 60 };

// Beside the largest entry, an eigenvalue above this is surely no noise.
static const double surely_massive = 1e-11;

static void set_identity(int n, double *matrix) {
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      matrix[j * n + i] = i == j;
}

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
  set_identity(n, vectors);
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
  if (!solver(n, work, values, work + (ptrdiff_t)n * n))
    return false;
  for (int j = 0; j < n; j++)
    for (int i = 0; i < n; i++)
      vectors[j * n + order[i]] = work[j * n + i];
  return true;
}

// A singular matrix, such as the photon's, gives rounding noise for its 0, and at low temperature
// that would be a mass. A seesaw's light state is as small, but real. The Rayleigh quotient tells
// them apart: its error is the rounding of its own terms, plus the square of the vector's error.
static double light_value(int n, const double *matrix, const double *values, const double *vectors,
                          int state, double *image) {
  const double *vector = vectors + (ptrdiff_t)state * n;
  double quotient = 0, terms = 0;
  for (int j = 0; j < n; j++) {
    image[j] = 0;
    for (int i = 0; i < n; i++) {
      image[j] += matrix[j * n + i] * vector[i];
      terms += fabs(vector[j] * matrix[j * n + i] * vector[i]);
    }
    quotient += vector[j] * image[j];
  }
  double noise = eigenvalue_rounding(n) * terms;
  for (int other = 0; other < n; other++) {
    double coupling = 0;
    for (int i = 0; other != state && i < n; i++)
      coupling += vectors[other * n + i] * (image[i] - quotient * vector[i]);
    if (coupling != 0)
      noise += 4 * fabs(coupling) * fmin(1, fabs(coupling / (values[other] - quotient)));
  }
  if (fabs(quotient) <= noise)
    return 0;
  return fabs(values[state] - quotient) <= noise ? values[state] : quotient;
}

bool diagonalise_masses(int n, const double *matrix, double *values, double *vectors,
                        eigen_solver solver, double *work) {
  double largest = 0, spoilt = 0;
  for (int k = 0; k < n * n; k++) {
    largest = fabs(matrix[k]) > largest ? fabs(matrix[k]) : largest;
    spoilt += 0 * matrix[k];
  }
  if (isnan(spoilt)) {
    set_identity(n, vectors);
    for (int i = 0; i < n; i++)
      values[i] = NAN;
    return true;
  }
  if (n <= LARGEST_JACOBI)
    diagonalise_by_jacobi(n, memcpy(work, matrix, sizeof(double) * n * n), values, vectors);
  else if (!diagonalise_sorted(n, matrix, values, vectors, solver, work))
    return false;
  for (int i = 0; i < n; i++)
    if (values[i] != 0 && fabs(values[i]) < surely_massive * largest)
      values[i] = light_value(n, matrix, values, vectors, i, work);
  return true;
}
