// What the last step says of the next. Beside a fold or a fork a field goes like the root of the
// distance in T, so its tangent to the power -2 is linear. A curvature goes like either.
#ifndef THERMALFUNCS_FORECAST_H
#define THERMALFUNCS_FORECAST_H

#include "state.h"

typedef struct {
  double ahead;    // the distance in T at which a falling curvature would reach 0, or infinity
  double doubt;    // by how much the last step has moved that point
  double power;    // of the distance, that the curvature falls like
  double *slowing; // by field: the slope in T of the tangent to the power -2, over its value
} forecast;

void forget(const search *s, forecast *f);
void learn_from_step(const search *s, forecast *f, const state *from, const state *to,
                     double lowest_ratio);

double *predicted_position(search *s, const forecast *f, const state *from, double t);

// The move of a field over a `rise` in T, if it went like a root, from its tangents at both ends.
static inline double root_move(double rise, double first, double last) {
  return have_one_sign(first, last) ? 2 * rise / (1 / first + 1 / last) : NAN;
}

// Field i at this share of the way, on Hermite's cubic through two states.
static inline double cubic_between(const state *from, const state *to, int i, double share) {
  const double rise = to->at.t - from->at.t, move = to->position[i] - from->position[i];
  const double first = rise * from->tangent[i] - move, last = rise * to->tangent[i] - move;
  return from->position[i] + share * (move + (1 - share) * ((1 - share) * first - share * last));
}

#endif
