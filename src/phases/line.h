// One step downhill along a line: the longest along which V keeps near its parabola, so that it
// crosses no ridge.
#ifndef THERMALFUNCS_LINE_H
#define THERMALFUNCS_LINE_H

#include "search.h"

typedef struct {
  const double *from, *direction;
  double t, value, noise;
  double pull, curvature; // V falls as pull x - curvature x^2/2; no pull means from a saddle
} line;

typedef struct {
  double length, change; // the length is 0 if there is no such step
  bool is_full;          // it is Newton's
} line_step;

// Shortens the step at most `patience` times.
line_step search_line(search *s, const line *l, int patience);

#endif
