// Integrates the couplings' equations into a table of formulas/coupling_table.h.
#ifndef THERMALFUNCS_RUNNING_H
#define THERMALFUNCS_RUNNING_H

#include "model.h"

typedef struct {
  const double *table; // NULL if the couplings cannot be followed through the whole range
  ptrdiff_t length;
  double end;          // and then the u at which they stop,
  const double *there; // and their values just before
} running_couplings;

// Each of `betas` has the couplings for its fields and the scale for its temperature, and its tree
// is one coupling's slope in u = log(scale). `at` and `range` are values of u.
running_couplings run_couplings(const model *betas, int count, const double *start, double at,
                                const double range[2], arena *memory, void (*poll)(void));

#endif
