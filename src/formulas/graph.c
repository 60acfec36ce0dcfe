#include "graph.h"

#include <math.h>
#include <string.h>

static uint64_t bits_of(double x) {
  uint64_t bits = 0;
  memcpy(&bits, &x, sizeof x);
  return bits;
}

// Where this node is, or would go.
static int *slot_for(const graph *g, instruction step, double value) {
  const uint64_t golden = 0x9e3779b97f4a7c15, mask = 2 * (uint64_t)g->capacity - 1;
  uint64_t hash = (bits_of(value) ^ bits_of(value) >> 32) + (uint64_t)step.op;
  hash = ((hash * golden + (uint64_t)step.left) * golden + (uint64_t)step.right) * golden;
  for (uint64_t i = hash >> 32;; i++) {
    int *slot = g->slots + (i & mask);
    if (*slot < 0 || (memcmp(&g->nodes[*slot].step, &step, sizeof step) == 0 &&
                      bits_of(g->nodes[*slot].value) == bits_of(value)))
      return slot;
  }
}

static int *unset_indices(const graph *g, int count) {
  return memset(allocate(g->memory, (size_t)count, sizeof(int)), -1, (size_t)count * sizeof(int));
}

static void reserve(graph *g, int capacity) {
  node *nodes = allocate(g->memory, (size_t)capacity, sizeof(node));
  for (int k = 0; k < g->count; k++)
    nodes[k] = g->nodes[k];
  g->nodes = nodes;
  g->capacity = capacity;
  g->slots = unset_indices(g, 2 * capacity);
  for (int k = 0; k < g->count; k++)
    *slot_for(g, nodes[k].step, nodes[k].value) = k;
}

static bool has_domain(const graph *g, instruction step) {
  if (!has_operands(step.op))
    return false;
  const node *right = g->nodes + step.right;
  switch (step.op) {
  case OP_SQRT:
  case OP_LOG:
  case OP_LOG1P:
  case OP_ASIN:
  case OP_ACOS: return true;
  case OP_POWER:
    if (right->step.op != OP_CONSTANT || right->value != floor(right->value))
      return true;
    break;
  default: break;
  }
  return g->nodes[step.left].has_domain || right->has_domain;
}

static int intern(graph *g, instruction step, double value, uint64_t variables) {
  if (g->count == MOST_NODES)
    g->refuse_size();
  if (g->count == g->capacity)
    reserve(g, 2 * g->capacity);
  int *slot = slot_for(g, step, value);
  if (*slot < 0) {
    g->nodes[g->count] = (node){step, -1, -1, value, variables, NULL, has_domain(g, step)};
    *slot = g->count++;
  }
  return *slot;
}

graph new_graph(int variables, int held, arena *memory, void (*refuse_size)(void)) {
  graph g = {.variables = variables, .held = held, .memory = memory, .refuse_size = refuse_size};
  reserve(&g, 512);
  constant_node(&g, 0);
  constant_node(&g, 1);
  return g;
}

int constant_node(graph *g, double value) {
  return intern(g, (instruction){OP_CONSTANT, 0, 0}, value + 0.0, 0); // + 0 mends -0
}

int variable_node(graph *g, int variable) {
  const operation op = variable < g->variables ? OP_VARIABLE : OP_HELD;
  return intern(g, (instruction){op, variable, variable}, 0, 1ULL << variable % 64);
}

// Two of these remove a singularity that the derivatives would otherwise have to cancel. -1 if
// none.
static int simpler_power(graph *g, int base, int exponent) {
  if (exponent <= ONE_NODE)
    return exponent == ONE_NODE ? base : ONE_NODE;
  instruction inner = g->nodes[base].step;
  double p = is_constant(g, exponent) ? g->nodes[exponent].value : NAN;
  if (inner.op == OP_ABS && fmod(p, 2) == 0)
    return binary_node(g, OP_POWER, inner.left, exponent);
  if (inner.op == OP_RAMP_POWER && p > 0)
    return binary_node(g, OP_RAMP_POWER, inner.left, product_node(g, inner.right, exponent));
  bool is_power = inner.op == OP_POWER && is_constant(g, inner.right);
  double q = inner.op == OP_SQRT ? 0.5 : (is_power ? g->nodes[inner.right].value : 1);
  if (q != floor(q) && !isnan(p)) // so the inner base is not negative
    return binary_node(g, OP_POWER, inner.left, constant_node(g, p * q));
  return -1;
}

