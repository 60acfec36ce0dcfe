// Reads R arguments, or raises an error that names the argument, what came and what is allowed.
// This is done in C because checks in R would cost many times a scalar call.
#ifndef THERMALFUNCS_ARGUMENTS_H
#define THERMALFUNCS_ARGUMENTS_H

#include <stdbool.h>

#include "../support/arena.h"

#define R_NO_REMAP
#include <Rinternals.h>

#define NO_RETURN __attribute__((noreturn))

// Calls one of the package's R functions on a list of arguments.
SEXP call_helper(const char *name, SEXP arguments);

static inline void *allocate_for_call(size_t count, size_t size) {
  return R_alloc(count * size + 1, 1);
}

// Its memory lasts until the innermost .Call returns.
arena arena_for_call(void);

// The entry of that name in a list that the package made, or NULL.
SEXP list_entry(SEXP list, const char *name);

NO_RETURN void reject(const char *name, SEXP value, const char *allowed);

// Double, integer or logical, and not of a class that gives those another meaning.
bool is_real_vector(SEXP x);

// Gives a result the attributes of x, or just its shape and names if the rest would be untrue.
void inherit_attributes(SEXP result, SEXP x);

// The values of a real vector: its own memory if that holds doubles, else a copy in `spare`, which
// is allocated for the length of the .Call if it is NULL.
const double *real_values(SEXP x, double *spare);

// One number, or NaN for anything else.
double number_or_nan(SEXP x);

int whole_argument(const char *name, SEXP x, int lowest, int highest);
bool flag_argument(const char *name, SEXP x);

// The position of x among `count` choices.
int choice_argument(const char *name, SEXP x, const char *const *choices, int count);

#endif
