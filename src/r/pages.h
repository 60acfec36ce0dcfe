// Memory for results that are computed faster than the system hands out pages.
#ifndef THERMALFUNCS_PAGES_H
#define THERMALFUNCS_PAGES_H

#include "arguments.h"

// An unfilled double vector.
SEXP allocate_result(R_xlen_t length);

#endif
