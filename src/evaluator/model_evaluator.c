#include "model_evaluator.h"

#include "../potentials/block.h"
#include "held_stability.h"
#include "model_errors.h"
#include "model_masses.h"
#include "sign_symmetries.h"

// A curvature is infinite where a mass is exactly 0, as at an on-shell vacuum, or at the origin of
// h^2 log(h^2). It is then taken beside the point: this share of a field further out, or for a
// field at 0 this share of its size.
static const double relative_nudge = 0x1p-30, nudge_from_zero = 0x1p-100;

static const double cost_of_eigenvalue = 25, cost_between_polls = 1e6;

// A workspace with room for its results.
typedef struct {
  workspace *work;
  model_results results;
} jet_workspace;

typedef struct {
  evaluator e;
  const model *whole;
  model without_free_terms;
  model_host host;
  workspace *values;
  jet_workspace one, many, one_of_whole; // each is made when it is first needed
  error_plan errors;
  held_judge held;
  double cost_since_poll;
} model_view;

static void account_for(model_view *view, ptrdiff_t values) {
  if ((view->cost_since_poll += view->e.cost * (double)values) < cost_between_polls)
    return;
  view->cost_since_poll = 0;
  view->e.poll();
}

static void model_values(evaluator *e, ptrdiff_t count, const double *points, double t,
                         double *values) {
  model_view *view = (model_view *)e;
  workspace *work = view->values;
  const ptrdiff_t n = e->fields;
  for (ptrdiff_t start = 0; start < count; start += work->most_rows) {
    const int rows = (int)(count - start < work->most_rows ? count - start : work->most_rows);
    EACH(i, n + 1) {
      double *column = variable_column(work, i);
      EACH(row, rows) column[row] = i < n ? points[(start + row) * n + i] : t;
    }
    if (evaluate_model_block(work, rows, (model_results){values, NULL, NULL, count}, start) ==
        MODEL_EIGEN_FAILED)
      EACH(row, rows) values[start + row] = NAN;
    account_for(view, rows);
  }
}

static const jet_workspace *prepared(const model_view *view, jet_workspace *w, const model *m,
                                     ptrdiff_t rows) {
  if (w->work)
    return w;
  w->work = prepare_model(m, rows, true, view->host);
  const ptrdiff_t v = w->work->variables, most = w->work->most_rows;
  double *numbers = NEW(view->host.memory, double, (1 + v + v * v) * most);
  w->results = (model_results){numbers, numbers + most, numbers + (1 + v) * most, most};
  return w;
}

// Fills in all but the errors and masses.
static void run_jets(const jet_workspace *w, int rows, jet *jets) {
  const ptrdiff_t v = w->work->variables, n = v - 1, stride = w->results.rows;
  EACH(i, v)
  EACH(row, rows) variable_column(w->work, i)[row] = i < n ? jets[row].phi[i] : jets[row].t;
  const bool has_failed = evaluate_model_block(w->work, rows, w->results, 0) == MODEL_EIGEN_FAILED;
  EACH(row, rows) {
    jet *at = jets + row;
    const double *gradient = w->results.gradient + row, *hessian = w->results.hessian + row;
    at->value = has_failed ? NAN : w->results.value[row];
    EACH(j, n) {
      at->gradient[j] = gradient[j * stride];
      at->dgradient_dT[j] = hessian[(j * v + n) * stride];
      at->spacing[j] = 0;
      EACH(i, n) at->hessian[j * n + i] = hessian[(j * v + i) * stride];
    }
    at->dV_dT = gradient[n * stride];
    at->d2V_dT2 = hessian[(n * v + n) * stride];
    at->is_finite = isfinite(at->value + at->dV_dT) && are_finite(n, at->gradient);
  }
}

static bool has_finite_curvatures(ptrdiff_t n, const jet *at) {
  return isfinite(at->d2V_dT2) && are_finite(n * n, at->hessian) && are_finite(n, at->dgradient_dT);
}

static void fill_gaps(ptrdiff_t count, double *x, const double *beside) {
  EACH(k, count) x[k] = isfinite(x[k]) ? x[k] : beside[k];
}

// A field at 0 stays there unless it must move, since a symmetry may hold it.
static void mend_curvatures(model_view *view, jet *at) {
  const ptrdiff_t n = view->e.fields;
  const jet_workspace *w = prepared(view, &view->one, &view->without_free_terms, 1);
  const arena_mark mark = view->host.memory->top;
  jet *beside = new_jets(&view->e, view->host.memory, 1);
  beside->t = at->t;
  for (int attempt = 0; attempt < 2 && !has_finite_curvatures(n, at); attempt++) {
    EACH(i, n) {
      const bool must_move = attempt > 0 && at->phi[i] == 0 && !isfinite(at->hessian[i * n + i]);
      beside->phi[i] =
          must_move ? nudge_from_zero * view->e.sizes[i] : at->phi[i] * (1 + relative_nudge);
    }
    run_jets(w, 1, beside);
    fill_gaps(n * n, at->hessian, beside->hessian);
    fill_gaps(n, at->dgradient_dT, beside->dgradient_dT);
    fill_gaps(1, &at->d2V_dT2, &beside->d2V_dT2);
  }
  release_to(view->host.memory, mark);
}

