// The paper's methods keep their tolerance or say so, on a file from tools/reference/tabulate.py.
#include <math.h>

#include <thermalfuncs.h>

#include "reference_rows.h"

static int kept = 0, failures = 0;

static void judge(const char *method, thermalfuncs_status status, const double *value, double z,
                  double exact, double tolerance) {
  if (status != THERMALFUNCS_OK)
    return;
  bool within = *value == exact || fabs(*value - exact) <= tolerance * fmax(1, fabs(exact));
  if (!within)
    printf("%s gave %.17g for %.17g at %.17g\n", method, *value, exact, z);
  kept += within;
  failures += !within;
}

static void check_function(thermalfuncs_statistics statistics, double z, const double *exact,
                           double goal) {
  double value = 0;
  for (int d = 0; d < 3; d++)
    judge("bessel", thermalfuncs_bessel(statistics, d, z, goal, goal, 2000, 0, &value), &value, z,
          exact[d], goal);
  judge("quad", thermalfuncs_quad(statistics, z, goal, goal, 2000, &value), &value, z, exact[0],
        goal);
  judge("taylor", thermalfuncs_taylor(statistics, z, goal, goal, 2000, &value), &value, z, exact[0],
        goal);
  if (z < -1e26) // where the formula is exact
    judge("zeta", thermalfuncs_zeta(statistics, z, 25, &value), &value, z, exact[0],
          1e-11 * pow(-z, 0.75) / fabs(exact[0]));
}

int main(void) {
  char line[LINE];
  double numbers[9];
  int rows = 0;
  for (; read_row(line, numbers, 9); rows++) {
    for (int strict = 0; strict < 2; strict++) {
      check_function(THERMALFUNCS_BOSON, numbers[0], numbers + 1, strict ? 1e-11 : 1e-7);
      check_function(THERMALFUNCS_FERMION, numbers[0], numbers + 5, strict ? 1e-11 : 1e-7);
    }
  }
  printf("The paper's methods: %d values within their tolerance, %d silent misses\n", kept,
         failures);
  return rows == 0 || kept < 10 * rows || failures > 0;
}
