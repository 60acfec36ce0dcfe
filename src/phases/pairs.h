// Finds every temperature at which two phases change places.
#ifndef THERMALFUNCS_PAIRS_H
#define THERMALFUNCS_PAIRS_H

#include "atlas.h"
#include "crossing.h"

typedef enum {
  EXCHANGE_CROSSING,
  EXCHANGE_JUMP,      // V itself jumps in T; only the temperature is known
  EXCHANGE_INDISTINCT // rounding hides which of these it is
} exchange_kind;

typedef struct {
  exchange_kind kind;
  const branch *branches[2];
  crossing crossing;
} exchange;

typedef struct {
  exchange *items;
  int count;
  int branches_done; // the pairs among the first so many of the atlas have been searched
  int revision;      // the atlas's, at that time
} exchanges;

// Adds those of the closed branches that are new since the last call.
void find_exchanges(atlas *a, exchanges *found);

// Newton's method from t, for two branches that need not have been traced. It stays in the range.
bool seek_crossing(atlas *a, branch *first, branch *second, double t, exchange *found);

#endif
