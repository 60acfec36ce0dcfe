// hurwitz_zeta() and polylog() on R vectors.
#ifndef THERMALFUNCS_SPECIAL_FUNCTIONS_H
#define THERMALFUNCS_SPECIAL_FUNCTIONS_H

#include "arguments.h"

SEXP hurwitz_zeta_vector(SEXP s, SEXP a, SEXP terms);
SEXP polylog_vector(SEXP s, SEXP z, SEXP terms);

#endif
