// The integrals that tell when bubbles appear and fill space. With a = T/H and the conformal time
// eta = integral of a du, both taken downwards in u:
//
//     N = integral of rate a^4 du,   I = (4 pi/3) v^3 integral of rate a (eta - eta')^3 du'.
//
// The share of space that is still in the false vacuum is exp(-I).
#ifndef THERMALFUNCS_FALSE_FRACTION_H
#define THERMALFUNCS_FALSE_FRACTION_H

#include "expansion.h"

enum { NUCLEATION, PERCOLATION, COMPLETION, MILESTONES };

// What N, I and I are at those.
extern const double milestone_levels[MILESTONES];

typedef struct {
  double count;      // N
  double moments[4]; // of rate a (eta - eta')^k / k!
} bubble_sums;

typedef struct {
  double u, eta;
  bubble_sums sums;
  bubble_sums most; // if S were everywhere the least that it may be
} cooling_point;

// One channel's part in one point of the quadrature.
typedef struct {
  double u, eta, horizon;
  int channel, interval;
  double source; // rate a du
  double excess; // what it may be wrong by
} rate_sample;

typedef struct {
  channel_set *set;
  const cosmology *cosmos;
  lobatto_rule rule;
  double to_end[MOST_LOBATTO_NODES][MOST_LOBATTO_NODES]; // [k] integrates from node k to 1
} integrator;

integrator new_integrator(channel_set *set, const cosmology *cosmos);

typedef struct {
  ARRAY(cooling_point) points; // from hot to cold
  ARRAY(rate_sample) samples;
  bool is_reached[MILESTONES];
  cooling_point milestones[MILESTONES]; // or the last point, if it is not reached
  bool is_cut_short;                    // the rate was too uncertain to go on
} cooling_run;

// Down to completion, or to `bottom`. In scratch memory.
cooling_run integrate_cooling(const integrator *in, double bottom);

// At any u within a run.
cooling_point cooling_at(const integrator *in, const cooling_run *run, double u);

double volume_of(const integrator *in, bubble_sums sums);           // I
double volume_slope(const integrator *in, const cooling_point *at); // -dI/du

// What one sample's source adds to N, or to I, at a point below it.
double effect_on(const integrator *in, const rate_sample *sample, int milestone,
                 const cooling_point *at);

// The number of bubbles for each unit of volume, over T^3.
double bubble_density(const integrator *in, const cooling_run *run, double u);

// The least S of any channel, or infinity.
action_estimate least_action(const channel_set *set, double u);

#endif
