// R is run on the placeholders first, as on any NaN. That settles the result's type, shape and
// names, and its entries without placeholders. The other entries are then made nodes.
#include "arithmetic.h"

#include <limits.h>
#include <math.h>
#include <string.h>

#include "../../special/constants.h"
#include "dependence.h"
#include "placeholders.h"

typedef struct {
  SEXP value;
  part source;
} operand;

static bool is_complex(SEXP x) { return TYPEOF(x) == CPLXSXP; }

static bool is_bare_scalar(SEXP x) {
  return (TYPEOF(x) == REALSXP || is_complex(x)) && XLENGTH(x) == 1 && !Rf_isObject(x) &&
         !Rf_isArray(x) && Rf_getAttrib(x, R_NamesSymbol) == R_NilValue;
}

static bool is_missing_at(SEXP x, R_xlen_t i) {
  if (is_complex(x) || is_placeholder_at(x, i))
    return false;
  return TYPEOF(x) == REALSXP
             ? isnan(REAL_ELT(x, i))
             : (TYPEOF(x) == INTSXP ? INTEGER_ELT(x, i) : LOGICAL_ELT(x, i)) == NA_INTEGER;
}

static operand checked_operand(reader *r, SEXP value, SEXP code, SEXP env) {
  const operand x = {value, {code, env}};
  if (!(is_complex(value) ? !Rf_isObject(value) : is_real_vector(value)) ||
      (Rf_isObject(value) && Rf_length(users_methods(r, value, env)) > 0))
    refuse(r, x.source, "not_a_number", value);
  if (XLENGTH(value) != 1 && !r->vector_part && !has_placeholders(value)) {
    r->vector_part = keep(r, code);
    r->vector_value = keep(r, value);
  }
  return x;
}

static sided_node entry_of(reader *r, operand x, R_xlen_t i) {
  i %= XLENGTH(x.value);
  const sided_node entry = node_at(r, x.value, i);
  if (entry.z.re < 0)
    refuse(r, x.source, is_placeholder_at(x.value, i) ? "escaped" : "not_a_number", x.value);
  return entry;
}

static sided_node combined(graph *g, operation op, bool in_complex, sided_node a, sided_node b) {
  return in_complex ? complex_operation(g, op, a, b)
                    : from_above(binary_node(g, op, a.z.re, b.z.re));
}

static int real_function(graph *g, int op, int x) {
  switch (op) {
  case DNORM: {
    const int bell = unary_node(g, OP_EXP, scaled_node(g, -0.5, power_node(g, x, 2)));
    return quotient_node(g, bell, constant_node(g, sqrt(2 * pi)));
  }
  case FACTORIAL: return unary_node(g, OP_GAMMA, sum_node(g, x, ONE_NODE));
  case LFACTORIAL: return unary_node(g, OP_LGAMMA, sum_node(g, x, ONE_NODE));
  default: return binary_node(g, OP_POLYGAMMA, x, op == TRIGAMMA ? ONE_NODE : ZERO_NODE);
  }
}

static sided_node of_one(graph *g, int op, bool in_complex, sided_node x) {
  switch (op) {
  case OP_ADD: return x;
  case OP_SUBTRACT: return sided_negative(g, x);
  case REAL_PART: return from_above(x.z.re);
  case IMAGINARY_PART: return from_above(x.z.im);
  case CONJUGATE: return sided_conjugate(g, x);
  case ARGUMENT: return from_above(argument_node(g, x));
  case LOG2:
  case LOG10: {
    x = of_one(g, OP_LOG, in_complex, x);
    return combined(g, OP_DIVIDE, in_complex, x,
                    from_above(constant_node(g, log(op == LOG2 ? 2 : 10))));
  }
  default: break;
  }
  if (op < OPERATIONS && op != OP_POLYGAMMA)
    return combined(g, (operation)op, in_complex, x, x);
  return from_above(in_complex ? -1 : real_function(g, op, x.z.re));
}

static sided_node of_two(graph *g, int op, bool in_complex, sided_node x, sided_node y) {
  if (is_thermal_function(op) && in_complex)
    return from_above(-1);
  if (op != OP_LOG)
    return combined(g, (operation)op, in_complex, x, y);
  x = of_one(g, op, in_complex, x);
  return combined(g, OP_DIVIDE, in_complex, x, of_one(g, op, in_complex, y));
}

