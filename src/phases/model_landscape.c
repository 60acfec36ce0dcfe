#include "model_landscape.h"

#include "../potentials/block.h"
#include "../special/constants.h"
#include "search.h"

// The Hessian is infinite where a mass is exactly 0, as it is at an on-shell vacuum. It is then
// taken this share further out.
static const double nudge = 0x1p-30;

// The cost of a value, in steps of the formulas. A cheap model gets more seeds.
static const double steps_per_eigenvalue = 25, steps_of_dear_value = 600, most_thrift = 12;

typedef struct {
  workspace *values, *jets;
  double *gradient, *hessian; // in the fields and T
  // Rounding in what depends on T alone moves all points alike, as a change of T by a rounding
  // would. So only the other steps have errors.
  int *noisy_steps, noisy_count;
  double *errors;
} model_view;

static void model_values(void *data, int count, const double *points, double t, double *values) {
  workspace *work = ((model_view *)data)->values;
  const ptrdiff_t n = work->variables - 1;
  for (int start = 0; start < count; start += work->most_rows) {
    const int rows = count - start < work->most_rows ? count - start : work->most_rows;
    EACH(i, n + 1) {
      double *column = variable_column(work, i);
      EACH(row, rows) column[row] = i < n ? points[(start + row) * n + i] : t;
    }
    if (evaluate_model_block(work, rows, (model_results){values, NULL, NULL, count}, start) ==
        MODEL_EIGEN_FAILED)
      EACH(row, rows) values[start + row] = NAN;
  }
}

static bool evaluate_jet(const model_view *view, jet *at, double factor) {
  workspace *work = view->jets;
  const int v = work->variables;
  EACH(i, v) * variable_column(work, i) = i < v - 1 ? at->phi[i] * factor : at->t;
  const model_results results = {&at->value, view->gradient, view->hessian, 1};
  double spoilt =
      evaluate_model_block(work, 1, results, 0) == MODEL_EIGEN_FAILED ? NAN : 0 * at->value;
  EACH(a, v) {
    spoilt += 0 * view->gradient[a];
    EACH(b, v) spoilt += 0 * view->hessian[a * v + b];
  }
  return spoilt == 0;
}

static double error_of(const model_view *view, int formula, int part) {
  return view->errors[output_step(view->jets, formula, part)];
}

static int diagonal_part(int variables, int a) {
  return 1 + variables + triangle(variables) - triangle(variables - a);
}

// Sizes of a species' f, f' and f'' before their terms cancel, times its degrees of freedom.
typedef struct {
  double value, slope, curvature;
} term_sizes;

static term_sizes sizes_of(const workspace *work, const species_place *one, double t) {
  const double thermal = t * t / (2 * pi * pi), loop = 1 / (32 * pi * pi);
  term_sizes sum = {0, 0, 0};
  for (ptrdiff_t slot = one->bare.slot; slot < one->bare.slot + one->bare.size; slot++) {
    const double x = fabs(work->eigenvalues[slot]), cold = fabs(work->loop[slot]);
    const double cube = one->dressed.size > 0 ? fabs(work->cubes[slot]) * t / (12 * pi) : 0;
    const double logarithm = 2 * loop + (cold > 0 ? 2 * cold / x / x : 0);
    sum.value += cold + loop * x * x + thermal * t * t * fabs(work->j[0][slot]) + cube;
    sum.slope += logarithm * x + thermal * (fabs(work->j[1][slot]) + (cube > 0));
    sum.curvature += logarithm;
  }
  const double weight = fabs(one->weight);
  return (term_sizes){weight * sum.value, weight * sum.slope, weight * sum.curvature};
}

// Each term is taken to have a rounding of its own, and to pass on those of its mass matrix.
// `blur` holds the errors of the Hessian's diagonal.
static void add_species_errors(const model_view *view, const species_place *one, jet *at) {
  const workspace *work = view->jets;
  const int n = work->variables - 1;
  const term_sizes size = sizes_of(work, one, at->t);
  at->noise += DBL_EPSILON * size.value;
  for (int f = one->bare.formula; f < one->bare.formula + triangle(one->bare.size); f++) {
    const double mass_error = error_of(view, f, 0);
    at->noise += size.slope * mass_error;
    EACH(i, n) {
      const double slope = fabs(*output_column(work, f, 1 + i));
      const double bend = fabs(*output_column(work, f, diagonal_part(n + 1, i)));
      at->gradient_error[i] += size.slope * (DBL_EPSILON * slope + error_of(view, f, 1 + i)) +
                               size.curvature * slope * mass_error;
      at->blur[i] += 2 * DBL_EPSILON * (size.slope * bend + size.curvature * slope * slope);
    }
  }
}

