// The sums over species, as R calls them.
#ifndef THERMALFUNCS_POTENTIALS_H
#define THERMALFUNCS_POTENTIALS_H

#include "arguments.h"

SEXP thermal_potential(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion, SEXP derivative,
                       SEXP subtract_massless);
SEXP thermodynamics(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion);
SEXP coleman_weinberg(SEXP msq, SEXP scale, SEXP dof, SEXP fermion, SEXP constant);
SEXP daisy_potential(SEXP msq, SEXP dressed_msq, SEXP temperature, SEXP dof);

#endif
