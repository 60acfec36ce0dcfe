// Looks for phases that the atlas lacks, at one temperature. Values cost a fraction of derivatives,
// so they choose the few points to descend from.
#ifndef THERMALFUNCS_SURVEY_H
#define THERMALFUNCS_SURVEY_H

#include "atlas.h"
#include "seeds.h"

// A point at which V was seen to be low. The deepest phase must be no higher.
typedef struct {
  double t, *phi;
  bool is_on_limits;
} witness;

typedef struct {
  atlas *atlas;
  seed_plan plan;
  int rounds;
  witness *witnesses;
  int witness_count;
} surveyor;

void survey(surveyor *v, box b, double t);

// Along the line through two points, from a little before the one to a little after the other, and
// along the valley between them.
void survey_line(surveyor *v, const double *from, const double *to, double t);

// Beyond each cusp that the phase passes close by.
void survey_cusps(surveyor *v, const branch *b);

// The point is moved to the limits if it lies beyond them.
void add_witness(surveyor *v, const double *phi, double t);

#endif
