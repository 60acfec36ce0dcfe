// The potential between two vacua at one temperature, as seen from the false one. A point x is the
// fields less their values there, and its *height* is V less its value there.
#ifndef THERMALFUNCS_BARRIER_H
#define THERMALFUNCS_BARRIER_H

#include "../../phases/minimum/state.h"
#include "../../support/lobatto.h"

// A profile is a polynomial of DEGREE on each element, and is checked by a rule of twice that.
enum { DEGREE = 6, CHECK_DEGREE = 12 };

typedef struct {
  lobatto_rule own, check;
  double to_check[CHECK_DEGREE + 1]
                 [MOST_LOBATTO_NODES]; // from the own nodes to each of the check's
} element_rules;

const element_rules *new_element_rules(arena *memory);

typedef struct {
  search *s;
  ptrdiff_t n;
  const element_rules *rules;
  int dimension;
  double t;
  const state *from, *to;
  double *gap, distance;    // from the one to the other
  double base;              // V in the false vacuum
  double mass;              // its lightest that is not 0, or 0 if all are
  bool integrates_gradient; // for heights that the rounding of V would spoil
} barrier;

barrier new_barrier(search *s, const element_rules *rules, int dimension, const state *from,
                    const state *to);

// Whether that would help, as it does when the gradient is exact.
bool has_sharper_gradient(const barrier *b);

// Each takes the points one after another, on a path that runs towards the false vacuum. A height
// is NaN where V is not finite. `roundings` may be NULL.
void heights_at(const barrier *b, ptrdiff_t count, const double *x, double *heights,
                double *roundings);
void plain_heights_at(const barrier *b, ptrdiff_t count, const double *x, double *heights);
void height_slopes_at(const barrier *b, ptrdiff_t count, const double *x, double *slopes); // in T

// Fills in jets that have room for them. False if one is not finite. The first point is the
// farthest, and V varies by about `height` on the way there.
bool jets_at(const barrier *b, ptrdiff_t count, const double *x, double height, jet *jets);

// r^(dimension - 1)
static inline double shell_at(const barrier *b, double r) {
  return b->dimension == 3 ? r * r : r * r * r;
}

static inline double length_of(ptrdiff_t n, const double *x) { return sqrt(dot(n, x, x)); }

static inline double distance_between(ptrdiff_t n, const double *a, const double *b) {
  double sum = 0;
  EACH(i, n) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return sqrt(sum);
}

#endif
