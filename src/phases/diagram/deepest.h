// Which phase is the deepest at each temperature.
#ifndef THERMALFUNCS_DEEPEST_H
#define THERMALFUNCS_DEEPEST_H

#include "diagram.h"

typedef struct {
  double range[2];
  const phase *phase; // NULL if there is none
} deepest_range;

typedef ARRAY(deepest_range) deepest_ranges; // hottest first

deepest_ranges find_deepest_ranges(diagram *d);

#endif
