// Differences of a plain function along one axis. The axis finds its own step, where the error from
// the function's curving meets that from its rounding, and measures both.
#ifndef THERMALFUNCS_AXIS_H
#define THERMALFUNCS_AXIS_H

#include "evaluator.h"

enum { ALONG_T = -1, ALONG_ROOT_OF_T = -2 };

// A line through a point, at which V is `centre`. `phi` is changed and put back.
typedef struct {
  evaluator *e;
  double *phi, t, centre;
  int variable; // a field, or one of the above
  bool is_precise;
} axis_line;

typedef struct {
  enum { AXIS_FAILED, AXIS_UNUSED, AXIS_MEASURED } status;
  double step, growth;                             // the next step should be step times growth
  double odd_part;                                 // V(step) - V(-step)
  double first, second, first_error, second_error; // the derivatives
  double rounding;                                 // of a value
  double own_rounding; // as measured, or 0 if the last digit of V itself hides it
} axis;

// V at x along the line, less its value at the centre.
double change_along(const axis_line *line, double x);

// Starts from `step`, and stays below `longest`. `size` is where to look if nothing changes nearby.
axis tuned_axis(const axis_line *line, double step, double size, double longest);

#endif
