#include "walk.h"

#include "arithmetic.h"
#include "bindings.h"
#include "calls.h"
#include "deferred.h"
#include "dependence.h"
#include "guards.h"
#include "memos.h"
#include "placeholders.h"

static SEXP read_in(reader *r, SEXP code, SEXP env) { return read_part(r, (part){code, env}); }

// A memo that has no value yet is being worked out, and so has been reached from itself.
static SEXP read_once(reader *r, const uint64_t key[3], part body, part source) {
  memo *known = find_memo(r, key, 3);
  if (known && !known->value)
    refuse(r, source, "circular", R_NilValue);
  if (!known) {
    known = add_memo(r, key, 3);
    known->value = keep(r, read_part(r, body));
  }
  return known->value;
}

static SEXP read_formula(reader *r, SEXP formula, part source) {
  SEXP env = Rf_getAttrib(keep(r, formula), Rf_install(".Environment"));
  env = Rf_isEnvironment(env) ? env : R_BaseEnv;
  watch(r, env);
  r->model_parts_read++;
  SEXP frame = PROTECT(new_frame(env));
  label_frame(frame, Rf_ScalarLogical(TRUE));
  const uint64_t key[] = {FORMULA_MEMO, (uintptr_t)formula, r->assignments};
  SEXP value = read_once(r, key, (part){CADR(formula), frame}, source);
  UNPROTECT(1);
  return value;
}

// An argument of the function that made a closure, or that holds the formula. It is forced for its
// owner too, unless its value is the model's.
static SEXP read_outer_promise(reader *r, SEXP symbol, binding found) {
  const uint64_t key[] = {PROMISE_MEMO, (uintptr_t)symbol, (uintptr_t)keep(r, found.frame)};
  const uint64_t model_parts_read = r->model_parts_read;
  const bool has_warned = r->has_warned, is_new = !find_memo(r, key, 3);
  r->has_warned = true; // this code is in no formula, so a namesake is what it means
  SEXP value = read_once(r, key, (part){keep(r, found.promise.code), keep(r, found.promise.env)},
                         (part){symbol, found.frame});
  r->has_warned = has_warned;
  if (is_new && r->model_parts_read == model_parts_read &&
      dependence_of_value(r, (part){value, found.frame}, DEPENDENT) != DEPENDENT)
    settle_promise(symbol, found, value);
  return value;
}

// The promises in the reader's own frames call back into it.
static SEXP value_of(reader *r, SEXP symbol, binding found) {
  if (found.kind == VALUE)
    return found.value;
  if (found.kind == ACTIVE) {
    SEXP value = read_in(r, PROTECT(Rf_lang1(found.value)), found.frame);
    UNPROTECT(1);
    return value;
  }
  if (frame_label(found.frame) == R_NilValue &&
      dependence_of_code(r, found.promise, UNDECIDED) != INDEPENDENT)
    return read_outer_promise(r, symbol, found);
  return evaluate(r, symbol, (part){symbol, found.frame});
}

static SEXP read_name(reader *r, part name) {
  const binding found = meaning_of(r, name.code, name.env);
  if (found.kind == UNBOUND || found.kind == MISSING_ARGUMENT)
    refuse(r, name, "unknown", R_NilValue);
  SEXP value = found.kind == VARIABLE ? NULL : value_of(r, name.code, found);
  if (!value || (found.is_namesake && !is_number(value))) {
    r->model_parts_read++;
    return scalar_of(r, variable_node(r->g, found.variable));
  }
  if (found.is_namesake && !r->has_warned && !has_placeholders(value)) {
    r->has_warned = true;
    PROTECT(value);
    call_helper("warn_of_namesake", Rf_list2(name.code, name.env));
    UNPROTECT(1);
  }
  return value;
}

// As in R, a call passes over names that are not functions. R's own functions are found even from
// an environment that cannot see them.
static SEXP called_function(reader *r, part call) {
  SEXP head = CAR(call.code);
  if (TYPEOF(head) != SYMSXP) {
    head = read_in(r, head, call.env);
    if (!Rf_isFunction(head))
      refuse(r, call, "no_function", R_NilValue);
    return head;
  }
  for (int pass = 0; pass < 2; pass++) {
    for (SEXP env = pass == 0 ? call.env : r->stats; env != R_EmptyEnv; env = R_ParentEnv(env)) {
      const binding found = binding_in_frame(head, env);
      SEXP value = found.kind > MISSING_ARGUMENT ? value_of(r, head, found) : R_NilValue;
      if (Rf_isFunction(value))
        return value;
    }
  }
  refuse(r, call, "no_function", R_NilValue);
}

// R takes a missing argument for an empty index, and has its own words for an unknown name.
static bool has_no_value(const reader *r, SEXP code, SEXP env) {
  return TYPEOF(code) == SYMSXP && meaning_of(r, code, env).kind <= MISSING_ARGUMENT;
}

