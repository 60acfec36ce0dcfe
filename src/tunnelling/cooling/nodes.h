// Computes a channel's bounce at one temperature, and keeps a record of it.
#ifndef THERMALFUNCS_NODES_H
#define THERMALFUNCS_NODES_H

#include "expansion.h"

typedef struct {
  int step, from, to, dimension;
  double temperature;
  const bounce *bounce;
} rate_row;

typedef struct {
  const cosmology *cosmos;
  const element_rules *rules;
  channel_set *set;
  ARRAY(rate_row) rows;
  const state *missed; // the first minimum that a bubble has led to, and that the diagram lacks
} bounce_log;

// The bubble that starts out for the channel's phase. If none gets there, it is the least of those
// that end in another.
typedef struct {
  action_node node;
  double action, slope; // S3/T and its slope in u, or NaN
} channel_bounce;

channel_bounce bounce_at(bounce_log *log, channel *c, double u, bool is_for_beta);

// The same in four dimensions.
const bounce *vacuum_bounce_at(bounce_log *log, const channel *c, double t);

// What S3/T may be wrong by, where its slope in u is this.
double allowed_in_action(const cosmology *cosmos, double slope);

// Where the thin-wall formula would put S3/T near `action`, below the channel's hot pole.
double thin_wall_place(bounce_log *log, const channel *c, double action);

#endif
