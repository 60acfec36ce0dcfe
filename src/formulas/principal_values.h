// Complex functions with the principal values that C and R give them.
//
// On the negative axis the sign of the imaginary part's zero picks the side of the branch cut:
// log(-2 + 0i) has +pi, and its conjugate -pi. The graph drops zeros, so that sign is carried along
// as a node of its own, by the rules of IEEE 754.
#ifndef THERMALFUNCS_PRINCIPAL_VALUES_H
#define THERMALFUNCS_PRINCIPAL_VALUES_H

#include "complex_nodes.h"

typedef struct {
  complex_node z;
  int is_below; // a node that is 1 where a vanishing imaginary part is -0, and else 0
} sided_node;

static inline sided_node from_above(int re) { return (sided_node){real_node(re), ZERO_NODE}; }

sided_node sided_conjugate(graph *g, sided_node a);
sided_node sided_negative(graph *g, sided_node a);
int argument_node(graph *g, sided_node a);

// The real part of the result is -1 if the operation is not offered for complex operands.
sided_node complex_operation(graph *g, operation op, sided_node a, sided_node b);

#endif
