// A *branch* is a phase as data: the states that the tracer has passed, and its two ends.
#ifndef THERMALFUNCS_BRANCH_H
#define THERMALFUNCS_BRANCH_H

#include "tracer.h"

enum { COLD, HOT };

typedef struct branch {
  const state **nodes; // from cold to hot
  int count;
  tracer tips[2];
  const struct branch *next[2]; // where each end lands, or NULL
  bool is_closed;               // it has been traced, and those are known
  int index;
} branch;

branch *new_branch(search *s, const state *start);

// The last node on that side.
static inline const state *tip_of(const branch *b, int side) {
  return b->nodes[side == HOT ? b->count - 1 : 0];
}

static inline bool covers(const branch *b, double t) {
  return tip_of(b, COLD)->at.t <= t && t <= tip_of(b, HOT)->at.t;
}

// Its end on that side, which lies a little beyond the last node; or else that node.
static inline double extent_of(const branch *b, int side) {
  return b->tips[side].end.kind != END_NONE ? b->tips[side].end.temperature : tip_of(b, side)->at.t;
}

// Traces it until it covers t, or ends.
void extend(search *s, branch *b, double t);

// For a t that it covers: an estimate from the nodes, and the minimum itself, or NULL.
double *interpolated_position(search *s, const branch *b, double t);
const state *state_on(search *s, const branch *b, double t);

#endif
