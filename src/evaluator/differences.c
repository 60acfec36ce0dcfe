#include "differences.h"

#include "axis.h"

// A share of T: short enough for a well that moves by its own width in 0.1% of T.
static const double rough_rise = 0x1p-13;

// Along a parabola any step will do, but one with far more energy would drown the other axes. So a
// step's energy is held to a multiple of the least one's.
static const double most_beside_others = 1e8;

// The mixed derivative in field i and in the line's variable. Four corners keep a symmetry exact.
static double cross_difference(const axis_line *line, int i, double step, double line_step) {
  const double kept = line->phi[i];
  double sides[2];
  EACH(k, 2) {
    line->phi[i] = kept + (k == 0 ? step : -step);
    sides[k] = change_along(line, line_step);
    sides[k] -= change_along(line, -line_step);
  }
  line->phi[i] = kept;
  return (sides[0] - sides[1]) / (4 * step) / line_step;
}

// By Richardson's extrapolation.
static double precise_cross(const axis_line *line, int i, double step, double line_step,
                            double *error) {
  const double near = cross_difference(line, i, step, line_step);
  const double change = (near - cross_difference(line, i, 2 * step, 2 * line_step)) / 3;
  *error = fabs(change) * fmin(1, 10 * fabs(change / near));
  return near + change;
}

// A coupling that is lost in the rounding is made 0, so that separate fields stay separate.
static double coupling(axis_line line, int i, int j, const axis *axes) {
  const axis a = axes[i], b = axes[j];
  if (a.status == AXIS_UNUSED || b.status == AXIS_UNUSED)
    return 0;
  double unused = 0;
  line.variable = j;
  const double cross = line.is_precise ? precise_cross(&line, i, a.step, b.step, &unused)
                                       : cross_difference(&line, i, a.step, b.step);
  const double energy = fmax(fabs(a.second) * a.step * a.step, fabs(b.second) * b.step * b.step);
  const double lost = fmax(sqrt(a.second_error) * sqrt(b.second_error) / 4,
                           DBL_EPSILON * energy / (a.step * b.step));
  return fabs(cross) <= lost ? 0 : cross;
}

// One short step up in T, or down if V is not finite there. There is no scale for one from T = 0.
static void rough_slopes(axis_line line, const axis *axes, jet *at) {
  double rise = (at->t + at->t * rough_rise) - at->t;
  at->dV_dT_error = INFINITY;
  if (rise == 0)
    return;
  line.variable = ALONG_T;
  double change = change_along(&line, rise);
  if (isnan(change))
    change = change_along(&line, rise = -rise);
  at->dV_dT = change / rise;
  at->dV_dT_error = 2 * at->value_error / fabs(rise);
  line.t += rise;
  EACH(i, line.e->fields) {
    const axis a = axes[line.variable = (int)i];
    if (a.status == AXIS_UNUSED)
      continue;
    const double up = change_along(&line, a.step);
    const double odd = (up - change_along(&line, -a.step)) - a.odd_part;
    at->dgradient_dT[i] = fabs(odd) < 4 * a.rounding ? 0 : odd / rise / (2 * a.step);
    at->dgradient_dT_error[i] = 4 * a.rounding / fabs(rise) / (2 * a.step);
  }
}

// V at T = x^2 is even in x, and its curvature is twice the slope in T.
static double slope_at_zero(axis_line line) {
  line.variable = ALONG_ROOT_OF_T;
  const axis heat = tuned_axis(&line, 1. / 256, 1, INFINITY);
  if (heat.status == AXIS_FAILED)
    return NAN;
  return fabs(heat.second) > heat.second_error ? heat.second / 2 : 0;
}

static void precise_slopes(axis_line line, const axis *axes, jet *at) {
  line.variable = ALONG_T;
  const axis heat = tuned_axis(&line, at->t / 256, at->t, at->t / 4);
  const double rise = heat.status == AXIS_UNUSED ? fmin(heat.step, at->t / 1024) : heat.step;
  at->dV_dT = heat.status == AXIS_FAILED ? NAN : heat.first;
  at->dV_dT_error = heat.first_error;
  at->d2V_dT2 = heat.second;
  at->d2V_dT2_error = heat.second_error;
  EACH(i, line.e->fields) {
    if (axes[i].status == AXIS_UNUSED || heat.status == AXIS_FAILED)
      continue;
    at->dgradient_dT[i] =
        precise_cross(&line, (int)i, axes[i].step, rise, at->dgradient_dT_error + i);
    at->dgradient_dT_error[i] += fmax(axes[i].rounding, heat.rounding) / axes[i].step / rise;
  }
}

