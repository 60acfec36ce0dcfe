// Puts a model together from the nodes of its formulas. A mass matrix is split into its blocks, and
// equal blocks are computed once.
#ifndef THERMALFUNCS_ASSEMBLY_H
#define THERMALFUNCS_ASSEMBLY_H

#include "../formulas/complex_nodes.h"
#include "../formulas/like_terms.h"
#include "../support/array.h"
#include "model.h"

// By columns.
typedef struct {
  int rows, columns;
  complex_node *entries;
} node_matrix;

// Where the thermal matrix goes. R/model-species.R has these numbers too.
typedef enum { DRESSES_NOTHING, DRESSES_BOTH, DRESSES_DAISY, DRESSES_THERMAL_TERM } dressing;

typedef struct {
  int number; // among the user's species
  species_kind kind;
  double dof, constant;
  node_matrix bare, thermal; // Hermitian; the second has no rows if it is left out
  dressing dresses;
} species_nodes;

typedef struct mass_block mass_block;

typedef struct {
  graph *g;
  collector like_terms;
  mass_block *first, *last;
  int blocks;
  ptrdiff_t formulas;
  ARRAY(int) listed_headers, listed_nodes; // see model.h
} assembly;

node_matrix zero_matrix(const graph *g, int rows, int columns);

static inline complex_node *entry_of(node_matrix matrix, int i, int j) {
  return matrix.entries + (ptrdiff_t)j * matrix.rows + i;
}

static inline node_matrix copy_of_matrix(const graph *g, node_matrix matrix) {
  matrix.entries = COPY(g->memory, matrix.entries, (ptrdiff_t)matrix.rows * matrix.columns);
  return matrix;
}

// In the fields, and then the held ones.
node_matrix hessian_matrix(graph *g, int of);

// M^dagger M
node_matrix squared_masses(graph *g, node_matrix mass);

// The position of an entry below or on the diagonal that spoils it, or -1 if it is Hermitian.
int unhermitian_entry(graph *g, node_matrix matrix);

void add_species_nodes(assembly *a, species_nodes one);

// The model of `tree` and the species so far. Their Coleman-Weinberg terms are computed at `scale`,
// and moved from there by the node `log_of_ratio`, which is log(Q^2 / scale^2).
model assemble_model(assembly *a, int tree, double scale, int log_of_ratio);

#endif
