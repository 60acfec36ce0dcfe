// Chooses the bounces to compute: one after another, wherever what is not yet known of S could
// move a temperature by more than its tolerance.
#ifndef THERMALFUNCS_SAMPLING_H
#define THERMALFUNCS_SAMPLING_H

#include "false_fraction.h"
#include "nodes.h"

typedef struct {
  cooling_run run;  // in scratch memory
  double threshold; // the highest u at which S is at the threshold, or NaN
  // The range of u in which bounces that could matter have failed. It is empty if none has.
  double failed[2];
} sampled_step;

sampled_step sample_actions(bounce_log *log, const integrator *in, double bottom);

#endif
