// The jet of a plain function, from differences along its axes and across them.
#ifndef THERMALFUNCS_DIFFERENCES_H
#define THERMALFUNCS_DIFFERENCES_H

#include "search.h"

// Exact derivatives are always precise.
typedef enum {
  DETAIL_FIELDS,  // nothing in T
  DETAIL_TRACING, // `slope` and `mixed`, well enough to steer by
  DETAIL_PRECISE  // all, as well as differences can
} jet_detail;

// The jet's `steps` are those to start from. False where V is not finite.
bool difference_jet(search *s, jet *at, jet_detail detail);

#endif
