// Four-dimensional bubbles, which are faster than thermal ones once those are smaller than 1/T.
#ifndef THERMALFUNCS_VACUUM_DECAY_H
#define THERMALFUNCS_VACUUM_DECAY_H

#include "nodes.h"

typedef struct {
  double action;    // S4, or NaN
  const channel *c; // the easiest, or else any that is open; or NULL
  bool empties_phase;
} vacuum_decay;

vacuum_decay least_vacuum_decay(bounce_log *log, double u);

// The highest temperature above u at which they are seen to empty the phase, or NaN.
double earlier_vacuum_decay(bounce_log *log, double u);

#endif
