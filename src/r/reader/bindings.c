#include "bindings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#if R_VERSION < R_Version(4, 2, 0)
#define R_existsVarInFrame(env, symbol) (Rf_findVarInFrame(env, symbol) != R_UnboundValue)
#endif

int variable_named(const reader *r, SEXP symbol) {
  for (int k = 0, count = (int)XLENGTH(r->variables) * SPELLINGS; k < count; k++)
    if (r->symbols[k] == symbol)
      return k / SPELLINGS;
  return -1;
}

#if R_VERSION >= R_Version(4, 6, 0)

static binding ordinary_binding(SEXP symbol, SEXP frame) {
  switch (R_GetBindingType(symbol, frame)) {
  case R_BindingTypeMissing: return (binding){MISSING_ARGUMENT, .frame = frame};
  case R_BindingTypeDelayed:
    return (binding){PROMISE, frame,
                     .promise = {R_DelayedBindingExpression(symbol, frame),
                                 R_DelayedBindingEnvironment(symbol, frame)}};
  default: return (binding){VALUE, frame, .value = R_getVar(symbol, frame, FALSE)};
  }
}

static binding dot_binding(int k, SEXP frame) {
  if (k > R_DotsLength(frame))
    return (binding){.kind = UNBOUND};
  switch (R_GetDotType(k, frame)) {
  case R_DotTypeMissing: return (binding){MISSING_ARGUMENT, .frame = frame};
  case R_DotTypeDelayed:
    return (binding){
        PROMISE, frame,
        .promise = {R_DotDelayedExpression(k, frame), R_DotDelayedEnvironment(k, frame)}};
  default: return (binding){VALUE, frame, .value = R_DotsElt(k, frame)};
  }
}

#else

static binding binding_of(SEXP x, SEXP frame) {
  while (TYPEOF(x) == PROMSXP) {
    if (PRVALUE(x) == R_UnboundValue && TYPEOF(PRCODE(x)) != PROMSXP)
      return (binding){PROMISE, frame, .promise = {R_PromiseExpr(x), PRENV(x)}};
    x = PRVALUE(x) == R_UnboundValue ? PRCODE(x) : PRVALUE(x);
  }
  return (binding){x == R_MissingArg ? MISSING_ARGUMENT : VALUE, frame, .value = x};
}

static binding ordinary_binding(SEXP symbol, SEXP frame) {
  return binding_of(Rf_findVarInFrame(frame, symbol), frame);
}

static binding dot_binding(int k, SEXP frame) {
  SEXP dots = Rf_findVarInFrame(frame, R_DotsSymbol);
  if (TYPEOF(dots) != DOTSXP || k > Rf_length(dots))
    return (binding){.kind = UNBOUND};
  return binding_of(CAR(Rf_nthcdr(dots, k - 1)), frame);
}

#endif

// A package's objects are promises to read its files, which are safe to force.
binding binding_in_frame(SEXP symbol, SEXP frame) {
  if (!R_existsVarInFrame(frame, symbol))
    return (binding){.kind = UNBOUND};
  if (R_BindingIsActive(symbol, frame))
    return (binding){ACTIVE, frame, .value = R_ActiveBindingFunction(symbol, frame)};
  const binding found = ordinary_binding(symbol, frame);
  const bool is_lazy_load = found.kind == PROMISE && TYPEOF(found.promise.code) == LANGSXP &&
                            CAR(found.promise.code) == Rf_install("lazyLoadDBfetch");
  return is_lazy_load ? (binding){VALUE, frame, .value = Rf_eval(symbol, frame)} : found;
}

static SEXP frame_with_dots(SEXP env) {
  while (env != R_EmptyEnv && !R_existsVarInFrame(env, R_DotsSymbol))
    env = R_ParentEnv(env);
  return env;
}

// 2 for ..2, and 0 for an ordinary name.
static int place_in_dots(SEXP symbol) {
  const char *name = CHAR(PRINTNAME(symbol));
  char *end = NULL;
  const long place = name[0] == '.' && name[1] == '.' ? strtol(name + 2, &end, 10) : 0;
  return place > 0 && place < INT32_MAX && *end == '\0' ? (int)place : 0;
}

