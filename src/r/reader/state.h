// What the parts of the reader share: what is remembered, how R is called, and what an error says.
#ifndef THERMALFUNCS_READER_STATE_H
#define THERMALFUNCS_READER_STATE_H

#include <stdint.h>

#include "../../formulas/graph.h"
#include "../arguments.h"

// What is being read, for errors. Rows and columns count from 1, and are 0 outside a matrix.
typedef struct {
  const char *argument;
  SEXP species;
  int row, column;
} reading_place;

// A part of a formula or of a function's body, and the environment of its names.
typedef struct {
  SEXP code, env;
} part;

typedef struct memo {
  struct memo *next;
  SEXP value; // NULL until it is known
  int length;
  uint64_t key[];
} memo;

enum { SPELLINGS = 3 };

typedef struct {
  graph *g;
  SEXP variables;     // their names, and after them the held fields'
  SEXP *symbols;      // SPELLINGS for each
  SEXP known;         // the functions of known_functions.c
  SEXP kept;          // a protected pairlist
  SEXP handle;        // an external pointer to this reader, for deferred code
  SEXP routine;       // that deferred code calls
  SEXP stats;         // that namespace
  SEXP find_function; // as match.fun() does, from a given environment
  unsigned serial;    // tells this model's placeholders from those that another left behind
  reading_place place;
  part evaluating;                // what R is at; its code is NULL between calls of R
  SEXP refusal;                   // the arguments of the first error, which is never forgotten
  SEXP vector_part, vector_value; // the first vector of parameters that met a field in this entry
  bool has_warned;
  int depth; // of the user's functions
  // A remembered result holds while the count of what could have changed it stays the same.
  uint64_t assignments, side_effects;
  uint64_t parts_read, operations, model_parts_read; // the last counts variables and formulas
  memo **memos;
  size_t buckets, memo_count;
} reader;

SEXP keep(reader *r, SEXP x);

typedef enum { FORMULA_MEMO, CALL_MEMO, PROMISE_MEMO, METHODS_MEMO, WATCHED_MEMO } memo_kind;

// A key's first word is its kind. find_memo() gives NULL if there is none.
memo *find_memo(const reader *r, const uint64_t *key, int length);
memo *add_memo(reader *r, const uint64_t *key, int length);

// R's value of `call`, which stands for `source`.
SEXP evaluate(reader *r, SEXP call, part source);

// Code whose value is x.
SEXP as_code(SEXP x);

// The frames that the reader makes carry a label: the name of their function, or TRUE for a
// formula. Other environments have R_NilValue.
SEXP frame_label(SEXP env);
void label_frame(SEXP env, SEXP label);
static inline bool is_formula_frame(SEXP env) { return TYPEOF(frame_label(env)) == LGLSXP; }

bool is_formula(SEXP x);

// Enough of a call to quote. deparse() recurses without a check, so a long sum would crash R.
SEXP prune_call(SEXP code);

// `fault` names one of the messages in R/model-refusals.R, which may use `detail`.
NO_RETURN void refuse(reader *r, part source, const char *fault, SEXP detail);

#endif
