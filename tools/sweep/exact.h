// The thermal functions in extended precision, to 0.05 eps. This shares nothing with the kernel or
// with the generator of its tables, and `sweep --check` holds it against mpmath.
#ifndef SWEEP_EXACT_H
#define SWEEP_EXACT_H

#include <stdbool.h>

typedef struct {
  long double real[4], imaginary[4], scaled[4]; // by order
  long double subtracted;
} exact_values;

void prepare_exact(void);

// For a finite z other than 0. Any number of threads may call this.
exact_values evaluate_exactly(bool fermion, double z);

#endif
