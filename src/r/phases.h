// The searches of src/phases, on arguments that R has checked. Each takes a *probe*, the list that
// R/phases-arguments.R makes of a potential, and returns plain numbers for R to present.
#ifndef THERMALFUNCS_R_PHASES_H
#define THERMALFUNCS_R_PHASES_H

#include "arguments.h"

SEXP trace_phase(SEXP probe, SEXP phi, SEXP temperature);

// `guesses` has a column for each phase, and `limits` one for the lower and one for the upper.
SEXP critical_temperature(SEXP probe, SEXP guesses, SEXP interval);
SEXP phase_diagram(SEXP probe, SEXP limits, SEXP interval);

#endif
