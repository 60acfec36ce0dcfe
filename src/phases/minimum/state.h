// A *state* is a jet near a minimum, with what Newton's method makes of it.
//
// Each field is scaled by the root of its own curvature, so no decision depends on a unit. A
// direction of the scaled Hessian is *flat* if its curvature is lost in its error.
#ifndef THERMALFUNCS_STATE_H
#define THERMALFUNCS_STATE_H

#include "search.h"

typedef struct {
  double *directions; // by columns, in the fields' own units
  double *curvatures, *gradient_components;
  bool *is_flat;
  bool *is_sloped; // the gradient's component is more than rounding
} eigenbasis;

typedef struct {
  jet at;
  eigenbasis basis;
  double *scaling;
  double *gradient_error;          // the jet's, and that of placing the fields on doubles
  double *inverse;                 // of the Hessian, across the flat directions
  double *step, *position, *error; // Newton's step, where it leads, and the error of that
  double *tangent, *tangent_error; // dphi/dT
  double depth;                    // V at the position
  bool *is_unresolved;             // the field's own curvature is lost in the rounding
  int flats;
  int orbit_size; // the flat directions that are not just a field's axis
  bool is_stationary, is_stable;
} state;

// In scratch memory. NULL where V is not finite, or once the budget is spent. `spacing` is that of
// a jet nearby, or NULL. jet_at() fills in the jet alone.
state *jet_at(search *s, const double *phi, double t, const double *spacing, jet_detail detail);
state *state_at(search *s, const double *phi, double t, const double *spacing, jet_detail detail);

state *copy_state(const search *s, arena *to, const state *from);
void overwrite_state(const search *s, state *to, const state *from);

// With the terms of V that have no field, for its thermodynamics.
const state *completed(search *s, const state *x);

// For another Hessian in the state's scaling. The matrix is overwritten.
eigenbasis basis_for(search *s, const state *x, double *scaled_hessian);

static inline bool is_minimum(const search *s, const state *x) {
  return x && x->is_stable && x->flats < s->n;
}

// The first and second derivative of the depth in T: minus the entropy, and minus its slope.
static inline double depth_slope(const search *s, const state *x) {
  return x->at.dV_dT + dot(s->n, x->at.dgradient_dT, x->step);
}
static inline double depth_curvature(const search *s, const state *x) {
  return x->at.d2V_dT2 + dot(s->n, x->at.dgradient_dT, x->tangent);
}

bool is_within_limits(const search *s, const state *x);

// Whether two states at one temperature are the same minimum.
bool is_same_minimum(const search *s, const state *a, const state *b);

// New curvatures over old ones, taken in order from the softest that is flat in neither state.
typedef struct {
  double lowest, highest, product;
} ratios;

ratios curvature_ratios(search *s, const state *old, const state *new);

static inline double farthest_from_one(ratios r) { return larger(r.highest - 1, 1 - r.lowest); }

#endif
