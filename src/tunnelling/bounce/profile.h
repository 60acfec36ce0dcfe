// A trial bubble x(r) on a mesh of elements, and its reduced action.
//
// With K = integral of r^(d-1) |x'|^2 / 2 and U = integral of r^(d-1) height, a profile with U < 0
// can be stretched in r until its action is stationary. That action is the *reduced* one, and the
// bounce is its minimum (Coleman, Glaser and Martin, 1978). So r has no unit here: times the
// stretch, it is the real radius.
#ifndef THERMALFUNCS_PROFILE_H
#define THERMALFUNCS_PROFILE_H

#include "barrier.h"

// Element k has the nodes from k DEGREE to (k + 1) DEGREE. At the last node, x is 0.
typedef struct {
  ptrdiff_t elements, nodes;
  double *edges, *r;
  double *volumes; // DEGREE + 1 for each element: its rule's weights for r^(d-1) dr
  double *weights; // their sum at each node
} mesh;

typedef struct {
  mesh mesh;
  double *x;
  double kinetic, potential; // K and U
  double height;             // the greatest, up or down
  double stretch, action;    // the action is infinite unless U < 0
  double rounding;           // of the action, relative to it
} profile;

// These allocate scratch memory. A new profile has its x still to be filled in and measured.
profile new_profile(const barrier *b, ptrdiff_t elements, const double *edges);
profile interpolated_profile(const barrier *b, const profile *p, ptrdiff_t elements,
                             const double *edges);
profile copy_profile(const barrier *b, arena *to, const profile *p);

// x at any r.
void profile_at(const barrier *b, const profile *p, double r, double *x);

// dx/dr at the nodes of one element.
void element_slopes(const barrier *b, const profile *p, ptrdiff_t element, double *slopes);

// Sets all that follows from x, or from K and U.
void measure_profile(const barrier *b, profile *p);
void reduce_action(int dimension, profile *p);

// The area of the unit sphere.
double solid_angle(int dimension);

#endif
