// The special functions hold 1e-10 or say so, on a file from tools/reference/special.py.
#include <math.h>

#include <thermalfuncs.h>

#include "reference_rows.h"

int main(void) {
  char what[LINE];
  double x[5];
  int rows = 0, warned = 0, failures = 0;
  for (; read_row(what, x, 5); rows++) {
    double re = 0, im = 0, size = hypot(x[3], x[4]);
    thermalfuncs_status status = strcmp(what, "polylog") == 0
                                     ? thermalfuncs_polylog(x[0], x[1], x[2], 25, &re, &im)
                                     : thermalfuncs_hurwitz_zeta(x[0], x[1], x[2], 25, &re, &im);
    bool right = isinf(size) ? isinf(hypot(re, im))
                             : hypot(re - x[3], im - x[4]) <= 1e-10 * fmax(size, 0.01);
    if (status == THERMALFUNCS_OK && !right) {
      printf("%s(%.17g, %.17g + %.17gi) gave %g + %gi\n", what, x[0], x[1], x[2], re, im);
      failures++;
    }
    warned += status != THERMALFUNCS_OK;
  }
  printf("Special functions: %d values, %d warnings, %d silent misses\n", rows, warned, failures);
  return rows == 0 || warned > rows / 50 || failures > 0;
}
