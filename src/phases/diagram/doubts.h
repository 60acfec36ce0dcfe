// The ranges of temperature in which a diagram may be wrong, and why.
#ifndef THERMALFUNCS_DOUBTS_H
#define THERMALFUNCS_DOUBTS_H

#include "deepest.h"

typedef enum {
  DOUBT_LIMITS,      // V is lower on the limits than at every minimum
  DOUBT_UNACCOUNTED, // a point is below every phase, or the deepest changes with no transition
  DOUBT_UNFINISHED,  // the search stopped early
  DOUBT_ROUNDING,    // rounding hides the shape of V, or which phase is the deepest
  DOUBT_RANGE,       // the scale leaves the range of the running couplings
  DOUBT_UNSTABLE     // a phase is a saddle in a field that is held at 0
} doubt_reason;

typedef struct {
  double range[2];
  doubt_reason reason;
  int field; // the held field of DOUBT_UNSTABLE, or else -1
} doubt;

typedef ARRAY(doubt) doubt_list;

doubt_list find_doubts(diagram *d, deepest_ranges deepest);

#endif
