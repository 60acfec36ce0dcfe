#include "model_errors.h"

#include "../special/constants.h"

const bool *steps_with_fields(const program *code, arena *memory) {
  bool *has_field = NEW(memory, bool, code->length);
  EACH(k, code->length) {
    const instruction step = code->steps[k];
    has_field[k] = has_operands(step.op)
                       ? has_field[step.left] || has_field[step.right]
                       : step.op == OP_VARIABLE && step.left < code->variables - 1;
  }
  return has_field;
}

static int diagonal_part(int variables, ptrdiff_t a) {
  return 1 + variables + triangle(variables) - triangle(variables - (int)a);
}

error_plan plan_errors(const model *m, const bool *has_field, arena *memory) {
  const int v = m->code.variables, jet = jet_size(v);
  error_plan plan = {NEW(memory, int, m->code.length), 0, NEW(memory, double, m->code.length)};
  bool *is_read = NEW(memory, bool, m->code.length);
  for (ptrdiff_t first = 0, count = output_count(m); first < count; first += jet)
    EACH(part, first == 0 ? v + 1 : v) is_read[m->outputs[first + part]] = true;
  EACH(i, v - 1) is_read[m->outputs[diagonal_part(v, i)]] = true;
  for (int k = m->code.length - 1; k >= 0; k--)
    if (is_read[k] && has_operands(m->code.steps[k].op))
      is_read[m->code.steps[k].left] = is_read[m->code.steps[k].right] = true;
  for (int k = 0; k < m->code.length; k++)
    if (is_read[k] && has_field[k] && has_operands(m->code.steps[k].op))
      plan.steps[plan.count++] = k;
  return plan;
}

// Sizes of a species' f, f' and f'' before their terms cancel, times its degrees of freedom.
typedef struct {
  double value, slope, curvature;
  double thermal; // the part of the value that changes with T
} term_sizes;

static term_sizes sizes_of(const workspace *work, const species_place *one, int row, double t) {
  const double thermal = one->is_cold ? 0 : t * t / (2 * pi * pi), loop = 1 / (32 * pi * pi);
  term_sizes sum = {0, 0, 0, 0};
  EACH(k, one->bare.size) {
    const ptrdiff_t at = (one->bare.slot + k) * work->rows + row;
    const double x = fabs(work->eigenvalues[at]), cold = fabs(work->loop[at]);
    const double cube = one->dressed.size > 0 ? fabs(work->cubes[at]) * t * (1 / (12 * pi)) : 0;
    const double logarithm = 2 * loop + (cold > 0 ? 2 * cold / x / x : 0);
    sum.value += cold + loop * x * x;
    sum.thermal += thermal * t * t * fabs(work->j[0][at]) + cube;
    sum.slope += logarithm * x + thermal * (fabs(work->j[1][at]) + (cube > 0));
    sum.curvature += logarithm;
  }
  const double weight = fabs(one->weight);
  return (term_sizes){weight * (sum.value + sum.thermal), weight * sum.slope,
                      weight * sum.curvature, weight * sum.thermal};
}

// Each term is taken to have a rounding of its own, and to pass on those of its mass matrix.
static void add_species_errors(const double *errors, const workspace *work,
                               const species_place *one, int row, jet *at) {
  const int n = work->variables - 1;
  const term_sizes size = sizes_of(work, one, row, at->t);
  at->value_error += DBL_EPSILON * size.value;
  at->dV_dT_error += at->t > 0 ? 4 * DBL_EPSILON * size.thermal / at->t : 0;
  for (int f = one->bare.formula; f < one->bare.formula + triangle(one->bare.size); f++) {
    const double mass_error = errors[output_step(work, f, 0)];
    at->value_error += size.slope * mass_error;
    for (int i = 0; i < n; i++) {
      const double slope = fabs(output_column(work, f, 1 + i)[row]);
      const double curvature = fabs(output_column(work, f, diagonal_part(n + 1, i))[row]);
      at->gradient_error[i] +=
          size.slope * (DBL_EPSILON * slope + errors[output_step(work, f, 1 + i)]) +
          size.curvature * slope * mass_error;
      at->hessian_error[i] +=
          2 * DBL_EPSILON * (size.slope * curvature + size.curvature * slope * slope);
    }
  }
}

// Until finish_errors(), `hessian_error` holds the errors of the diagonal themselves.
void estimate_term_errors(const error_plan *plan, const workspace *work, int row, jet *at) {
  const int n = work->variables - 1;
  const double *errors = plan->errors;
  bound_errors_of(&work->formulas.code, plan->steps, plan->count, row_of(&work->formulas, row),
                  plan->errors);
  at->value_error = errors[output_step(work, 0, 0)];
  at->dV_dT_error = errors[output_step(work, 0, 1 + n)];
  at->d2V_dT2_error = 0;
  for (int i = 0; i < n; i++) {
    at->gradient_error[i] = errors[output_step(work, 0, 1 + i)];
    at->hessian_error[i] = errors[output_step(work, 0, diagonal_part(n + 1, i))];
    at->dgradient_dT_error[i] = 0;
  }
  EACH(k, work->species_count) add_species_errors(errors, work, work->species + k, row, at);
}

void finish_errors(ptrdiff_t fields, jet *at) {
  static const double hessian_margin = 8; // so that an orbit's direction is surely flat
  at->value_error += DBL_EPSILON * fabs(at->value);
  at->dV_dT_error += 4 * DBL_EPSILON * fabs(at->dV_dT);
  EACH(i, fields) {
    const double own = fabs(at->hessian[i * fields + i]);
    const double passed = isfinite(at->hessian_error[i]) ? at->hessian_error[i] : 0; // of a limit
    at->gradient_error[i] += DBL_EPSILON * fabs(at->gradient[i]);
    at->hessian_error[i] = sqrt(hessian_margin * (passed + 8 * DBL_EPSILON * own));
    at->is_unused[i] = own == 0 && at->gradient[i] == 0;
  }
}
