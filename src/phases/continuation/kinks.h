// Whether a jump is over the narrow ridge of a cusp, within one well, judged from V alone.
#ifndef THERMALFUNCS_KINKS_H
#define THERMALFUNCS_KINKS_H

#include "../minimum/state.h"

bool is_over_kink(search *s, const double *from, const state *landing);

#endif