// Whether the first of the call's arguments is the function's second. False if they do not fit.
static bool order_arguments(const known_function *f, SEXP call, bool *is_swapped) {
  const int count = Rf_length(call) - 1;
  bool fits =
      count == 2 ? f->second != NULL : count == 1 && !(f->op >= OP_MULTIPLY && f->op <= OP_POWER);
  for (SEXP rest = CDR(call); fits && f->role != OPERATOR && rest != R_NilValue; rest = CDR(rest)) {
    if (TAG(rest) == R_NilValue)
      continue;
    const char *name = CHAR(PRINTNAME(TAG(rest)));
    const bool is_second = count == 2 && strncmp(name, f->second, strlen(name)) == 0;
    fits = is_second || (strlen(name) == 1 && strchr("xqz", *name));
    *is_swapped = is_second == (rest == CDR(call));
  }
  return fits;
}

// Room is left for the orders that derivatives add.
static bool is_polygamma_order(SEXP x) {
  const double order = number_or_nan(x);
  return order >= 0 && order <= HIGHEST_POLYGAMMA - 10 && order == floor(order);
}

static SEXP result_from_r(reader *r, SEXP values, part source) {
  SEXP result = PROTECT(evaluate(r, values, source));
  if (TYPEOF(result) != REALSXP && !is_complex(result))
    refuse(r, source, "bad_arguments", R_NilValue);
  result = Rf_shallow_duplicate(result);
  UNPROTECT(1);
  return result;
}

// An NA among several numbers stays NA, for `na.rm`.
static void fill_entry(reader *r, int op, const operand *operands, bool is_binary, SEXP result,
                       R_xlen_t i, part source) {
  bool has_placeholder = false, has_missing = false;
  for (int k = 0; k <= is_binary; k++) {
    const R_xlen_t length = XLENGTH(operands[k].value);
    has_placeholder |= is_placeholder_at(operands[k].value, i % length);
    has_missing |= length > 1 && is_missing_at(operands[k].value, i % length);
  }
  if (!has_placeholder)
    return;
  if (has_missing && op != OP_POWER && !is_complex(result)) {
    REAL(result)[i] = NA_REAL;
    return;
  }
  const bool in_complex = is_complex(operands[0].value) || is_complex(operands[is_binary].value);
  const sided_node x = entry_of(r, operands[0], i);
  const sided_node entry = is_binary ? of_two(r->g, op, in_complex, x, entry_of(r, operands[1], i))
                                     : of_one(r->g, op, in_complex, x);
  if (entry.z.re < 0)
    refuse(r, source, "complex_argument", R_NilValue);
  set_node_at(r, result, i, entry);
}

static SEXP elementwise(reader *r, const known_function *f, SEXP values, part source) {
  const bool is_binary = Rf_length(values) == 3;
  bool is_swapped = false;
  if (!order_arguments(f, values, &is_swapped) ||
      (is_binary && f->op == OP_POLYGAMMA &&
       !is_polygamma_order(is_swapped ? CADR(values) : CADDR(values))))
    refuse(r, source, "bad_arguments", R_NilValue);
  operand operands[2];
  operands[is_swapped] = checked_operand(r, CADR(values), CADR(source.code), source.env);
  operands[!is_swapped] =
      is_binary ? checked_operand(r, CADDR(values), CADDR(source.code), source.env) : operands[0];
  const bool is_plain =
      f->role == OPERATOR && is_bare_scalar(operands[0].value) && is_bare_scalar(operands[1].value);
  const int type =
      is_complex(operands[0].value) || is_complex(operands[1].value) ? CPLXSXP : REALSXP;
  SEXP result = PROTECT(is_plain ? Rf_allocVector(type, 1) : result_from_r(r, values, source));
  for (R_xlen_t i = 0; i < XLENGTH(result); i++)
    fill_entry(r, f->op, operands, is_binary, result, i, source);
  UNPROTECT(1);
  return result;
}

