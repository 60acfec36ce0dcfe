// Seeds that are dense near 0 serve phases that are about as large as the limits, and near 0. A
// field with its origin elsewhere, or a heavy one with a narrow valley, needs seeds round the phase
// itself.
#ifndef THERMALFUNCS_REGIONS_H
#define THERMALFUNCS_REGIONS_H

#include "phase_set.h"
#include "seeds.h"

// A region that follows a branch in T, or that stays where it is if `branch` is NULL.
typedef struct {
  const branch *branch;
  region at_cold_tip;
  double range[2];
  seed_plan plan;
} moving_region;

moving_region fixed_region(search *s, region where, const double range[2]);

// In scratch memory, and within the limits.
region region_at(search *s, const moving_region *r, double t);

// Fills in the regions that the phase needs beside `whole`, and returns how many they are.
enum { MOST_LOCAL_REGIONS = 2 };
int local_regions(const phase_set *set, const phase *p, region whole, moving_region *found);

#endif
