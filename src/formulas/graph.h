// Builds formulas, and their derivatives, as a graph in which equal parts are one node.
#ifndef THERMALFUNCS_GRAPH_H
#define THERMALFUNCS_GRAPH_H

#include <stdint.h>

#include "program.h"

typedef struct {
  instruction step;   // a constant has 0 for `left`
  double value;       // of a constant
  uint64_t variables; // bit v % 64 is set for each variable v that it uses
  int *slopes; // by variable: the node of the derivative, or -1; and last, see at_zero_node()
} node;

typedef struct {
  node *nodes;
  int *slots; // a hash table of twice the capacity, with -1 for none
  int count, capacity;
  int variables, held;     // the held fields are numbered after the variables
  int *spare, spare_count; // for the nodes' slopes
  bool overflowed;         // it would have had more than MOST_NODES, and is now meaningless
  allocator allocate;
} graph;

enum { ZERO_NODE, ONE_NODE, MOST_NODES = 1 << 21 };

graph new_graph(int variables, int held, allocator allocate);

// These return a node. They fold constants, and drop zeros and ones.
int constant_node(graph *g, double value);
int variable_node(graph *g, int variable);
int binary_node(graph *g, operation op, int left, int right);
static inline int unary_node(graph *g, operation op, int x) { return binary_node(g, op, x, x); }
int derivative_node(graph *g, int of, int variable);

// With 0 for the held fields. If that would take a limit, they stay, for singular_points.c to find
// it.
int at_zero_node(graph *g, int of);

static inline bool is_constant(const graph *g, int k) { return g->nodes[k].step.op == OP_CONSTANT; }

// The steps that `outputs` need, which become indices of steps. Every `stride`-th output needs only
// the first `*value_length` steps.
program extract_program(const graph *g, int *outputs, int count, int stride, int *value_length);

#endif
