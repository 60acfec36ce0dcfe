// effective_potential()'s models, as R builds, keeps and calls them.
#ifndef THERMALFUNCS_R_MODEL_H
#define THERMALFUNCS_R_MODEL_H

#include "../potentials/workspace.h"
#include "arguments.h"

// R/model-potential.R makes the list that describes the model.
SEXP compile_model(SEXP description);

SEXP evaluate_model(SEXP stored, SEXP phi, SEXP temperature, SEXP derivatives);

// The value and derivatives at one point and T = 0, where Goldstone bosons have the mass
// `infrared`.
SEXP evaluate_at_vacuum(SEXP stored, SEXP phi, SEXP infrared, SEXP goldstone_below);

// A list of each eigenvalue's `species`, and matrices of its `msq` and `dressed_msq` at each point.
// NULL for a model that was saved without them.
SEXP model_masses(SEXP stored, SEXP phi, SEXP temperature);

// `betas` are stored models: see potentials/running.h. `at`, `range` and `u` are logarithms.
SEXP integrate_couplings(SEXP betas, SEXP start, SEXP at, SEXP range);
SEXP evaluate_couplings(SEXP numbers, SEXP count, SEXP u);
const double *checked_coupling_table(SEXP numbers, int couplings);

// Between a model and the plain list that is saved. Reading raises an error unless all is in order.
SEXP store_model(const model *m, SEXP variables);
model read_stored_model(SEXP stored, SEXP *variables);
// Only the parts that a call reads, since checking the rest would take longer than one point does.
model read_model_to_call(SEXP stored, bool with_derivatives, SEXP *variables);

model_host host_in_r(arena *memory);

#endif
