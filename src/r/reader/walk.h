// The value of a part: R's own, with placeholders for the numbers that depend on the fields or T.
#ifndef THERMALFUNCS_READER_WALK_H
#define THERMALFUNCS_READER_WALK_H

#include "state.h"

SEXP read_part(reader *r, part source);

#endif
