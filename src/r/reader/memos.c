#include "memos.h"

#include <string.h>

#include "bindings.h"
#include "deferred.h"
#include "known_functions.h"

static bool is_watched(const reader *r, SEXP env) {
  return find_memo(r, (uint64_t[]){WATCHED_MEMO, (uintptr_t)env}, 2) != NULL;
}

void watch(reader *r, SEXP env) {
  for (; env != R_EmptyEnv && !is_watched(r, env); env = R_ParentEnv(env))
    add_memo(r, (uint64_t[]){WATCHED_MEMO, (uintptr_t)keep(r, env)}, 2);
}

void note_assignment(reader *r, SEXP env) {
  if (is_watched(r, env))
    note_assignment_anywhere(r);
}

// A call's key spells out its code, with values in place of names. Nothing is evaluated for it.
enum { LONGEST_KEY = 96 };
enum { CALL_ENDS, ONE_DOUBLE, OTHER_OBJECT }; // no address is as small

typedef struct {
  reader *r;
  uint64_t words[LONGEST_KEY];
  int length;
  part unforced[LONGEST_KEY]; // the promises that it has looked through
  int unforced_count;
  bool keeps_objects;
} call_key;

static bool add_word(call_key *key, uint64_t word) {
  if (key->length == LONGEST_KEY)
    return false;
  key->words[key->length++] = word;
  return true;
}

// R copies an object that is kept before it changes it, so its address stands for its contents.
static bool add_value(call_key *key, SEXP x) {
  if (TYPEOF(x) == REALSXP && XLENGTH(x) == 1 && !Rf_isObject(x) && !Rf_isArray(x) &&
      Rf_getAttrib(x, R_NamesSymbol) == R_NilValue) {
    uint64_t bits = 0;
    memcpy(&bits, REAL_RO(x), sizeof bits);
    return add_word(key, ONE_DOUBLE) && add_word(key, bits);
  }
  return add_word(key, OTHER_OBJECT) &&
         add_word(key, (uintptr_t)(key->keeps_objects ? keep(key->r, x) : x));
}

static bool add_name(call_key *key, SEXP symbol, SEXP env) {
  const binding found = meaning_of(key->r, symbol, env);
  if (found.kind == VARIABLE)
    return add_word(key, (uintptr_t)symbol);
  if (found.kind != PROMISE || key->unforced_count == LONGEST_KEY)
    return found.kind == VALUE && add_value(key, found.value);
  deferral what = {.code = found.promise.code};
  is_deferred(key->r, what.code, &what);
  key->unforced[key->unforced_count++] = (part){symbol, env};
  return frame_label(found.frame) != R_NilValue && TYPEOF(what.code) == SYMSXP &&
         add_name(key, what.code, found.promise.env);
}

static bool add_call(call_key *key, SEXP function, part call);

static bool add_code(call_key *key, SEXP code, SEXP env) {
  if (TYPEOF(code) == SYMSXP)
    return code != R_MissingArg && add_name(key, code, env);
  if (TYPEOF(code) != LANGSXP)
    return add_value(key, code);
  if (TYPEOF(CAR(code)) != SYMSXP)
    return false;
  const binding head = find_binding(CAR(code), env);
  if (head.kind != VALUE || !Rf_isFunction(head.value))
    return false;
  const role kind = identify(key->r, head.value)->role;
  const bool is_strict =
      kind == OPERATOR || kind == ELEMENTWISE || kind == PARENTHESES || kind == MOVES_FIRST;
  return (is_strict || kind == USERS) && add_call(key, head.value, (part){code, env});
}

static bool add_call(call_key *key, SEXP function, part call) {
  bool fits = add_value(key, function);
  for (SEXP rest = CDR(call.code); fits && rest != R_NilValue; rest = CDR(rest))
    fits = add_word(key, (uintptr_t)TAG(rest)) && add_code(key, CAR(rest), call.env);
  return fits && add_word(key, CALL_ENDS);
}

static bool make_key(call_key *key, reader *r, bool keeps_objects, SEXP function, part call) {
  key->r = r;
  key->length = key->unforced_count = 0;
  key->keeps_objects = keeps_objects;
  return add_word(key, CALL_MEMO) && add_word(key, r->side_effects) &&
         add_call(key, function, call);
}

// The call that is skipped would have forced these promises.
SEXP recall(reader *r, SEXP function, part call) {
  call_key key;
  const memo *known =
      make_key(&key, r, false, function, call) ? find_memo(r, key.words, key.length) : NULL;
  for (int k = 0; known && k < key.unforced_count; k++)
    evaluate(r, key.unforced[k].code, key.unforced[k]);
  return known ? known->value : NULL;
}

void remember(reader *r, SEXP function, part call, SEXP result) {
  call_key key;
  if (make_key(&key, r, true, function, call) && key.unforced_count == 0)
    add_memo(r, key.words, key.length)->value = keep(r, result);
}
