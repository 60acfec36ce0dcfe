// The phases that two guesses lead to, downhill, at the temperatures tried so far.
#ifndef THERMALFUNCS_GUESSES_H
#define THERMALFUNCS_GUESSES_H

#include "../diagram/pairs.h"
#include "../diagram/temperature_grid.h"

typedef struct {
  int guess;
  double t;
  const phase *phase;
  bool has_rolled; // off a saddle, which is weaker evidence
} guess_descent;

typedef struct {
  phase_set set;
  const double *points[2];
  double *scales; // by field
  ARRAY(guess_descent) descents;
} guesses;

guesses new_guesses(search *s, const double *const points[2], const double range[2]);

// Where the guesses are about equally deep, best first; and then a grid across the range, of at
// most `most_others` temperatures.
temperature_grid starting_temperatures(guesses *g, int most_others, int *promising);

// The phase that guess k leads to at t, or NULL.
phase *descend_from_guess(guesses *g, int k, double t);

double distance_from_guess(const guesses *g, int k, const double *phi);

// The point of a branch within the range, or next to it, that is nearest to guess k.
const state *nearest_point(const guesses *g, int k, const branch *b, const double range[2]);

// Of the phases that guess k has led to within the range, the one that passes nearest to it.
const phase *phase_of_guess(const guesses *g, int k, const double range[2]);

// The phase beyond a cusp at that end, which to the user is the same one; or NULL.
const phase *beyond_kink(search *s, const phase *p, int side);

// Whether only cusps lie between two phases.
bool is_same_phase(search *s, const phase *a, const phase *b);

#endif
