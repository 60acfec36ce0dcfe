#include "assembly.h"

#include <string.h>

#include "../formulas/field_terms.h"
#include "../formulas/same_function.h"
#include "../special/constants.h"

struct mass_block {
  mass_block *next;
  species_shape shape;
  double dof, constant;
  int formulas[]; // in the order of model.h
};

node_matrix zero_matrix(const graph *g, int rows, int columns) {
  const size_t count = (size_t)rows * (size_t)columns;
  complex_node *entries = allocate(g->memory, count, sizeof(complex_node));
  return (node_matrix){rows, columns, memset(entries, ZERO_NODE, count * sizeof(complex_node))};
}

node_matrix hessian_matrix(graph *g, int of) {
  const int fields = g->variables - 1, n = fields + g->held;
  node_matrix matrix = zero_matrix(g, n, n);
  for (int j = 0; j < n; j++) {
    const int slope = derivative_node(g, of, j + (j >= fields)); // T is between the two kinds
    for (int i = j; i < n; i++)
      *entry_of(matrix, i, j) = *entry_of(matrix, j, i) =
          real_node(derivative_node(g, slope, i + (i >= fields)));
  }
  return matrix;
}

static bool is_zero(complex_node z) { return z.re == ZERO_NODE && z.im == ZERO_NODE; }

// Products of constants leave no nodes behind that would stop a huge matrix, so they are counted.
static void check_product_size(const graph *g, node_matrix mass) {
  double products = 0;
  for (int k = 0; k < mass.rows; k++) {
    int filled = 0;
    for (int j = 0; j < mass.columns; j++)
      filled += !is_zero(*entry_of(mass, k, j));
    products += triangle(filled);
  }
  if (products > MOST_NODES)
    g->refuse_size();
}

node_matrix squared_masses(graph *g, node_matrix mass) {
  check_product_size(g, mass);
  node_matrix matrix = zero_matrix(g, mass.columns, mass.columns);
  for (int j = 0; j < mass.columns; j++) {
    for (int i = j; i < mass.columns; i++) {
      complex_node sum = real_node(ZERO_NODE);
      for (int k = 0; k < mass.rows; k++) {
        const complex_node left = *entry_of(mass, k, i), right = *entry_of(mass, k, j);
        if (!is_zero(left) && !is_zero(right))
          sum = complex_sum(g, sum, complex_product(g, conjugate_node(g, left), right));
      }
      *entry_of(matrix, j, i) = conjugate_node(g, sum);
      *entry_of(matrix, i, j) = i == j ? real_node(sum.re) : sum;
    }
  }
  return matrix;
}

// Equal on paper means equal where the held fields are 0.
int unhermitian_entry(graph *g, node_matrix matrix) {
  const int n = matrix.rows;
  int *pairs = allocate(g->memory, 4 * (size_t)n * n, sizeof(int)), *next = pairs;
  for (int j = 0; j < n; j++) {
    for (int i = 0; i < n; i++) {
      const complex_node own = *entry_of(matrix, i, j);
      const complex_node mirror = i < j ? own : conjugate_node(g, *entry_of(matrix, j, i));
      const int parts[] = {own.re, mirror.re, own.im, mirror.im};
      for (int k = 0; k < 4; k++)
        *next++ = at_zero_node(g, parts[k]);
    }
  }
  const int found = first_differing_pair(g, pairs, 2 * n * n);
  return found < 0 ? -1 : found / 2;
}

static bool is_complex(node_matrix matrix) {
  for (int k = 0; k < matrix.rows * matrix.columns; k++)
    if (matrix.entries[k].im != ZERO_NODE)
      return true;
  return false;
}

// Puts in the zeros. Terms cancel and repeat when they come from doublets or complex numbers.
static void tidy_matrix(assembly *a, node_matrix matrix) {
  const bool collects = a->g->held > 0 || is_complex(matrix);
  for (int j = 0; j < matrix.rows; j++) {
    for (int i = j; i < matrix.rows; i++) {
      complex_node z = *entry_of(matrix, i, j);
      z.re = at_zero_node(a->g, z.re);
      z.im = i == j ? ZERO_NODE : at_zero_node(a->g, z.im);
      z.re = collects ? collected_node(&a->like_terms, z.re) : z.re;
      z.im = collects ? collected_node(&a->like_terms, z.im) : z.im;
      *entry_of(matrix, j, i) = conjugate_node(a->g, z);
      *entry_of(matrix, i, j) = z;
    }
  }
}

