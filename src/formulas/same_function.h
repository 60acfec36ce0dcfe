#ifndef THERMALFUNCS_SAME_FUNCTION_H
#define THERMALFUNCS_SAME_FUNCTION_H

#include "graph.h"

// `nodes` holds `count` pairs, and is overwritten. Returns the first pair whose two are not one
// function, or -1. Two ways of writing one function agree at arbitrary points, of many sizes and
// either sign, to within their rounding.
int first_differing_pair(const graph *g, int *nodes, int count);

#endif
