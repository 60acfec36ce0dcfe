#include "crossing.h"

#include "../minimum/descent.h"

enum { MOST_STEPS = 30 };

static const double needs_no_integral = 2e-12; // a fifth of the promised relative error

// The worst over the fields, each as a share of its larger value. One that a symmetry holds at 0
// has no error.
static double field_error(const search *s, const crossing *c, double t_error) {
  const double *scaling = c->states[0]->scaling;
  double worst = 0, energy = 0;
  EACH(i, s->n) energy = larger(energy, fabs(c->minima[0][i] - c->minima[1][i]) * scaling[i]);
  EACH(i, s->n) EACH(k, 2) {
    const state *x = c->states[k];
    // A field that is 0 in both is measured by the move that would cost as much as that between
    // them.
    const double size = larger(fabs(c->minima[0][i]), fabs(c->minima[1][i]));
    if (c->minima[k][i] != 0 || x->at.gradient[i] != 0)
      worst = larger(worst, (x->error[i] + t_error * fabs(x->tangent[i])) /
                                (size > 0 ? size : energy / scaling[i]));
  }
  return worst;
}

// The last step in T may be less than T can show, and yet move the fields of a weak transition.
static void describe(const search *s, crossing *c, gap g, double step, double t_error) {
  double curvatures[2];
  EACH(k, 2) {
    const state *x = c->states[k];
    curvatures[k] = depth_curvature(s, x);
    EACH(i, s->n) c->minima[k][i] = x->position[i] == 0 ? 0 : x->position[i] + step * x->tangent[i];
  }
  const double t = c->temperature = c->states[0]->at.t + step,
               curvature = curvatures[0] - curvatures[1];
  c->latent_heat = t * fabs(g.slope + step * curvature);
  c->hot = g.slope > 0;
  c->errors.temperature = t_error / t;
  c->errors.fields = field_error(s, c, t_error);
  c->errors.latent_heat = (g.slope_error + t_error * fabs(curvature)) / fabs(g.slope);
}

static double strength_of(search *s, const crossing *c) {
  const state *hot = completed(s, c->states[c->hot]);
  const double entropy =
      -(depth_slope(s, hot) + (c->temperature - hot->at.t) * depth_curvature(s, hot));
  return entropy > surely * hot->at.dV_dT_error ? c->latent_heat / (3 * c->temperature * entropy)
                                                : NAN;
}

// The integral costs some tens of jets, so it waits until the plain gap has done what it can.
static gap best_gap(search *s, crossing *c, bool is_integrating) {
  const gap g = depth_gap(s, c->states[0], c->states[1]);
  if ((has_sign(g) && !is_integrating) || !is_worth_integrating(s, c->states[0], c->states[1]))
    return g;
  describe(s, c, g, 0, g.error / fabs(g.slope));
  if (c->errors.temperature + c->errors.fields + c->errors.latent_heat < needs_no_integral)
    return g;
  // The errors of the fields and the latent heat are mostly that of T, magnified.
  const double worst =
      larger(c->errors.temperature, larger(c->errors.fields, c->errors.latent_heat));
  const double wanted[2] = {g.error * smaller(1, needs_no_integral / worst),
                            needs_no_integral * fabs(g.slope)};
  return integrated_gap(s, c->states[0], c->states[1], wanted);
}

double share_moved(const search *s, const state *const x[2], double step) {
  double moved = 0, apart = 0;
  EACH(k, 2) EACH(i, s->n) {
    moved = larger(moved, fabs(step * x[k]->tangent[i]) * x[k]->scaling[i]);
    apart = larger(apart, fabs(x[k]->position[i] - x[1 - k]->position[i]) * x[k]->scaling[i]);
  }
  return isnan(step) ? step : larger(moved / apart, fabs(step) / x[0]->at.t);
}

// The next term of the series in T is then the square of this, and lost in the rounding.
static bool is_within_tangents(const search *s, const crossing *c, double step) {
  return share_moved(s, c->states, step) < sqrt(DBL_EPSILON);
}

bool solve_crossing(search *s, const state *a, const state *b, crossing *found) {
  crossing c = {.states = {a, b}, .minima = {scratch(s, s->n), scratch(s, s->n)}};
  double t = a->at.t, step = 0, t_error = 0;
  gap g = {0, 0, 0, 0};
  EACH(iteration, MOST_STEPS) {
    EACH(k, 2) {
      const state *x = c.states[k];
      EACH(i, s->n) c.minima[k][i] = x->position[i] + (t - x->at.t) * x->tangent[i];
      if (!(c.states[k] = refine(s, c.minima[k], t, x->at.spacing)))
        return false;
    }
    g = best_gap(s, &c, false);
    if (has_sign(g) && is_within_tangents(s, &c, g.value / g.slope))
      g = best_gap(s, &c, true);
    step = -g.value / g.slope;
    if (!(fabs(step) <= t / 2))
      return false;
    t_error = g.error / fabs(g.slope);
    if (fabs(step) <= 2 * larger(t_error, DBL_EPSILON * t) || is_within_tangents(s, &c, step))
      break;
    t += step;
    t_error = fabs(step);
  }
  describe(s, &c, g, step, t_error);
  // Mirror images are stable and distinct too, but have no latent heat.
  if (!(c.states[0]->is_stable && c.states[1]->is_stable && c.errors.latent_heat < 1 / surely) ||
      is_same_minimum(s, c.states[0], c.states[1]))
    return false;
  c.alpha = strength_of(s, &c);
  EACH(k, 2) {
    c.states[k] = copy_state(s, s->lasting, c.states[k]);
    c.minima[k] = copy_point(s, s->lasting, c.minima[k]);
  }
  *found = c;
  return true;
}
