// The methods of Fowlie's paper. None uses the kernel, so each side is a check on the other.
// In this folder z is ysq, Y = sqrt(|z|) and d is the order of d/dz; upper signs are for bosons.
#ifndef THERMALFUNCS_METHODS_H
#define THERMALFUNCS_METHODS_H

#include <stdbool.h>

#include <thermalfuncs.h>

// AUTO is the kernel's, and is here only so that one request can describe any call.
typedef enum { AUTO, QUAD, BESSEL, TAYLOR, ZETA, APPROX, LIM, METHODS } method;

typedef struct {
  double abs_error, rel_error;
  int max_n;
} tolerance;

typedef struct {
  method name;
  thermalfuncs_statistics statistics;
  int derivative;
  tolerance goal;      // quad, bessel, taylor, and the derivatives of approx
  bool fast;           // bessel
  int terms;           // zeta
  double step;         // the derivatives of approx
  bool upper;          // lim
  void (*pause)(void); // NULL, or called during long work, at points from which it may jump out
} method_request;

static inline int highest_derivative(method name) {
  if (name == AUTO)
    return 3;
  return name == BESSEL || name == APPROX ? 2 : 0;
}

// The request must be valid. Any ysq is allowed.
thermalfuncs_status evaluate_method(const method_request *request, double ysq, double *result);

#endif
