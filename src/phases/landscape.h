// What the engine knows of a potential, and of the program that runs it. CONTRIBUTING.md has a map
// of the engine.
#ifndef THERMALFUNCS_LANDSCAPE_H
#define THERMALFUNCS_LANDSCAPE_H

#include <stdbool.h>
#include <stddef.h>

// V and its derivatives at one point, with their errors. Matrices are by columns.
typedef struct {
  double *phi, t;
  double value, noise;
  double *gradient, *gradient_error; // in the fields
  double *hessian, *blur;            // entry [i, j] is good to blur[i] blur[j]
  double slope, slope_error;         // dV/dT
  double *mixed, *mixed_error;       // d/dT of the gradient
  double bend, bend_error;           // d2V/dT2
  double *steps;                     // for the next differences; 0 with exact derivatives
  bool *idle;                        // the fields that V does not depend on here
  double *msq, *msq_slopes;          // for each cusp_mode: its slopes in the fields and T
} jet;

// A boson whose squared mass x gives V the term -dof T Re (x + omega^2)^(3/2) / (12 pi), for each
// Matsubara frequency omega = 2 pi k T that is not resummed.
typedef struct {
  double dof;
  bool has_zero_mode, has_thresholds; // k = 0, and the others
} cusp_mode;

// The callbacks may leave by longjmp(): the engine owns nothing but what `allocate` gave it.
typedef struct {
  int fields;
  void *data;
  // `points` holds the fields of one point after another. A value need not be finite.
  void (*values)(void *data, int count, const double *points, double t, double *values);
  // Fills in a jet, given its `phi` and `t`, or returns false. If NULL, differences are taken.
  bool (*derivatives)(void *data, jet *at);
  double thrift; // how many times more seeds it can afford than a plain function, at least 1
  const cusp_mode *modes;
  int mode_count;
  void *(*allocate)(size_t count, size_t size); // does not return if there is no memory
  void (*poll)(void);                           // a chance to interrupt
} landscape;

#endif