// An entry of [X, -Y; Y, X], which has each eigenvalue of X + iY twice.
static int doubled_entry(node_matrix matrix, int i, int j) {
  const int n = matrix.rows;
  if (n == 0)
    return ZERO_NODE;
  if ((i < n) == (j < n))
    return entry_of(matrix, i % n, j % n)->re;
  return i < n ? entry_of(matrix, j - n, i)->im : entry_of(matrix, i - n, j)->im;
}

// Lists the states that mix with the first, in order, and marks them as its block.
static int gather_states(const species_nodes *one, int size, int first, int *block_of,
                         int *states) {
  int count = 0;
  block_of[states[count++] = first] = first;
  for (int next = 0; next < count; next++)
    for (int i = first; i < size; i++)
      if (block_of[i] < 0 && (doubled_entry(one->bare, i, states[next]) != ZERO_NODE ||
                              doubled_entry(one->thermal, i, states[next]) != ZERO_NODE))
        block_of[states[count++] = i] = first;
  for (int i = first, k = 0; k < count; i++)
    if (block_of[i] == first)
      states[k++] = i;
  return count;
}

static void keep_block(assembly *a, mass_block *block) {
  const size_t bytes = (size_t)formula_count(block->shape) * sizeof(int);
  for (mass_block *old = a->first; old; old = old->next) {
    if (memcmp(&old->shape, &block->shape, sizeof block->shape) == 0 &&
        old->constant == block->constant && memcmp(old->formulas, block->formulas, bytes) == 0) {
      old->dof += block->dof;
      return;
    }
  }
  *(a->last ? &a->last->next : &a->first) = block;
  a->last = block;
  a->blocks++;
  a->formulas += formula_count(block->shape);
}

// `formulas` has as many triangles as the shape needs.
static void add_block(assembly *a, species_shape shape, double dof, double constant,
                      const int *formulas) {
  const size_t bytes = (size_t)formula_count(shape) * sizeof(int);
  mass_block *block = allocate(a->g->memory, 1, sizeof(mass_block) + bytes);
  *block = (mass_block){NULL, shape, dof, constant};
  memcpy(block->formulas, formulas, bytes);
  keep_block(a, block);
}

// Of the two blocks that are each other's copy in a doubled matrix, the first stands for both.
static void list_block(assembly *a, const species_nodes *one, int n, int copies, const int *bare,
                       const int *dressed) {
  const int header[BLOCK_HEADER] = {one->number, n, copies};
  for (int k = 0; k < BLOCK_HEADER; k++)
    APPEND(a->g->memory, a->listed_headers, header[k]);
  for (int k = 0; k < 2 * triangle(n); k++)
    APPEND(a->g->memory, a->listed_nodes, k < triangle(n) ? bare[k] : dressed[k - triangle(n)]);
}

// To dress the thermal term alone, the dressed Coleman-Weinberg term is exchanged for the bare one.
static void add_states(assembly *a, const species_nodes *one, const int *states, int n, double dof,
                       int listed_copies) {
  const int area = triangle(n);
  int *bare = allocate(a->g->memory, 3 * (size_t)area, sizeof(int)), *thermal = bare + area,
      *dressed = thermal + area;
  dressing dresses = DRESSES_NOTHING;
  for (int j = 0, k = 0; j < n; j++) {
    for (int i = j; i < n; i++, k++) {
      bare[k] = doubled_entry(one->bare, states[i], states[j]);
      thermal[k] = doubled_entry(one->thermal, states[i], states[j]);
      dressed[k] = sum_node(a->g, bare[k], thermal[k]);
      dresses = thermal[k] != ZERO_NODE ? one->dresses : dresses;
    }
  }
  if (listed_copies > 0)
    list_block(a, one, n, listed_copies, bare, dressed);
  const bool has_daisy = dresses == DRESSES_DAISY;
  add_block(a, (species_shape){one->kind, n, has_daisy}, dof, one->constant,
            has_daisy ? bare : dressed);
  if (dresses != DRESSES_THERMAL_TERM)
    return;
  const double weight = one->kind == KIND_BOSON ? dof : -dof;
  add_block(a, (species_shape){KIND_COLD, n, false}, -weight, one->constant, dressed);
  add_block(a, (species_shape){KIND_COLD, n, false}, weight, one->constant, bare);
}

