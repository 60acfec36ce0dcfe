// Holds the default method to 2 eps on a file from tools/reference/tabulate.py, read from standard
// input, and the array function to the bits of the scalar one.
#include <float.h>
#include <math.h>

#include <thermalfuncs.h>

#include "reference_rows.h"

enum { MOST_ROWS = 20000, FUNCTIONS = 8 };
static double ysq[MOST_ROWS], exact[MOST_ROWS][2 * REFERENCE_COLUMNS], computed[MOST_ROWS];

static size_t read_rows(void) {
  char line[LINE];
  double numbers[1 + 2 * REFERENCE_COLUMNS];
  size_t rows = 0;
  for (; rows < MOST_ROWS && read_row(line, numbers, 1 + 2 * REFERENCE_COLUMNS); rows++) {
    ysq[rows] = numbers[0];
    memcpy(exact[rows], numbers + 1, sizeof exact[rows]);
  }
  return rows;
}

// J - J(0) is measured against itself down to z = -1.
static double error_in_eps(double value, const double *row, int column, double z, int d) {
  double truth = row[column], miss = value == truth ? 0 : (value - truth) / DBL_EPSILON;
  double least =
      z < (column < 2 * FUNCTIONS ? 0 : -1) ? ldexp(pow(1 - z, 0.75 - d / 2.), -d) : DBL_MIN;
  return fabs(miss - row[REFERENCE_COLUMNS + column]) / fmax(fabs(truth), least);
}

int main(void) {
  const int variants[] = {0, THERMALFUNCS_IMAGINARY_PART, THERMALFUNCS_SUBTRACT_MASSLESS};
  size_t rows = read_rows(), failures = 0;
  double worst = 0;
  for (int column = 0; column < REFERENCE_COLUMNS; column++) {
    int variant = variants[column / FUNCTIONS], orders = column < 2 * FUNCTIONS ? 4 : 1;
    int d = column % orders;
    thermalfuncs_statistics statistics =
        column / orders % 2 ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON;
    failures += THERMALFUNCS_OK !=
                (variant ? thermalfuncs_j_variant_array(statistics, d, variant, rows, ysq, computed)
                         : thermalfuncs_j_array(statistics, d, rows, ysq, computed));
    for (size_t i = 0; i < rows; i++) {
      double alone = NAN, error = error_in_eps(computed[i], exact[i], column, ysq[i], d);
      failures +=
          thermalfuncs_j_variant(statistics, d, variant, ysq[i], &alone) != THERMALFUNCS_OK ||
          alone != computed[i] || !(error <= 2);
      worst = fmax(worst, error);
    }
  }
  printf("%zu arguments, worst error %.2f eps, %zu failures\n", rows, worst, failures);
  return rows == 0 || failures > 0;
}
