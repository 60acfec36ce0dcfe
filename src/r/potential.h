// Between R's potentials and the engine. All its memory is R's, so an error or an interrupt may
// leave it at any time.
#ifndef THERMALFUNCS_R_POTENTIAL_H
#define THERMALFUNCS_R_POTENTIAL_H

#include "../phases/minimum/search.h"
#include "arguments.h"

// `probe` is from new_probe() in R/phases-arguments.R.
bool is_model_probe(SEXP probe);
search *search_of(SEXP probe, long most_jets);

NO_RETURN void raise_fault(const search *s);
void stop_if_given_up(const search *s);

#endif
