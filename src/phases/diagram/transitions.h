// The rows of a diagram: every crossing and bifurcation of its phases.
#ifndef THERMALFUNCS_TRANSITIONS_H
#define THERMALFUNCS_TRANSITIONS_H

#include "bifurcations.h"
#include "pairs.h"

typedef struct {
  double temperature;
  const phase *phases[2]; // COLD and HOT
  const double *minima[2];
  const crossing *crossing; // NULL if it is of second order,
  bifurcation bifurcation;  // and then this is set
  bool is_global, is_cusp;
  bool is_tied; // rounding hides whether a third phase is deeper
} transition;

typedef ARRAY(transition) transition_list; // hottest first

transition_list list_transitions(phase_set *set, const sign_changes *changes);

// Adds what the search itself has no need of: a bifurcation's last digits, the images that are
// nearest each other, and `is_cusp`.
void finish_transition(phase_set *set, transition *row);

// A phase's end as it is reported: within the range, and at its row if it has one. The type is
// EVENT_NONE if the phase goes on.
event reported_end(const phase_set *set, transition_list rows, const phase *p, int side);

#endif
