// Calls that R makes for the reader, with their arguments deferred.
#ifndef THERMALFUNCS_READER_CALLS_H
#define THERMALFUNCS_READER_CALLS_H

#include "known_functions.h"

SEXP call_users_function(reader *r, SEXP function, part call);

// For the roles whose arguments need not all be evaluated.
SEXP call_lazily(reader *r, SEXP function, role kind, part call);

// For sapply() and its like, and for eval(). `values` has the function and its evaluated arguments.
SEXP call_with_callback(reader *r, SEXP values, part call);
SEXP call_evaluator(reader *r, SEXP values, part call);

#endif
