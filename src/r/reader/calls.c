#include "calls.h"

#include "bindings.h"
#include "deferred.h"
#include "dependence.h"
#include "guards.h"
#include "memos.h"

// Each level takes some kilobytes of the C stack.
enum { DEEPEST_CALL = 250 };

// A call that has read fewer parts is as quick to read again.
enum { PARTS_WORTH_REMEMBERING = 32 };

static bool is_code(SEXP x) {
  return (TYPEOF(x) == SYMSXP && x != R_MissingArg) || TYPEOF(x) == LANGSXP;
}

static SEXP with_head(SEXP call, SEXP function) {
  PROTECT(function);
  SEXP copy = Rf_shallow_duplicate(call);
  SETCAR(copy, function);
  UNPROTECT(1);
  return copy;
}

// A name that R would find as we do stays as it is, so that missing() can follow it.
static bool needs_deferring(const reader *r, SEXP code, SEXP env) {
  if (TYPEOF(code) != SYMSXP || code == R_MissingArg)
    return is_code(code);
  const binding found = meaning_of(r, code, env);
  return found.is_namesake || !(found.kind == VALUE || found.kind == MISSING_ARGUMENT ||
                                (found.kind == PROMISE && frame_label(found.frame) != R_NilValue));
}

static SEXP read_users_function(reader *r, SEXP function, part call) {
  if (r->depth == DEEPEST_CALL)
    refuse(r, call, "recursive", CAR(call.code));
  SEXP name = TYPEOF(CAR(call.code)) == SYMSXP ? CAR(call.code) : R_MissingArg;
  SEXP made = PROTECT(with_head(call.code, deferring_copy(r, function, FUNCTION_BODY, name)));
  for (SEXP rest = CDR(made); rest != R_NilValue; rest = CDR(rest))
    if (needs_deferring(r, CAR(rest), call.env))
      SETCAR(rest, deferred(r, (deferral){CAR(rest), ANY_VALUE, R_NilValue}));
  watch(r, R_ClosureEnv(function));
  r->depth++;
  SEXP result = evaluate(r, made, call);
  r->depth--;
  UNPROTECT(1);
  return result;
}

SEXP call_users_function(reader *r, SEXP function, part call) {
  SEXP result = recall(r, function, call);
  if (result)
    return result;
  const uint64_t side_effects = r->side_effects, parts_read = r->parts_read;
  const part whole = {PROTECT(with_head(call.code, function)), call.env};
  const bool is_independent = dependence_of_code(r, whole, UNDECIDED) == INDEPENDENT;
  result = PROTECT(is_independent ? evaluate(r, whole.code, call)
                                  : read_users_function(r, function, call));
  r->side_effects += is_independent;
  if (r->side_effects == side_effects && r->parts_read - parts_read >= PARTS_WORTH_REMEMBERING)
    remember(r, function, call, result);
  UNPROTECT(2);
  return result;
}

static bool is_condition(SEXP argument) {
  return TAG(argument) == R_NilValue || TAG(argument) == Rf_install("EXPR") ||
         TAG(argument) == Rf_install("test");
}

// A function that is not listed may look at the code of its arguments, so that stays where it can.
static SEXP parameter_code(reader *r, SEXP function, part argument, SEXP context) {
  const bool is_model_formula =
      TYPEOF(argument.code) == LANGSXP && CAR(argument.code) == Rf_install("~");
  if (takes_function(function) && !is_model_formula && argument.code != R_MissingArg)
    return deferred(r, (deferral){argument.code, CALLBACK, context});
  if (is_model_formula || dependence_of_code(r, argument, UNDECIDED) == INDEPENDENT)
    return argument.code;
  return deferred(r, (deferral){argument.code, PARAMETER, context});
}

