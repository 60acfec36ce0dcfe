// What the reader knows of R's own functions. One that is not listed never gets a placeholder.
#ifndef THERMALFUNCS_READER_KNOWN_FUNCTIONS_H
#define THERMALFUNCS_READER_KNOWN_FUNCTIONS_H

#include "state.h"

typedef enum {
  USERS,    // not R's own: its body is read
  UNLISTED, // R's own, for parameters alone
  COMPARES, // the same, and its error speaks of a branch
  CATCHES,  // the same, and nothing that it runs may compute with a placeholder
  // These compute, and make nodes.
  OPERATOR,
  ELEMENTWISE,
  REDUCTION,
  MATRIX_PRODUCT,
  WRITTEN_OUT, // ours, which R/model-thermal-calls.R puts in terms of those
  // These only move numbers about, or look at their shape.
  MOVES_FIRST,
  MOVES_ALL,
  MOVES_NAMED, // and takes names from the code of its arguments
  MOVES_ALONE, // unless it is given a second argument
  REPLACES,
  MEMBER, // x$name, and its replacement
  APPLIES_FUNCTION,
  // These decide which of their arguments are evaluated, and where.
  BRACES,
  PARENTHESES,
  ASSIGNS,
  ASSIGNS_OUTSIDE,
  BRANCHES,
  LOOPS,
  EVALUATES_LAZILY,
  QUOTES,
  QUOTES_IN_PART,
  MAKES_FUNCTION,
  // These can reach code or values that are not written in the call.
  READS_OWN_CALL,
  EVALUATES_CODE,
  BUILDS_CALL,
  LOOKS_UP_NAME,
  DISPATCHES,
  REACHES_ENVIRONMENT, // or gives an object a class, and so methods
  CANNOT_BE_FOLLOWED
} role;

// The functions that are not one operation of a program.
enum {
  REAL_PART = OPERATIONS,
  IMAGINARY_PART,
  CONJUGATE,
  ARGUMENT,
  LOG2,
  LOG10,
  DNORM,
  FACTORIAL,
  LFACTORIAL,
  DIGAMMA,
  TRIGAMMA
};

typedef struct {
  const char *name;
  role role;
  int op;
  const char *second; // the name of an optional second argument
} known_function;

// A list, for the reader's `known`.
SEXP find_known_functions(void);

const known_function *identify(const reader *r, SEXP function);

// Whether it is defined at the top level of an installed package.
bool is_installed(SEXP closure);

// Whether it has an argument `FUN` or `f`, which may be a function's name.
bool takes_function(SEXP function);

// The names that the first argument of a MOVES_FIRST function has.
bool is_data_name(SEXP tag);

// Names such as na.rm, for which T can only mean TRUE.
bool is_flag_name(SEXP tag);

#endif
