// The last digits of a crossing, their errors, and the check that it is one.
#ifndef THERMALFUNCS_CROSSING_H
#define THERMALFUNCS_CROSSING_H

#include "../minimum/gap.h"

// Its arrays are in lasting memory.
typedef struct {
  double temperature, latent_heat, alpha; // the last is NaN without a positive entropy
  const state *states[2];                 // within a rounding or so of the temperature
  double *minima[2];
  int hot; // which of the two is the deeper above it
  struct {
    double temperature, fields, latent_heat;
  } errors; // relative
} crossing;

// Newton's method in the temperature and both phases at once, from near by. False unless it finds
// two distinct, stable minima with a latent heat.
bool solve_crossing(search *s, const state *a, const state *b, crossing *found);

// What a step in T does to two minima: their move as a share of their distance, or the step as a
// share of T if that is more.
double share_moved(const search *s, const state *const x[2], double step);

#endif
