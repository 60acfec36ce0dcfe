// A one-loop potential whose tree term and mass matrices are formulas, with its exact derivatives.
#ifndef THERMALFUNCS_MODEL_H
#define THERMALFUNCS_MODEL_H

#include "../formulas/program.h"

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

enum { MOST_FIELDS = 100 };

static inline int triangle(int n) { return n * (n + 1) / 2; }
static inline int jet_size(int variables) { return 1 + variables + triangle(variables); }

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
