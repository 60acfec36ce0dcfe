#include "guards.h"

#include <string.h>

#include "bindings.h"
#include "deferred.h"
#include "dependence.h"
#include "placeholders.h"

static bool has_flags(SEXP function) {
  SEXP formal = TYPEOF(function) == CLOSXP ? R_ClosureFormals(function) : R_NilValue;
  while (formal != R_NilValue && TYPEOF(CAR(formal)) != LGLSXP)
    formal = CDR(formal);
  return formal != R_NilValue;
}

// The user's own function might compute with its flag, so there T could be either.
static bool is_given_for_flag(reader *r, SEXP function, part call, int place) {
  if (!has_flags(function))
    return false;
  SEXP index = PROTECT(Rf_ScalarInteger(place + 1));
  const bool is_flag =
      Rf_asLogical(call_helper("is_flag_argument", Rf_list3(function, call.code, index)));
  UNPROTECT(1);
  if (is_flag && identify(r, function)->role == USERS && !is_installed(function))
    refuse(r, call, "flag_or_temperature", R_NilValue);
  return is_flag;
}

SEXP with_flags(reader *r, SEXP function, part call) {
  SEXP temperature = r->symbols[(ptrdiff_t)(r->g->variables - 1) * SPELLINGS], result = call.code;
  int place = 1, copies = 0;
  for (SEXP rest = CDR(call.code); rest != R_NilValue; rest = CDR(rest), place++) {
    if (CAR(rest) != temperature || meaning_of(r, temperature, call.env).kind != VARIABLE ||
        !(is_flag_name(TAG(rest)) || is_given_for_flag(r, function, call, place)))
      continue;
    if (result == call.code) {
      result = PROTECT(Rf_shallow_duplicate(call.code));
      copies++;
    }
    SETCAR(Rf_nthcdr(result, place), Rf_ScalarLogical(TRUE));
  }
  UNPROTECT(copies);
  return result;
}

SEXP guard_context(part call, role kind) {
  SEXP branches = PROTECT(Rf_ScalarLogical(kind == BRANCHES || kind == COMPARES));
  SEXP context = Rf_list3(call.code, call.env, branches);
  UNPROTECT(1);
  return context;
}

static part call_of(SEXP context) { return (part){CAR(context), CADR(context)}; }

static bool holds_temperature(reader *r, SEXP x) {
  for (R_xlen_t i = 0; TYPEOF(x) == REALSXP && i < XLENGTH(x); i++)
    if (is_placeholder_at(x, i) &&
        node_at(r, x, i).z.re == variable_node(r->g, r->g->variables - 1))
      return true;
  return false;
}

SEXP guarded(reader *r, SEXP value, SEXP context) {
  const part call = call_of(context);
  const bool is_users = Rf_isFunction(value) && identify(r, value)->role == USERS;
  PROTECT(value);
  const dependence found =
      dependence_of_value(r, (part){value, call.env}, is_users ? UNDECIDED : DEPENDENT);
  if (is_users && found != INDEPENDENT)
    value = deferring_copy(r, value, PARAMETER_BODY, context);
  else if (found == DEPENDENT)
    refuse(r, call, Rf_asLogical(CADDR(context)) ? "branches" : "not_differentiable",
           Rf_ScalarLogical(holds_temperature(r, value)));
  UNPROTECT(1);
  return value;
}

static SEXP symbol_at(SEXP strings, R_xlen_t k) {
  enum { LONGEST_NAME = 256 };
  SEXP name = STRING_ELT(strings, k);
  return LENGTH(name) > 0 && LENGTH(name) <= LONGEST_NAME ? Rf_install(Rf_translateChar(name))
                                                          : R_MissingArg;
}

void check_function_name(reader *r, SEXP value, SEXP context) {
  SEXP name = TYPEOF(value) == STRSXP && XLENGTH(value) == 1 ? symbol_at(value, 0) : value;
  if (TYPEOF(name) != SYMSXP || name == R_MissingArg)
    return;
  const part call = call_of(context), use = {PROTECT(Rf_lang1(name)), call.env};
  if (dependence_of_code(r, use, DEPENDENT) == DEPENDENT)
    refuse(r, call, "not_differentiable", Rf_ScalarLogical(FALSE));
  UNPROTECT(1);
}

void check_variable_names(reader *r, SEXP value, part call) {
  if (has_placeholders(value))
    refuse(r, call, "hidden", R_NilValue);
  for (R_xlen_t k = 0; TYPEOF(value) == STRSXP && k < XLENGTH(value); k++)
    if (variable_named(r, symbol_at(value, k)) >= 0 &&
        meaning_of(r, symbol_at(value, k), call.env).kind == VARIABLE)
      refuse(r, call, "hidden", R_NilValue);
}

void check_result(reader *r, SEXP value, part source) {
  const bool is_call = TYPEOF(source.code) == LANGSXP;
  for (R_xlen_t k = 0;
       is_call && r->model_parts_read > 0 && TYPEOF(value) == STRSXP && k < XLENGTH(value); k++)
    if (strstr(CHAR(STRING_ELT(value, k)), "NaN"))
      refuse(r, source, "escaped", R_NilValue);
  if (Rf_isObject(value) &&
      dependence_of_value(r, (part){users_methods(r, value, source.env), source.env}, DEPENDENT) ==
          DEPENDENT)
    refuse(r, source, "methods", R_NilValue);
}

void check_dispatch(reader *r, SEXP generic, part call) {
  SEXP methods = PROTECT(call_helper("methods_of_generic", Rf_list2(generic, call.env)));
  if (dependence_of_value(r, (part){methods, call.env}, DEPENDENT) == DEPENDENT ||
      dependence_of_value(r, (part){call.env, call.env}, DEPENDENT) == DEPENDENT)
    refuse(r, call, "methods", R_NilValue);
  UNPROTECT(1);
}
