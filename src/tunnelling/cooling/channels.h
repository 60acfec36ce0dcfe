// The ways out of the phase that the Universe is in, from the top of one step downwards.
#ifndef THERMALFUNCS_CHANNELS_H
#define THERMALFUNCS_CHANNELS_H

#include "action_curve.h"
#include "known_phases.h"

typedef struct {
  double t, value, slope; // the false vacuum's height above the true one, and its slope in T
} gap_at;

// One image of one lower phase, for as long as it is lower and neither phase changes.
typedef struct {
  phase_image from, to;
  int line;        // end_of_line() of `to`
  double range[2]; // of u
  bool is_nearest; // of that phase's images
  action_curve curve;
  ARRAY(gap_at) gaps; // from cold to hot, as they have been needed
} channel;

typedef struct {
  known_phases *known;
  double top, bottom; // temperatures: u is log(T / top)
  ARRAY(channel) list;
} channel_set;

static inline double temperature_at(const channel_set *set, double u) { return set->top * exp(u); }
static inline double log_of(const channel_set *set, double t) { return log(t / set->top); }

static inline bool is_open_at(const channel *c, double u) {
  return c->range[COLD] <= u && u <= c->range[HOT];
}

// From `phase` and all that it turns into continuously, down to `bottom`, which is above 0.
channel_set list_channels(known_phases *known, int phase, double top, double bottom);

// The nearest u at which its minima are well clear of their ends, and of being equally deep.
double inside_channel(const channel *c, double u);

// The false and the true vacuum, in scratch memory. False if one cannot be found.
bool vacua_of(channel_set *set, const channel *c, double t, const state *vacua[2]);

// The false vacuum's height above the deepest phase.
double vacuum_energy(channel_set *set, double u);

#endif
