// One call of the default method from C against one of libm's exp(), on the physical workload.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <thermalfuncs.h>

enum { COUNT = 100000, ROUNDS = 101 };
static double ysq[COUNT], exponents[COUNT];
double results[COUNT]; // external, so that the stores stay

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int ascending(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double median_ratio(thermalfuncs_statistics statistics, int derivative) {
  double ratios[ROUNDS];
  for (int round = 0; round < ROUNDS; round++) {
    double start = seconds();
    for (int i = 0; i < COUNT; i++)
      thermalfuncs_j(statistics, derivative, ysq[i], results + i);
    double middle = seconds();
    for (int i = 0; i < COUNT; i++)
      results[i] = exp(exponents[i]);
    ratios[round] = (middle - start) / (seconds() - middle);
  }
  qsort(ratios, ROUNDS, sizeof *ratios, ascending);
  return ratios[ROUNDS / 2];
}

int main(void) {
  for (int i = 0; i < COUNT; i++) {
    ysq[i] = pow(10, 6 * drand48() - 3);
    exponents[i] = -20 * drand48();
  }
  puts("\nthermalfuncs_j() from C over libm's exp(), orders 0 to 3");
  for (int order = 0; order <= 3; order++)
    printf("B %.2f  F %.2f\n", median_ratio(THERMALFUNCS_BOSON, order),
           median_ratio(THERMALFUNCS_FERMION, order));
  return 0;
}
