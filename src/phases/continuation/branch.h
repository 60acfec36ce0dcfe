// A *branch* is a phase as data: the states that the tracer has passed, and the event at each end.
// Tracing only ever adds to it.
#ifndef THERMALFUNCS_BRANCH_H
#define THERMALFUNCS_BRANCH_H

#include "tracer.h"

typedef struct {
  ARRAY(const state *) points; // from cold to hot
  tracer tracers[2];           // COLD and HOT, each with its event once it has ended
} branch;

branch *new_branch(search *s, const state *start);

// For a new branch at the landing of another. After a bifurcation it need not be traced back. After
// a jump its own end is about as near as that was long, so its first step back is short.
void begin_beyond(search *s, branch *b, const branch *other, int side);

static inline event end_of(const branch *b, int side) { return b->tracers[side].end; }

// The last point on that side.
static inline const state *tip_of(const branch *b, int side) {
  return b->points.items[side == HOT ? b->points.count - 1 : 0];
}

// One that ends at T = 0 has a tip that stands for it.
static inline bool covers(const branch *b, double t) {
  const bool reaches_zero = end_of(b, COLD).type == EVENT_FOLD && end_of(b, COLD).temperature == 0;
  return (reaches_zero || tip_of(b, COLD)->at.t <= t) && t <= tip_of(b, HOT)->at.t;
}

// The temperature of its end on that side, which lies a little beyond the tip; or else the tip's.
static inline double extent_of(const branch *b, int side) {
  return end_of(b, side).type != EVENT_NONE ? end_of(b, side).temperature : tip_of(b, side)->at.t;
}

// Traces it until it covers t, or ends.
void extend(search *s, branch *b, double t);

// For a t that it covers: the points to either side, an estimate from those, and the minimum itself
// or NULL.
void points_around(const branch *b, double t, const state *around[2]);
double *interpolated_position(search *s, const branch *b, double t);
const state *state_on(search *s, const branch *b, double t);

#endif
