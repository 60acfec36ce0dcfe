#include "reader.h"

#include <string.h>

SEXP keep(reader *r, SEXP x) {
  SETCDR(r->kept, Rf_cons(x, CDR(r->kept)));
  return x;
}

static void make_buckets(reader *r, size_t count) {
  r->buckets = count;
  r->memos = memset(r->g->allocate(count, sizeof(memo *)), 0, count * sizeof(memo *));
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

memo *memo_for(reader *r, const uint64_t *key, int length, bool *is_new) {
  const size_t bytes = (size_t)length * sizeof *key, buckets = r->buckets;
  *is_new = false;
  for (memo *old = *bucket_for(r, key, length); old; old = old->next)
    if (old->length == length && memcmp(old->key, key, bytes) == 0)
      return old;
  if (++r->memo_count > buckets) {
    memo **full = r->memos;
    make_buckets(r, 8 * buckets);
    for (size_t k = 0; k < buckets; k++)
      for (memo *old = full[k], *next = NULL; old; old = next)
        next = old->next, file_memo(r, old);
  }
  memo *added = r->g->allocate(1, sizeof(memo));
  *added = (memo){.length = length};
  memcpy(added->key, key, bytes);
  file_memo(r, added);
  *is_new = true;
  return added;
}

// A symbol is bytes in the native encoding, but where that lacks a letter R may keep the bytes that
// it was given, or write an escape.
reader new_reader(graph *g, SEXP variables, SEXP spelt, SEXP kept) {
  const R_xlen_t count = XLENGTH(variables);
  reader r = {.g = g, .variables = variables, .kept = kept};
  r.symbols = g->allocate((size_t)count * SPELLINGS, sizeof(SEXP));
  for (R_xlen_t v = 0; v < count; v++) {
    r.symbols[v * SPELLINGS] = Rf_install(Rf_translateChar(STRING_ELT(variables, v)));
    r.symbols[v * SPELLINGS + 1] = Rf_install(CHAR(STRING_ELT(variables, v)));
    r.symbols[v * SPELLINGS + 2] = Rf_install(CHAR(STRING_ELT(spelt, v)));
  }
  make_buckets(&r, MEMO_BUCKETS);
  find_known_functions(&r);
  return r;
}

// `levels` and `visits` bound the depth and the work. What is beyond them becomes `...`.
static SEXP pruned(SEXP part, int levels, int *visits) {
  if (TYPEOF(part) != LANGSXP)
    return part;
  if (levels == 0 || --*visits < 0)
    return R_DotsSymbol;
  SEXP copy = PROTECT(Rf_shallow_duplicate(part));
  for (SEXP rest = copy; rest != R_NilValue; rest = CDR(rest))
    SETCAR(rest, pruned(CAR(rest), levels - 1, visits));
  UNPROTECT(1);
  return copy;
}

SEXP prune_call(SEXP part) { return pruned(part, 500, &(int){20000}); }

void refuse_part(reader *r, SEXP part, const char *fault, SEXP detail) {
  r->evaluating = NULL;
  detail = keep(r, prune_call(keep(r, detail)));
  part = keep(r, prune_call(part));
  const char *names[] = {"argument", "species", "row", "column", "inside", "variables", ""};
  SEXP place = keep(r, Rf_mkNamed(VECSXP, names));
  SET_VECTOR_ELT(place, 0, Rf_mkString(r->place.argument));
  SET_VECTOR_ELT(place, 1, r->place.species);
  SET_VECTOR_ELT(place, 2, Rf_ScalarInteger(r->place.row));
  SET_VECTOR_ELT(place, 3, Rf_ScalarInteger(r->place.column));
  SET_VECTOR_ELT(place, 4, r->innermost ? r->innermost->name : R_NilValue);
  SET_VECTOR_ELT(place, 5, r->variables);
  call_helper("refuse_part", Rf_list4(part, keep(r, Rf_mkString(fault)), detail, place));
  Rf_error("A formula cannot be read.");
}

static SEXP reword_error(SEXP condition, void *data) {
  reader *r = data;
  if (r->evaluating)
    refuse_part(r, r->evaluating, "fails", condition);
  return R_NilValue;
}

SEXP with_reader(reader *r, SEXP (*body)(void *), void *data) {
  return R_withCallingErrorHandler(body, data, reword_error, r);
}
