#include "reader.h"

#include <math.h>

#include "bindings.h"
#include "deferred.h"
#include "guards.h"
#include "known_functions.h"
#include "memos.h"
#include "placeholders.h"
#include "walk.h"

static void *kept_block(void *kept, size_t bytes) {
  R_CheckUserInterrupt();
  SETCDR(kept, Rf_cons(Rf_allocVector(RAWSXP, (R_xlen_t)bytes), CDR(kept)));
  return RAW(CADR(kept));
}

arena arena_kept_in(SEXP kept) { return (arena){.new_block = kept_block, .owner = kept}; }

// A symbol is bytes in the native encoding, but where that lacks a letter R may keep the bytes that
// it was given, or write an escape.
void start_reader(reader *r, graph *g, SEXP variables, SEXP spelt, SEXP kept) {
  static unsigned readers_made = 0;
  const R_xlen_t count = XLENGTH(variables);
  *r = (reader){.g = g, .variables = variables, .kept = kept, .serial = readers_made++};
  r->symbols = NEW(g->memory, SEXP, count * SPELLINGS);
  for (R_xlen_t v = 0; v < count; v++) {
    r->symbols[v * SPELLINGS] = Rf_install(Rf_translateChar(STRING_ELT(variables, v)));
    r->symbols[v * SPELLINGS + 1] = Rf_install(CHAR(STRING_ELT(variables, v)));
    r->symbols[v * SPELLINGS + 2] = Rf_install(CHAR(STRING_ELT(spelt, v)));
  }
  SEXP package = R_FindNamespace(keep(r, Rf_mkString("thermalfuncs")));
  r->stats = R_FindNamespace(keep(r, Rf_mkString("stats")));
  r->known = keep(r, find_known_functions());
  r->routine = Rf_eval(Rf_install("C_read_deferred"), package);
  r->find_function = Rf_eval(Rf_install("find_function"), package);
  r->handle = keep(r, R_MakeExternalPtr(r, R_NilValue, R_NilValue));
}

static SEXP reword_error(SEXP condition, void *data) {
  reader *r = data;
  if (r->evaluating.code && !r->refusal)
    refuse(r, r->evaluating, "fails", condition);
  return R_NilValue;
}

typedef struct {
  reader *r;
  SEXP (*body)(void *);
  void *data;
} reading;

static SEXP run_reading(void *data) {
  const reading *job = data;
  return R_withCallingErrorHandler(job->body, job->data, reword_error, job->r);
}

static void close_reader(void *data) { R_ClearExternalPtr(((reader *)data)->handle); }

SEXP with_reader(reader *r, SEXP (*body)(void *), void *data) {
  return R_ExecWithCleanup(run_reading, &(reading){r, body, data}, close_reader, r);
}

complex_node read_entry(reader *r, SEXP entry, reading_place place) {
  r->place = place;
  r->vector_part = NULL;
  const bool is_number =
      TYPEOF(entry) == CPLXSXP ? XLENGTH(entry) == 1 : isfinite(number_or_nan(entry));
  if (!is_number && !is_formula(entry))
    refuse(r, (part){R_NilValue, R_EmptyEnv}, "not_a_formula", entry);
  const part source = {is_number ? entry : CADR(entry), R_EmptyEnv};
  SEXP value = PROTECT(is_number ? entry : read_part(r, (part){entry, R_EmptyEnv}));
  const bool are_numbers = TYPEOF(value) == CPLXSXP
                               ? !Rf_isObject(value)
                               : TYPEOF(value) != LGLSXP && is_real_vector(value);
  if (has_placeholders(value) && XLENGTH(value) != 1)
    r->vector_part ? refuse(r, (part){r->vector_part, R_EmptyEnv}, "not_summed", r->vector_value)
                   : refuse(r, source, "not_summed", R_NilValue);
  const complex_node z =
      are_numbers && XLENGTH(value) == 1 ? node_at(r, value, 0).z : real_node(-1);
  if (z.re < 0)
    refuse(r, source, has_placeholders(value) ? "escaped" : "not_a_number", value);
  UNPROTECT(1);
  return z;
}

// Deferred code can outlive its reader, inside a function that the user's code has stored.
SEXP read_deferred(SEXP handle, SEXP note, SEXP closure) {
  reader *r = R_ExternalPtrAddr(handle);
  const deferral what = contents_of(note);
  const part source = {what.code, R_ClosureEnv(closure)};
  if (!r)
    return Rf_eval(source.code, source.env);
  if (what.purpose == OWN_DEFAULT)
    refuse(r, source, "own_default", R_NilValue);
  if (what.purpose == FUNCTION_BODY || what.purpose == PARAMETER_BODY)
    label_frame(source.env, what.purpose == FUNCTION_BODY && what.context != R_MissingArg
                                ? what.context
                                : Rf_mkString(""));
  if (what.purpose == LOOP_BODY)
    note_assignment(r, source.env);
  const part outer = r->evaluating;
  r->evaluating = source;
  SEXP value = PROTECT(read_part(r, source));
  r->evaluating = outer;
  if (what.purpose == CALLBACK)
    check_function_name(r, value, what.context);
  if (what.purpose == PARAMETER || what.purpose == CALLBACK || what.purpose == PARAMETER_BODY)
    value = guarded(r, value, what.context);
  UNPROTECT(1);
  return value;
}