static void read_axes(int n, const axis *axes, jet *at) {
  double least_energy = INFINITY;
  at->value_error = 0.6 * DBL_EPSILON * fabs(at->value);
  EACH(i, n) {
    const axis a = axes[i];
    at->gradient[i] = a.first;
    at->gradient_error[i] = a.first_error;
    at->hessian[i * n + i] = a.second;
    at->hessian_error[i] = sqrt(a.second_error);
    at->is_unused[i] = a.status == AXIS_UNUSED;
    at->dgradient_dT[i] = at->dgradient_dT_error[i] = 0;
    at->value_error = fmax(at->value_error, a.own_rounding);
    if (fabs(a.second) > a.second_error)
      least_energy = fmin(least_energy, fabs(a.second) * a.step * a.step);
  }
  const double most = most_beside_others * least_energy;
  EACH(i, n) {
    const axis a = axes[i];
    const double energy = fabs(a.second) * a.step * a.step;
    at->spacing[i] =
        a.step * (at->is_unused[i] ? 1 : fmin(a.growth * sqrt(2), sqrt(most / energy)));
  }
}

typedef struct {
  evaluator e;
  plain_function function;
  axis *axes;
} function_view;

static bool difference_jet(function_view *view, jet *at, jet_detail detail) {
  static const double first_step = 1. / 1024; // of a field's size
  evaluator *e = &view->e;
  const int n = e->fields;
  at->value = value_at(e, at->phi, at->t);
  at->dV_dT = at->dV_dT_error = at->d2V_dT2 = at->d2V_dT2_error = 0;
  if (isnan(at->value))
    return false;
  axis_line line = {e, at->phi, at->t, at->value, 0, detail == DETAIL_PRECISE};
  axis *axes = view->axes;
  for (int i = 0; i < n; i++) {
    line.variable = i;
    axes[i] = tuned_axis(&line, at->spacing[i] > 0 ? at->spacing[i] : first_step * e->sizes[i],
                         e->sizes[i], INFINITY);
    if (axes[i].status == AXIS_FAILED)
      return false;
  }
  read_axes(n, axes, at);
  EACH(j, n)
  EACH(i, j) at->hessian[j * n + i] = at->hessian[i * n + j] = coupling(line, (int)i, (int)j, axes);
  if (detail == DETAIL_TRACING)
    rough_slopes(line, axes, at);
  else if (detail == DETAIL_PRECISE && at->t > 0)
    precise_slopes(line, axes, at);
  else if (detail == DETAIL_PRECISE)
    at->dV_dT = slope_at_zero(line);
  return isfinite(at->dV_dT) && are_finite((ptrdiff_t)n * n, at->hessian) &&
         are_finite(n, at->gradient) && are_finite(n, at->dgradient_dT) &&
         are_finite(n, at->hessian_error);
}

// Central differences over the given spacing, with two more corners for each coupling.
static bool bare_jet(evaluator *e, jet *at) {
  const ptrdiff_t n = e->fields;
  axis_line line = {e, at->phi, at->t, at->value = value_at(e, at->phi, at->t), 0, false};
  for (int j = 0; j < n; j++) {
    const double step = at->spacing[j], kept = at->phi[j];
    line.variable = j;
    const double up = change_along(&line, step), down = change_along(&line, -step);
    at->gradient[j] = (up - down) / (2 * step);
    at->hessian[j * n + j] = (up + down) / step / step;
    for (int i = 0; i < j; i++) {
      const double other = at->spacing[i];
      double corners = -(up + down) - at->hessian[i * n + i] * other * other;
      line.variable = i;
      for (int side = -1; side <= 1; side += 2) {
        at->phi[j] = kept + side * step;
        corners += change_along(&line, side * other);
      }
      at->phi[j] = kept;
      at->hessian[j * n + i] = at->hessian[i * n + j] = corners / (2 * step) / other;
    }
  }
  return are_finite(n * n, at->hessian);
}

static bool slope_jet(evaluator *e, jet *at) {
  const double above = at->t * (1 + rough_rise), below = at->t * (1 - rough_rise);
  const axis_line line = {e, at->phi, at->t, value_at(e, at->phi, below), ALONG_T, true};
  EACH(i, e->fields) at->dgradient_dT[i] = NAN;
  at->dV_dT = at->t > 0 ? (value_at(e, at->phi, above) - line.centre) / (above - below)
                        : slope_at_zero(line);
  return isfinite(at->dV_dT);
}

static void function_jets(evaluator *e, ptrdiff_t count, jet *jets, jet_detail detail) {
  for (jet *at = jets; at < jets + count; at++) {
    at->detail = detail;
    if (detail < DETAIL_FIELDS)
      at->is_finite = detail == DETAIL_BARE ? bare_jet(e, at) : slope_jet(e, at);
    else
      at->is_finite = difference_jet((function_view *)e, at, detail);
  }
}

static void function_values(evaluator *e, ptrdiff_t count, const double *points, double t,
                            double *values) {
  const plain_function f = ((function_view *)e)->function;
  EACH(k, count) values[k] = f.value(f.data, points + k * e->fields, t);
}

evaluator *function_evaluator(plain_function function, int fields, const double *sizes,
                              arena *memory, void (*poll)(void)) {
  static const double cost_of_call = 1e4; // of a function in R
  function_view *view = NEW(memory, function_view, 1);
  *view = (function_view){
      {fields, sizes, cost_of_call, .values = function_values, .jets = function_jets, .poll = poll},
      function,
      NEW(memory, axis, fields)};
  view->e.origin = NEW(memory, double, fields);
  view->e.fault.phi = NEW(memory, double, fields);
  return &view->e;
}
