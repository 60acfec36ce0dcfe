// Goes downhill from anywhere, in steps short enough to cross no ridge.
#ifndef THERMALFUNCS_DESCENT_H
#define THERMALFUNCS_DESCENT_H

#include "state.h"

typedef enum { STAY_ON_SADDLES, ROLL_OFF_SADDLES } at_saddles;

// It sees each point that a descent reaches, and may end it there.
typedef struct {
  bool (*is_enough)(void *data, const double *phi, double value);
  void *data;
} descent_monitor;

// NULL if it finds no stationary point, or runs far outside the search's limits.
state *descend(search *s, const double *phi, double t, const double *spacing, at_saddles policy);
state *descend_with(search *s, const double *phi, double t, const double *spacing,
                    at_saddles policy, descent_monitor monitor);

// The state with the best derivatives that can be had, at a point that Newton's step hardly moves.
state *refine(search *s, const double *phi, double t, const double *spacing);

#endif
