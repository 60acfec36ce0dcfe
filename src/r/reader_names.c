#include "reader.h"

// R can do no arithmetic on these by mistake.
static SEXP wrapped(const char *tag, SEXP contents) {
  PROTECT(contents);
  SEXP object = R_MakeExternalPtr(NULL, Rf_install(tag), contents);
  UNPROTECT(1);
  return object;
}

static SEXP unwrapped(const char *tag, SEXP x) {
  return x && TYPEOF(x) == EXTPTRSXP && R_ExternalPtrTag(x) == Rf_install(tag)
             ? R_ExternalPtrProtected(x)
             : NULL;
}

SEXP node_object(complex_node node) {
  SEXP parts = Rf_allocVector(INTSXP, 2);
  INTEGER(parts)[0] = node.re;
  INTEGER(parts)[1] = node.im;
  return wrapped("thermalfuncs_node", parts);
}

SEXP default_object(SEXP code) { return wrapped("thermalfuncs_default", code); }

// R_getVarEx() would fail on a missing argument, which a formula may name and never use.
SEXP value_of(SEXP symbol, SEXP env) {
  while (env != R_EmptyEnv && !R_existsVarInFrame(env, symbol))
    env = R_ParentEnv(env);
  if (env == R_EmptyEnv)
    return NULL;
  SEXP call = PROTECT(Rf_lang3(Rf_install(".subset2"), env, R_NilValue));
  SETCADDR(call, Rf_ScalarString(PRINTNAME(symbol)));
  SEXP value = Rf_eval(call, R_BaseEnv);
  UNPROTECT(1);
  return value == R_MissingArg ? NULL : value;
}

// As in R, a call passes over names that are not functions.
SEXP function_of(SEXP symbol, SEXP env) {
  SEXP value = value_of(symbol, env);
  if (value && !Rf_isFunction(value))
    value = call_helper("function_named", Rf_list2(symbol, env));
  return value == R_NilValue ? NULL : value;
}

int variable_named(const reader *r, SEXP symbol) {
  for (int k = 0, count = (int)XLENGTH(r->variables) * SPELLINGS; k < count; k++)
    if (r->symbols[k] == symbol)
      return k / SPELLINGS;
  return -1;
}

// A function's free name that has a number of its own keeps the meaning that R gives it.
bool is_outer_parameter(reader *r, SEXP symbol, SEXP value, SEXP function_name) {
  if (!value || !(Rf_isReal(value) || Rf_isInteger(value) || Rf_isComplex(value)))
    return false;
  if (!r->has_warned) {
    SEXP evaluating = r->evaluating;
    r->has_warned = true;
    r->evaluating = NULL;
    call_helper("warn_of_namesake", Rf_list2(symbol, function_name));
    r->evaluating = evaluating;
  }
  return true;
}

static SEXP forced(reader *r, SEXP symbol, scope *in) {
  r->evaluating = symbol;
  SEXP value = value_of(symbol, in->env), code = unwrapped("thermalfuncs_default", value);
  r->evaluating = NULL;
  if (!code)
    return value;
  scope *owner = in;
  while (owner->caller && !R_existsVarInFrame(owner->env, symbol))
    owner = (scope *)owner->caller;
  const reading x = read_part(r, code, owner);
  value = keep(r, x.value ? x.value : node_object(x.node));
  Rf_defineVar(symbol, value, owner->env);
  return value;
}

bool names_node(reader *r, SEXP symbol, scope *in, complex_node *node) {
  const int variable = variable_named(r, symbol);
  if (variable < 0 || r->innermost) {
    SEXP value = forced(r, symbol, in), parts = unwrapped("thermalfuncs_node", value);
    if (parts) {
      *node = (complex_node){INTEGER(parts)[0], INTEGER(parts)[1]};
      return true;
    }
    if (variable < 0 ||
        (in->function != R_NilValue &&
         (R_existsVarInFrame(in->env, symbol) || is_outer_parameter(r, symbol, value, in->name))))
      return false;
  }
  *node = real_node(variable_node(r->g, variable));
  return true;
}

static mention stronger(mention a, mention b) { return a > b ? a : b; }

// A loop takes the first arguments, since a long sum is nested too deeply for recursion.
mention mentions(reader *r, SEXP part, scope *in) {
  R_CheckStack();
  mention found = MENTIONS_NOTHING;
  for (; TYPEOF(part) == LANGSXP && found != MENTIONS_FIELD; part = CADR(part)) {
    if (CAR(part) == Rf_install("~"))
      return MENTIONS_FORMULA;
    if (CAR(part) == R_DoubleColonSymbol || CAR(part) == R_TripleColonSymbol)
      return found;
    const bool is_member = CAR(part) == R_DollarSymbol || CAR(part) == Rf_install("@");
    for (SEXP rest = CDDR(part); !is_member && rest != R_NilValue; rest = CDR(rest))
      found = found == MENTIONS_FIELD ? found : stronger(found, mentions(r, CAR(rest), in));
  }
  if (found == MENTIONS_FIELD || TYPEOF(part) != SYMSXP || part == R_MissingArg ||
      part == R_DotsSymbol)
    return found;
  complex_node unused;
  if (names_node(r, part, in, &unused))
    return MENTIONS_FIELD;
  SEXP value = value_of(part, in->env);
  return value && is_formula(value) ? MENTIONS_FORMULA : found;
}
