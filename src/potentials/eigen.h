// Eigenvalues and eigenvectors of a symmetric matrix. Matrices are by columns.
#ifndef THERMALFUNCS_EIGEN_H
#define THERMALFUNCS_EIGEN_H

#include <stdbool.h>

// LAPACK's dsyev on the lower triangle, with 3 n doubles of work. Returns whether it converged.
typedef bool (*eigen_solver)(int n, bool with_vectors, double *matrix, double *values,
                             double *work);

// `vectors` may be NULL, and `work` holds n (n + 3) doubles. If an entry is not finite, the values
// are NaN. Returns false only if the solver fails.
bool diagonalise(int n, const double *matrix, double *values, double *vectors, eigen_solver solver,
                 double *work);

// left' middle right, and left middle right'. `work` holds n^2 doubles.
void to_eigenbases(int n, const double *left, const double *middle, const double *right,
                   double *result, double *work);
void from_eigenbases(int n, const double *left, const double *middle, const double *right,
                     double *result, double *work);

#endif
