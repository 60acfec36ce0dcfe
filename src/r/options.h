// The `method`, `derivative` and `...` of J_B() and J_F().
#ifndef THERMALFUNCS_OPTIONS_H
#define THERMALFUNCS_OPTIONS_H

#include "../methods/methods.h"
#include "arguments.h"

typedef enum { REAL_PART, IMAGINARY_PART, BOTH_PARTS } complex_part;

typedef struct {
  method_request request;
  complex_part part; // these three belong to the default method
  bool scaled, subtracted;
} thermal_options;

thermal_options read_options(SEXP method, SEXP derivative, SEXP dots);

#endif
