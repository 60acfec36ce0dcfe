// A function is read in a frame of its own, where its arguments and assignments are nodes or
// values.
#include "reader.h"

#include <string.h>

static bool is_named(SEXP x, const char *name) {
  return TYPEOF(x) == SYMSXP && strcmp(CHAR(PRINTNAME(x)), name) == 0;
}

static bool is_assignment(SEXP head) { return is_named(head, "<-") || is_named(head, "="); }

static bool is_loop(SEXP head) {
  return is_named(head, "for") || is_named(head, "while") || is_named(head, "repeat");
}

bool is_control(SEXP head) {
  return head == R_BraceSymbol || is_named(head, "if") || is_named(head, "return") ||
         is_assignment(head) || is_loop(head);
}

bool is_users_function(SEXP function) {
  if (!function || TYPEOF(function) != CLOSXP)
    return false;
  SEXP home = R_ClosureEnv(function);
  return !Rf_inherits(function, "thermalfuncs_potential") &&
         (home == R_GlobalEnv || !Rf_asLogical(call_helper("is_built_in", Rf_list1(home))));
}

static void bind(reader *r, SEXP symbol, reading x, SEXP frame) {
  Rf_defineVar(symbol, keep(r, x.value ? x.value : node_object(x.node)), frame);
}

static reading read_branch(reader *r, SEXP call, scope *in) {
  if (mentions(r, CADR(call), in) == MENTIONS_FIELD)
    refuse_part(r, call, "branches", R_NilValue);
  SEXP test = keep(r, Rf_lang4(CAR(call), CADR(call), R_NilValue, R_NilValue));
  SETCADDR(test, Rf_ScalarLogical(TRUE));
  const bool holds = evaluate_part(r, test, CADR(call), in).value != R_NilValue;
  return read_part(r, holds ? CADDR(call) : CADDDR(call), in);
}

reading read_control(reader *r, SEXP call, scope *in) {
  SEXP head = CAR(call);
  reading last = {{0, 0}, R_NilValue, call};
  if (head == R_BraceSymbol) {
    for (SEXP rest = CDR(call); rest != R_NilValue && !in->has_returned; rest = CDR(rest))
      last = read_part(r, CAR(rest), in);
  } else if (is_named(head, "if")) {
    last = read_branch(r, call, in);
  } else if (in->function != R_NilValue && is_named(head, "return")) {
    last = read_part(r, CADR(call), in);
    in->has_returned = true;
  } else if (in->function != R_NilValue && is_assignment(head) && Rf_isSymbol(CADR(call))) {
    last = read_part(r, CADDR(call), in);
    bind(r, CADR(call), last, in->env);
  } else if (mentions(r, call, in) == MENTIONS_FIELD) {
    refuse_part(r, call, is_loop(head) ? "loops" : "not_differentiable", head);
  } else {
    last = evaluate_part(r, call, call, in);
  }
  return last;
}

// A word of a key. Arguments other than nodes and numbers count as equal if they are one object.
static uint64_t key_of(reader *r, reading x) {
  const bool is_number = x.value && Rf_isReal(x.value) && !Rf_isObject(x.value) &&
                         XLENGTH(x.value) == 1 &&
                         Rf_getAttrib(x.value, R_NamesSymbol) == R_NilValue;
  if (is_number)
    return (uint64_t)constant_node(r->g, REAL_ELT(x.value, 0)) << 2 | 2;
  return x.value ? (uintptr_t)x.value : ((uint64_t)x.node.re << 32 | (uint64_t)x.node.im << 2) | 1;
}

// Returns the length of the key, or 0 if it would be too long.
static int bind_arguments(reader *r, SEXP matched, scope *in, const scope *own, uint64_t *key) {
  int length = 0;
  key[length++] = (uintptr_t)own->function;
  for (SEXP formal = R_ClosureFormals(own->function); formal != R_NilValue; formal = CDR(formal)) {
    SEXP given = CDR(matched);
    while (given != R_NilValue && TAG(given) != TAG(formal))
      given = CDR(given);
    uint64_t word = 0;
    if (given != R_NilValue) {
      const reading x = read_part(r, CAR(given), in);
      bind(r, TAG(formal), x, own->env);
      word = key_of(r, x);
    } else if (TAG(formal) != R_DotsSymbol) {
      SEXP code = CAR(formal);
      Rf_defineVar(TAG(formal), code == R_MissingArg ? code : keep(r, default_object(code)),
                   own->env);
    }
    if (length < LONGEST_KEY)
      key[length] = word;
    length++;
  }
  return length <= LONGEST_KEY ? length : 0;
}

