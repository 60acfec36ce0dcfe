// How a phase ends. This is the one place that decides it.
#ifndef THERMALFUNCS_EVENTS_H
#define THERMALFUNCS_EVENTS_H

#include "../minimum/state.h"

typedef enum {
  EVENT_NONE,
  EVENT_SKIP,        // a jump over a cusp, after which it is the same phase
  EVENT_FOLD,        // it vanishes, at a fold or a cusp, and the fields fall elsewhere
  EVENT_BIFURCATION, // it joins another phase continuously, as at a pitchfork
  EVENT_LIMITS,      // it leaves them
  EVENT_FAULT,       // V is not finite beyond
  EVENT_STALL        // the tracer makes no progress
} event_type;

typedef struct {
  event_type type;
  double temperature, resolution;
  const state *landing; // the minimum just beyond, in lasting memory, or NULL
} event;

// Where the tracer can go no further, and what it saw on the way.
typedef struct {
  enum {
    STEPS_TOO_SHORT,
    BEYOND_LIMITS,
    NOT_FINITE,
    NO_PROGRESS,
    FLAT_AT_ZERO,
    BETWEEN_SKIPS
  } cause;
  const state *last;
  double direction; // in T: 1 or -1
  double to_end;    // the distance in T at which a curvature would reach 0
} obstacle;

event classify_end(search *s, obstacle o);

// Whether a minimum's curvatures hold across the error of its place. Beside a pitchfork they cease
// to, long before they are lost in their own rounding, and the prongs can no longer be told apart.
bool is_pinned_down(search *s, const state *x);

// The end of a phase that begins at another's bifurcation, if its first state shows that it does.
event end_on_prong(const search *s, const state *first, event bifurcation);

// The type once both phases are known. Rounding can make a small jump look continuous to a tracer,
// though the two phases cross there, or are one.
static inline event_type confirmed_type(event end, bool joins_another_phase) {
  return end.type == EVENT_BIFURCATION && !joins_another_phase ? EVENT_FOLD : end.type;
}

// How far the end may be from its temperature, to judge by where its landing was found.
static inline double reach_of(event end) {
  return (end.landing ? 2 * fabs(end.landing->at.t - end.temperature) : 0) +
         surely * end.resolution;
}

#endif
