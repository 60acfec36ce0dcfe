// What the steps of a model's evaluation share. Arrays over rows are laid out like the registers.
#ifndef THERMALFUNCS_WORKSPACE_H
#define THERMALFUNCS_WORKSPACE_H

#include "model.h"
#include "one_mode.h"

// A mass matrix: bare or dressed.
typedef struct {
  int size, formula;       // the first of its triangle
  ptrdiff_t slot, vectors; // where its eigenvalues start, and its eigenvectors, for one row
} matrix_place;

typedef struct {
  matrix_place bare, dressed; // the second has the size 0 without a daisy term
  thermalfuncs_statistics statistics;
  double weight, constant; // the weight is the degrees of freedom, with their sign
} species_place;

struct workspace {
  const model *m;
  program code; // cut short, without derivatives
  const kernel_path *path;
  eigen_solver solver;
  allocator allocate;
  bool derivatives;
  int most_rows, rows, jet;
  species_place *species;
  // The eigenvalues of the bosons' matrices come first, then the fermions', then the dressed ones.
  ptrdiff_t boson_slots, loop_slots;
  double *variables, *registers, *eigenvalues, *eigenvectors;
  double *z, *j[3], *loop; // for the first `loop_slots`
  double *scratch;         // see scratch_size()
  mode *modes;             // as many as the largest matrix has
  germ *germs;             // once they are needed
};

// Doubles for one row's work on matrices up to n by n, in v variables.
static inline size_t scratch_size(size_t n, size_t v) {
  return (v + 6) * n * n + 5 * n + 3 * v * v + 3 * v;
}

static inline double output(const workspace *work, int formula, int part, int row) {
  ptrdiff_t step = work->m->outputs[(ptrdiff_t)formula * work->jet + part];
  return work->registers[step * work->rows + row];
}

// That part of the jets of a triangle of formulas, as a whole matrix. Returns whether it is not 0.
static inline bool read_matrix(const workspace *work, int n, int formula, int part, int row,
                               double *matrix) {
  bool any = false;
  for (int j = 0; j < n; j++) {
    for (int i = j; i < n; i++) {
      double x = matrix[j * n + i] = matrix[i * n + j] = output(work, formula++, part, row);
      any |= x != 0;
    }
  }
  return any;
}

// NULL where there are none to find.
static inline double *vectors_of(const workspace *work, matrix_place place, int row) {
  if (!work->derivatives || place.size == 1)
    return NULL;
  return work->eigenvectors + place.vectors * work->rows + (ptrdiff_t)row * place.size * place.size;
}

// The gradient and Hessian of one row, into row `at` of the results.
void differentiate_row(const workspace *work, int row, model_results results, ptrdiff_t at);

#endif
