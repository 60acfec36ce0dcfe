// A one-loop potential whose tree term and mass matrices are formulas, with its exact derivatives.
#ifndef THERMALFUNCS_MODEL_H
#define THERMALFUNCS_MODEL_H

#include "../formulas/program.h"

// Saved models hold these numbers. KIND_COLD has the Coleman-Weinberg term alone, with a boson's
// sign and degrees of freedom that may be negative.
typedef enum { KIND_BOSON, KIND_FERMION, KIND_GHOST, KIND_COLD, KINDS } species_kind;

typedef struct {
  int kind, size;
  int has_daisy; // 1 for the Arnold-Espinosa term
} species_shape;

// The tree potential with the thermal masses, as far as they are needed to judge the fields that
// are held at 0. The outputs are its slope and its curvature in each field that is free, and then
// the lower triangle of its Hessian in the held ones; or only the diagonal, if those are many. A 0
// ends them, so that no part is empty.
typedef struct {
  program code;
  const int *outputs;
  int count; // of the held fields; 0 in a model that was saved without these
} held_masses;

enum { MOST_MIXING_HELD = 32 };

// For masses(), each block of each species is listed with these numbers, and then the steps of the
// lower triangles of its bare and its dressed matrix. A complex block has two copies of each
// eigenvalue.
enum { BLOCK_SPECIES, BLOCK_SIZE, BLOCK_COPIES, BLOCK_HEADER };
enum { END_OF_BLOCKS = -1 };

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
  const int *field_terms; // the jet of the tree without its terms that have no field, or NULL
  held_masses held;
  const int *listed_blocks; // or NULL in a model that was saved without them
  int listed_length;
} model;

enum { MOST_FIELDS = 100 };

static inline int triangle(int n) { return n * (n + 1) / 2; }
static inline int jet_size(int variables) { return 1 + variables + triangle(variables); }

static inline int held_output_count(int fields, int held) {
  return 1 + (held == 0 ? 0 : 2 * fields + (held <= MOST_MIXING_HELD ? triangle(held) : held));
}

// The degrees of freedom, with their sign.
static inline double weight_of(species_shape shape, double dof) {
  return shape.kind == KIND_BOSON || shape.kind == KIND_COLD ? dof : -dof;
}

static inline int formula_count(species_shape shape) {
  return triangle(shape.size) * (shape.has_daisy ? 3 : 1);
}

static inline ptrdiff_t output_count(const model *m) {
  ptrdiff_t formulas = 1;
  for (int s = 0; s < m->species; s++)
    formulas += formula_count(m->shapes[s]);
  return formulas * jet_size(m->code.variables);
}

#endif
