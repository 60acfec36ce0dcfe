// The state that all the steps of one search share: its potential, memory, budget and faults.
#ifndef THERMALFUNCS_SEARCH_H
#define THERMALFUNCS_SEARCH_H

#include <float.h>
#include <math.h>
#include <string.h>

#include "landscape.h"
#include "tolerances.h"

#define EACH(i, count) for (int i = 0; (i) < (count); (i)++)

typedef struct chunk chunk;

// Memory that is handed out in order. A copy of this is a mark, and assigning the mark back frees
// all that came after it.
typedef struct {
  chunk *current;
  char *next, *end;
} pool;

typedef struct {
  const double *lower, *upper;
} box;

// A value that is not finite may only mean that a step was too long. So it is kept, and reported if
// the search cannot do without that point.
typedef struct {
  bool is_set;
  double value, t, *phi;
} fault;

typedef struct {
  landscape land;
  int n;
  bool is_exact;
  const double *sizes; // lengths for differences to start from, which decide nothing
  pool lasting, passing;
  long jets_left;
  double gave_up_at; // the temperature at which the budget ran out, or NaN
  fault fault;
  box limits;          // or NULLs
  double *exit;        // where a descent has left them
  bool has_left;       // and whether one has
  bool stops_at_cusps; // or else a phase skips over them
} search;

search new_search(landscape land, const double *sizes, long jets);

void *grow_arena(const search *s, pool *from, size_t bytes);

static inline void *take(const search *s, pool *from, size_t count, size_t size) {
  const size_t bytes = (count * size + 15) & ~(size_t)15;
  if (!from->next || bytes > (size_t)(from->end - from->next))
    return grow_arena(s, from, bytes);
  from->next += bytes;
  return from->next - bytes;
}

static inline double *scratch(search *s, ptrdiff_t count) {
  return take(s, &s->passing, (size_t)count, sizeof(double));
}

static inline double *copy_point(const search *s, pool *to, const double *phi) {
  double *copy = take(s, to, (size_t)s->n, sizeof(double));
  EACH(i, s->n) copy[i] = phi[i];
  return copy;
}

// Returns a list of `count` items with room for one more.
void *with_room(search *s, void *items, int count, size_t size);
#define PUSH(s, items, count, item)                                                                \
  ((items) = with_room(s, items, count, sizeof(__typeof__(*(items)))), (items)[(count)++] = (item))

// NaN where V is not finite.
void values_at(search *s, int count, const double *points, double t, double *values);
double value_at(search *s, const double *phi, double t);

// At from + length direction, for each length.
void values_along(search *s, const double *from, const double *direction, int count,
                  const double *lengths, double t, double *values);

void note_fault(search *s, double value, const double *phi, double t);

static inline bool has_given_up(const search *s) { return !isnan(s->gave_up_at); }

// Unlike fmax() and fmin(), these are no calls. Of a NaN and a number, they give the first.
static inline double larger(double a, double b) { return b > a ? b : a; }
static inline double smaller(double a, double b) { return b < a ? b : a; }
static inline double sign_of(double x) { return (x > 0) - (x < 0); }

// Not by their product, which may underflow.
static inline bool have_one_sign(double a, double b) { return sign_of(a) * sign_of(b) > 0; }

static inline double dot(int n, const double *a, const double *b) {
  double sum = 0;
  EACH(i, n) sum += a[i] * b[i];
  return sum;
}

static inline double absolute_dot(int n, const double *a, const double *b) {
  double sum = 0;
  EACH(i, n) sum += fabs(a[i] * b[i]);
  return sum;
}

double *difference_of(search *s, const double *a, const double *b);
void sort_ascending(int count, double *x);

#endif
