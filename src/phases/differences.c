#include "differences.h"

#include "axis.h"

// The step in T for steering, as a share of T: short enough for a well that moves by its own width
// in 0.1% of T.
static const double rough_rise = 0x1p-13;

// Along a parabola any step will do, but one with far more energy would drown the other axes. So a
// step's energy is held to these multiples of the least one's, or of the noise.
static const double most_beside_others = 1e8, most_beside_noise = 1e11;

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
  if (a.status == AXIS_IDLE || b.status == AXIS_IDLE)
    return 0;
  double unused = 0;
  line.variable = j;
  const double cross = line.is_precise ? precise_cross(&line, i, a.step, b.step, &unused)
                                       : cross_difference(&line, i, a.step, b.step);
  const double energy = fmax(fabs(a.second) * a.step * a.step, fabs(b.second) * b.step * b.step);
  const double rounding = fmax(sqrt(a.second_error) * sqrt(b.second_error) / 4,
                               DBL_EPSILON * energy / (a.step * b.step));
  return fabs(cross) <= rounding ? 0 : cross;
}

// One short step up in T, or down if V is not finite there. There is no scale for one from T = 0.
static void rough_slopes(axis_line line, const axis *axes, jet *at) {
  double rise = (at->t + at->t * rough_rise) - at->t;
  at->slope_error = INFINITY;
  if (rise == 0)
    return;
  line.variable = ALONG_T;
  double change = change_along(&line, rise);
  if (isnan(change))
    change = change_along(&line, rise = -rise);
  at->slope = change / rise;
  at->slope_error = 2 * at->noise / fabs(rise);
  line.t += rise;
  EACH(i, line.s->n) {
    const axis a = axes[line.variable = i];
    if (a.status == AXIS_IDLE)
      continue;
    const double up = change_along(&line, a.step);
    const double odd = (up - change_along(&line, -a.step)) - a.odd_part;
    at->mixed[i] = fabs(odd) < 4 * a.noise ? 0 : odd / rise / (2 * a.step);
    at->mixed_error[i] = 4 * a.noise / fabs(rise) / (2 * a.step);
  }
}

// V at T = x^2 is even in x, and its curvature is twice the slope in T.
static void slope_at_zero(axis_line line, jet *at) {
  line.variable = ALONG_ROOT_OF_T;
  const axis heat = tuned_axis(&line, 1. / 256, 1, INFINITY);
  at->slope = fabs(heat.second) > heat.second_error ? heat.second / 2 : 0;
  at->slope = heat.status == AXIS_FAILED ? NAN : at->slope;
}

static void precise_slopes(axis_line line, const axis *axes, jet *at) {
  line.variable = ALONG_T;
  const axis heat = tuned_axis(&line, at->t / 256, at->t, at->t / 4);
  const double rise = heat.status == AXIS_IDLE ? fmin(heat.step, at->t / 1024) : heat.step;
  at->slope = heat.status == AXIS_FAILED ? NAN : heat.first;
  at->slope_error = heat.first_error;
  at->bend = heat.second;
  at->bend_error = heat.second_error;
  EACH(i, line.s->n) {
    if (axes[i].status == AXIS_IDLE || heat.status == AXIS_FAILED)
      continue;
    at->mixed[i] = precise_cross(&line, i, axes[i].step, rise, at->mixed_error + i);
    at->mixed_error[i] += fmax(axes[i].noise, heat.noise) / axes[i].step / rise;
  }
}

static void read_axes(int n, const axis *axes, jet *at) {
  double least_energy = INFINITY;
  at->noise = 0.6 * DBL_EPSILON * fabs(at->value);
  EACH(i, n) {
    const axis a = axes[i];
    at->gradient[i] = a.first;
    at->gradient_error[i] = a.first_error;
    at->hessian[i * n + i] = a.second;
    at->blur[i] = sqrt(a.second_error);
    at->idle[i] = a.status == AXIS_IDLE;
    at->mixed[i] = at->mixed_error[i] = 0;
    at->noise = fmax(at->noise, a.own_noise);
    if (fabs(a.second) > a.second_error)
      least_energy = fmin(least_energy, fabs(a.second) * a.step * a.step);
  }
  const double most = fmax(most_beside_others * least_energy, most_beside_noise * at->noise);
  EACH(i, n) {
    const axis a = axes[i];
    const double energy = fabs(a.second) * a.step * a.step;
    at->steps[i] = a.step * (at->idle[i] ? 1 : fmin(a.growth * sqrt(2), sqrt(most / energy)));
  }
}

bool difference_jet(search *s, jet *at, jet_detail detail) {
  const int n = s->n;
  at->value = value_at(s, at->phi, at->t);
  at->slope = at->slope_error = at->bend = at->bend_error = 0;
  if (isnan(at->value))
    return false;
  axis_line line = {s, at->phi, at->t, at->value, 0, detail == DETAIL_PRECISE};
  axis *axes = take(s, &s->passing, (size_t)n, sizeof(axis));
  for (; line.variable < n; line.variable++) {
    axes[line.variable] =
        tuned_axis(&line, at->steps[line.variable], s->sizes[line.variable], INFINITY);
    if (axes[line.variable].status == AXIS_FAILED)
      return false;
  }
  read_axes(n, axes, at);
  EACH(j, n)
  EACH(i, j) at->hessian[j * n + i] = at->hessian[i * n + j] = coupling(line, i, j, axes);
  if (detail == DETAIL_TRACING)
    rough_slopes(line, axes, at);
  else if (detail == DETAIL_PRECISE && at->t > 0)
    precise_slopes(line, axes, at);
  else if (detail == DETAIL_PRECISE)
    slope_at_zero(line, at);
  double spoilt = 0 * at->slope;
  EACH(k, n * n) spoilt += 0 * at->hessian[k];
  EACH(i, n) spoilt += 0 * at->gradient[i] + 0 * at->mixed[i] + 0 * at->blur[i];
  return spoilt == 0;
}
