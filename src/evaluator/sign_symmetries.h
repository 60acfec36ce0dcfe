#ifndef THERMALFUNCS_SIGN_SYMMETRIES_H
#define THERMALFUNCS_SIGN_SYMMETRIES_H

#include <stdint.h>

#include "../potentials/model.h"

// Generators of the changes of sign that the model's formulas show to leave V alone. Values could
// not prove that, since a narrow well may break a symmetry anywhere.
const uint64_t *find_sign_symmetries(const model *m, arena *memory, int *count);

#endif
