#include "field_terms.h"

typedef struct {
  bool has_field, is_needed;
  int stripped;
} term_marks;

// A sum, or a multiple of one by what has no field. `operands` gets those that are to be stripped.
static int linear_operands(instruction step, const term_marks *marks, int operands[2]) {
  const bool is_sum = step.op == OP_ADD || step.op == OP_SUBTRACT;
  int count = 0;
  if (is_sum || ((step.op == OP_MULTIPLY || step.op == OP_DIVIDE) && !marks[step.right].has_field))
    operands[count++] = step.left;
  if (is_sum || (step.op == OP_MULTIPLY && !marks[step.left].has_field))
    operands[count++] = step.right;
  return count;
}

// A node comes after its operands, so three sweeps do it without recursion.
int field_terms_node(graph *g, int sum) {
  term_marks *marks = NEW(g->memory, term_marks, sum + 1);
  int operands[2];
  for (int k = 0; k <= sum; k++) {
    const instruction step = g->nodes[k].step;
    marks[k].has_field =
        has_operands(step.op)
            ? marks[step.left].has_field || marks[step.right].has_field
            : step.op == OP_HELD || (step.op == OP_VARIABLE && step.left < g->variables - 1);
  }
  marks[sum].is_needed = true;
  for (int k = sum; k >= 0; k--)
    for (int i = marks[k].is_needed && marks[k].has_field
                     ? linear_operands(g->nodes[k].step, marks, operands)
                     : 0;
         i > 0; i--)
      marks[operands[i - 1]].is_needed = true;
  for (int k = 0; k <= sum; k++) {
    if (!marks[k].is_needed || !marks[k].has_field)
      continue; // its `stripped` is ZERO_NODE
    instruction step = g->nodes[k].step;
    const int count = linear_operands(step, marks, operands);
    for (int i = 0; i < count; i++)
      *((count == 2 ? i == 0 : operands[0] == step.left) ? &step.left : &step.right) =
          marks[operands[i]].stripped;
    marks[k].stripped = count > 0 ? binary_node(g, (operation)step.op, step.left, step.right) : k;
  }
  return marks[sum].stripped;
}
