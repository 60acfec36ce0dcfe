#include "dependence.h"

#include "../../support/array.h"
#include "bindings.h"
#include "deferred.h"
#include "known_functions.h"
#include "placeholders.h"

typedef struct {
  SEXP object, env;
} visit;

typedef struct {
  reader *r;
  dependence found, enough;
  arena memory;
  ARRAY(visit) visited;
  ARRAY(SEXP) locals; // the arguments and assigned names of the functions that are being scanned
} scan;

typedef struct {
  SEXP env;
  int first_local;
  bool is_in_function;
  bool is_installed; // a package's own eval() or do.call() is taken not to look for our variables
} scope;

static void scan_code(scan *s, SEXP code, scope in);
static void scan_value(scan *s, SEXP x, scope in);

static bool is_done(const scan *s) { return s->found >= s->enough; }

static void note(scan *s, dependence found, scope in) {
  if (found > s->found && !(found == UNDECIDED && in.is_installed))
    s->found = found;
}

static bool is_first_visit(scan *s, SEXP object, SEXP env) {
  FOR_EACH(old, s->visited)
  if (old->object == object && old->env == env)
    return false;
  APPEND(&s->memory, s->visited, (visit){object, env});
  return true;
}

static bool is_local(const scan *s, SEXP symbol, scope in) {
  for (int k = in.first_local; k < s->locals.count; k++)
    if (s->locals.items[k] == symbol)
      return true;
  return false;
}

static void scan_elsewhere(scan *s, SEXP code, scope in) {
  in.first_local = s->locals.count;
  scan_code(s, code, in);
  s->locals.count = in.first_local;
}

static void scan_binding(scan *s, binding found, scope in) {
  if (found.kind == VARIABLE || found.is_namesake)
    note(s, DEPENDENT, in);
  else if (found.kind == VALUE || found.kind == ACTIVE)
    scan_value(s, found.value, in);
  else if (found.kind == PROMISE && is_first_visit(s, found.promise.code, found.promise.env))
    scan_elsewhere(s, found.promise.code,
                   (scope){found.promise.env, .is_installed = in.is_installed});
}

static void scan_dots(scan *s, scope in) {
  SEXP call = PROTECT(Rf_lang2(R_NilValue, R_DotsSymbol));
  SEXP expanded = PROTECT(with_dots_expanded(call, in.env));
  for (SEXP rest = CDR(expanded); expanded != call && rest != R_NilValue; rest = CDR(rest))
    scan_code(s, CAR(rest), in);
  UNPROTECT(2);
}

// Inside a function that has no frame yet, its environment is not its own frame.
static void scan_name(scan *s, SEXP symbol, scope in) {
  if (symbol == R_MissingArg || is_local(s, symbol, in))
    return;
  if (symbol == R_DotsSymbol) {
    scan_dots(s, in);
    return;
  }
  const binding found = meaning_of(s->r, symbol, in.env);
  if (in.is_in_function && variable_named(s->r, symbol) >= 0 &&
      (found.kind == VARIABLE || frame_label(found.frame) == R_NilValue))
    note(s, DEPENDENT, in);
  else
    scan_binding(s, found, in);
}

static void scan_arguments(scan *s, SEXP arguments, scope in) {
  const int locals = s->locals.count;
  for (SEXP rest = arguments; rest != R_NilValue && !is_done(s); rest = CDR(rest)) {
    if (!(CAR(rest) == Rf_install("T") && is_flag_name(TAG(rest))))
      scan_code(s, CAR(rest), in);
    s->locals.count = locals; // an assignment in an argument may never be run
  }
}

static void scan_function(scan *s, SEXP formals, SEXP body, scope in) {
  const int locals = s->locals.count;
  in.is_in_function = true;
  for (SEXP formal = formals; formal != R_NilValue; formal = CDR(formal)) {
    APPEND(&s->memory, s->locals, TAG(formal));
    if (CAR(formal) == TAG(formal)) // for the words of the error
      note(s, UNDECIDED, in);
  }
  scan_arguments(s, formals, in);
  scan_code(s, body, in);
  s->locals.count = locals;
}

static void scan_callee(scan *s, SEXP function, role kind, scope in) {
  const bool is_indirect = kind == APPLIES_FUNCTION || kind == ASSIGNS_OUTSIDE ||
                           (kind == UNLISTED && takes_function(function)) || kind > READS_OWN_CALL;
  if (is_indirect || (kind == READS_OWN_CALL && !in.is_in_function))
    note(s, UNDECIDED, in);
  if (kind == USERS && is_first_visit(s, function, R_NilValue)) {
    const scope own = {R_ClosureEnv(function), s->locals.count, true,
                       in.is_installed || is_installed(function)};
    scan_function(s, R_ClosureFormals(function), R_ClosureExpr(function), own);
  }
}

// As in R, a call passes over names that are not functions. A promise might be either.
static SEXP scan_function_name(scan *s, SEXP symbol, scope in) {
  for (SEXP env = in.env; env != R_EmptyEnv; env = R_ParentEnv(env)) {
    const binding found = binding_in_frame(symbol, env);
    if (found.kind == VALUE && Rf_isFunction(found.value))
      return found.value;
    if (found.kind == PROMISE || found.kind == ACTIVE)
      scan_binding(s, found, in);
  }
  return NULL;
}

// x in x[i] <- value is read first, and the call goes to `[<-`.
static void scan_assignment(scan *s, SEXP call, bool is_local_name, scope in) {
  scan_code(s, CADDR(call), in);
  SEXP target = CADR(call);
  if (TYPEOF(target) == LANGSXP) {
    scan_code(s, target, in);
    note(s, UNDECIDED, in); // it may change an environment, or call the user's `f<-`
  } else if (is_local_name) {
    APPEND(&s->memory, s->locals, target);
    if (!in.is_in_function)
      note(s, UNDECIDED, in);
  }
}

