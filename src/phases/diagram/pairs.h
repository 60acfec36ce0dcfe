// Finds every temperature at which the gap between two phases changes its sign.
#ifndef THERMALFUNCS_PAIRS_H
#define THERMALFUNCS_PAIRS_H

#include "crossing.h"
#include "phase_set.h"

typedef struct {
  enum {
    BY_CROSSING,
    BY_JUMP,   // V itself jumps in T; only the temperature is known
    INDISTINCT // rounding hides which of these it is
  } kind;
  const phase *phases[2];
  crossing crossing;
} sign_change;

typedef struct {
  ARRAY(sign_change) found;
  int phases_done; // the pairs among the first so many phases have been searched
  int revision;    // the set's, at that time
} sign_changes;

// Adds those of the traced phases that are new since the last call.
void find_sign_changes(phase_set *set, sign_changes *changes);

// Newton's method from t, for two phases that need not have been traced. It stays in the range.
bool seek_crossing(phase_set *set, const phase *first, const phase *second, double t,
                   sign_change *found);

#endif
