#ifndef THERMALFUNCS_SAME_FUNCTION_H
#define THERMALFUNCS_SAME_FUNCTION_H

#include "graph.h"

// `nodes` holds `count` pairs, and is overwritten. Returns the first pair whose two are not one
// function, or -1.
int first_differing_pair(const graph *g, int *nodes, int count);

#endif
