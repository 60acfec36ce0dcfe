// From R's calls to a model. R/model-formulas.R has checked them, and put numbers for parameters.
#include <string.h>

#include "model.h"

static const char *const operation_names[OPERATIONS] = {
    [OP_ADD] = "+",       [OP_SUBTRACT] = "-",  [OP_MULTIPLY] = "*",
    [OP_DIVIDE] = "/",    [OP_POWER] = "^",     [OP_POLYGAMMA] = "psigamma",
    [OP_SQRT] = "sqrt",   [OP_ABS] = "abs",     [OP_EXP] = "exp",
    [OP_EXPM1] = "expm1", [OP_LOG] = "log",     [OP_LOG1P] = "log1p",
    [OP_SIN] = "sin",     [OP_COS] = "cos",     [OP_TAN] = "tan",
    [OP_SINH] = "sinh",   [OP_COSH] = "cosh",   [OP_TANH] = "tanh",
    [OP_ASIN] = "asin",   [OP_ACOS] = "acos",   [OP_ATAN] = "atan",
    [OP_PNORM] = "pnorm", [OP_GAMMA] = "gamma", [OP_LGAMMA] = "lgamma"};

static int variable_index(SEXP symbol, SEXP variables) {
  for (int v = 0; TYPEOF(symbol) == SYMSXP && v < XLENGTH(variables); v++)
    if (Rf_installTrChar(STRING_ELT(variables, v)) == symbol)
      return v;
  Rf_error("A formula has a name that is not a variable.");
}

// Besides the operations there is D(formula, variable).
static int read_call(graph *g, SEXP x, SEXP variables) {
  R_CheckStack();
  if (TYPEOF(x) == REALSXP)
    return constant_node(g, Rf_asReal(x));
  if (TYPEOF(x) != LANGSXP || TYPEOF(CAR(x)) != SYMSXP)
    return variable_node(g, variable_index(x, variables));
  const char *name = CHAR(PRINTNAME(CAR(x)));
  int first = read_call(g, CADR(x), variables);
  if (strcmp(name, "D") == 0)
    return derivative_node(g, first, variable_index(CADDR(x), variables));
  for (int op = OP_ADD; op < OPERATIONS; op++)
    if (operation_names[op] && strcmp(name, operation_names[op]) == 0)
      return binary_node(g, (operation)op, first,
                         op < OP_SQRT ? read_call(g, CADDR(x), variables) : first);
  Rf_error("A formula has the unknown function %s().", name);
}

static void fill_jet(graph *g, int value, int *jet) {
  int *slopes = jet + 1, *second = slopes + g->variables;
  jet[0] = value;
  for (int a = 0; a < g->variables; a++) {
    slopes[a] = derivative_node(g, value, a);
    for (int b = a; b < g->variables; b++)
      *second++ = derivative_node(g, slopes[a], b);
  }
}

SEXP compile_model(SEXP formulas, SEXP variables, SEXP shapes, SEXP dof, SEXP constant,
                   SEXP scale) {
  graph g = new_graph((int)XLENGTH(variables), allocate_for_call);
  const ptrdiff_t jet = jet_size(g.variables), count = XLENGTH(formulas) * jet;
  g.overflowed = count > 16 * (ptrdiff_t)MOST_NODES;
  int *outputs = g.overflowed ? NULL : allocate_for_call((size_t)count, sizeof(int));
  for (R_xlen_t k = 0; k < XLENGTH(formulas) && !g.overflowed; k++) {
    R_CheckUserInterrupt();
    fill_jet(&g, read_call(&g, VECTOR_ELT(formulas, k), variables), outputs + k * jet);
  }
  if (g.overflowed)
    Rf_errorcall(R_NilValue,
                 "The model is too large: its formulas have millions of derivatives or terms.");
  model m = {.outputs = outputs,
             .species = (int)XLENGTH(dof),
             .shapes = (const species_shape *)INTEGER(shapes),
             .dof = REAL(dof),
             .constant = REAL(constant),
             .scale = Rf_asReal(scale)};
  m.code = extract_program(&g, outputs, (int)count, (int)jet, &m.value_length);
  return store_model(&m, count, variables);
}
