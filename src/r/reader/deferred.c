#include "deferred.h"

#include "bindings.h"
#include "known_functions.h"

static SEXP primitive(const char *name) { return Rf_findFun(Rf_install(name), R_BaseEnv); }

static SEXP function_code(SEXP formals, SEXP body) {
  PROTECT(formals);
  PROTECT(body);
  SEXP code = Rf_lang3(primitive("function"), formals, body);
  UNPROTECT(2);
  return code;
}

// .Call(read_deferred, handle, note, function() NULL). The closure brings the environment along.
// The code is inside a list, where R's compiler does not see a large function to compile.
SEXP deferred(const reader *r, deferral what) {
  PROTECT(what.code);
  SEXP note = PROTECT(Rf_allocVector(VECSXP, 3));
  SET_VECTOR_ELT(note, 0, what.code);
  SET_VECTOR_ELT(note, 1, Rf_ScalarInteger(what.purpose));
  SET_VECTOR_ELT(note, 2, what.context);
  SEXP closure = PROTECT(function_code(R_NilValue, R_NilValue));
  SEXP call = Rf_lang5(primitive(".Call"), r->routine, r->handle, note, closure);
  UNPROTECT(3);
  return call;
}

deferral contents_of(SEXP note) {
  return (deferral){VECTOR_ELT(note, 0), (purpose)Rf_asInteger(VECTOR_ELT(note, 1)),
                    VECTOR_ELT(note, 2)};
}

bool is_deferred(const reader *r, SEXP code, deferral *what) {
  if (TYPEOF(code) != LANGSXP || TYPEOF(CAR(code)) != BUILTINSXP || CADDR(code) != r->handle)
    return false;
  *what = contents_of(CADDDR(code));
  return true;
}

SEXP without_deferrals(const reader *r, SEXP code) {
  deferral what;
  if (is_deferred(r, code, &what))
    return what.code;
  if (TYPEOF(code) != LANGSXP && TYPEOF(code) != LISTSXP)
    return code;
  R_CheckStack();
  SEXP copy = PROTECT(Rf_shallow_duplicate(code));
  for (SEXP rest = copy; rest != R_NilValue; rest = CDR(rest))
    SETCAR(rest, without_deferrals(r, CAR(rest)));
  UNPROTECT(1);
  return copy;
}

static SEXP closure_of(SEXP formals, SEXP body, SEXP env) {
  SEXP closure = Rf_eval(PROTECT(function_code(formals, body)), env);
  UNPROTECT(1);
  return closure;
}

static SEXP deferred_default(const reader *r, SEXP name, SEXP code) {
  if (code == R_MissingArg || (TYPEOF(code) != SYMSXP && TYPEOF(code) != LANGSXP))
    return code;
  if (code == Rf_install("T") && is_flag_name(name))
    return Rf_ScalarLogical(TRUE);
  return deferred(r, (deferral){code, code == name ? OWN_DEFAULT : ANY_VALUE, R_NilValue});
}

SEXP deferring_copy(const reader *r, SEXP function, purpose of_body, SEXP context) {
  SEXP formals = PROTECT(Rf_shallow_duplicate(R_ClosureFormals(function)));
  for (SEXP formal = formals; formal != R_NilValue; formal = CDR(formal))
    SETCAR(formal, deferred_default(r, TAG(formal), CAR(formal)));
  SEXP body = deferred(r, (deferral){R_ClosureExpr(function), of_body, context});
  SEXP copy = closure_of(formals, body, R_ClosureEnv(function));
  UNPROTECT(1);
  return copy;
}

// The function is bound to its name, for the words of an error.
SEXP deferring_wrapper(const reader *r, SEXP function, SEXP name) {
  SEXP env = PROTECT(new_frame(R_BaseEnv)), formals = PROTECT(Rf_list1(R_MissingArg));
  Rf_defineVar(name, function, env);
  SET_TAG(formals, R_DotsSymbol);
  SEXP body = deferred(r, (deferral){Rf_lang2(name, R_DotsSymbol), FUNCTION_BODY, R_MissingArg});
  SEXP wrapper = closure_of(formals, body, env);
  UNPROTECT(2);
  return wrapper;
}
