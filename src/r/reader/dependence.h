// Whether code or a value can depend on the fields or T. R runs by itself only what is shown here
// to be independent. The scan evaluates nothing, and follows every name and function that it meets.
#ifndef THERMALFUNCS_READER_DEPENDENCE_H
#define THERMALFUNCS_READER_DEPENDENCE_H

#include "state.h"

typedef enum {
  INDEPENDENT,
  UNDECIDED, // it has eval(), a formula or the like, so only reading it can tell
  DEPENDENT  // it names a field or T, or holds a placeholder
} dependence;

// The scan stops once it has found `enough`.
dependence dependence_of_code(reader *r, part source, dependence enough);
dependence dependence_of_value(reader *r, part value, dependence enough);

// The methods that the user has written for the classes of x, other than those that print it.
SEXP users_methods(reader *r, SEXP x, SEXP env);

#endif