// Where a block of a complex matrix is real, its two copies merge again.
void add_species_nodes(assembly *a, species_nodes one) {
  tidy_matrix(a, one.bare);
  tidy_matrix(a, one.thermal);
  const int copies = is_complex(one.bare) || is_complex(one.thermal) ? 2 : 1;
  const int size = copies * one.bare.rows;
  int *states = allocate(a->g->memory, (size_t)size, 2 * sizeof(int));
  int *block_of = memset(states + size, -1, (size_t)size * sizeof(int));
  for (int first = 0; first < size; first++) {
    if (block_of[first] >= 0)
      continue;
    const int count = gather_states(&one, size, first, block_of, states);
    const int twin = copies == 1 ? -1 : block_of[(first + one.bare.rows) % size];
    add_states(a, &one, states, count, one.dof / copies, twin < 0 ? 1 : twin == first ? 2 : 0);
  }
}

// The sum of dof Tr M^4 / (64 pi^2), with each species' sign.
static int loop_coefficient(const assembly *a) {
  graph *g = a->g;
  int sum = ZERO_NODE;
  for (const mass_block *block = a->first; block; block = block->next) {
    int trace = ZERO_NODE;
    for (int j = 0, k = 0; j < block->shape.size; j++)
      for (int i = j; i < block->shape.size; i++)
        trace = sum_node(g, trace,
                         scaled_node(g, i == j ? 1 : 2, power_node(g, block->formulas[k++], 2)));
    sum = sum_node(g, sum,
                   scaled_node(g, weight_of(block->shape, block->dof) / (64 * pi * pi), trace));
  }
  return sum;
}

// `steps` are those of the listed nodes.
static void attach_listed_blocks(const assembly *a, const int *steps, model *m) {
  m->listed_length = a->listed_headers.count + a->listed_nodes.count + 1;
  int *next = allocate(a->g->memory, (size_t)m->listed_length, sizeof(int));
  m->listed_blocks = next;
  for (int k = 0; k < a->listed_headers.count; k += BLOCK_HEADER) {
    const int *header = a->listed_headers.items + k;
    for (int j = 0; j < BLOCK_HEADER + 2 * triangle(header[BLOCK_SIZE]); j++)
      *next++ = j < BLOCK_HEADER ? header[j] : *steps++;
  }
  *next = END_OF_BLOCKS;
}

static int *fill_jet(graph *g, int value, int *jet) {
  int *slopes = jet + 1, *second = slopes + g->variables;
  jet[0] = value;
  for (int a = 0; a < g->variables; a++) {
    slopes[a] = derivative_node(g, value, a);
    for (int b = a; b < g->variables; b++)
      *second++ = derivative_node(g, slopes[a], b);
  }
  return second;
}

model assemble_model(assembly *a, int tree, double scale, int log_of_ratio) {
  graph *g = a->g;
  const ptrdiff_t jet = jet_size(g->variables),
                  count = (2 + a->formulas) * jet + a->listed_nodes.count;
  if (count > 16 * (ptrdiff_t)MOST_NODES)
    g->refuse_size();
  int *outputs = allocate(g->memory, (size_t)count, sizeof(int));
  species_shape *shapes = allocate(g->memory, (size_t)a->blocks, sizeof(species_shape));
  double *dof = allocate(g->memory, 2 * (size_t)a->blocks, sizeof(double)),
         *constant = dof + a->blocks;
  model m = {
      .outputs = outputs, .shapes = shapes, .dof = dof, .constant = constant, .scale = scale};
  tree = at_zero_node(g, tree);
  tree = g->held > 0 ? collected_node(&a->like_terms, tree) : tree;
  if (log_of_ratio != ZERO_NODE)
    tree = difference_node(g, tree, product_node(g, loop_coefficient(a), log_of_ratio));
  tree = running_node(g, tree);
  int *next = fill_jet(g, tree, outputs);
  for (const mass_block *block = a->first; block; block = block->next, m.species++) {
    shapes[m.species] = block->shape;
    dof[m.species] = block->dof;
    constant[m.species] = block->constant;
    for (int k = 0; k < formula_count(block->shape); k++)
      next = fill_jet(g, running_node(g, block->formulas[k]), next);
  }
  m.field_terms = next;
  next = fill_jet(g, field_terms_node(g, tree), next);
  for (int k = 0; k < a->listed_nodes.count; k++)
    next[k] = running_node(g, a->listed_nodes.items[k]);
  m.code = extract_program(g, outputs, (int)count, (int)jet, &m.value_length);
  attach_listed_blocks(a, next, &m);
  return m;
}
