#include "reader.h"

#include <math.h>
#include <string.h>

#include "../special/constants.h"

// Those that are not one operation of a program.
enum {
  PARENTHESES = OPERATIONS,
  REAL_PART,
  IMAGINARY_PART,
  CONJUGATE,
  LOG2,
  LOG10,
  DNORM,
  FACTORIAL,
  LFACTORIAL,
  DIGAMMA,
  TRIGAMMA
};

// The operators come first.
static const struct {
  const char *name;
  int op;
  const char *second; // the name of an optional second argument
} functions[] = {{"+", OP_ADD, ""},
                 {"-", OP_SUBTRACT, ""},
                 {"*", OP_MULTIPLY, ""},
                 {"/", OP_DIVIDE, ""},
                 {"^", OP_POWER, ""},
                 {"log", OP_LOG, "base"},
                 {"psigamma", OP_POLYGAMMA, "deriv"},
#define UNARY(name, op)                                                                            \
  { #name, op, NULL }
                 {"(", PARENTHESES, NULL},
                 UNARY(sqrt, OP_SQRT),
                 UNARY(abs, OP_ABS),
                 UNARY(Mod, OP_ABS),
                 UNARY(Re, REAL_PART),
                 UNARY(Im, IMAGINARY_PART),
                 UNARY(Conj, CONJUGATE),
                 UNARY(exp, OP_EXP),
                 UNARY(expm1, OP_EXPM1),
                 UNARY(log1p, OP_LOG1P),
                 UNARY(log2, LOG2),
                 UNARY(log10, LOG10),
                 UNARY(sin, OP_SIN),
                 UNARY(cos, OP_COS),
                 UNARY(tan, OP_TAN),
                 UNARY(sinpi, OP_SINPI),
                 UNARY(cospi, OP_COSPI),
                 UNARY(tanpi, OP_TANPI),
                 UNARY(sinh, OP_SINH),
                 UNARY(cosh, OP_COSH),
                 UNARY(tanh, OP_TANH),
                 UNARY(asin, OP_ASIN),
                 UNARY(acos, OP_ACOS),
                 UNARY(atan, OP_ATAN),
                 UNARY(pnorm, OP_PNORM),
                 UNARY(dnorm, DNORM),
                 UNARY(gamma, OP_GAMMA),
                 UNARY(lgamma, OP_LGAMMA),
                 UNARY(factorial, FACTORIAL),
                 UNARY(lfactorial, LFACTORIAL),
                 UNARY(digamma, DIGAMMA),
                 UNARY(trigamma, TRIGAMMA)};
enum { FUNCTIONS = sizeof functions / sizeof *functions, OPERATORS = 5 };
_Static_assert((int)FUNCTIONS <= (int)MOST_KNOWN, "a reader has room for every function");

void find_known_functions(reader *r) {
  SEXP stats = R_FindNamespace(keep(r, Rf_mkString("stats")));
  for (int k = 0; k < FUNCTIONS; k++)
    r->known[k] = Rf_findFun(Rf_install(functions[k].name), stats);
}

int known_function(const reader *r, SEXP function) {
  for (int k = 0; k < FUNCTIONS; k++)
    if (r->known[k] == function)
      return k;
  return -1;
}

bool is_operator(int known) { return 0 <= known && known < OPERATORS; }

// Integers are taken as doubles, which do not overflow.
static reading apply_in_r(reader *r, int known, SEXP call, const reading *arguments, scope *in) {
  const int op = functions[known].op;
  if (op == PARENTHESES)
    return arguments[0];
  if (Rf_length(call) == 2 && op >= OP_SQRT && op < OPERATIONS) { // R would warn before our error
    const double x = number_or_nan(arguments[0].value);
    if (!isnan(x) && isnan(apply_operation((operation)op, x, x)))
      return (reading){{0, 0}, keep(r, Rf_ScalarReal(NAN)), call};
  }
  SEXP code = keep(r, Rf_shallow_duplicate(call));
  SETCAR(code, r->known[known]);
  for (SEXP rest = CDR(code); rest != R_NilValue; rest = CDR(rest), arguments++) {
    SEXP x = arguments->value;
    if (TYPEOF(x) == INTSXP && !Rf_isObject(x))
      x = Rf_coerceVector(x, REALSXP);
    SETCAR(rest, Rf_isLanguage(x) || Rf_isSymbol(x) ? Rf_lang2(R_QuoteSymbol, x) : x);
  }
  return evaluate_part(r, code, call, in);
}

static complex_node with_number(graph *g, operation op, complex_node z, double x) {
  return complex_operation(g, op, z, real_node(constant_node(g, x)));
}

static int real_function(graph *g, int op, int x) {
  switch (op) {
  case LOG2:
  case LOG10: {
    const int logarithm = unary_node(g, OP_LOG, x);
    return binary_node(g, OP_DIVIDE, logarithm, constant_node(g, log(op == LOG2 ? 2 : 10)));
  }
  case DNORM: {
    const complex_node square = with_number(g, OP_POWER, real_node(x), 2);
    const int bell = unary_node(g, OP_EXP, with_number(g, OP_MULTIPLY, square, -0.5).re);
    return with_number(g, OP_DIVIDE, real_node(bell), sqrt(2 * pi)).re;
  }
  case FACTORIAL: return unary_node(g, OP_GAMMA, binary_node(g, OP_ADD, x, ONE_NODE));
  case LFACTORIAL: return unary_node(g, OP_LGAMMA, binary_node(g, OP_ADD, x, ONE_NODE));
  default: return binary_node(g, OP_POLYGAMMA, x, op == TRIGAMMA ? ONE_NODE : ZERO_NODE);
  }
}

static complex_node of_one(graph *g, int op, complex_node z) {
  switch (op) {
  case PARENTHESES:
  case OP_ADD: return z;
  case OP_SUBTRACT: return with_number(g, OP_MULTIPLY, z, -1);
  case REAL_PART: return real_node(z.re);
  case IMAGINARY_PART: return real_node(z.im);
  case CONJUGATE: return conjugate_node(g, z);
  default: break;
  }
  if (op < OPERATIONS && op != OP_POLYGAMMA)
    return complex_operation(g, (operation)op, z, z);
  return real_node(z.im == ZERO_NODE ? real_function(g, op, z.re) : -1);
}

static complex_node of_two(graph *g, int op, complex_node x, complex_node y) {
  if (op != OP_LOG)
    return complex_operation(g, (operation)op, x, y);
  x = of_one(g, op, x);
  y = of_one(g, op, y);
  return x.re < 0 || y.re < 0 ? real_node(-1) : complex_operation(g, OP_DIVIDE, x, y);
}

// Whether the first of the call's arguments is the function's second. False if they do not fit.
static bool order_arguments(int known, SEXP call, bool *is_swapped) {
  const char *second = functions[known].second;
  const int count = Rf_length(call) - 1, op = functions[known].op;
  bool fits = count == 2 ? second != NULL : count == 1 && !(op >= OP_MULTIPLY && op <= OP_POWER);
  for (SEXP rest = CDR(call); fits && !is_operator(known) && rest != R_NilValue; rest = CDR(rest)) {
    if (TAG(rest) == R_NilValue)
      continue;
    const char *name = CHAR(PRINTNAME(TAG(rest)));
    const bool is_second = count == 2 && strncmp(name, second, strlen(name)) == 0;
    fits = is_second || (strlen(name) == 1 && strchr("xqz", *name));
    *is_swapped = is_second == (rest == CDR(call));
  }
  return fits;
}

static bool is_polygamma_order(reading x) {
  const double order = x.value ? number_or_nan(x.value) : NAN;
  return order >= 0 && order <= HIGHEST_POLYGAMMA - 10 && order == floor(order);
}

reading apply_known(reader *r, int known, SEXP call, const reading *arguments, scope *in) {
  const int count = Rf_length(call) - 1, op = functions[known].op;
  bool has_node = false, is_swapped = false;
  for (int k = 0; k < count; k++)
    has_node |= !arguments[k].value;
  if (!has_node && (count == 1 || op != PARENTHESES))
    return apply_in_r(r, known, call, arguments, in);
  if (!order_arguments(known, call, &is_swapped) ||
      (count == 2 && op == OP_POLYGAMMA && !is_polygamma_order(arguments[!is_swapped])))
    refuse_part(r, call, "bad_arguments", R_NilValue);
  const complex_node x = node_of(r, arguments[is_swapped]);
  const complex_node result =
      count == 1 ? of_one(r->g, op, x) : of_two(r->g, op, x, node_of(r, arguments[!is_swapped]));
  if (result.re < 0)
    refuse_part(r, call, "complex_argument", R_NilValue);
  return node_reading(result);
}
