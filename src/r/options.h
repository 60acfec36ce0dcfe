// The `method`, `derivative` and `...` of J_B() and J_F().
#ifndef THERMALFUNCS_OPTIONS_H
#define THERMALFUNCS_OPTIONS_H

#include "../api/conventions.h"
#include "arguments.h"

thermal_options read_options(SEXP method, SEXP derivative, SEXP dots);

#endif