static bool may_hold_placeholders(role kind, SEXP argument, int place) {
  const bool is_first = place == 0 && (TAG(argument) == R_NilValue || kind != MOVES_FIRST ||
                                       is_data_name(TAG(argument)));
  switch (kind) {
  case MOVES_FIRST: return is_first;
  case MOVES_ALONE: return is_first && CDR(argument) == R_NilValue;
  case REPLACES: return is_first || CDR(argument) == R_NilValue;
  default: return true;
  }
}

// The call with the function itself, and the values of its arguments.
static SEXP read_arguments(reader *r, SEXP function, role kind, part call) {
  SEXP values = PROTECT(Rf_shallow_duplicate(call.code));
  SETCAR(values, function);
  int place = 0;
  for (SEXP rest = CDR(values); rest != R_NilValue; rest = CDR(rest), place++) {
    const bool may_index = kind == MOVES_FIRST || kind == REPLACES;
    if ((kind == MEMBER && place == 1) || CAR(rest) == R_MissingArg ||
        (may_index && has_no_value(r, CAR(rest), call.env)))
      continue;
    if (kind == MOVES_NAMED && TAG(rest) == R_NilValue && TYPEOF(CAR(rest)) == SYMSXP)
      SET_TAG(rest, CAR(rest));
    SETCAR(rest, read_in(r, CAR(rest), call.env));
    if (!may_hold_placeholders(kind, rest, place)) {
      SETCAR(rest, guarded(r, CAR(rest), PROTECT(guard_context(call, kind))));
      UNPROTECT(1);
    } else if (kind == LOOKS_UP_NAME) {
      check_variable_names(r, CAR(rest), call);
    }
    SETCAR(rest, as_code(CAR(rest)));
  }
  UNPROTECT(1);
  return values;
}

// The operator of `code`, if that is a call of one with two operands. Otherwise NULL.
static SEXP binary_operator(reader *r, SEXP code, SEXP env) {
  if (TYPEOF(code) != LANGSXP || TYPEOF(CAR(code)) != SYMSXP || Rf_length(code) != 3 ||
      CADR(code) == R_DotsSymbol || CADDR(code) == R_DotsSymbol)
    return NULL;
  SEXP function = called_function(r, (part){code, env});
  return identify(r, function)->role == OPERATOR ? function : NULL;
}

// In a loop, since a sum of thousands of terms is nested too deeply for recursion.
static SEXP read_chain(reader *r, SEXP function, part chain) {
  PROTECT_INDEX at_links, at_total;
  SEXP links = R_NilValue, code = chain.code;
  PROTECT_WITH_INDEX(links, &at_links);
  for (; function; code = CADR(code), function = binary_operator(r, code, chain.env))
    REPROTECT(links = Rf_cons(code, Rf_cons(function, links)), at_links);
  SEXP total = read_in(r, code, chain.env);
  PROTECT_WITH_INDEX(total, &at_total);
  for (; links != R_NilValue; links = CDDR(links)) {
    SEXP values = PROTECT(Rf_lang3(CADR(links), R_NilValue, R_NilValue));
    SETCADR(values, as_code(total));
    SETCADDR(values, as_code(read_in(r, CADDR(CAR(links)), chain.env)));
    REPROTECT(total = compute(r, identify(r, CADR(links)), values, (part){CAR(links), chain.env}),
              at_total);
    UNPROTECT(1);
  }
  UNPROTECT(2);
  return total;
}

// R defines f(x, i) <- value as x <- `f<-`(x, i, value = value).
static void assign_to(reader *r, SEXP arrow, SEXP target, SEXP value, part call) {
  const bool is_outside = identify(r, arrow)->role == ASSIGNS_OUTSIDE;
  if (TYPEOF(target) != LANGSXP) {
    evaluate(r, Rf_lang3(arrow, target, PROTECT(as_code(value))), call);
    UNPROTECT(1);
    is_outside ? note_assignment_anywhere(r) : note_assignment(r, call.env);
    return;
  }
  SEXP whole = PROTECT(read_in(r, CADR(target), is_outside ? R_ParentEnv(call.env) : call.env));
  SEXP replacement = PROTECT(call_helper("replacement_call", Rf_list3(target, whole, value)));
  if (TYPEOF(whole) == ENVSXP)
    note_assignment_anywhere(r);
  assign_to(r, arrow, CADR(target), PROTECT(read_in(r, replacement, call.env)), call);
  UNPROTECT(3);
}

static SEXP read_assignment(reader *r, SEXP arrow, part call) {
  SEXP value = PROTECT(read_in(r, CADDR(call.code), call.env));
  assign_to(r, arrow, CADR(call.code), value, call);
  UNPROTECT(1);
  return value;
}

