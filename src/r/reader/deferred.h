// R's own machinery matches arguments, keeps them lazy, and runs loops and switches. The code that
// it is handed is *deferred*: when R evaluates it, it calls back into the reader.
#ifndef THERMALFUNCS_READER_DEFERRED_H
#define THERMALFUNCS_READER_DEFERRED_H

#include "state.h"

typedef enum {
  ANY_VALUE,
  LOOP_BODY,
  PARAMETER,      // for a function that must not get a placeholder; the context is its call
  CALLBACK,       // the same, where a string may name a function
  FUNCTION_BODY,  // of a function, whose name is the context
  PARAMETER_BODY, // of one whose result is a PARAMETER
  OWN_DEFAULT     // an argument's default that is its own name
} purpose;

typedef struct {
  SEXP code;
  purpose purpose;
  SEXP context;
} deferral;

SEXP deferred(const reader *r, deferral what);

// Whether `code` is deferred, in which case `what` gets its contents.
bool is_deferred(const reader *r, SEXP code, deferral *what);
deferral contents_of(SEXP note);

// The code as the user wrote it.
SEXP without_deferrals(const reader *r, SEXP code);

// A copy of the user's function whose body and defaults are deferred.
SEXP deferring_copy(const reader *r, SEXP function, purpose of_body, SEXP context);

// function(...) f(...), with its body deferred.
SEXP deferring_wrapper(const reader *r, SEXP function, SEXP name);

#endif
