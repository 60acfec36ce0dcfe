// A *state* is a jet near a minimum, with what Newton's method makes of it.
//
// Each field is measured by its own curvature, so no decision depends on a unit. In those terms the
// Hessian has *directions* with *curvatures*, and one is flat if its curvature is lost in its
// error.
#ifndef THERMALFUNCS_STATE_H
#define THERMALFUNCS_STATE_H

#include "differences.h"

typedef struct {
  double *directions, *curvatures; // the first by columns
  double *pulls;                   // the gradient along each
  bool *flat, *pulled;             // the second if that pull is more than rounding
} frame;

typedef struct {
  jet at;
  frame frame;
  double *unit;                    // the root of each field's own curvature
  double *doubt;                   // the gradient's error, with that of placing the fields
  double *inverse;                 // of the Hessian, across the flat directions
  double *step, *position, *error; // Newton's step, where it leads, and the error of that
  double *tangent, *tangent_error; // dphi/dT
  double depth;                    // V at the position
  bool *vague;                     // the fields whose own curvature is lost in the rounding
  int flats, orbit_size;           // the second counts those that are not just a field's axis
  bool is_stationary, is_stable;
} state;

// In passing memory. NULL where V is not finite, or once the budget is spent. `steps` may be NULL.
state *jet_at(search *s, const double *phi, double t, const double *steps, jet_detail detail);
state *state_at(search *s, const double *phi, double t, const double *steps, jet_detail detail);

state *copy_state(const search *s, pool *to, const state *from);
void overwrite_state(const search *s, state *to, const state *from);

// A frame for this Hessian, in the state's units. The matrix is overwritten.
frame frame_for(search *s, const state *x, double *scaled_hessian);

static inline bool is_minimum(const search *s, const state *x) {
  return x && x->is_stable && x->flats < s->n;
}

// dV/dT at the position, which is minus the entropy.
static inline double depth_slope(const search *s, const state *x) {
  return x->at.slope + dot(s->n, x->at.mixed, x->step);
}

// Whether two states at one temperature are the same minimum.
bool is_same_minimum(const search *s, const state *a, const state *b);

// How the curvatures of two states compare, in order, from the softest that is flat in neither.
typedef struct {
  double lowest, highest, product;
} ratios;

ratios curvature_ratios(search *s, const state *old, const state *new);

static inline double farthest_from_one(ratios r) { return larger(r.highest - 1, 1 - r.lowest); }

#endif
