// Each element is integrated again, by the rule of twice its degree. The integrand's highest
// Legendre coefficients bound the error of that, also across a cusp, and the profile's own bound
// what more nodes would gain. It all needs values alone.
#ifndef THERMALFUNCS_ELEMENT_CHECK_H
#define THERMALFUNCS_ELEMENT_CHECK_H

#include "profile.h"

typedef struct {
  bool is_done;
  double kinetic, potential; // its parts of K and U
  double error, rounding;    // of the action, relative to it
  double slope, slope_error; // of log(action) in log T: a rough value, and the mesh's error in it
  double shape_error;        // a further one, relative to it, since the profile changes with T
} element_check;

// Fills in those that are not done, and returns the sums of all.
element_check check_elements(const barrier *b, const profile *p, element_check *checks);

// What it costs the action to hold x at 0 on the last edge, instead of letting it decay beyond.
double tail_error(const barrier *b, const profile *p);

#endif
