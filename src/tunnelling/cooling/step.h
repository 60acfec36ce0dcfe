// One step of a history: from when the Universe enters a phase to when bubbles take it out.
#ifndef THERMALFUNCS_STEP_H
#define THERMALFUNCS_STEP_H

#include "nodes.h"

typedef enum {
  STEP_COMPLETED,
  STEP_CONTINUOUS,
  STEP_ROLLED,
  STEP_INCOMPLETE,
  STEP_TRAPPED,
  STEP_NONE,   // no phase is lower at the bottom
  STEP_UNKNOWN // a bounce failed
} step_status;

// For a plot.
typedef struct {
  double temperature, action, false_fraction;
} curve_point;

// What does not exist is NaN, or NULL.
typedef struct {
  step_status status;
  int phases[2]; // FROM and TO
  const double *vacua[2];
  double critical, threshold, nucleation, percolation, completion, reheating;
  double action, alpha, beta, separation,
      shrinking; // at percolation: beta is over H, shrinking 0 or 1
  double vacuum_action;
  ARRAY(curve_point) curve;
} history_step;

history_step empty_step(step_status status, int from, int to);

typedef enum {
  COOLING_BOUNCE,      // one failed, or missed its tolerance, where its rate could matter
  COOLING_CHANNELS,    // a second phase takes a part of space
  COOLING_SHORT_LIVED, // the new phase ends before the step is complete
  COOLING_REHEATING,   // or below the temperature of reheating
  COOLING_VACUUM,      // four-dimensional bubbles would have been faster
  COOLING_UNACCOUNTED  // the fields go to no phase of the diagram
} cooling_reason;

typedef struct {
  double range[2];
  cooling_reason reason;
} cooling_doubt;

typedef struct {
  bounce_log log;
  ARRAY(cooling_doubt) doubts;
} cooling_notes;

void add_cooling_doubt(search *s, cooling_notes *notes, cooling_reason reason, double a, double b);

// From `phase` at the temperature `top`. A step that has rolled still lacks its ends.
history_step take_step(known_phases *known, cooling_notes *notes, int phase, double top,
                       double bottom);

#endif
