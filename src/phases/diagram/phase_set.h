// The phases found so far, over a range of temperatures.
#ifndef THERMALFUNCS_PHASE_SET_H
#define THERMALFUNCS_PHASE_SET_H

#include "../continuation/branch.h"

enum { MOST_PHASES = 200 };

typedef struct phase {
  branch *branch;
  ARRAY(branch *) images;     // its mirror images, other than by changes of sign
  struct phase *successor[2]; // where each end lands, or NULL
  struct phase *same_as;      // if it turned out to be one that was known
  bool is_traced;             // over the whole range, and its successors are entered
  int index;
} phase;

typedef struct {
  search *s;
  double range[2];
  bool merges_images;
  ARRAY(phase *) phases;
  int revision; // it grows when a traced phase gets a longer branch
  bool is_full; // there are more phases than it can take
} phase_set;

// The phase that a minimum is in, or else a new one, not yet traced. NULL if it is no minimum
// within the limits.
phase *enter_minimum(phase_set *set, const state *x);

// Traces one phase over the range, and enters those that its ends land in. False if all are traced.
bool trace_next_phase(phase_set *set);

static inline void trace_all_phases(phase_set *set) {
  while (trace_next_phase(set))
    continue;
}

// The deepest phase at t and its state, leaving out two phases if `left_out` is not NULL.
const phase *deepest_phase(phase_set *set, double t, const phase *const left_out[2],
                           const state **x);

#endif