static void estimate_errors(const model_view *view, jet *at) {
  static const double hessian_margin = 8; // so that an orbit's direction is surely flat
  const workspace *work = view->jets;
  const int n = work->variables - 1;
  bound_errors_of(&work->formulas.code, view->noisy_steps, view->noisy_count,
                  row_of(&work->formulas, 0), view->errors);
  at->noise = error_of(view, 0, 0) + DBL_EPSILON * fabs(at->value);
  at->slope_error = error_of(view, 0, 1 + n) + 4 * DBL_EPSILON * fabs(at->slope);
  at->bend_error = 0;
  EACH(i, n) {
    at->gradient_error[i] = error_of(view, 0, 1 + i) + DBL_EPSILON * fabs(at->gradient[i]);
    at->blur[i] = error_of(view, 0, diagonal_part(n + 1, i));
    at->mixed_error[i] = 0;
  }
  EACH(k, work->species_count) add_species_errors(view, work->species + k, at);
  EACH(i, n) {
    const double own = fabs(at->hessian[i * n + i]);
    at->blur[i] = sqrt(hessian_margin * (at->blur[i] + 8 * DBL_EPSILON * own));
    at->idle[i] = own == 0 && at->gradient[i] == 0;
  }
}

// In rising order, so that each keeps its place from point to point.
static void list_masses(const workspace *work, const matrix_place *place, double *msq,
                        double *slopes) {
  const int size = place->size, v = work->variables;
  const double *values = work->eigenvalues + place->slot, *vectors = vectors_of(work, place, 0);
  EACH(k, size) {
    int rank = 0;
    EACH(other, size)
    rank += values[other] < values[k] || (values[other] == values[k] && other < k);
    msq[rank] = values[k];
    EACH(a, v) slopes[rank * v + a] = 0;
    EACH(live, place->slope_count) {
      const int a = place->slopes[live].a;
      double slope = 0;
      for (int j = 0, f = place->formula; j < size; j++)
        for (int i = j; i < size; i++, f++)
          slope += *output_column(work, f, 1 + a) *
                   (vectors ? (i == j ? 1 : 2) * vectors[k * size + i] * vectors[k * size + j] : 1);
      slopes[rank * v + a] = slope;
    }
  }
}

// A ghost's cusp is a ridge's opposite, and a fermion has none at m^2 = 0.
static bool has_cusps(const species_place *one) {
  return one->statistics == THERMALFUNCS_BOSON && one->weight > 0;
}

static bool model_derivatives(void *data, jet *at) {
  const model_view *view = data;
  const workspace *work = view->jets;
  const int v = work->variables, n = v - 1;
  if (!evaluate_jet(view, at, 1)) {
    if (!evaluate_jet(view, at, 1 + nudge))
      return false;
    double *hessian = view->hessian + (ptrdiff_t)v * v;
    memcpy(hessian, view->hessian, (size_t)v * v * sizeof(double));
    evaluate_jet(view, at, 1);
    memcpy(view->hessian, hessian, (size_t)v * v * sizeof(double));
    if (!isfinite(at->value + dot(v, view->gradient, view->gradient) * 0))
      return false;
  }
  EACH(j, n) {
    at->gradient[j] = view->gradient[j];
    at->mixed[j] = view->hessian[j * v + n];
    EACH(i, n) at->hessian[j * n + i] = view->hessian[j * v + i];
  }
  at->slope = view->gradient[n];
  at->bend = view->hessian[n * v + n];
  estimate_errors(view, at);
  ptrdiff_t mode = 0;
  for (const species_place *one = work->species; one < work->species + work->species_count; one++) {
    for (int k = 0; has_cusps(one) && k < 2; k++) {
      const matrix_place *place = k == 0 ? &one->bare : &one->dressed;
      list_masses(work, place, at->msq + mode, at->msq_slopes + mode * v);
      mode += place->size;
    }
  }
  return true;
}

static void list_noisy_steps(model_view *view, const program *code,
                             void *(*allocate)(size_t, size_t)) {
  bool *has_field = allocate((size_t)code->length, sizeof(bool));
  view->noisy_steps = allocate((size_t)code->length, sizeof(int));
  view->errors = allocate((size_t)code->length, sizeof(double));
  EACH(k, code->length) {
    const instruction step = code->steps[k];
    view->errors[k] = 0;
    has_field[k] = has_operands(step.op)
                       ? has_field[step.left] || has_field[step.right]
                       : step.op == OP_VARIABLE && step.left < code->variables - 1;
    if (has_field[k] && has_operands(step.op))
      view->noisy_steps[view->noisy_count++] = k;
  }
}

landscape model_landscape(const model *m, model_host host, void *(*allocate)(size_t, size_t),
                          void (*poll)(void)) {
  const size_t v = (size_t)m->code.variables;
  model_view *view = allocate(1, sizeof(model_view));
  *view = (model_view){prepare_model(m, 0, false, host), prepare_model(m, 1, true, host),
                       .gradient = allocate(v + 2 * v * v, sizeof(double))};
  view->hessian = view->gradient + v;
  list_noisy_steps(view, &m->code, allocate);
  const workspace *work = view->jets;
  cusp_mode *modes = allocate((size_t)work->slots, sizeof(cusp_mode));
  int count = 0;
  for (const species_place *one = work->species; one < work->species + work->species_count; one++) {
    for (int k = 0; has_cusps(one) && k < one->bare.size + one->dressed.size; k++) {
      const bool is_bare = k < one->bare.size;
      modes[count++] = (cusp_mode){one->weight, !is_bare || one->dressed.size == 0, is_bare};
    }
  }
  const double cost = m->value_length + steps_per_eigenvalue * (double)work->slots;
  const double thrift = smaller(larger(steps_of_dear_value / cost, 1), most_thrift);
  return (landscape){(int)v - 1, view,     model_values, model_derivatives, thrift, modes,
                     count,      allocate, poll};
}
