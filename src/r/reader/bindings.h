// What a name is bound to, found without forcing any promise.
#ifndef THERMALFUNCS_READER_BINDINGS_H
#define THERMALFUNCS_READER_BINDINGS_H

#include <Rversion.h>

#include "state.h"

// Only names differ between versions of R, so that one set of tests speaks for all.
#if R_VERSION < R_Version(4, 5, 0)
#define R_ParentEnv ENCLOS
#define R_ClosureEnv CLOENV
#define R_ClosureFormals FORMALS
#endif

typedef enum {
  UNBOUND,
  MISSING_ARGUMENT,
  VALUE,
  PROMISE, // that is not forced yet
  ACTIVE,  // the value is its function
  VARIABLE // a field or T
} binding_kind;

typedef struct {
  binding_kind kind;
  SEXP frame, value;
  part promise;
  int variable;
  bool is_namesake; // it has a variable's name, outside the function, and counts if it is a number
} binding;

static inline bool is_number(SEXP x) { return Rf_isReal(x) || Rf_isInteger(x) || Rf_isComplex(x); }

// The position of a field or T, or -1.
int variable_named(const reader *r, SEXP symbol);

binding binding_in_frame(SEXP symbol, SEXP frame);

// As R would find it. ..1 and its like are the entries of `...`.
binding find_binding(SEXP symbol, SEXP env);

// The same, but that a field's name means the field, unless the function has a number of that name.
binding meaning_of(const reader *r, SEXP symbol, SEXP env);

// Makes the promise of a binding a forced one with this value.
void settle_promise(SEXP symbol, binding found, SEXP value);

// The call with ..1, ..2 and so on in place of `...`.
SEXP with_dots_expanded(SEXP call, SEXP env);

SEXP new_frame(SEXP parent);

#endif
