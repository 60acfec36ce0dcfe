// Looks for phases that the set lacks, at one temperature. Values cost a fraction of derivatives,
// so they choose the few points to descend from.
#ifndef THERMALFUNCS_MULTISTART_H
#define THERMALFUNCS_MULTISTART_H

#include "phase_set.h"
#include "seeds.h"

// A point at which V was seen to be low. The deepest phase must be no higher.
typedef struct {
  double t;
  const double *phi;
  bool is_on_limits;
} low_point;

typedef struct {
  phase_set *set;
  int rounds;
  ARRAY(low_point) low_points;
  double hidden[2]; // the range of T in which rounding was seen to hide the shape of V, if any
  double out_of_range[2]; // and that in which a seed was beyond the range of running couplings
} multistart;

multistart new_multistart(phase_set *set);

// Each call has other seeds.
void search_region(multistart *m, seed_plan plan, region where, double t);

typedef struct {
  double value;
  const double *phi;
} start;

// Descends from those starts that no known phase accounts for, and traces what it finds.
void descend_from(multistart *m, start *starts, int count, region where, double t);

// The point is moved to the limits if it lies beyond them.
void add_low_point(multistart *m, const double *phi, double t, bool is_on_limits);

// All of the limits, with the seeds densest at 0.
region whole_region(search *s);

#endif
