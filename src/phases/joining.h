// A *joining* is where one phase turns continuously into another: a second-order transition.
#ifndef THERMALFUNCS_JOINING_H
#define THERMALFUNCS_JOINING_H

#include "branch.h"

typedef struct {
  const branch *symmetric; // of the two phases, the one that is analytic there
  double temperature;
  double resolution, reach; // that of its tracer's end, and a bound on the temperature's error
  double *phi, depth, noise;
} joining;

// From where the tracers stopped, for an end that has merged into the next branch.
joining joining_at(search *s, const branch *b, int side);

// Moves it to where the symmetric phase's curvature is 0, if that is within its reach.
void sharpen_joining(search *s, joining *j);

#endif
