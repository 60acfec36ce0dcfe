// The memory for a block of a model's rows, and the state that the steps of its evaluation share.
#ifndef THERMALFUNCS_WORKSPACE_H
#define THERMALFUNCS_WORKSPACE_H

#include "../formulas/tape.h"
#include "eigen.h"
#include "model.h"
#include "one_mode.h"

// What a model needs of the program that runs it.
typedef struct {
  const kernel_path *path;
  eigen_solver solver;
  arena *memory;
} model_host;

// A part of a jet that is not always 0: the derivative in a, or in a and b.
typedef struct {
  int a, b, part;
} live_part;

// A mass matrix: bare or dressed.
typedef struct {
  int size, formula;               // the first of its triangle
  ptrdiff_t slot, vectors;         // where its eigenvalues start, and its eigenvectors, for one row
  const live_part *slopes, *bends; // only with derivatives
  int slope_count, bend_count;
} matrix_place;

typedef struct {
  matrix_place bare, dressed; // the second has the size 0 without a daisy term
  thermalfuncs_statistics statistics;
  double weight, constant; // the weight is the degrees of freedom, with their sign
  bool is_cold;            // it has no thermal term
} species_place;

typedef struct {
  const model *m;
  model_host host;
  tape formulas;               // cut short, without derivatives
  int *watched, watched_count; // the outputs that are not constants, each once
  bool derivatives;
  // Whether an eigenvalue need only be good to the rounding of the largest, and may depend in its
  // last bits on the other rows. That is many times faster.
  bool mixes_rows;
  int most_rows, rows, jet, variables;
  // If above 0: the squared mass that massless states have in f'', for counterterms at T = 0.
  double infrared_msq;
  double goldstone_below; // the share of the terms that cancel in a mass which counts as none
  species_place *species; // all but the massless ones,
  int species_count;
  double massless; // which add this to the sum of weight J
  // An array over eigenvalues has slot s of a row at s rows + row. First come the bosons with a
  // daisy term, then the other bosons, the fermions, the cold ones, and the dressed ones in the
  // first ones' order.
  ptrdiff_t daisy_slots, boson_slots, thermal_slots, loop_slots, slots;
  double *weights; // by slot
  double *eigenvalues, *eigenvectors;
  double *slopes;                      // see eigenvalue_slopes(); only with derivatives
  double *z, *j[3], *loop, *constants; // for the first `loop_slots`
  double *cubes;                       // for the first `daisy_slots`
  double *scales, *inverse_scales;     // Q and 1/Q, for a block of the kernel
  double *errors;                      // by step, for one row; only with derivatives
  double *scratch;                     // see scratch_size()
  mode *modes;                         // as many as the largest matrix has
} workspace;

// Doubles for one row's work on matrices up to n by n, in v variables.
static inline size_t scratch_size(size_t n, size_t v) {
  return (v + 6) * n * n + 5 * n + 3 * v * v + 3 * v;
}

// For no more than `rows` rows at a time, or for as many as suit the cache.
workspace *prepare_model(const model *m, ptrdiff_t rows, bool derivatives, model_host host);

bool may_use_threads(const model *m);

// The caller fills these in, with an entry for each row.
static inline double *variable_column(const workspace *work, ptrdiff_t variable) {
  return work->formulas.variables + variable * work->formulas.stride;
}

static inline ptrdiff_t output_step(const workspace *work, int formula, int part) {
  return work->m->outputs[(ptrdiff_t)formula * work->jet + part];
}

static inline const double *output_column(const workspace *work, int formula, int part) {
  return work->formulas.registers + output_step(work, formula, part) * work->formulas.stride;
}

// That part of the jets of a triangle of formulas, as a whole matrix. Returns whether it is not 0.
SPECIALISED bool read_matrix(const workspace *work, int n, int formula, int part, int row,
                             double *matrix) {
  bool any = false;
  UNROLLED_FOR_PAIRS for (int j = 0; j < n; j++) {
    UNROLLED_FOR_PAIRS for (int i = j; i < n; i++) {
      double x = matrix[j * n + i] = matrix[i * n + j] = output_column(work, formula++, part)[row];
      any |= x != 0;
    }
  }
  return any;
}

// NULL where none are kept.
static inline double *vectors_of(const workspace *work, const matrix_place *place, int row) {
  if (!work->derivatives || place->size == 1)
    return NULL;
  return work->eigenvectors + place->vectors * work->rows +
         (ptrdiff_t)row * place->size * place->size;
}

// The slopes of one eigenvalue, in the order of its matrix's live slopes.
static inline double *eigenvalue_slopes(const workspace *work, ptrdiff_t slot, int row) {
  return work->slopes + (slot * work->rows + row) * work->variables;
}

// Each has an entry for every one of `rows` rows, and then as many for the next variable.
typedef struct {
  double *value, *gradient, *hessian;
  ptrdiff_t rows;
} model_results;

#endif
