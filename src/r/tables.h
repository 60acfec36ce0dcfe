// Results for R, as lists with names: data frames, and lists of anything.
#ifndef THERMALFUNCS_R_TABLES_H
#define THERMALFUNCS_R_TABLES_H

#include "arguments.h"

SEXP doubles_of(const double *values, R_xlen_t count);

// A list that is built entry by entry. It holds one PROTECT until it is finished.
typedef struct {
  SEXP entries; // a pairlist after its first cell, whose CAR is the last cell
  R_xlen_t rows;
} table;

table start_table(R_xlen_t rows);
SEXP add_entry(const table *t, const char *name, SEXP value);

// Each returns the new column, for the caller to fill.
double *add_doubles(const table *t, const char *name);
int *add_integers(const table *t, const char *name);
int *add_logicals(const table *t, const char *name);
SEXP add_strings(const table *t, const char *name);

// A column for each of `labels`, named with the prefix, from a pointer to each row's point. A NULL
// point gives NA.
void add_points(const table *t, const char *prefix, SEXP labels, const double *const *points);

// These two UNPROTECT the table.
SEXP finish_list(const table *t);
SEXP finish_frame(const table *t);

// For a column of `count` items, with `item` standing for each in `value`.
#define FILL(column, item, items, count, value)                                                    \
  do {                                                                                             \
    __extension__ __auto_type filled_ = (column);                                                  \
    for (R_xlen_t row_ = 0; row_ < (count); row_++) {                                              \
      const __typeof__(*(items)) *(item) = (items) + row_;                                         \
      filled_[row_] = (value);                                                                     \
    }                                                                                              \
  } while (0)

static inline double na_for_nan(double x) { return x == x ? x : NA_REAL; }

#endif
