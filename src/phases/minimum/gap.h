// The difference in depth of two minima at one temperature, and its slope in T.
#ifndef THERMALFUNCS_GAP_H
#define THERMALFUNCS_GAP_H

#include "state.h"

typedef struct {
  double value, slope, error, slope_error;
} gap;

// a less b.
gap depth_gap(const search *s, const state *a, const state *b);

// At high temperature the gap is a small difference of large values. A gradient may know
// nothing of the large part, so its integral from one minimum to the other does better. `wanted`
// has the errors of the value and the slope that need not be undercut.
gap integrated_gap(search *s, const state *a, const state *b, const double wanted[2]);
bool is_worth_integrating(const search *s, const state *a, const state *b);

// Whether it is surely not 0.
static inline bool has_sign(gap g) { return fabs(g.value) > surely * g.error; }

#endif
