// The phases that two guesses lead to, downhill, at the temperatures tried so far.
#ifndef THERMALFUNCS_GUESSES_H
#define THERMALFUNCS_GUESSES_H

#include "pairs.h"

typedef struct {
  int guess;
  double t;
  const branch *phase;
  bool has_rolled; // off a saddle, which is weaker evidence
} visit;

typedef struct {
  atlas atlas;
  const double *points[2];
  double *scales; // by field
  visit *visits;
  int visit_count;
} guesses;

guesses new_guesses(search *s, const double *const points[2], const double range[2]);

// Where the guesses are about equally deep, best first; and then a ladder across the range.
double *starting_temperatures(guesses *g, int *promising, int *count);

// The branch that guess k leads to at t, or NULL.
branch *visit_at(guesses *g, int k, double t);

double distance_from_guess(const guesses *g, int k, const double *phi);

// The node of a branch within the range, or next to it, that is nearest to guess k.
const state *nearest_node(const guesses *g, int k, const branch *b, const double range[2]);

// Of the phases that guess k has led to within the range, the one that passes nearest to it.
const branch *home_of(const guesses *g, int k, const double range[2]);

// The branch that a phase goes on in, beyond a cusp at that end, or NULL.
const branch *beyond_kink(search *s, const branch *b, int side);

// Whether only cusps lie between two branches.
bool is_same_phase(search *s, const branch *a, const branch *b);

#endif
