#include "../special/rounding.h"

#include "eigen.h"

#include "../support/sorting.h"
#include "../support/vectors.h"

// Beside the largest entry, an eigenvalue above this is surely no noise.
static const double surely_massive = 1e-11;

// With the heavy states first, the QL method keeps the light ones' digits too.
static bool diagonalise_sorted(int n, double *matrix, double *values, double *vectors,
                               eigen_solver solver, double *work) {
  keyed_place order[LARGEST_MATRIX];
  EACH(i, n) order[i] = (keyed_place){-fabs(matrix[i * n + i]), i};
  SORT_BY(order, n, key);
  EACH(j, n) EACH(i, n) vectors[j * n + i] = matrix[order[j].place * n + order[i].place];
  if (!solver(n, memcpy(matrix, vectors, sizeof(double) * n * n), values, work))
    return false;
  EACH(j, n) EACH(i, n) vectors[j * n + order[i].place] = matrix[j * n + i];
  return true;
}

int gather_block(int n, const double *matrix, int first, bool *taken, int *states) {
  int count = 0;
  taken[states[count++] = first] = true;
  for (int next = 0; next < count; next++)
    for (int i = first + 1; i < n; i++)
      if (!taken[i] && matrix[states[next] * n + i] != 0)
        taken[states[count++] = i] = true;
  return count;
}

// Where some fields are 0 a matrix falls into blocks. Taking each by itself saves time, and keeps
// the eigenvectors' zeros exact, so that a symmetry holds a gradient at exactly 0.
static bool diagonalise_blocks(int n, const double *matrix, double *values, double *vectors,
                               eigen_solver solver, double *work) {
  bool taken[LARGEST_MATRIX];
  int states[LARGEST_MATRIX];
  memset(taken, false, (size_t)n);
  memset(vectors, 0, sizeof(double) * n * n);
  for (int first = 0, done = 0; first < n; first++) {
    if (taken[first])
      continue;
    const int size = gather_block(n, matrix, first, taken, states);
    double *block = work, *own_vectors = block + (ptrdiff_t)size * size;
    EACH(j, size) EACH(i, size) block[j * size + i] = matrix[states[j] * n + states[i]];
    if (size == 1)
      values[done] = *block, *own_vectors = 1;
    else if (size == 2)
      diagonalise_pair(block[0], block[1], block[3], values + done, own_vectors);
    else if (size <= LARGEST_JACOBI)
      diagonalise_by_jacobi(size, block, values + done, own_vectors);
    else if (!diagonalise_sorted(size, block, values + done, own_vectors, solver,
                                 own_vectors + (ptrdiff_t)size * size))
      return false;
    EACH(j, size) EACH(i, size) vectors[(done + j) * n + states[i]] = own_vectors[j * size + i];
    done += size;
  }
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
    EACH(j, n) EACH(i, n) vectors[j * n + i] = i == j;
    for (int i = 0; i < n; i++)
      values[i] = NAN;
    return true;
  }
  if (!diagonalise_blocks(n, matrix, values, vectors, solver, work))
    return false;
  for (int i = 0; i < n; i++)
    if (values[i] != 0 && fabs(values[i]) < surely_massive * largest)
      values[i] = light_value(n, matrix, values, vectors, i, work);
  return true;
}
