// One step downhill along a line: the longest along which V keeps near its parabola, so that it
// crosses no ridge.
#ifndef THERMALFUNCS_LINE_SEARCH_H
#define THERMALFUNCS_LINE_SEARCH_H

#include "search.h"

// V falls as slope x - curvature x^2/2. From a saddle, the slope is 0.
typedef struct {
  const double *from, *direction;
  double t, value, value_error;
  double slope, curvature;
} line;

typedef struct {
  double length; // 0 if there is no such step
  double change;
  bool is_newtons;
} line_step;

// Shortens the step at most `most_cuts` times.
line_step search_line(search *s, const line *l, int most_cuts);

#endif
