// Every phase and transition of a potential, within limits on its fields and T.
#ifndef THERMALFUNCS_DIAGRAM_H
#define THERMALFUNCS_DIAGRAM_H

#include "joining.h"
#include "pairs.h"
#include "survey.h"

typedef struct {
  const branch *phases[2]; // COLD and HOT
  const double *minima[2];
  double temperature, depth, noise;
  const crossing *crossing; // NULL if it is of second order,
  joining joining;          // and then this is set
  bool is_global, is_cusp;
} transition;

typedef struct {
  atlas atlas;
  surveyor surveyor;
  exchanges exchanges;
  transition *transitions; // hottest first
  int transition_count;
} diagram;

// The search must have limits. The diagram must not be moved afterwards.
void chart_phases(search *s, const double range[2], diagram *d);

// Whether the search's limits hold a minimum that is deeper than the two at this crossing. `inner`
// is a smaller box, which is searched too.
bool has_deeper_minimum(search *s, const crossing *c, box inner);

#endif
