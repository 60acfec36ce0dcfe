// Whether a crossing is the transition of the deepest phase.
#ifndef THERMALFUNCS_GLOBAL_H
#define THERMALFUNCS_GLOBAL_H

#include "../diagram/crossing.h"

typedef enum { IS_GLOBAL, HAS_DEEPER_MINIMUM, HAS_TOO_MANY_MINIMA } global_verdict;

// It looks in a box of twice the largest field of the two minima and the two guesses.
global_verdict judge_globally(search *s, const double *const guesses[2], const crossing *c);

#endif
