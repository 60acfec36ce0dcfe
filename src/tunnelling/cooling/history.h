// What the Universe does as it cools: the steps from the deepest phase at the top of an interval to
// the phase that it is in at the bottom.
#ifndef THERMALFUNCS_HISTORY_H
#define THERMALFUNCS_HISTORY_H

#include "step.h"

// A phase, for as long as most of space is in it.
typedef struct {
  int phase;
  double range[2];
} stay;

typedef struct {
  ARRAY(history_step) steps; // hottest first, as are the stays
  ARRAY(stay) stays;
  int final_phase;     // NO_PHASE if it is not known
  const double *final; // or NULL
  cooling_notes notes;
} history;

history follow_cooling(known_phases *known, const cosmology *cosmos, const double interval[2]);

#endif
