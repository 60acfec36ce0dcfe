// Between R's potentials and the engine. All its memory is R's, so an error or an interrupt may
// leave it at any time.
#ifndef THERMALFUNCS_R_LANDSCAPE_H
#define THERMALFUNCS_R_LANDSCAPE_H

#include "../phases/search.h"
#include "arguments.h"

// A plain function gets the first budget of jets, and a model the second.
search search_of(SEXP probe, long plain_jets, long exact_jets);

NO_RETURN void raise_fault(const search *s);
void stop_if_given_up(const search *s);

// Puts doubles into a list, and returns where they are. `values` may be NULL.
double *set_numbers(SEXP list, int place, const double *values, R_xlen_t count);

#endif