static void defer_arguments(reader *r, SEXP made, role kind, part call) {
  SEXP context = PROTECT(guard_context(call, kind));
  const bool is_branch = kind == BRANCHES && is_condition(CDR(made));
  const bool is_lazy =
      is_branch || kind == LOOPS || kind == EVALUATES_LAZILY || kind == READS_OWN_CALL;
  for (SEXP rest = CDR(made); rest != R_NilValue; rest = CDR(rest)) {
    const bool is_first = rest == CDR(made);
    if (!is_lazy)
      SETCAR(rest, parameter_code(r, CAR(made), (part){CAR(rest), call.env}, context));
    else if (is_first && (kind == READS_OWN_CALL || (kind == LOOPS && CDR(rest) != R_NilValue)))
      continue; // a name, which is not evaluated
    else if (is_code(CAR(rest)))
      SETCAR(rest,
             deferred(r, (deferral){CAR(rest),
                                    is_first && is_branch ? PARAMETER
                                                          : (kind == LOOPS ? LOOP_BODY : ANY_VALUE),
                                    context}));
  }
  UNPROTECT(1);
}

static void note_side_effects(reader *r, SEXP function, role kind, part call) {
  const bool calls_c =
      TYPEOF(CAR(call.code)) == SYMSXP && CHAR(PRINTNAME(CAR(call.code)))[0] == '.';
  const bool is_control =
      kind == BRANCHES || kind == LOOPS || kind == EVALUATES_LAZILY || kind == COMPARES;
  r->side_effects +=
      !is_control && (TYPEOF(function) == CLOSXP || calls_c || kind == READS_OWN_CALL);
  if (kind == REACHES_ENVIRONMENT) {
    watch(r, call.env);
    note_assignment_anywhere(r);
  }
}

// A formula has a frame of its own, but missing(k) asks about that of the function it stands in.
SEXP call_lazily(reader *r, SEXP function, role kind, part call) {
  SEXP made = PROTECT(with_head(call.code, function));
  defer_arguments(r, made, kind, call);
  while (kind == READS_OWN_CALL && is_formula_frame(call.env) && Rf_length(made) <= 2)
    call.env = R_ParentEnv(call.env);
  const uint64_t operations = r->operations;
  note_side_effects(r, function, kind, call);
  SEXP result = PROTECT(evaluate(r, made, call));
  if (kind == CATCHES && r->operations != operations) // whether it warns may depend on the fields
    refuse(r, call, "catches", R_NilValue);
  result = kind == READS_OWN_CALL ? without_deferrals(r, result) : result;
  UNPROTECT(2);
  return result;
}

// With the arguments' full names.
static SEXP matched(reader *r, SEXP values, part call) {
  SEXP match =
      PROTECT(Rf_lang3(Rf_findFun(Rf_install("match.call"), R_BaseEnv), CAR(values), R_NilValue));
  SETCADDR(match, as_code(values));
  SEXP result = evaluate(r, match, call);
  UNPROTECT(1);
  return result;
}

static SEXP argument_named(SEXP call, const char *name) {
  SEXP rest = CDR(call);
  while (rest != R_NilValue && TAG(rest) != Rf_install(name))
    rest = CDR(rest);
  return rest;
}

SEXP call_with_callback(reader *r, SEXP values, part call) {
  SEXP made = PROTECT(matched(r, values, call));
  SEXP given = argument_named(made, argument_named(made, "FUN") == R_NilValue ? "f" : "FUN");
  if (given == R_NilValue) { // outer() multiplies by default
    SETCDR(made, Rf_cons(Rf_mkString("*"), CDR(made)));
    SET_TAG(given = CDR(made), Rf_install("FUN"));
  }
  SEXP lookup = PROTECT(Rf_lang3(r->find_function, CAR(given), call.env));
  SEXP function = PROTECT(evaluate(r, lookup, call));
  SETCAR(given, deferring_wrapper(r, function, Rf_install("FUN")));
  SEXP result = evaluate(r, made, call);
  UNPROTECT(3);
  return result;
}

// Several expressions are run in turn, as in braces.
SEXP call_evaluator(reader *r, SEXP values, part call) {
  SEXP made = PROTECT(matched(r, values, call)), given = argument_named(made, "expr");
  if (given != R_NilValue) {
    SEXP code = PROTECT(evaluate(r, CAR(given), call));
    if (TYPEOF(code) == EXPRSXP)
      code = call_helper("in_braces", Rf_list1(code));
    SETCAR(given, as_code(deferred(r, (deferral){code, ANY_VALUE, R_NilValue})));
    UNPROTECT(1);
  }
  r->side_effects++;
  SEXP result = evaluate(r, made, call);
  UNPROTECT(1);
  return result;
}
