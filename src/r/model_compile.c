// From the description of a model, whose shape R has checked, to its stored form.
#include "../formulas/coupling_table.h"
#include "../formulas/same_function.h"
#include "../formulas/thermal_functions.h"
#include "../potentials/assembly.h"
#include "../potentials/held_masses.h"
#include "model.h"
#include "reader/reader.h"

typedef struct {
  SEXP description, variables;
  reader r;
  assembly a;
  int tree;
  double fixed_scale; // and the node of log(Q^2 / that^2)
  int log_of_ratio;
  node_matrix scalars_thermal; // of the "hessian" species, if it has any
  int thermal_traces;          // the sum of dof Tr M^2, with fermions counting half
} compilation;

static int read_real(compilation *c, SEXP entry, const char *argument) {
  const complex_node z = read_entry(&c->r, entry, (reading_place){argument, R_NilValue, 0, 0});
  if (first_differing_pair(c->r.g, (int[]){z.im, ZERO_NODE}, 1) >= 0)
    refuse(&c->r, (part){R_NilValue, R_EmptyEnv}, "not_real", entry);
  return z.re;
}

// `x` is NULL, "hessian", a list that is a matrix, or a list of the diagonal.
static node_matrix read_matrix_nodes(compilation *c, SEXP x, reading_place place) {
  graph *g = c->r.g;
  if (Rf_isString(x))
    return hessian_matrix(g, c->tree);
  const bool is_full = Rf_isMatrix(x);
  const int rows = is_full ? Rf_nrows(x) : Rf_length(x);
  node_matrix matrix = zero_matrix(g, rows, is_full ? Rf_ncols(x) : rows);
  for (int k = 0; k < Rf_length(x); k++) {
    place.row = is_full ? k % rows + 1 : 0;
    place.column = is_full ? k / rows + 1 : 0;
    matrix.entries[is_full ? k : k * (rows + 1)] = read_entry(&c->r, VECTOR_ELT(x, k), place);
  }
  return matrix;
}

static node_matrix read_hermitian(compilation *c, SEXP one, const char *argument) {
  const reading_place place = {argument, list_entry(one, "label"), 0, 0};
  SEXP x = list_entry(one, argument);
  const node_matrix matrix = read_matrix_nodes(c, x, place);
  const int spoilt = Rf_isString(x) ? -1 : unhermitian_entry(c->r.g, matrix);
  if (spoilt >= 0) {
    c->r.place = (reading_place){argument, place.species, spoilt % matrix.rows + 1,
                                 spoilt / matrix.rows + 1};
    const int mirror = (c->r.place.row - 1) * matrix.rows + c->r.place.column - 1;
    const bool is_real =
        matrix.entries[spoilt].im == ZERO_NODE && matrix.entries[mirror].im == ZERO_NODE;
    refuse(&c->r, (part){R_NilValue, R_EmptyEnv}, "not_hermitian", Rf_ScalarLogical(is_real));
  }
  return matrix;
}

static void read_species(compilation *c, SEXP one, int number) {
  SEXP mass = list_entry(one, "mass");
  const reading_place place = {"mass", list_entry(one, "label"), 0, 0};
  species_nodes nodes = {number, .kind = (species_kind)Rf_asInteger(list_entry(one, "kind")),
                         .dof = Rf_asReal(list_entry(one, "dof")),
                         .constant = Rf_asReal(list_entry(one, "constant")),
                         .dresses = (dressing)Rf_asInteger(list_entry(one, "dresses"))};
  nodes.bare = Rf_isNull(mass) ? read_hermitian(c, one, "msq")
                               : squared_masses(c->r.g, read_matrix_nodes(c, mass, place));
  nodes.thermal = read_hermitian(c, one, "thermal_msq");
  if (Rf_isString(list_entry(one, "msq")) && nodes.thermal.rows > 0)
    c->scalars_thermal = copy_of_matrix(c->r.g, nodes.thermal);
  if (c->r.g->held > 0)
    c->thermal_traces = sum_node(c->r.g, c->thermal_traces, thermal_trace(c->r.g, nodes));
  if (nodes.dresses == DRESSES_NOTHING)
    nodes.thermal.rows = 0;
  if (nodes.dof > 0)
    add_species_nodes(&c->a, nodes);
}

// The couplings run with u = log(Q). At a fixed Q they are numbers.
static void start_running(compilation *c, int scale_sq) {
  graph *g = c->r.g;
  SEXP numbers = list_entry(c->description, "couplings");
  const double *table = checked_coupling_table(numbers, g->couplings);
  const int u = scaled_node(g, 0.5, unary_node(g, OP_LOG, scale_sq));
  int *running = NEW(g->memory, int, g->couplings);
  for (int k = 0; k < g->couplings; k++) {
    running[k] = is_constant(g, u)
                     ? constant_node(g, coupling_at(table, g->nodes[u].value, k * COUPLING_ORDERS))
                     : binary_node(g, OP_COUPLING, u, constant_node(g, k * COUPLING_ORDERS));
    if (is_constant(g, running[k]) && isnan(g->nodes[running[k]].value))
      Rf_errorcall(R_NilValue, "`scale` must be within the `range` of `couplings`.");
  }
  g->running = running;
  g->coupling_table = table;
  g->table_length = is_constant(g, u) ? 0 : XLENGTH(numbers);
  if (running_node(g, scale_sq) != scale_sq)
    Rf_errorcall(R_NilValue,
                 "`scale` cannot use a coupling that runs with it. Use a fixed number.");
}

