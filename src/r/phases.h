// The searches for phases. R has checked their arguments.
#ifndef THERMALFUNCS_R_PHASES_H
#define THERMALFUNCS_R_PHASES_H

#include "../phases/continuation/thermodynamics.h"
#include "../phases/diagram/doubts.h"
#include "tables.h"

SEXP trace_phase(SEXP probe, SEXP phi, SEXP temperature);
SEXP critical_temperature(SEXP probe, SEXP guesses, SEXP interval);
SEXP phase_diagram(SEXP probe, SEXP limits, SEXP interval, SEXP hints);

// What these share with each other, and with the thermal history.
const char *end_name(event_type type);
void add_equation_of_state(const table *t, SEXP probe, const equation_of_state *rows,
                           R_xlen_t count);
SEXP crossing_errors(const crossing *const *crossings, int count);

#endif
