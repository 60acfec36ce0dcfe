// What the last step says of the next. Beside a fold or a pitchfork a field goes like the root of
// the distance in T, so its tangent to the power -2 is linear. A curvature goes like the distance
// or its root.
#ifndef THERMALFUNCS_PREDICTOR_H
#define THERMALFUNCS_PREDICTOR_H

#include "../minimum/state.h"

typedef struct {
  double to_end;       // the distance in T at which a falling curvature would reach 0, or infinity
  double to_end_error; // by how much the last step has moved that point
  double power;        // of the distance, that the curvature falls like
  double *slowing;     // by field: the slope in T of the tangent to the power -2, over its value
} predictor;

void reset_predictor(const search *s, predictor *p);
void update_predictor(const search *s, predictor *p, const state *from, const state *to,
                      double lowest_ratio);

double *predicted_position(search *s, const predictor *p, const state *from, double t);

// The move of a field over a step in T, if it went like a root, from its tangents at both ends.
static inline double root_move(double step, double first, double last) {
  return have_one_sign(first, last) ? 2 * step / (1 / first + 1 / last) : NAN;
}

// The position at this share of the way between two states: on Hermite's cubic, or on a root.
double *position_between(search *s, const state *from, const state *to, double share);

#endif