static void read_scale(compilation *c) {
  graph *g = c->r.g;
  SEXP given = list_entry(c->description, "scale");
  const int scale = is_formula(given) ? at_zero_node(g, read_real(c, given, "scale")) : -1;
  const bool is_fixed = scale < 0 || is_constant(g, scale);
  c->fixed_scale = scale < 0 ? Rf_asReal(given) : is_fixed ? g->nodes[scale].value : 1;
  if (c->fixed_scale <= 0)
    Rf_errorcall(R_NilValue, "`scale` must be above 0, not %g.", c->fixed_scale);
  if (is_fixed && g->couplings == 0)
    return;
  const int scale_sq = power_node(g, is_fixed ? constant_node(g, c->fixed_scale) : scale, 2);
  c->log_of_ratio = is_fixed ? ZERO_NODE : unary_node(g, OP_LOG, scale_sq);
  if (g->couplings > 0)
    start_running(c, scale_sq);
}

static void check_thermal_orders(const program *code) {
  for (const instruction *step = code->steps; step < code->steps + code->length; step++)
    if (is_thermal_function(step->op) &&
        code->constants[code->steps[step->right].left] > HIGHEST_THERMAL_ORDER)
      call_helper("refuse_thermal_order", R_NilValue);
}

static model model_of(const compilation *c, assembly *a, int tree) {
  const model m = assemble_model(a, tree, c->fixed_scale, c->log_of_ratio);
  check_thermal_orders(&m.code);
  for (int s = 0; s < m.species; s++)
    if (m.shapes[s].size > LARGEST_MATRIX)
      Rf_errorcall(R_NilValue, "A complex mass matrix can mix at most %d states.",
                   LARGEST_MATRIX / 2);
  return m;
}

static SEXP stored_model_of(const compilation *c, assembly *a, int tree) {
  model m = model_of(c, a, tree);
  m.held = no_held_masses();
  return store_model(&m, c->variables);
}

// R's `solve` gets models of the tree, of the loop, of each term and of log(Q^2 / fixed_scale^2),
// and returns the coefficients.
static SEXP solve_on_shell(compilation *c, SEXP solve, const int *terms, int count) {
  assembly no_species = {.g = c->r.g, .like_terms = {.g = c->r.g}};
  SEXP call = keep(&c->r, Rf_lang5(solve, R_NilValue, R_NilValue, R_NilValue, R_NilValue));
  SETCAD4R(call, stored_model_of(c, &no_species, c->log_of_ratio));
  SETCADR(call, stored_model_of(c, &no_species, c->tree));
  SETCADDR(call, stored_model_of(c, &c->a, ZERO_NODE));
  SETCADDDR(call, Rf_allocVector(VECSXP, count));
  for (int k = 0; k < count; k++)
    SET_VECTOR_ELT(CADDDR(call), k, stored_model_of(c, &no_species, terms[k]));
  return keep(&c->r, Rf_eval(call, R_BaseEnv));
}

static int with_counterterms(compilation *c) {
  graph *g = c->r.g;
  SEXP formulas = list_entry(c->description, "counterterms");
  SEXP solve = list_entry(c->description, "solve");
  const int count = Rf_length(formulas);
  int *terms = allocate(g->memory, (size_t)count, sizeof(int)), sum = ZERO_NODE;
  for (int k = 0; k < count; k++)
    terms[k] = read_real(c, VECTOR_ELT(formulas, k), "counterterms");
  SEXP coefficients = Rf_isNull(solve) ? solve : solve_on_shell(c, solve, terms, count);
  for (int k = 0; k < count; k++) {
    const int weight = constant_node(g, Rf_isNull(solve) ? 1 : REAL_ELT(coefficients, k));
    sum = binary_node(g, OP_ADD, sum, binary_node(g, OP_MULTIPLY, weight, terms[k]));
  }
  return binary_node(g, OP_ADD, c->tree, sum);
}

static SEXP read_model(void *data) {
  compilation *c = data;
  SEXP species = list_entry(c->description, "species");
  c->tree = read_real(c, list_entry(c->description, "tree"),
                      CHAR(STRING_ELT(list_entry(c->description, "tree_name"), 0)));
  read_scale(c);
  for (int s = 0; s < Rf_length(species); s++) {
    R_CheckUserInterrupt();
    read_species(c, VECTOR_ELT(species, s), s + 1);
  }
  const int whole_tree = with_counterterms(c);
  model m = model_of(c, &c->a, whole_tree);
  // Counterterms cancel much of the loop, so the one is left out with the other.
  m.held = assemble_held_masses(c->r.g, m.species > 0 ? c->tree : whole_tree, c->scalars_thermal,
                                c->thermal_traces);
  return store_model(&m, c->variables);
}

static void refuse_size(void) {
  Rf_errorcall(R_NilValue, "The model is too large: its formulas and their derivatives have too "
                           "many terms. See the limits in ?effective_potential.");
}

SEXP compile_model(SEXP description) {
  SEXP variables = list_entry(description, "variables"), names = list_entry(description, "names");
  SEXP kept = PROTECT(Rf_cons(R_NilValue, R_NilValue));
  arena memory = arena_kept_in(kept);
  const int held = Rf_asInteger(list_entry(description, "held"));
  graph g = new_graph(Rf_length(variables), held, &memory, refuse_size);
  g.couplings = Rf_length(names) - Rf_length(variables) - held;
  compilation c = {description, variables, .a = {.g = &g, .like_terms = {.g = &g}}};
  start_reader(&c.r, &g, names, list_entry(description, "spelt"), kept);
  SEXP stored = with_reader(&c.r, read_model, &c);
  UNPROTECT(1);
  return stored;
}
