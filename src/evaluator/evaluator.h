// V and its derivatives for a batch of points, from a model or by differences of a plain function.
// How they were got shows only in their error estimates.
//
// An evaluator may leave by longjmp() at any call, on an interrupt or on an error in the user's
// function. So its callers own no memory but an arena's.
#ifndef THERMALFUNCS_EVALUATOR_H
#define THERMALFUNCS_EVALUATOR_H

#include <stdint.h>

#include "../support/arena.h"
#include "../support/vectors.h"

// How much of a jet is wanted. An evaluator may give more.
typedef enum {
  DETAIL_BARE,    // the value, gradient and Hessian, without errors, over just the given spacing
  DETAIL_SLOPES,  // dV_dT alone, and dgradient_dT or NaN, without errors
  DETAIL_FIELDS,  // with their errors, and the squared masses
  DETAIL_TRACING, // with first derivatives in T that are good enough to steer by
  DETAIL_PRECISE  // all, as well as can be had
} jet_detail;

// V and its derivatives at one point. Matrices are by columns.
typedef struct {
  double *phi, t;
  jet_detail detail;
  bool is_finite;
  double value, value_error;
  double *gradient, *gradient_error;
  double *hessian, *hessian_error; // entry [i, j] is good to hessian_error[i] hessian_error[j]
  double dV_dT, dV_dT_error, d2V_dT2, d2V_dT2_error;
  double *dgradient_dT, *dgradient_dT_error;
  // The distances over which differences were taken, or 0. On the way in, those to try first.
  double *spacing;
  bool *is_unused;          // V does not depend on that field here
  double *msq, *msq_slopes; // for each cusp_mode: its slopes in the fields and T
} jet;

// A boson whose squared mass x gives V the term -dof T Re (x + omega^2)^(3/2) / (12 pi), for each
// Matsubara frequency omega = 2 pi k T that is not resummed.
typedef struct {
  double dof;
  bool has_zero_mode, has_thresholds; // k = 0, and the others
} cusp_mode;

typedef struct evaluator evaluator;

struct evaluator {
  int fields;
  const double *sizes; // a rough length for each field
  double cost;         // of a value, in arithmetic operations or so
  // Values and jets may leave out terms of V that have no field. `points` has the fields of one
  // point after another. A value need not be finite.
  void (*values)(evaluator *e, ptrdiff_t count, const double *points, double t, double *values);
  // Each jet comes with its `phi`, `t` and `spacing`.
  void (*jets)(evaluator *e, ptrdiff_t count, jet *jets, jet_detail detail);
  void (*poll)(void); // for an interrupt, during long work that evaluates nothing
  // Puts those terms back into a jet's value and derivatives in T. NULL if none are left out.
  void (*complete)(evaluator *e, jet *at);
  // Of the fields that are held at 0, one in which a minimum is surely unstable, or -1. It may be
  // NULL.
  int (*unstable_held_field)(evaluator *e, const jet *at);
  bool knows_masses;  // or else V may have cusps that are not among the modes
  bool has_log_cusps; // from Coleman-Weinberg terms that no thermal term cancels at m^2 = 0
  bool has_running;   // so V is NaN wherever the scale leaves the couplings' range
  const cusp_mode *modes;
  int mode_count;
  const double *origin; // about which the squared masses are most nearly even, or else 0
  // Changes of sign that are proved to leave V alone, and that generate the others that are. Bit i
  // is for field i.
  const uint64_t *symmetries;
  int symmetry_count;
  // The last point at which V was not finite.
  struct {
    bool is_set;
    double value, t, *phi;
  } fault;
};

// The bytes of a jet's arrays, and their places in a block of that size.
size_t jet_bytes(const evaluator *e);
void place_jet(const evaluator *e, jet *at, void *block);
jet *new_jets(const evaluator *e, arena *memory, ptrdiff_t count);

// NaN where V is not finite.
void values_at(evaluator *e, ptrdiff_t count, const double *points, double t, double *values);
double value_at(evaluator *e, const double *phi, double t);

void note_fault(evaluator *e, double value, const double *phi, double t);

#endif
