// What all the steps of one search share: its potential, memory, limits and budget.
#ifndef THERMALFUNCS_SEARCH_H
#define THERMALFUNCS_SEARCH_H

#include "../../evaluator/evaluator.h"
#include "../../support/array.h"
#include "tolerances.h"

enum { COLD, HOT };

typedef struct {
  const double *lower, *upper;
} box;

typedef struct {
  evaluator *e;
  ptrdiff_t n;              // the number of fields
  arena *lasting, *scratch; // a function releases the scratch memory that it does not return
  long jets_left;
  double gave_up_at;   // the temperature at which the budget ran out, or NaN
  double cold_below;   // V is much as it is at the lowest temperature below this, or infinity
  box limits;          // or NULLs
  bool stops_at_cusps; // or else a phase skips over them
} search;

static inline bool has_given_up(const search *s) { return !isnan(s->gave_up_at); }

// What a jump is a share of: the field's distance from the origin, though not less than that is
// known.
static inline double size_of_field(const search *s, const double *phi, ptrdiff_t i) {
  return fabs(phi[i] - s->e->origin[i]) + sqrt(DBL_EPSILON) * fabs(s->e->origin[i]);
}

static inline double *scratch(search *s, ptrdiff_t count) {
  return allocate(s->scratch, (size_t)count, sizeof(double));
}

static inline double *copy_point(const search *s, arena *to, const double *phi) {
  return COPY(to, phi, s->n);
}

static inline double *difference_of(search *s, const double *a, const double *b) {
  double *apart = scratch(s, s->n);
  EACH(i, s->n) apart[i] = a[i] - b[i];
  return apart;
}

static inline double *point_along(search *s, const double *from, const double *direction,
                                  double length) {
  double *phi = scratch(s, s->n);
  EACH(i, s->n) phi[i] = from[i] + length * direction[i];
  return phi;
}

// V at from + length direction, for each length. `values` may be `lengths`.
static inline void values_along(search *s, const double *from, const double *direction,
                                ptrdiff_t count, const double *lengths, double t, double *values) {
  const arena_mark mark = s->scratch->top;
  double *points = scratch(s, count * s->n), *next = points;
  EACH(k, count) EACH(i, s->n) *next++ = from[i] + lengths[k] * direction[i];
  values_at(s->e, count, points, t, values);
  release_to(s->scratch, mark);
}

#endif
