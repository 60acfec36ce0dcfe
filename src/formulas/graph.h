// Builds formulas, and their derivatives, as a graph in which equal parts are one node.
#ifndef THERMALFUNCS_GRAPH_H
#define THERMALFUNCS_GRAPH_H

#include <stdint.h>

#include "program.h"

typedef struct {
  instruction step;   // a constant has 0 for `left`
  int at_zero;        // the node of at_zero_node(), or -1 if it is not known yet
  int with_running;   // likewise for running_node()
  double value;       // of a constant
  uint64_t variables; // bit v % 64 is set for each variable v that it uses
  int *slopes;        // by variable: the node of the derivative, or -1
  bool has_domain;    // it has a root, a logarithm or the like, and so may be NaN
} node;

typedef struct {
  node *nodes;
  int *slots; // a hash table of twice the capacity, with -1 for none
  int count, capacity;
  int variables, held; // the held fields are numbered after the variables
  int couplings;       // and these after those. Until they run, they are constants in derivatives.
  const int *running;  // the node of each, as it runs
  const double *coupling_table;
  ptrdiff_t table_length;
  ptrdiff_t slope_count; // the room that the nodes have for their slopes
  arena *memory;
  void (*refuse_size)(void); // does not return
} graph;

// With these, a model that is too large is refused in about a second and half a gigabyte.
enum { MOST_NODES = 1 << 21, MOST_SLOPES = 1 << 26 };
enum { ZERO_NODE, ONE_NODE };

graph new_graph(int variables, int held, arena *memory, void (*refuse_size)(void));

static inline int leaf_count(const graph *g) { return g->variables + g->held + g->couplings; }

// These return a node. They fold constants, and drop zeros and ones.
int constant_node(graph *g, double value);
int variable_node(graph *g, int variable);
int binary_node(graph *g, operation op, int left, int right);
static inline int unary_node(graph *g, operation op, int x) { return binary_node(g, op, x, x); }
static inline int sum_node(graph *g, int a, int b) { return binary_node(g, OP_ADD, a, b); }
static inline int difference_node(graph *g, int a, int b) {
  return binary_node(g, OP_SUBTRACT, a, b);
}
static inline int product_node(graph *g, int a, int b) { return binary_node(g, OP_MULTIPLY, a, b); }
static inline int quotient_node(graph *g, int a, int b) { return binary_node(g, OP_DIVIDE, a, b); }
static inline int scaled_node(graph *g, double c, int a) {
  return product_node(g, constant_node(g, c), a);
}
static inline int power_node(graph *g, int a, double p) {
  return binary_node(g, OP_POWER, a, constant_node(g, p));
}

int derivative_node(graph *g, int of, int variable);

// With 0 for the held fields. If that would take a limit, they stay, for singular_points.c to find
// it.
int at_zero_node(graph *g, int of);

// With the graph's `running` in place of its couplings.
int running_node(graph *g, int of);

static inline bool is_constant(const graph *g, int k) { return g->nodes[k].step.op == OP_CONSTANT; }

// The steps that `outputs` need, which become indices of steps. Every `stride`-th output needs only
// the first `*value_length` steps.
program extract_program(const graph *g, int *outputs, int count, int stride, int *value_length);

#endif
