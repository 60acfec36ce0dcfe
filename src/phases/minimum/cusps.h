// The surfaces on which a boson's x = m^2 + omega^2 is 0. The term -kappa x^(3/2) has an infinitely
// negative curvature on one side, so no minimum passes through smoothly: it jumps.
//
// With A the slope of x and H the rest of the Hessian, V is x^2/(2 q) - kappa x^(3/2) along H^-1 A,
// where q = A' H^-1 A. So x jumps by up to (3 kappa q/2)^2, and that is known before it happens.
#ifndef THERMALFUNCS_CUSPS_H
#define THERMALFUNCS_CUSPS_H

#include "state.h"

typedef struct {
  double distance; // in T along the phase, to the surface or the fold before it; or infinity
  double share;    // of the fields, in the jump
  double *jump;    // to the side where x > 0
  bool is_below;   // x < 0, from where the phase reaches the surface itself
} cusp;

// The first that lies within `reach` in T, which has a sign, of those with a jump above `least`.
cusp cusp_ahead(search *s, const state *x, double reach, double least);

// The surface that is the fewest jumps away, of those with a jump above `least`. Within one jump
// there may be a second minimum beyond it.
typedef struct {
  double jumps;   // or infinity
  double *beyond; // where a descent to that minimum would start
} nearest_cusp;

nearest_cusp cusp_beside(search *s, const state *x, double least);

// Whether a surface with a jump above `least` lies between two states.
bool crosses_cusp(search *s, const state *a, const state *b, double least);

// The shares of the way from a to b, at one temperature, at which surfaces lie, in order.
int cusps_between(search *s, const state *a, const state *b, int most, double *shares);

// Whether the terms of those surfaces make the whole barrier between two equally deep minima.
bool is_cusp_barrier(search *s, const state *a, const state *b);

#endif
