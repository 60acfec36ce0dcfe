// The gradient and Hessian of log(reduced action), both times 2K/d.
//
// With a = dK/dx and b = stretch^2 dU/dx, the gradient is a + b, and the Hessian is
//
//     A + stretch^2 W - a a'/K - b b'/(stretch^2 U).
//
// A is the stiffness, or the Hessian of K, and W has that of V at each node, so their sum is a
// band. The reduced action does not change with a stretch, so a third vector pins the wall's place.
// The three vectors border the band. Damping adds a multiple of A.
#ifndef THERMALFUNCS_NEWTON_SYSTEM_H
#define THERMALFUNCS_NEWTON_SYSTEM_H

#include "../../support/banded.h"
#include "profile.h"

enum { BORDERS = 3 };

typedef struct {
  const barrier *b;
  const profile *p;
  ptrdiff_t size;    // the fields at all nodes but the last
  double *stiffness; // DEGREE + 1 for each node: its entries with itself and those further out
  jet *jets;
  double *gradient, *borders[BORDERS];
  band factors;
  double *substituted[BORDERS];
  double corner_values[BORDERS], corner_vectors[BORDERS * BORDERS]; // of the Schur complement
} newton_system;

// For the profile's mesh, in scratch memory.
newton_system new_newton_system(const barrier *b, const profile *p);

// For the profile as it now is. False if V is not finite there.
bool linearise(newton_system *system);

// Whether the damped Hessian is positive, with the wall pinned. Only then may it be solved.
bool factor_system(newton_system *system, double damping);
void solve_system(const newton_system *system, double *x);

// A x.
void apply_stiffness(const newton_system *system, const double *x, double *product);

#endif