// The errors need the workspace as the point left it, and mending needs it for another point.
static void finish_jet(model_view *view, const jet_workspace *w, int row, jet *at,
                       jet_detail detail) {
  const ptrdiff_t n = view->e.fields;
  const bool has_errors = detail >= DETAIL_FIELDS;
  at->detail = has_errors ? DETAIL_PRECISE : detail;
  if (at->is_finite && has_errors) {
    list_masses(w->work, row, at);
    estimate_term_errors(&view->errors, w->work, row, at);
  }
  if (at->is_finite && !has_finite_curvatures(n, at)) {
    mend_curvatures(view, at);
    at->is_finite = has_finite_curvatures(n, at);
  }
  if (!at->is_finite)
    note_fault(&view->e, isfinite(at->value) ? NAN : at->value, at->phi, at->t);
  else if (has_errors)
    finish_errors(n, at);
}

static void model_jets(evaluator *e, ptrdiff_t count, jet *jets, jet_detail detail) {
  model_view *view = (model_view *)e;
  const jet_workspace *w =
      prepared(view, count == 1 ? &view->one : &view->many, &view->without_free_terms, count == 1);
  for (ptrdiff_t start = 0; start < count; start += w->work->most_rows) {
    const int rows = (int)(count - start < w->work->most_rows ? count - start : w->work->most_rows);
    run_jets(w, rows, jets + start);
    for (int row = 0; row < rows; row++)
      finish_jet(view, w, row, jets + start + row, detail);
    account_for(view, rows * (ptrdiff_t)jet_size(e->fields + 1));
  }
}

static void complete_jet(evaluator *e, jet *at) {
  model_view *view = (model_view *)e;
  const jet_workspace *w = prepared(view, &view->one_of_whole, view->whole, 1);
  const arena_mark mark = view->host.memory->top;
  jet *whole = new_jets(e, view->host.memory, 1);
  whole->phi = at->phi;
  whole->t = at->t;
  run_jets(w, 1, whole);
  at->value_error += DBL_EPSILON * fabs(at->value = whole->value);
  at->dV_dT_error += 4 * DBL_EPSILON * fabs(at->dV_dT = whole->dV_dT);
  at->d2V_dT2 = isfinite(whole->d2V_dT2) ? whole->d2V_dT2 : at->d2V_dT2;
  release_to(view->host.memory, mark);
}

static int judge_held_fields(evaluator *e, const jet *at) {
  return unstable_held_field(&((model_view *)e)->held, at);
}

// A species whose masses have no field is switched off. Returns whether anything was left out.
static bool leave_out_free_terms(model *m, const bool *has_field, arena *memory) {
  const ptrdiff_t jet = jet_size(m->code.variables);
  bool is_changed = m->field_terms && *m->field_terms != *m->outputs;
  if (is_changed)
    m->outputs = memcpy(COPY(memory, m->outputs, output_count(m)), m->field_terms,
                        (size_t)jet * sizeof(int));
  double *dof = COPY(memory, m->dof, m->species);
  const int *formula = m->outputs + jet;
  EACH(s, m->species) {
    bool any = false;
    for (int k = 0; k < formula_count(m->shapes[s]); k++, formula += jet)
      any |= has_field[*formula];
    dof[s] = any ? dof[s] : 0;
    is_changed |= !any;
  }
  m->dof = dof;
  return is_changed;
}

evaluator *model_evaluator(const model *m, const double *sizes, model_host host,
                           void (*poll)(void)) {
  model_view *view = NEW(host.memory, model_view, 1);
  *view = (model_view){
      {m->code.variables - 1, sizes, .values = model_values, .jets = model_jets, .poll = poll},
      m,
      *m,
      .host = host};
  evaluator *e = &view->e;
  const bool *has_field = steps_with_fields(&m->code, host.memory);
  e->knows_masses = true;
  EACH(k, m->value_length) e->knows_masses &= !(m->code.steps[k].op == OP_J_BOSON && has_field[k]);
  EACH(s, m->species) e->has_log_cusps |= m->shapes[s].kind == KIND_COLD;
  e->has_running = has_operation(&m->code, OP_COUPLING);
  e->complete =
      leave_out_free_terms(&view->without_free_terms, has_field, host.memory) ? complete_jet : NULL;
  view->values = prepare_model(&view->without_free_terms, 0, false, host);
  view->values->mixes_rows = true;
  view->errors = plan_errors(&view->without_free_terms, has_field, host.memory);
  e->cost = m->value_length + cost_of_eigenvalue * (double)view->values->slots;
  EACH(s, m->species) e->cost += pow(m->shapes[s].size - 1, 3);
  e->modes = list_cusp_modes(view->values, host.memory, &e->mode_count);
  e->symmetries = find_sign_symmetries(m, host.memory, &e->symmetry_count);
  e->fault.phi = NEW(host.memory, double, e->fields);
  e->origin = origin_of_masses(e, host.memory);
  if (m->held.count > 0) {
    view->held = new_held_judge(m, host.memory);
    e->unstable_held_field = judge_held_fields;
  }
  return e;
}
