#include "like_terms.h"

#include <float.h>
#include <math.h>

enum { MOST_PARTS = 48, MOST_VISITS = 2000, DEEPEST = 60 };

// A few roundings, in a coefficient that is a product of couplings and factors such as 1/sqrt(2).
static const double same_coefficient = 8 * DBL_EPSILON;

// Nodes in rising order, each with a number: a sum's coefficients, or a product's exponents.
typedef struct {
  int nodes[MOST_PARTS], count;
  double numbers[MOST_PARTS];
} parts;

typedef struct {
  collector *c;
  int visits_left, depth;
} walk;

static void add_part(walk *w, parts *list, int k, double number) {
  int at = 0;
  while (at < list->count && list->nodes[at] < k)
    at++;
  if (at < list->count && list->nodes[at] == k) {
    const double sum = list->numbers[at] + number;
    list->numbers[at] = fabs(sum) <= same_coefficient * fabs(number) ? 0 : sum;
    return;
  }
  if (list->count == MOST_PARTS) {
    w->visits_left = -1;
    return;
  }
  for (int i = list->count++; i > at; i--) {
    list->nodes[i] = list->nodes[i - 1];
    list->numbers[i] = list->numbers[i - 1];
  }
  list->nodes[at] = k;
  list->numbers[at] = number;
}

static double remembered(collector *c, double x) {
  for (int i = 0; i < c->count; i++)
    if (fabs(fabs(x) - c->coefficients[i]) <= same_coefficient * fabs(x))
      return copysign(c->coefficients[i], x);
  if (c->count < REMEMBERED_COEFFICIENTS)
    c->coefficients[c->count++] = fabs(x);
  return x;
}

static int node_of_sum(collector *c, const parts *sum) {
  int total = ZERO_NODE;
  for (int i = 0; i < sum->count; i++) {
    const int coefficient = constant_node(c->g, remembered(c, sum->numbers[i]));
    total = binary_node(c->g, OP_ADD, total,
                        binary_node(c->g, OP_MULTIPLY, coefficient, sum->nodes[i]));
  }
  return total;
}

static bool may_enter(walk *w) {
  w->visits_left = w->depth < DEEPEST ? w->visits_left - 1 : -1;
  return w->visits_left >= 0;
}

static void gather_terms(walk *w, int k, double weight, parts *sum);

// Returns the constant factor of node k to that power.
static double gather_factors(walk *w, int k, double exponent, parts *product) {
  graph *g = w->c->g;
  const instruction step = g->nodes[k].step;
  if (is_constant(g, k) || !may_enter(w))
    return pow(g->nodes[k].value, exponent);
  const double right = has_operands(step.op) ? g->nodes[step.right].value : 0; // 0 if not constant
  double c = 1;
  w->depth++;
  if (step.op == OP_MULTIPLY) {
    c = gather_factors(w, step.left, exponent, product);
    c *= gather_factors(w, step.right, exponent, product);
  } else if (step.op == OP_DIVIDE && right != 0) {
    c = gather_factors(w, step.left, exponent, product) / pow(right, exponent);
  } else if (step.op == OP_POWER && right > 0 && right == floor(right)) {
    c = gather_factors(w, step.left, exponent * right, product);
  } else if (step.op == OP_ADD || step.op == OP_SUBTRACT) {
    parts sum = {.count = 0};
    gather_terms(w, k, 1, &sum);
    if (sum.count == 1)
      c = pow(sum.numbers[0], exponent) * gather_factors(w, sum.nodes[0], exponent, product);
    else
      add_part(w, product, node_of_sum(w->c, &sum), exponent);
  } else {
    add_part(w, product, k, exponent);
  }
  w->depth--;
  return c;
}

static void gather_product(walk *w, int k, double weight, parts *sum) {
  graph *g = w->c->g;
  parts product = {.count = 0};
  const double c = weight * gather_factors(w, k, 1, &product);
  int monomial = ONE_NODE;
  for (int i = 0; i < product.count; i++) {
    const int exponent = constant_node(g, product.numbers[i]);
    monomial =
        binary_node(g, OP_MULTIPLY, monomial, binary_node(g, OP_POWER, product.nodes[i], exponent));
  }
  if (fabs(c) > 1e100 || (fabs(c) < 1e-100 && k != ZERO_NODE && c != 0) || isnan(c))
    w->visits_left = -1; // in another order the factors might leave the range of doubles
  add_part(w, sum, monomial, c);
}

static void gather_terms(walk *w, int k, double weight, parts *sum) {
  const graph *g = w->c->g;
  const instruction step = g->nodes[k].step;
  if (!may_enter(w))
    return;
  w->depth++;
  if (step.op == OP_ADD || step.op == OP_SUBTRACT) {
    gather_terms(w, step.left, weight, sum);
    gather_terms(w, step.right, step.op == OP_ADD ? weight : -weight, sum);
  } else if (step.op == OP_MULTIPLY && is_constant(g, step.left)) {
    gather_terms(w, step.right, weight * g->nodes[step.left].value, sum);
  } else if (step.op == OP_DIVIDE && is_constant(g, step.right)) {
    gather_terms(w, step.left, weight / g->nodes[step.right].value, sum);
  } else {
    gather_product(w, k, weight, sum);
  }
  w->depth--;
}

int collected_node(collector *c, int of) {
  walk w = {c, MOST_VISITS, 0};
  parts sum = {.count = 0};
  if (is_constant(c->g, of))
    return of;
  gather_terms(&w, of, 1, &sum);
  return w.visits_left >= 0 ? node_of_sum(c, &sum) : of;
}
