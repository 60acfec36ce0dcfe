// Complex arithmetic on pairs of real nodes. Real operands give the nodes that real arithmetic
// does.
#ifndef THERMALFUNCS_COMPLEX_NODES_H
#define THERMALFUNCS_COMPLEX_NODES_H

#include "graph.h"

typedef struct {
  int re, im;
} complex_node;

static inline complex_node real_node(int re) { return (complex_node){re, ZERO_NODE}; }

complex_node conjugate_node(graph *g, complex_node z);

// Its real part is -1 if the operation is not offered for such operands.
complex_node complex_operation(graph *g, operation op, complex_node a, complex_node b);

#endif
