// Reads R's formulas into a graph. A part without fields is R code, and R evaluates it.
//
//   reader_walk.c       names, calls, and formulas within formulas
//   reader_functions.c  R's functions that may take a field
//   reader_inline.c     the user's own functions
//   reader_names.c      what a name means
//   reader_state.c      what is remembered, and what an error says
#ifndef THERMALFUNCS_READER_H
#define THERMALFUNCS_READER_H

#include <stdint.h>

#include <Rversion.h>

#include "../formulas/complex_nodes.h"
#include "arguments.h"

// Only names differ between versions of R, so that one set of tests speaks for all.
#if R_VERSION < R_Version(4, 2, 0)
#define R_existsVarInFrame(env, symbol) (Rf_findVarInFrame(env, symbol) != R_UnboundValue)
#endif
#if R_VERSION < R_Version(4, 5, 0)
#define R_ParentEnv ENCLOS
#define R_ClosureEnv CLOENV
#define R_ClosureFormals FORMALS
#endif

typedef struct {
  complex_node node;
  SEXP value; // what R made of a part without fields; NULL for a node
  SEXP part;
} reading;

// Where names are looked up: a formula's environment, or the frame of an inlined function.
typedef struct scope {
  SEXP env;
  SEXP function, name; // R_NilValue in a formula
  const struct scope *caller;
  bool has_returned;
} scope;

// What is being read, for errors. Rows and columns count from 1, and are 0 outside a matrix.
typedef struct {
  const char *argument;
  SEXP species;
  int row, column;
} reading_place;

enum { MEMO_BUCKETS = 1 << 10, LONGEST_KEY = 16, MOST_KNOWN = 64, SPELLINGS = 3 };

// A formula, or a function and its arguments, and what came of it.
typedef struct memo {
  struct memo *next;
  uint64_t key[LONGEST_KEY];
  int length;
  bool is_done;
  reading result;
} memo;

typedef struct {
  graph *g;
  SEXP variables; // their names, and after them the held fields'
  SEXP *symbols;  // SPELLINGS for each
  SEXP kept;      // a protected pairlist
  SEXP known[MOST_KNOWN];
  reading_place place;
  SEXP evaluating; // the part that R is at, or NULL
  const scope *innermost;
  bool has_warned;
  SEXP *chain; // a stack of calls whose first arguments are being read
  int chain_length, chain_capacity;
  memo **memos;
  size_t buckets, memo_count;
} reader;

// `spelt` has the variables' names as the user gave them. The caller protects `kept`.
reader new_reader(graph *g, SEXP variables, SEXP spelt, SEXP kept);

// Runs `body`, and gives R's own errors the place and the part.
SEXP with_reader(reader *r, SEXP (*body)(void *), void *data);

// A number or a one-sided formula.
complex_node read_entry(reader *r, SEXP entry, reading_place place);

reading read_part(reader *r, SEXP part, scope *in);
complex_node node_of(reader *r, reading x);
bool is_formula(SEXP x);

static inline reading node_reading(complex_node node) { return (reading){node, NULL, R_NilValue}; }

// R's value of `code`, which is `part` or stands for it.
reading evaluate_part(reader *r, SEXP code, SEXP part, scope *in);

// The position of one of R's functions among those that may take a field, or -1.
int known_function(const reader *r, SEXP function);
void find_known_functions(reader *r);
bool is_operator(int known);
reading apply_known(reader *r, int known, SEXP call, const reading *arguments, scope *in);

// A closure that is not R's own or ours.
bool is_users_function(SEXP function);
reading inline_call(reader *r, SEXP function, SEXP call, scope *in);
bool is_control(SEXP head);
reading read_control(reader *r, SEXP call, scope *in);
bool reaches_for_fields(reader *r, SEXP function);

// In a frame, a name's value can be a node, or a default that has yet to be read.
SEXP node_object(complex_node node);
SEXP default_object(SEXP code);

// NULL if the name is unbound.
SEXP value_of(SEXP symbol, SEXP env);
SEXP function_of(SEXP symbol, SEXP env);
int variable_named(const reader *r, SEXP symbol);
bool is_outer_parameter(reader *r, SEXP symbol, SEXP value, SEXP function_name);

// Whether the name stands for a field or a node, which is then in `node`.
bool names_node(reader *r, SEXP symbol, scope *in, complex_node *node);

typedef enum { MENTIONS_NOTHING, MENTIONS_FORMULA, MENTIONS_FIELD } mention;
mention mentions(reader *r, SEXP part, scope *in);

SEXP keep(reader *r, SEXP x);
memo *memo_for(reader *r, const uint64_t *key, int length, bool *is_new);

// Enough of a call to quote. deparse() recurses without a check, so a long sum would crash R.
SEXP prune_call(SEXP part);

// `fault` names one of the messages in R/model-formulas.R, which may use `detail`.
NO_RETURN void refuse_part(reader *r, SEXP part, const char *fault, SEXP detail);

#endif
