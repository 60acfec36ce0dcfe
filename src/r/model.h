// effective_potential()'s models, as R builds, keeps and calls them.
#ifndef THERMALFUNCS_R_MODEL_H
#define THERMALFUNCS_R_MODEL_H

#include "../potentials/model.h"
#include "arguments.h"

// `formulas` is a list of calls on numbers and the `variables`, in the order of potentials/model.h.
// The other arguments become the stored model's parts of those names.
SEXP compile_model(SEXP formulas, SEXP variables, SEXP shapes, SEXP dof, SEXP constant, SEXP scale);

SEXP evaluate_model(SEXP stored, SEXP phi, SEXP temperature, SEXP derivatives);

// Between a model and the plain list that is saved. Reading raises an error unless all is in order.
SEXP store_model(const model *m, ptrdiff_t outputs, SEXP variables);
model read_stored_model(SEXP stored, SEXP *variables);

static inline void *allocate_for_call(size_t count, size_t size) {
  return R_alloc(count * size + 1, 1);
}

#endif
