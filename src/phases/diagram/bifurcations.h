// Where one phase turns continuously into another: a second-order transition.
#ifndef THERMALFUNCS_BIFURCATIONS_H
#define THERMALFUNCS_BIFURCATIONS_H

#include "phase_set.h"

typedef struct {
  const branch *symmetric; // of the two phases, the one that is analytic there
  double temperature;
  double resolution; // that of the tracer's end
  double reach;      // a bound on the temperature's error
  double *phi, depth, depth_error;
} bifurcation;

// From where the tracers stopped, for an end that leads continuously into its successor.
bifurcation bifurcation_at(search *s, const phase *p, int side);

// Moves it to where the symmetric phase's curvature is 0, if that is within its reach.
void sharpen_bifurcation(search *s, bifurcation *at);

#endif
