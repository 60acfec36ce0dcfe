#include "switches.h"

int is_switched_off[MOST_SWITCHES];
double off_value[MOST_SWITCHES];
double values_taken, jets_taken;

void set_switches(const int *count, const int *are_off, const double *values) {
  for (int k = 0; k < *count && k < MOST_SWITCHES; k++) {
    is_switched_off[k] = are_off[k];
    off_value[k] = values[k];
  }
}

void count_evaluations(double counts[2]) {
  counts[0] = values_taken;
  counts[1] = jets_taken;
}
