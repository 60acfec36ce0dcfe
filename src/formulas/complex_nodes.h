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
complex_node complex_sum(graph *g, complex_node a, complex_node b);
complex_node complex_difference(graph *g, complex_node a, complex_node b);
complex_node complex_product(graph *g, complex_node a, complex_node b);
complex_node complex_quotient(graph *g, complex_node a, complex_node b);
int modulus_node(graph *g, complex_node z);

// For OP_EXP, OP_SIN, OP_COS, OP_SINH and OP_COSH.
complex_node entire_function(graph *g, operation op, complex_node z);

#endif
