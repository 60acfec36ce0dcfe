// Lets a constant of the engine take another value at run time, so that one build serves for all.
#ifndef THERMALFUNCS_SWITCHES_H
#define THERMALFUNCS_SWITCHES_H

enum { MOST_SWITCHES = 512 };

extern int is_switched_off[MOST_SWITCHES];
extern double off_value[MOST_SWITCHES];
extern double values_taken, jets_taken;

#define SWITCHED(k, constant)                                                                      \
  (is_switched_off[k] ? (__typeof__((constant) + 0))off_value[k] : (constant))

// For .C().
void set_switches(const int *count, const int *are_off, const double *values);
void count_evaluations(double counts[2]);

#endif
