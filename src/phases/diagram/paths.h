// The equation of state along each phase of a diagram.
#ifndef THERMALFUNCS_PATHS_H
#define THERMALFUNCS_PATHS_H

#include "../continuation/thermodynamics.h"
#include "diagram.h"

typedef ARRAY(equation_of_state) phase_path;

// From cold to hot: enough rows to draw the phase, and one at each of its crossings.
phase_path path_of(diagram *d, const phase *p);

// The number of its flat directions, away from its ends.
int flat_directions(const phase *p);

#endif