binding find_binding(SEXP symbol, SEXP env) {
  binding found = {.kind = UNBOUND};
  if (place_in_dots(symbol) > 0) {
    env = frame_with_dots(env);
    return env == R_EmptyEnv ? found : dot_binding(place_in_dots(symbol), env);
  }
  for (; env != R_EmptyEnv && found.kind == UNBOUND; env = R_ParentEnv(env))
    found = binding_in_frame(symbol, env);
  return found;
}

binding meaning_of(const reader *r, SEXP symbol, SEXP env) {
  const int variable = variable_named(r, symbol);
  if (variable < 0)
    return find_binding(symbol, env);
  for (SEXP frame = env; frame != R_EmptyEnv; frame = R_ParentEnv(frame)) {
    binding found = binding_in_frame(symbol, frame);
    if (found.kind != UNBOUND) {
      const bool is_top_level =
          frame == R_GlobalEnv || frame == R_BaseEnv || frame == R_BaseNamespace;
      if (frame_label(frame) != R_NilValue || (frame == env && !is_top_level))
        return found;
      if (found.kind == MISSING_ARGUMENT || (found.kind == VALUE && !is_number(found.value)))
        break;
      found.variable = variable;
      found.is_namesake = true;
      return found;
    }
    if (is_formula_frame(frame))
      break;
  }
  return (binding){VARIABLE, .variable = variable};
}

void settle_promise(SEXP symbol, binding found, SEXP value) {
  if (place_in_dots(symbol) > 0 || R_BindingIsLocked(symbol, found.frame))
    return;
#if R_VERSION >= R_Version(4, 6, 0)
  R_MakeForcedBinding(symbol, found.promise.code, value, found.frame);
#else
  SEXP promise = Rf_findVarInFrame(found.frame, symbol);
  for (; TYPEOF(promise) == PROMSXP; promise = PRCODE(promise))
    SET_PRVALUE(promise, value);
#endif
}

static SEXP append_argument(SEXP last, SEXP code, SEXP tag) {
  SETCDR(last, Rf_cons(code, R_NilValue));
  SET_TAG(CDR(last), tag);
  return CDR(last);
}

// substitute() gives the entries' names, and leaves them unevaluated.
static SEXP append_dots(SEXP last, SEXP frame) {
  SEXP call = PROTECT(Rf_lang2(Rf_findFun(Rf_install("substitute"), R_BaseEnv), R_NilValue));
  SETCADR(call, Rf_lang2(R_NilValue, R_DotsSymbol));
  SEXP listed = PROTECT(Rf_eval(call, frame));
  int place = 0;
  for (SEXP rest = CDR(listed); rest != R_NilValue; rest = CDR(rest)) {
    char name[16];
    (void)snprintf(name, sizeof name, "..%d", ++place);
    last = append_argument(last, CAR(rest) == R_MissingArg ? R_MissingArg : Rf_install(name),
                           TAG(rest));
  }
  UNPROTECT(2);
  return last;
}

SEXP with_dots_expanded(SEXP call, SEXP env) {
  SEXP rest = CDR(call);
  while (rest != R_NilValue && CAR(rest) != R_DotsSymbol)
    rest = CDR(rest);
  if (rest == R_NilValue || (env = frame_with_dots(env)) == R_EmptyEnv)
    return call;
  SEXP expanded = PROTECT(Rf_lang1(CAR(call))), last = expanded;
  for (rest = CDR(call); rest != R_NilValue; rest = CDR(rest))
    last = CAR(rest) == R_DotsSymbol ? append_dots(last, env)
                                     : append_argument(last, CAR(rest), TAG(rest));
  UNPROTECT(1);
  return expanded;
}

SEXP new_frame(SEXP parent) {
#if R_VERSION >= R_Version(4, 1, 0)
  return R_NewEnv(parent, FALSE, 0);
#else
  SEXP call = PROTECT(Rf_lang3(Rf_install("new.env"), Rf_ScalarLogical(FALSE), parent));
  SEXP frame = Rf_eval(call, R_BaseEnv);
  UNPROTECT(1);
  return frame;
#endif
}
