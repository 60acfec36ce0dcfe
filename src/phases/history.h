// Which phase is the deepest at each temperature, and where that is in doubt.
#ifndef THERMALFUNCS_HISTORY_H
#define THERMALFUNCS_HISTORY_H

#include "diagram.h"

// R/phases-diagram.R names these.
typedef enum { DOUBT_LIMITS, DOUBT_UNACCOUNTED, DOUBT_UNFINISHED } doubt_kind;

typedef struct {
  double range[2];
  doubt_kind kind;
} doubt;

typedef struct {
  double range[2];
  const branch *phase; // NULL if there is none
} era;

typedef struct {
  era *eras; // hottest first
  doubt *doubts;
  int era_count, doubt_count;
} history;

history tell_history(diagram *d);

#endif
