// The squared masses of each species as the user gave it, before equal blocks were merged.
#ifndef THERMALFUNCS_SPECTRUM_H
#define THERMALFUNCS_SPECTRUM_H

#include "workspace.h"

// Whether the model's `listed_blocks` fill their array, and refer to its steps.
bool are_listed_blocks_sound(const model *m);

typedef struct {
  const model *m;
  model_host host;
  tape formulas;
  ptrdiff_t count; // of the eigenvalues at one point
  int *species;    // of each
  double *scratch;
} spectrum_reader;

spectrum_reader new_spectrum_reader(const model *m, model_host host);

// At the point in the reader's `formulas.variables`. Each block's are in rising order. False if
// LAPACK fails.
bool list_spectrum(const spectrum_reader *r, double *bare, double *dressed);

#endif