static void scan_loop(scan *s, SEXP call, scope in) {
  const int locals = s->locals.count;
  if (Rf_length(call) == 4) {
    scan_code(s, CADDR(call), in);
    APPEND(&s->memory, s->locals, CADR(call));
  }
  scan_arguments(s, Rf_length(call) == 4 ? CDDDR(call) : CDR(call), in);
  s->locals.count = locals;
}

// Returns what is left to scan: the first operand, since a long sum is too deep for recursion.
static SEXP scan_call(scan *s, SEXP call, scope in) {
  SEXP head = CAR(call), function = TYPEOF(head) == SYMSXP ? scan_function_name(s, head, in) : head;
  const role kind = function && Rf_isFunction(function) ? identify(s->r, function)->role : UNLISTED;
  if (kind == OPERATOR || kind == MEMBER) {
    scan_arguments(s, kind == OPERATOR ? CDDR(call) : CDDDR(call), in);
    return CADR(call);
  }
  if (kind == QUOTES && (head == R_DoubleColonSymbol || head == R_TripleColonSymbol))
    scan_value(s, evaluate(s->r, call, (part){call, in.env}), in);
  else if (kind == QUOTES)
    note(s, head == Rf_install("~") && Rf_length(call) == 2 ? UNDECIDED : INDEPENDENT, in);
  else if (kind == MAKES_FUNCTION && TYPEOF(CADR(call)) != LANGSXP && Rf_isList(CADR(call)))
    scan_function(s, CADR(call), CADDR(call), in);
  else if (kind == ASSIGNS || kind == ASSIGNS_OUTSIDE)
    scan_assignment(s, call, kind == ASSIGNS, in);
  else if (kind == LOOPS)
    scan_loop(s, call, in);
  else if (kind == BRACES)
    for (SEXP rest = CDR(call); rest != R_NilValue; rest = CDR(rest))
      scan_code(s, CAR(rest), in);
  else
    scan_arguments(s, CDR(call), in);
  if (function && !is_done(s))
    scan_code(s, function, in);
  return R_NilValue;
}

static void scan_code(scan *s, SEXP code, scope in) {
  R_CheckStack();
  deferral what;
  while (TYPEOF(code) == LANGSXP && !is_formula(code) && !is_done(s))
    code = is_deferred(s->r, code, &what) ? what.code : scan_call(s, code, in);
  if (TYPEOF(code) == SYMSXP && !is_done(s))
    scan_name(s, code, in);
  else
    scan_value(s, code, in);
}

static void scan_environment(scan *s, SEXP env, scope in) {
  if (env == R_GlobalEnv || env == R_BaseEnv || R_IsNamespaceEnv(env) || R_IsPackageEnv(env)) {
    note(s, UNDECIDED, in);
    return;
  }
  SEXP names = PROTECT(R_lsInternal3(env, TRUE, FALSE));
  for (R_xlen_t k = 0; k < XLENGTH(names) && !is_done(s); k++) {
    SEXP symbol = Rf_installChar(STRING_ELT(names, k));
    if (symbol == R_DotsSymbol)
      scan_dots(s, (scope){env, s->locals.count, false, in.is_installed});
    else
      scan_binding(s, binding_in_frame(symbol, env), in);
  }
  UNPROTECT(1);
}

SEXP users_methods(reader *r, SEXP x, SEXP env) {
  while (is_formula_frame(env))
    env = R_ParentEnv(env);
  SEXP classes = Rf_getAttrib(x, R_ClassSymbol);
  if (TYPEOF(classes) != STRSXP || XLENGTH(classes) == 0)
    return R_NilValue;
  const uint64_t key[] = {METHODS_MEMO, (uintptr_t)STRING_ELT(classes, 0),
                          (uint64_t)XLENGTH(classes), (uintptr_t)env};
  memo *known = find_memo(r, key, 4);
  if (!known) {
    SEXP methods = keep(r, call_helper("users_methods", Rf_list2(keep(r, classes), keep(r, env))));
    (known = add_memo(r, key, 4))->value = methods;
  }
  return known->value;
}

// Formulas inside an object, such as a fitted model, are its own business.
static void scan_value(scan *s, SEXP x, scope in) {
  R_CheckStack();
  if (is_done(s))
    return;
  if (Rf_isFunction(x))
    scan_callee(s, x, identify(s->r, x)->role, in);
  else if (is_formula(x) || has_placeholders(x))
    note(s, is_formula(x) ? UNDECIDED : DEPENDENT, in);
  else if (TYPEOF(x) == ENVSXP && is_first_visit(s, x, R_NilValue))
    scan_environment(s, x, in);
  for (R_xlen_t k = 0; TYPEOF(x) == VECSXP && k < XLENGTH(x); k++)
    scan_value(s, VECTOR_ELT(x, k), in);
  if (Rf_isObject(x) && !is_formula(x))
    scan_value(s, users_methods(s->r, x, in.env), in);
}

static dependence run_scan(reader *r, void (*start)(scan *, SEXP, scope), part source,
                           dependence enough) {
  const void *mark = vmaxget();
  visit stack[256];
  scan s = {r, INDEPENDENT, enough, .memory = arena_for_call()};
  lend_to_arena(&s.memory, stack, sizeof stack);
  start(&s, source.code, (scope){.env = source.env});
  vmaxset(mark);
  return s.found;
}

dependence dependence_of_code(reader *r, part source, dependence enough) {
  return run_scan(r, scan_code, source, enough);
}

dependence dependence_of_value(reader *r, part value, dependence enough) {
  return run_scan(r, scan_value, value, enough);
}
