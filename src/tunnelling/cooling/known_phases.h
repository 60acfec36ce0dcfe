// A finished diagram, as its tables have it, and the minima of its phases at any temperature.
#ifndef THERMALFUNCS_KNOWN_PHASES_H
#define THERMALFUNCS_KNOWN_PHASES_H

#include "../../phases/continuation/branch.h"

enum { NO_PHASE = -1 };

typedef struct {
  double t;
  const double *phi;
  const state *x; // once it has been needed, if it is a minimum
  bool is_tried;
} path_row;

typedef struct {
  double range[2];
  ARRAY(path_row) path; // from cold to hot
} known_phase;

typedef struct {
  double temperature;
  bool is_continuous;
  int phases[2]; // COLD and HOT
  const double *minima[2];
} known_transition;

typedef struct {
  search *s;
  double top; // of its interval
  ARRAY(known_phase) phases;
  ARRAY(known_transition) transitions;
} known_phases;

// One of a phase's mirror images: its path with the signs of some fields changed, or a branch of
// its own for an image that is no change of signs.
typedef struct {
  int phase;
  uint64_t flips;
  branch *own;
} phase_image;

// In scratch memory, and as precise as can be. NULL if it cannot be found.
const state *minimum_of(known_phases *known, phase_image image, double t);

static inline bool exists_at(const known_phases *known, int phase, double t) {
  return known->phases.items[phase].range[COLD] <= t && t <= known->phases.items[phase].range[HOT];
}

// The phase that a minimum is an image of, or NO_PHASE.
int phase_of_minimum(known_phases *known, const state *x);

// The row at which a phase joins another continuously, at its end on that side; or NULL.
const known_transition *joining_of(const known_phases *known, int phase, int side);

// The last phase that it turns into by such changes. Phases with the same one are one channel.
int end_of_line(const known_phases *known, int phase, int side);

#endif
