#include "state.h"

#include <string.h>

enum { FIRST_BUCKETS = 1 << 7 };

SEXP keep(reader *r, SEXP x) {
  SETCDR(r->kept, Rf_cons(x, CDR(r->kept)));
  return x;
}

static memo **bucket_for(const reader *r, const uint64_t *key, int length) {
  uint64_t hash = 0;
  for (int k = 0; k < length; k++)
    hash = (hash ^ key[k] ^ key[k] >> 29) * 0x9e3779b97f4a7c15;
  return r->memos + (hash >> 32) % r->buckets;
}

static void file_memo(reader *r, memo *one) {
  memo **bucket = bucket_for(r, one->key, one->length);
  one->next = *bucket;
  *bucket = one;
}

memo *find_memo(const reader *r, const uint64_t *key, int length) {
  for (memo *old = r->buckets ? *bucket_for(r, key, length) : NULL; old; old = old->next)
    if (old->length == length && memcmp(old->key, key, (size_t)length * sizeof *key) == 0)
      return old;
  return NULL;
}

memo *add_memo(reader *r, const uint64_t *key, int length) {
  const size_t bytes = (size_t)length * sizeof *key, buckets = r->buckets;
  if (++r->memo_count > buckets) {
    memo **full = r->memos;
    r->buckets = buckets ? 8 * buckets : FIRST_BUCKETS;
    r->memos = NEW(r->g->memory, memo *, r->buckets);
    for (size_t k = 0; k < buckets; k++)
      for (memo *old = full[k], *next = NULL; old; old = next)
        next = old->next, file_memo(r, old);
  }
  memo *added = allocate_zeros(r->g->memory, 1, sizeof(memo) + bytes);
  added->length = length;
  memcpy(added->key, key, bytes);
  file_memo(r, added);
  return added;
}

static NO_RETURN void raise_refusal(const reader *r) {
  call_helper("refuse_part", Rf_shallow_duplicate(r->refusal));
  Rf_error("A formula cannot be read.");
}

// The user's code may have caught a refusal, or have left our own calls by a jump.
SEXP evaluate(reader *r, SEXP call, part source) {
  const part outer = r->evaluating;
  const int depth = r->depth;
  r->evaluating = source;
  SEXP value = Rf_eval(PROTECT(call), source.env);
  UNPROTECT(1);
  r->evaluating = outer;
  r->depth = depth;
  if (r->refusal)
    raise_refusal(r);
  return value;
}

SEXP as_code(SEXP x) {
  const bool is_code = (TYPEOF(x) == LANGSXP || TYPEOF(x) == SYMSXP) && x != R_MissingArg;
  if (!is_code)
    return x;
  PROTECT(x);
  SEXP quoted = Rf_lang2(Rf_findFun(R_QuoteSymbol, R_BaseEnv), x);
  UNPROTECT(1);
  return quoted;
}

static SEXP label_symbol(void) {
  static SEXP symbol = NULL;
  return symbol ? symbol : (symbol = Rf_install("thermalfuncs_frame"));
}

SEXP frame_label(SEXP env) { return Rf_getAttrib(env, label_symbol()); }

void label_frame(SEXP env, SEXP label) {
  PROTECT(label);
  Rf_setAttrib(env, label_symbol(), label);
  UNPROTECT(1);
}

bool is_formula(SEXP x) {
  return TYPEOF(x) == LANGSXP && Rf_inherits(x, "formula") && Rf_length(x) == 2;
}

// `levels` and `visits` bound the depth and the work. What is beyond them becomes `...`.
static SEXP pruned(SEXP code, int levels, int *visits) {
  if (TYPEOF(code) != LANGSXP)
    return code;
  if (levels == 0 || --*visits < 0)
    return R_DotsSymbol;
  SEXP copy = PROTECT(Rf_shallow_duplicate(code));
  for (SEXP rest = copy; rest != R_NilValue; rest = CDR(rest))
    SETCAR(rest, pruned(CAR(rest), levels - 1, visits));
  UNPROTECT(1);
  return copy;
}

SEXP prune_call(SEXP code) { return pruned(code, 500, &(int){20000}); }

void refuse(reader *r, part source, const char *fault, SEXP detail) {
  if (r->refusal)
    raise_refusal(r);
  detail = keep(r, prune_call(keep(r, detail)));
  SEXP code = keep(r, prune_call(source.code));
  const char *names[] = {"argument", "species", "row", "column", "env", "variables", ""};
  SEXP place = keep(r, Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(place, 0, Rf_mkString(r->place.argument));
  SET_VECTOR_ELT(place, 1, r->place.species);
  SET_VECTOR_ELT(place, 2, Rf_ScalarInteger(r->place.row));
  SET_VECTOR_ELT(place, 3, Rf_ScalarInteger(r->place.column));
  SET_VECTOR_ELT(place, 4, source.env);
  SET_VECTOR_ELT(place, 5, r->variables);
  r->refusal = keep(r, Rf_list4(code, keep(r, Rf_mkString(fault)), detail, place));
  raise_refusal(r);
}
