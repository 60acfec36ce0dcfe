// Bubbles, and the cooling of the Universe. R has checked their arguments.
#ifndef THERMALFUNCS_R_TUNNELLING_H
#define THERMALFUNCS_R_TUNNELLING_H

#include "../tunnelling/bounce/bounce.h"
#include "tables.h"

SEXP find_bounces(SEXP probe, SEXP guesses, SEXP temperature, SEXP dimension, SEXP tolerance);
// `settings` has the wall's speed, the Planck mass, the threshold and the tolerance.
SEXP thermal_history(SEXP probe, SEXP diagram, SEXP interval, SEXP g_star, SEXP settings);

const char *bounce_status_name(bounce_status status);

#endif
