// S = S3/T as a function of u = log T, between and beyond the bounces that have been computed.
//
// Near a critical temperature u_c, S grows like (u - u_c)^-2. With those poles taken out, log S is
// smooth, and is interpolated by Hermite's cubics. Interval k lies above node k, so the first and
// the last are extrapolated.
#ifndef THERMALFUNCS_ACTION_CURVE_H
#define THERMALFUNCS_ACTION_CURVE_H

#include "../bounce/bounce.h"

typedef struct {
  double u, smooth, smooth_slope; // log S without its poles
  double error;                   // of that, from the bounce
  bool is_precise;                // as much as the bounce needs to be
  bool has_searched;              // for new routes
  const bounce *bounce;
  int destination; // a phase
  double interval_error;
  int failures; // of bounces in the interval above it
} action_node;

typedef struct {
  double poles[2];          // COLD and HOT, or infinite
  ARRAY(action_node) nodes; // from hot to cold
  int failures;             // below the last node
} action_curve;

typedef struct {
  double action, slope; // S and dS/du
  double least;         // what S may be, for all that is known
  int interval;
} action_estimate;

// The curve must have a node.
action_estimate estimate_action(const action_curve *curve, double u);

// `node` comes with all but what this works out from S and dS/du.
void add_node(arena *memory, action_curve *curve, action_node node, double action, double slope);

// An interval with this many failed bounces is left as it is, and counts as having no error.
enum { MOST_FAILURES = 3 };

static inline int *failures_in(action_curve *curve, int interval) {
  return interval < curve->nodes.count ? &curve->nodes.items[interval].failures : &curve->failures;
}

#endif