static SEXP read_braces(reader *r, part call) {
  SEXP last = R_NilValue;
  for (SEXP rest = CDR(call.code); rest != R_NilValue; rest = CDR(rest))
    last = read_in(r, CAR(rest), call.env);
  return last;
}

// The stand-in has the arguments of do.call(), and returns the call and its environment.
static SEXP read_built_call(reader *r, SEXP values, part call) {
  SETCAR(values, call_helper("call_builder", R_NilValue));
  SEXP built = PROTECT(evaluate(r, values, call));
  SEXP value = read_in(r, VECTOR_ELT(built, 0), VECTOR_ELT(built, 1));
  UNPROTECT(1);
  return value;
}

static SEXP read_written_out(reader *r, SEXP values, part call) {
  bool has_any = false;
  for (SEXP rest = CDR(values); rest != R_NilValue; rest = CDR(rest))
    has_any |= dependence_of_value(r, (part){CAR(rest), call.env}, DEPENDENT) == DEPENDENT;
  if (!has_any)
    return evaluate(r, values, call);
  SETCAR(values, call_helper("writer_of", Rf_list1(CAR(values))));
  SEXP value = read_in(r, PROTECT(evaluate(r, values, call)), call.env);
  r->vector_part = NULL;
  UNPROTECT(1);
  return value;
}

static SEXP call_strictly(reader *r, SEXP function, const known_function *known, part call) {
  SEXP values = PROTECT(read_arguments(r, function, known->role, call)), result = NULL;
  if (known->role == DISPATCHES)
    check_dispatch(r, CADR(values), call);
  r->side_effects += known->role == DISPATCHES || known->role == LOOKS_UP_NAME;
  switch (known->role) {
  case OPERATOR:
  case ELEMENTWISE:
  case REDUCTION:
  case MATRIX_PRODUCT: result = compute(r, known, values, call); break;
  case WRITTEN_OUT: result = read_written_out(r, values, call); break;
  case APPLIES_FUNCTION: result = call_with_callback(r, values, call); break;
  case EVALUATES_CODE: result = call_evaluator(r, values, call); break;
  case BUILDS_CALL: result = read_built_call(r, values, call); break;
  default: result = evaluate(r, values, call);
  }
  UNPROTECT(1);
  return result;
}

static SEXP call_function(reader *r, SEXP function, const known_function *known, part call) {
  switch (known->role) {
  case USERS: return call_users_function(r, function, call);
  case CANNOT_BE_FOLLOWED: refuse(r, call, "hidden", R_NilValue);
  case QUOTES_IN_PART:
    if (dependence_of_code(r, call, UNDECIDED) != INDEPENDENT)
      refuse(r, call, "hidden", R_NilValue);
    return evaluate(r, call.code, call);
  case UNLISTED:
  case COMPARES:
  case BRANCHES:
  case LOOPS:
  case EVALUATES_LAZILY:
  case READS_OWN_CALL:
  case REACHES_ENVIRONMENT:
  case CATCHES: return call_lazily(r, function, known->role, call);
  default: return call_strictly(r, function, known, call);
  }
}

static SEXP read_call(reader *r, part call) {
  SEXP function = PROTECT(called_function(r, call)), result = NULL;
  const known_function *known = identify(r, function);
  const int count = Rf_length(call.code) - 1;
  if (known->role == OPERATOR && binary_operator(r, call.code, call.env)) {
    result = read_chain(r, function, call);
  } else if (known->role == PARENTHESES && count == 1 && CADR(call.code) != R_DotsSymbol) {
    result = read_in(r, CADR(call.code), call.env);
  } else if (known->role == BRACES) {
    result = read_braces(r, call);
  } else if ((known->role == ASSIGNS || known->role == ASSIGNS_OUTSIDE) && count == 2) {
    result = read_assignment(r, function, call);
  } else if (known->role == QUOTES || known->role == MAKES_FUNCTION) {
    result = evaluate(r, call.code, call);
  } else {
    call.code = PROTECT(known->role == READS_OWN_CALL ? call.code
                                                      : with_dots_expanded(call.code, call.env));
    call.code = PROTECT(with_flags(r, function, call));
    result = call_function(r, function, known, call);
    UNPROTECT(2);
  }
  UNPROTECT(1);
  return result;
}

SEXP read_part(reader *r, part source) {
  R_CheckStack();
  r->parts_read++;
  deferral what;
  SEXP value = source.code = is_deferred(r, source.code, &what) ? what.code : source.code;
  if (TYPEOF(value) == SYMSXP)
    value = read_name(r, source);
  else if (TYPEOF(value) == LANGSXP && !Rf_inherits(value, "formula"))
    value = read_call(r, source);
  if (is_formula(value))
    return read_formula(r, value, source);
  check_result(r, PROTECT(value), source);
  UNPROTECT(1);
  return value;
}
