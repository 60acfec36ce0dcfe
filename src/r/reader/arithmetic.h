// R's arithmetic, on vectors that may hold placeholders.
#ifndef THERMALFUNCS_READER_ARITHMETIC_H
#define THERMALFUNCS_READER_ARITHMETIC_H

#include "known_functions.h"

// `values` is the call of `source`, with the function itself and the values of its arguments.
SEXP compute(reader *r, const known_function *function, SEXP values, part source);

#endif
