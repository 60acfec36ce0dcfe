#ifndef THERMALFUNCS_FIELD_TERMS_H
#define THERMALFUNCS_FIELD_TERMS_H

#include "graph.h"

// The sum without its terms that have no field, such as a constant or T^4. Those change no minimum,
// but their rounding can drown the differences between minima.
int field_terms_node(graph *g, int sum);

#endif
