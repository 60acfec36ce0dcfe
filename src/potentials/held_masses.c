#include "held_masses.h"

int thermal_trace(graph *g, species_nodes one) {
  int trace = ZERO_NODE;
  for (int i = 0; i < one.bare.rows; i++)
    trace = sum_node(g, trace, entry_of(one.bare, i, i)->re);
  return scaled_node(
      g, one.dof * (one.kind == KIND_BOSON ? 1 : (one.kind == KIND_GHOST ? -1 : 0.5)), trace);
}

static int thermal_entry(node_matrix thermal, int i, int j) {
  return thermal.rows > 0 ? entry_of(thermal, i, j)->re : ZERO_NODE;
}

static int *list_free_fields(graph *g, int tree, node_matrix thermal, int *next) {
  const int fields = g->variables - 1;
  for (int i = 0; i < fields; i++) {
    const int slope = derivative_node(g, tree, i);
    *next = slope;
    for (int j = 0; j < fields; j++)
      *next =
          sum_node(g, *next, product_node(g, thermal_entry(thermal, i, j), variable_node(g, j)));
    next[1] = sum_node(g, derivative_node(g, slope, i), thermal_entry(thermal, i, i));
    next += 2;
  }
  return next;
}

held_masses no_held_masses(void) {
  static const instruction step = {OP_CONSTANT, 0, 0};
  static const double zero = 0;
  static const int output = 0;
  return (held_masses){{&step, &zero, 1, 1, 0}, &output, 0};
}

held_masses assemble_held_masses(graph *g, int tree, node_matrix thermal, int traces) {
  const int fields = g->variables - 1, count = held_output_count(fields, g->held);
  if (g->held == 0)
    return no_held_masses();
  int *outputs = NEW(g->memory, int, count), *next = list_free_fields(g, tree, thermal, outputs);
  if (thermal.rows == 0)
    tree = sum_node(
        g, tree,
        product_node(g, scaled_node(g, 1. / 24, power_node(g, variable_node(g, fields), 2)),
                     traces));
  for (int j = 0; j < g->held; j++) {
    const int slope = derivative_node(g, tree, g->variables + j);
    for (int i = j; i < (g->held <= MOST_MIXING_HELD ? g->held : j + 1); i++)
      *next++ = sum_node(g, derivative_node(g, slope, g->variables + i),
                         thermal_entry(thermal, fields + i, fields + j));
  }
  for (int k = 0; k < count; k++)
    outputs[k] = running_node(g, at_zero_node(g, outputs[k]));
  return (held_masses){extract_program(g, outputs, count, 1, &(int){0}), outputs, g->held};
}
