// A one-loop potential whose tree term and mass matrices are formulas, with its exact derivatives.
#ifndef THERMALFUNCS_MODEL_H
#define THERMALFUNCS_MODEL_H

#include "../formulas/graph.h"
#include "../kernel/kernel.h"
#include "eigen.h"

// Saved models hold these numbers.
typedef enum { KIND_BOSON, KIND_FERMION, KIND_GHOST, KINDS } species_kind;

typedef struct {
  int kind, size;
  int has_daisy; // 1 for the Arnold-Espinosa term
} species_shape;

// The formulas are the tree potential, and then for each species the lower triangle of its mass
// matrix, by columns. With a daisy term, those of the thermal and the dressed matrix follow.
//
// Each formula has a *jet* of outputs: its value, its slopes in the fields and T, and the lower
// triangle of its second derivatives, by columns.
typedef struct {
  program code;
  int value_length; // the steps that the values alone need
  const int *outputs;
  int species;
  const species_shape *shapes;
  const double *dof, *constant;
  double scale;
} model;

enum { MOST_FIELDS = 100, LARGEST_MATRIX = 1000 };

static inline int triangle(int n) { return n * (n + 1) / 2; }
static inline int jet_size(int variables) { return 1 + variables + triangle(variables); }

static inline int formula_count(species_shape shape) {
  return triangle(shape.size) * (shape.has_daisy ? 3 : 1);
}

// The memory for a block of rows, and the state that the steps of an evaluation share.
typedef struct workspace workspace;

workspace *prepare_model(const model *m, ptrdiff_t rows, bool derivatives, const kernel_path *path,
                         eigen_solver solver, allocator allocate);

int block_rows(const workspace *work);

// The caller puts variable v of a block's row here, at v rows + row.
double *block_variables(workspace *work);

// Each has an entry for every one of `rows` rows, and then as many for the next variable.
typedef struct {
  double *value, *gradient, *hessian;
  ptrdiff_t rows;
} model_results;

typedef enum { MODEL_OK, MODEL_MADE_NAN, MODEL_EIGEN_FAILED } model_status;

// Evaluates the block's first `rows` rows, into the results from `start` on.
model_status evaluate_block(workspace *work, int rows, model_results results, ptrdiff_t start);

#endif
