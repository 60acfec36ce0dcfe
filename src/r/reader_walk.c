#include "reader.h"

#include <math.h>

enum { MOST_ARGUMENTS = 6 }; // of a known function

bool is_formula(SEXP x) {
  return TYPEOF(x) == LANGSXP && Rf_inherits(x, "formula") && Rf_length(x) == 2;
}

complex_node node_of(reader *r, reading x) {
  if (!x.value)
    return x.node;
  Rcomplex z = {.r = NAN, .i = 0};
  if (TYPEOF(x.value) == CPLXSXP && XLENGTH(x.value) == 1 && !Rf_isObject(x.value))
    z = COMPLEX_ELT(x.value, 0);
  else
    z.r = number_or_nan(x.value);
  if (!isfinite(z.r) || !isfinite(z.i))
    refuse_part(r, x.part, "not_a_number", x.value);
  const int re = constant_node(r->g, z.r);
  return (complex_node){re, constant_node(r->g, z.i)};
}

static reading read_formula(reader *r, SEXP formula, SEXP part) {
  bool is_new = false;
  memo *known = memo_for(r, &(uint64_t){(uintptr_t)formula}, 1, &is_new);
  if (!is_new && !known->is_done)
    refuse_part(r, part, "circular", R_NilValue);
  if (is_new) {
    SEXP env = Rf_getAttrib(keep(r, formula), Rf_install(".Environment"));
    scope own = {Rf_isEnvironment(env) ? env : R_BaseEnv, R_NilValue, R_NilValue, r->innermost, 0};
    known->result = read_part(r, CADR(formula), &own);
    known->is_done = true;
  }
  return known->result;
}

static reading value_reading(reader *r, SEXP value, SEXP part) {
  return is_formula(value) ? read_formula(r, value, part) : (reading){{0, 0}, keep(r, value), part};
}

reading evaluate_part(reader *r, SEXP code, SEXP part, scope *in) {
  r->evaluating = part;
  SEXP value = Rf_eval(code, in->env);
  r->evaluating = NULL;
  return value_reading(r, value, part);
}

static reading read_name(reader *r, SEXP symbol, scope *in) {
  complex_node node;
  if (symbol != R_MissingArg && names_node(r, symbol, in, &node))
    return node_reading(node);
  SEXP value = symbol == R_MissingArg ? NULL : value_of(symbol, in->env);
  if (!value)
    refuse_part(r, symbol, "unknown", R_NilValue);
  return value_reading(r, value, symbol);
}

// R's own functions are found even from an environment that cannot see them. NULL if there is none.
static SEXP called_function(reader *r, SEXP call, scope *in) {
  SEXP head = CAR(call), function = NULL;
  r->evaluating = call;
  if (TYPEOF(head) != SYMSXP)
    function = keep(r, Rf_eval(head, in->env));
  else if (!(function = function_of(head, in->env)))
    function = function_of(head, R_FindNamespace(keep(r, Rf_mkString("stats"))));
  r->evaluating = NULL;
  return function;
}

static bool is_chained(reader *r, SEXP part, scope *in, int *known) {
  if (TYPEOF(part) != LANGSXP || TYPEOF(CAR(part)) != SYMSXP || Rf_length(part) != 3)
    return false;
  *known = known_function(r, called_function(r, part, in));
  return is_operator(*known);
}

static void push_call(reader *r, SEXP call) {
  if (r->chain_length == r->chain_capacity) {
    const SEXP *full = r->chain;
    r->chain_capacity = 2 * r->chain_capacity + 64;
    r->chain = r->g->allocate((size_t)r->chain_capacity, sizeof(SEXP));
    for (int k = 0; k < r->chain_length; k++)
      r->chain[k] = full[k];
  }
  r->chain[r->chain_length++] = call;
}

// In a loop, since a sum of thousands of terms is nested too deeply for recursion.
static reading read_chain(reader *r, SEXP part, scope *in) {
  const int base = r->chain_length;
  int known = -1;
  for (; is_chained(r, part, in, &known); part = CADR(part))
    push_call(r, part);
  reading total = read_part(r, part, in);
  while (r->chain_length > base) {
    SEXP call = r->chain[--r->chain_length];
    const reading operands[] = {total, read_part(r, CADDR(call), in)};
    is_chained(r, call, in, &known);
    total = apply_known(r, known, call, operands, in);
  }
  return total;
}

static reading read_known_call(reader *r, int known, SEXP call, scope *in) {
  reading arguments[MOST_ARGUMENTS];
  int count = 0;
  for (SEXP rest = CDR(call); rest != R_NilValue; rest = CDR(rest))
    arguments[count++] = read_part(r, CAR(rest), in);
  return apply_known(r, known, call, arguments, in);
}

static reading read_call(reader *r, SEXP call, scope *in) {
  SEXP head = CAR(call);
  if (head == Rf_install("function") || head == Rf_install("~"))
    return evaluate_part(r, call, call, in);
  if (is_control(head) && (in->function != R_NilValue || mentions(r, call, in)))
    return read_control(r, call, in);
  SEXP function = called_function(r, call, in);
  const int known = known_function(r, function), count = Rf_length(call) - 1;
  if (is_operator(known) && count == 2 && TYPEOF(head) == SYMSXP)
    return read_chain(r, call, in);
  if (known >= 0 && count <= MOST_ARGUMENTS)
    return read_known_call(r, known, call, in);
  const mention found = mentions(r, call, in);
  if (is_users_function(function) && (found || reaches_for_fields(r, function)))
    return inline_call(r, function, call, in);
  if (found == MENTIONS_FIELD)
    refuse_part(r, call, "not_differentiable", head);
  return evaluate_part(r, call, call, in);
}

reading read_part(reader *r, SEXP part, scope *in) {
  R_CheckStack();
  if (TYPEOF(part) == SYMSXP)
    return read_name(r, part, in);
  if (TYPEOF(part) == LANGSXP && !is_formula(part))
    return read_call(r, part, in);
  return value_reading(r, part, part);
}

complex_node read_entry(reader *r, SEXP entry, reading_place place) {
  r->place = place;
  const bool is_number = TYPEOF(entry) == CPLXSXP ? XLENGTH(entry) == 1 //
                                                  : isfinite(number_or_nan(entry));
  if (!is_number && !is_formula(entry))
    refuse_part(r, R_NilValue, "not_a_formula", entry);
  return node_of(r, value_reading(r, entry, entry));
}