reading inline_call(reader *r, SEXP function, SEXP call, scope *in) {
  r->evaluating = call;
  SEXP prepared = keep(r, call_helper("prepare_call", Rf_list2(keep(r, function), call)));
  r->evaluating = NULL;
  if (prepared == R_NilValue)
    refuse_part(r, call, "dots", R_NilValue);
  scope own = {VECTOR_ELT(prepared, 1), function, CAR(call), r->innermost, false};
  uint64_t key[LONGEST_KEY];
  int length = bind_arguments(r, VECTOR_ELT(prepared, 0), in, &own, key);
  for (const scope *outer = r->innermost; outer; outer = outer->caller) {
    if (outer->function == function)
      refuse_part(r, call, "recursive", CAR(call));
    length = outer->env == R_ClosureEnv(function) ? 0 : length; // whose names can still change
  }
  bool is_new = true;
  memo *known = length > 0 ? memo_for(r, key, length, &is_new) : &(memo){.length = 0};
  if (is_new) {
    r->innermost = &own;
    known->result = read_part(r, R_ClosureExpr(function), &own);
    r->innermost = own.caller;
  }
  return known->result;
}

static bool assigns(SEXP code, SEXP symbol) {
  R_CheckStack();
  if (TYPEOF(code) != LANGSXP)
    return false;
  if ((is_assignment(CAR(code)) || is_loop(CAR(code))) && CADR(code) == symbol)
    return true;
  for (SEXP rest = CDR(code); rest != R_NilValue; rest = CDR(rest))
    if (assigns(CAR(rest), symbol))
      return true;
  return false;
}

static bool is_free_field(reader *r, SEXP symbol, SEXP function) {
  for (SEXP formal = R_ClosureFormals(function); formal != R_NilValue; formal = CDR(formal))
    if (TAG(formal) == symbol)
      return false;
  if (symbol == R_MissingArg || symbol == R_DotsSymbol || assigns(R_ClosureExpr(function), symbol))
    return false;
  SEXP value = value_of(symbol, R_ClosureEnv(function));
  if (variable_named(r, symbol) >= 0)
    return !is_outer_parameter(r, symbol, value, R_NilValue);
  return value && (is_formula(value) || TYPEOF(value) == EXTPTRSXP);
}

// Only arithmetic counts, so that the T of `na.rm = T` stays TRUE.
static bool computes_with_field(reader *r, SEXP code, SEXP function) {
  R_CheckStack();
  if (TYPEOF(code) == SYMSXP)
    return is_free_field(r, code, function);
  if (TYPEOF(code) != LANGSXP || TYPEOF(CAR(code)) != SYMSXP)
    return false;
  SEXP callee = function_of(CAR(code), R_ClosureEnv(function));
  const bool is_known = known_function(r, callee) >= 0;
  if (!is_known && !is_control(CAR(code))) {
    if (!is_users_function(callee))
      return false;
    if (reaches_for_fields(r, callee))
      return true;
  }
  for (SEXP rest = CDR(code); rest != R_NilValue; rest = CDR(rest))
    if (!(is_known && TAG(rest) != R_NilValue) && computes_with_field(r, CAR(rest), function))
      return true;
  return false;
}

// Whether its body uses a field, T or a formula that is not among its arguments.
bool reaches_for_fields(reader *r, SEXP function) {
  bool is_new = false;
  memo *known = memo_for(r, (uint64_t[]){0, (uintptr_t)keep(r, function)}, 2, &is_new);
  if (!is_new)
    return known->is_done;
  for (SEXP formal = R_ClosureFormals(function); formal != R_NilValue; formal = CDR(formal))
    known->is_done |=
        TYPEOF(CAR(formal)) == LANGSXP && computes_with_field(r, CAR(formal), function);
  return known->is_done =
             known->is_done || computes_with_field(r, R_ClosureExpr(function), function);
}
