#include "known_functions.h"

#include <string.h>

#include "bindings.h"

// clang-format off
#define UNARY(name, op) {name, ELEMENTWISE, op, NULL}
static const known_function computing[] = {
    {"*", OPERATOR, OP_MULTIPLY, ""}, {"+", OPERATOR, OP_ADD, ""}, {"^", OPERATOR, OP_POWER, ""},
    {"/", OPERATOR, OP_DIVIDE, ""}, {"-", OPERATOR, OP_SUBTRACT, ""}, {"(", PARENTHESES, 0, NULL},
    {"log", ELEMENTWISE, OP_LOG, "base"}, {"psigamma", ELEMENTWISE, OP_POLYGAMMA, "deriv"},
    UNARY("sqrt", OP_SQRT), UNARY("abs", OP_ABS), UNARY("Mod", OP_ABS), UNARY("Re", REAL_PART),
    UNARY("Im", IMAGINARY_PART), UNARY("Conj", CONJUGATE), UNARY("Arg", ARGUMENT),
    UNARY("exp", OP_EXP), UNARY("expm1", OP_EXPM1), UNARY("log1p", OP_LOG1P), UNARY("log2", LOG2),
    UNARY("log10", LOG10), UNARY("sin", OP_SIN), UNARY("cos", OP_COS), UNARY("tan", OP_TAN),
    UNARY("sinpi", OP_SINPI), UNARY("cospi", OP_COSPI), UNARY("tanpi", OP_TANPI),
    UNARY("sinh", OP_SINH), UNARY("cosh", OP_COSH), UNARY("tanh", OP_TANH), UNARY("asin", OP_ASIN),
    UNARY("acos", OP_ACOS), UNARY("atan", OP_ATAN), UNARY("pnorm", OP_PNORM), UNARY("dnorm", DNORM),
    UNARY("gamma", OP_GAMMA), UNARY("lgamma", OP_LGAMMA), UNARY("factorial", FACTORIAL),
    UNARY("lfactorial", LFACTORIAL), UNARY("digamma", DIGAMMA), UNARY("trigamma", TRIGAMMA),
    {"sum", REDUCTION, OP_ADD, NULL}, {"prod", REDUCTION, OP_MULTIPLY, NULL},
    {"%*%", MATRIX_PRODUCT, 0, NULL}, {"boson_function", ELEMENTWISE, OP_J_BOSON, "order"},
    {"fermion_function", ELEMENTWISE, OP_J_FERMION, "order"},
    {"times_or_zero", ELEMENTWISE, OP_OR_ZERO, "y"}};

// Each `name` is a list, separated by spaces.
#define GROUP(role, names) {names, role, 0, NULL}
static const known_function groups[] = {
    GROUP(MOVES_FIRST, "[ [[ rep rep_len rep.int rev t drop unlist unname setNames head tail matrix "
                       "array as.list as.matrix as.double as.complex simplify2array length lengths "
                       "names dim nrow ncol NROW NCOL seq_along class inherits is.numeric is.double "
                       "is.complex is.character is.logical is.list is.matrix is.function is.null"),
    GROUP(WRITTEN_OUT, "J_B J_F thermal_potential coleman_weinberg daisy_potential"),
    GROUP(MOVES_ALL, "c list complex append modifyList identity invisible force"),
    GROUP(MOVES_NAMED, "cbind rbind data.frame"),
    GROUP(MOVES_ALONE, "as.vector"),
    GROUP(REPLACES, "[<- [[<- names<- dim<-"),
    GROUP(MEMBER, "$ @ $<-"),
    GROUP(APPLIES_FUNCTION, "lapply sapply vapply mapply Map Reduce outer apply"),
    GROUP(BRACES, "{"),
    GROUP(ASSIGNS, "<- ="),
    GROUP(ASSIGNS_OUTSIDE, "<<-"),
    GROUP(BRANCHES, "if switch ifelse while"),
    GROUP(LOOPS, "for repeat"),
    GROUP(EVALUATES_LAZILY, "return with local evalq suppressWarnings suppressMessages Recall on.exit"),
    GROUP(QUOTES, "~ quote expression alist :: ::: break next"),
    GROUP(QUOTES_IN_PART, "bquote"),
    GROUP(MAKES_FUNCTION, "function"),
    GROUP(READS_OWN_CALL, "missing match.arg hasArg nargs substitute match.call sys.call ...length"),
    GROUP(EVALUATES_CODE, "eval eval.parent"),
    GROUP(BUILDS_CALL, "do.call"),
    GROUP(LOOKS_UP_NAME, "get get0 mget dynGet exists match.fun"),
    GROUP(DISPATCHES, "UseMethod standardGeneric"),
    GROUP(REACHES_ENVIRONMENT, "assign list2env rm environment parent.frame sys.frame sys.frames "
                               "sys.function as.environment globalenv as.function body<- formals<- "
                               "environment<- readRDS unserialize load structure class<- attr<-"),
    GROUP(CATCHES, "try tryCatch withCallingHandlers"),
    GROUP(CANNOT_BE_FOLLOWED, "source sys.source delayedAssign makeActiveBinding .Internal "
                              "NextMethod callNextMethod"),
    GROUP(COMPARES, "< > <= >= == != ! && || & | isTRUE isFALSE max min pmax pmin")};
