// A number that depends on the fields or T is, to R, a *placeholder*: a signalling NaN whose
// payload is its node in the graph. So R's own c(), `[`, sapply() and the rest move such numbers
// about like any others. If R ever computes with one, the NaN turns quiet, and is refused when it
// comes back.
#ifndef THERMALFUNCS_READER_PLACEHOLDERS_H
#define THERMALFUNCS_READER_PLACEHOLDERS_H

#include "../../formulas/principal_values.h"
#include "state.h"

// Whether a vector of numbers has any. Lists are not looked into.
bool has_placeholders(SEXP x);
bool is_placeholder_at(SEXP x, R_xlen_t i);

// Entry i of a logical, integer, double or complex vector. Its real part is -1 if it is no finite
// number, and no placeholder of this model.
sided_node node_at(const reader *r, SEXP x, R_xlen_t i);

// x is a double or complex vector. A constant is stored as itself.
void set_node_at(const reader *r, SEXP x, R_xlen_t i, sided_node value);

SEXP scalar_of(const reader *r, int node);

#endif
