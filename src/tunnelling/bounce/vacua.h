// The bounces between two guesses, whose minima are followed through a list of temperatures.
#ifndef THERMALFUNCS_VACUA_H
#define THERMALFUNCS_VACUA_H

#include "bounce.h"
#include "wall_shape.h"

typedef struct {
  double temperature;
  const double *vacua[2]; // NULL where one has ended
  bounce bounce;
  wall_shape shape;
  bool meets_fault; // it failed, and V was not finite somewhere
} bounce_row;

typedef struct {
  enum { GUESSES_OK, GUESS_NOT_FINITE, GUESS_HAS_NO_MINIMUM, GUESSES_IN_ONE_MINIMUM } verdict;
  int guess; // FROM or TO, for the verdict
  bounce_row *rows;
} bounce_table;

bounce_table bounces_between(search *s, const double *const guesses[2], int count,
                             const double *temperatures, int dimension, double tolerance);

#endif