// clang-format on

enum { COMPUTING = sizeof computing / sizeof *computing, GROUPS = sizeof groups / sizeof *groups };
static const known_function users = {"", USERS, 0, NULL}, unlisted = {"", UNLISTED, 0, NULL};

static const known_function *entry_at(int k) {
  return k < COMPUTING ? computing + k : groups + (k - COMPUTING);
}

// R looks the names up once, and keeps the functions and their entries' places.
SEXP find_known_functions(void) {
  SEXP found = call_helper("known_functions", R_NilValue);
  if (found != R_NilValue)
    return found;
  SEXP names = PROTECT(Rf_allocVector(STRSXP, COMPUTING + GROUPS));
  for (int k = 0; k < COMPUTING + GROUPS; k++)
    SET_STRING_ELT(names, k, Rf_mkChar(entry_at(k)->name));
  found = call_helper("known_functions", Rf_list1(names));
  UNPROTECT(1);
  return found;
}

static bool is_among(const char *name, const char *const *names) {
  while (*names && strcmp(name, *names) != 0)
    names++;
  return *names != NULL;
}

bool is_installed(SEXP closure) {
  SEXP home = R_ClosureEnv(closure);
  return frame_label(home) == R_NilValue && R_IsNamespaceEnv(home);
}

static bool is_built_in(SEXP function) {
  static const char *const packages[] = {"base",     "stats",        "utils",   "methods",
                                         "graphics", "grDevices",    "splines", "tools",
                                         "parallel", "thermalfuncs", NULL};
  if (TYPEOF(function) != CLOSXP || Rf_inherits(function, "thermalfuncs_potential"))
    return true;
  SEXP home = R_ClosureEnv(function);
  return is_installed(function) &&
         is_among(CHAR(STRING_ELT(R_NamespaceEnvSpec(home), 0)), packages);
}

// A package's function may be a copy: from R 4.6 on, its namespace and the search path each load
// one.
static bool is_copy_of(SEXP known, SEXP closure) {
  enum { AS_IDENTICAL_DOES = 16 };
  return TYPEOF(known) == CLOSXP && R_ClosureEnv(known) == R_ClosureEnv(closure) &&
         R_compute_identical(R_ClosureFormals(known), R_ClosureFormals(closure),
                             AS_IDENTICAL_DOES) &&
         R_compute_identical(known, closure, AS_IDENTICAL_DOES);
}

const known_function *identify(const reader *r, SEXP function) {
  if (!is_built_in(function))
    return &users;
  SEXP functions = VECTOR_ELT(r->known, 0);
  const int *places = INTEGER_RO(VECTOR_ELT(r->known, 1));
  const R_xlen_t count = XLENGTH(functions);
  for (R_xlen_t k = 0; k < count; k++)
    if (VECTOR_ELT(functions, k) == function)
      return entry_at(places[k]);
  for (R_xlen_t k = 0; TYPEOF(function) == CLOSXP && k < count; k++)
    if (is_copy_of(VECTOR_ELT(functions, k), function))
      return entry_at(places[k]);
  return &unlisted;
}

bool takes_function(SEXP function) {
  SEXP formal = TYPEOF(function) == CLOSXP ? R_ClosureFormals(function) : R_NilValue;
  for (; formal != R_NilValue; formal = CDR(formal))
    if (is_among(CHAR(PRINTNAME(TAG(formal))), (const char *[]){"FUN", "f", NULL}))
      return true;
  return false;
}

bool is_data_name(SEXP tag) {
  return is_among(CHAR(PRINTNAME(tag)), (const char *[]){"x", "data", "object", "obj", NULL});
}

bool is_flag_name(SEXP tag) {
  static const char *const flags[] = {"na.rm",
                                      "na.last",
                                      "drop",
                                      "byrow",
                                      "decreasing",
                                      "use.names",
                                      "USE.NAMES",
                                      "simplify",
                                      "SIMPLIFY",
                                      "lower.tail",
                                      "log.p",
                                      "ignore.case",
                                      "stringsAsFactors",
                                      "only.values",
                                      NULL};
  return tag != R_NilValue && is_among(CHAR(PRINTNAME(tag)), flags);
}