// With `na.rm`, R would also drop a term wherever the fields make it NaN, and that is a branch.
static SEXP reduction(reader *r, operation op, SEXP values, part source) {
  SEXP flag = Rf_install("na.rm"), code = CDR(source.code);
  bool drops_missing = false;
  for (SEXP rest = CDR(values); rest != R_NilValue; rest = CDR(rest)) {
    if (TAG(rest) == flag && has_placeholders(CAR(rest)))
      refuse(r, source, "branches", CAR(rest));
    drops_missing |= TAG(rest) == flag && Rf_asLogical(CAR(rest)) != FALSE;
  }
  SEXP result = PROTECT(result_from_r(r, values, source));
  sided_node total = from_above(op == OP_ADD ? ZERO_NODE : ONE_NODE);
  for (SEXP rest = CDR(values); rest != R_NilValue; rest = CDR(rest), code = CDR(code)) {
    if (TAG(rest) == flag || CAR(rest) == R_NilValue)
      continue;
    const operand x = checked_operand(r, CAR(rest), CAR(code), source.env);
    for (R_xlen_t i = 0; i < XLENGTH(x.value); i++)
      if (!(drops_missing && is_missing_at(x.value, i)))
        total = combined(r->g, op, is_complex(result), total, entry_of(r, x, i));
  }
  if (drops_missing && (r->g->nodes[total.z.re].has_domain || r->g->nodes[total.z.im].has_domain))
    refuse(r, source, "drops_nan", R_NilValue);
  set_node_at(r, result, 0, total);
  r->vector_part = NULL;
  UNPROTECT(1);
  return result;
}

static SEXP matrix_product(reader *r, SEXP values, part source) {
  SEXP result = PROTECT(result_from_r(r, values, source));
  const operand a = checked_operand(r, CADR(values), CADR(source.code), source.env);
  const operand b = checked_operand(r, CADDR(values), CADDR(source.code), source.env);
  const R_xlen_t rows = Rf_nrows(result), inner = rows > 0 ? XLENGTH(a.value) / rows : 0;
  for (R_xlen_t i = 0; i < XLENGTH(result); i++) {
    sided_node total = from_above(ZERO_NODE);
    for (R_xlen_t k = 0; k < inner; k++) {
      const sided_node left = entry_of(r, a, k * rows + i % rows),
                       right = entry_of(r, b, i / rows * inner + k);
      total = combined(r->g, OP_ADD, is_complex(result), total,
                       combined(r->g, OP_MULTIPLY, is_complex(result), left, right));
    }
    set_node_at(r, result, i, total);
    R_CheckUserInterrupt();
  }
  r->vector_part = NULL;
  UNPROTECT(1);
  return result;
}

// Integers are taken as doubles where they would overflow.
static bool would_overflow(const known_function *f, SEXP values) {
  SEXP x = CADR(values), y = CADDR(values);
  if (f->op > OP_MULTIPLY || f->role != OPERATOR || TYPEOF(x) != INTSXP || TYPEOF(y) != INTSXP ||
      Rf_isObject(x) || XLENGTH(x) == 0 || XLENGTH(y) == 0)
    return false;
  for (R_xlen_t i = 0; i < XLENGTH(x) || i < XLENGTH(y); i++) {
    const int a = INTEGER_ELT(x, i % XLENGTH(x)), b = INTEGER_ELT(y, i % XLENGTH(y));
    if (a != NA_INTEGER && b != NA_INTEGER &&
        fabs(apply_operation((operation)f->op, a, b)) > INT_MAX)
      return true;
  }
  return false;
}

static SEXP of_parameters(reader *r, const known_function *f, SEXP values, part source) {
  const double x = f->op >= OP_SQRT && f->op < OPERATIONS && Rf_length(values) == 2
                       ? number_or_nan(CADR(values))
                       : NAN;
  if (is_formula_frame(source.env) && !isnan(x) && isnan(apply_operation((operation)f->op, x, x)))
    return Rf_ScalarReal(NAN); // or R would warn before our error
  if (would_overflow(f, values))
    SETCADR(values, Rf_coerceVector(CADR(values), REALSXP));
  return evaluate(r, values, source);
}

SEXP compute(reader *r, const known_function *function, SEXP values, part source) {
  bool has_any = false;
  for (SEXP rest = CDR(values); rest != R_NilValue; rest = CDR(rest)) {
    has_any |= has_placeholders(CAR(rest));
    if (TYPEOF(CAR(rest)) == VECSXP &&
        dependence_of_value(r, (part){CAR(rest), source.env}, DEPENDENT) == DEPENDENT)
      refuse(r, source, "list_arithmetic", R_NilValue);
  }
  if (!has_any)
    return of_parameters(r, function, values, source);
  r->operations++;
  switch (function->role) {
  case REDUCTION: return reduction(r, (operation)function->op, values, source);
  case MATRIX_PRODUCT: return matrix_product(r, values, source);
  default: return elementwise(r, function, values, source);
  }
}
