// The transition between two phases that the user names by guesses.
#ifndef THERMALFUNCS_CRITICAL_H
#define THERMALFUNCS_CRITICAL_H

#include "refusal.h"

// Unless it refuses, `found` has the phases in the order of their guesses. A search that
// `is_thorough` takes many times the evaluations.
refusal find_transition(search *s, const double *const points[2], const double interval[2],
                        bool is_thorough, crossing *found);

// Both phases one step from their crossing towards `limit`. False if they cannot take one.
bool step_beside(search *s, const crossing *c, double limit, const state *beside[2]);

#endif