// -1 if there is none. A constant factor is on the left.
static int simpler(graph *g, operation op, int left, int right) {
  instruction inner = g->nodes[right].step;
  switch (op) {
  case OP_ADD: return left == ZERO_NODE ? right : -1;
  case OP_SUBTRACT: return right == ZERO_NODE ? left : (left == right ? ZERO_NODE : -1);
  case OP_DIVIDE: return left == ZERO_NODE || right == ONE_NODE ? left : -1;
  case OP_ABS: return inner.op == OP_SQRT || inner.op == OP_ABS ? left : -1;
  case OP_OR_ZERO:
    return is_constant(g, right) || (is_constant(g, left) && isfinite(g->nodes[left].value))
               ? product_node(g, left, right)
               : -1;
  case OP_POWER: return simpler_power(g, left, right);
  case OP_MULTIPLY:
    if (left <= ONE_NODE)
      return left == ONE_NODE ? right : ZERO_NODE;
    if (is_constant(g, left) && inner.op == OP_MULTIPLY && is_constant(g, inner.left)) {
      double both = g->nodes[left].value * g->nodes[inner.left].value;
      return isnormal(both) ? binary_node(g, op, constant_node(g, both), inner.right) : -1;
    }
    return -1;
  default: return -1;
  }
}

int binary_node(graph *g, operation op, int left, int right) {
  if (is_constant(g, left) && is_constant(g, right))
    return constant_node(g, apply_operation(op, g->nodes[left].value, g->nodes[right].value));
  bool commutes = op == OP_ADD || op == OP_MULTIPLY;
  if (commutes && !is_constant(g, left) && (is_constant(g, right) || right < left))
    return binary_node(g, op, right, left);
  int found = simpler(g, op, left, right);
  if (found >= 0)
    return found;
  return intern(g, (instruction){op, left, right}, 0,
                g->nodes[left].variables | g->nodes[right].variables);
}

typedef struct {
  instruction *steps;
  double *constants;
  int *places; // by node: its step, or -1 if it has none yet
  int length, constant_count;
} listing;

// Appends what these outputs need. A node comes after its operands, so two sweeps do it.
static void list_needed(const graph *g, const int *outputs, int count, int stride, listing *list) {
  enum { NEEDED = -2 };
  int *places = list->places;
  for (int i = 0; i < count; i += stride)
    places[outputs[i]] = places[outputs[i]] < 0 ? NEEDED : places[outputs[i]];
  for (int k = g->count - 1; k >= 0; k--) {
    instruction step = g->nodes[k].step;
    if (places[k] == NEEDED && has_operands(step.op)) {
      places[step.left] = places[step.left] < 0 ? NEEDED : places[step.left];
      places[step.right] = places[step.right] < 0 ? NEEDED : places[step.right];
    }
  }
  for (int k = 0; k < g->count; k++) {
    if (places[k] != NEEDED)
      continue;
    instruction step = g->nodes[k].step;
    if (step.op == OP_CONSTANT) {
      step.left = step.right = list->constant_count++;
      list->constants[step.left] = g->nodes[k].value;
    } else if (has_operands(step.op)) {
      step = (instruction){step.op, places[step.left], places[step.right]};
    }
    places[k] = list->length++;
    list->steps[places[k]] = step;
  }
}

program extract_program(const graph *g, int *outputs, int count, int stride, int *value_length) {
  listing list = {allocate(g->memory, (size_t)g->count, sizeof(instruction)),
                  allocate(g->memory, (size_t)(g->table_length + g->count), sizeof(double)),
                  unset_indices(g, g->count), 0, (int)g->table_length};
  for (ptrdiff_t k = 0; k < g->table_length; k++)
    list.constants[k] = g->coupling_table[k];
  list_needed(g, outputs, count, stride, &list);
  *value_length = list.length;
  list_needed(g, outputs, count, 1, &list);
  for (int i = 0; i < count; i++)
    outputs[i] = list.places[outputs[i]];
  return (program){list.steps, list.constants, list.length, list.constant_count, g->variables};
}
