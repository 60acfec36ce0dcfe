// J_B() and J_F() on R vectors.
#ifndef THERMALFUNCS_THERMAL_H
#define THERMALFUNCS_THERMAL_H

#include "arguments.h"

SEXP thermal_boson(SEXP ysq, SEXP method_name, SEXP derivative, SEXP dots);
SEXP thermal_fermion(SEXP ysq, SEXP method_name, SEXP derivative, SEXP dots);

#endif
