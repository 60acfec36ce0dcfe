#include "crossing.h"

#include "descent.h"

// A last step that is this share of T, and moves the fields by this share of their differences'
// steps, has an error in its square that is below the rounding.
static const double short_rise = 1e-7, short_move = 1e-4;

enum { MOST_RISES = 8, MOST_EXACT_RISES = 30 };

static const double needs_no_integral = 2e-12; // a fifth of the promised relative error

// The worst over the fields, each as a share of its larger value. One that a symmetry holds at 0
// has no error.
static double field_error(const search *s, const crossing *c, double t_error) {
  const double *unit = c->states[0]->unit;
  double worst = 0, energy = 0;
  EACH(i, s->n) energy = larger(energy, fabs(c->minima[0][i] - c->minima[1][i]) * unit[i]);
  EACH(i, s->n) EACH(k, 2) {
    const state *x = c->states[k];
    // A field that is 0 in both is measured by the move that would cost as much as that between
    // them.
    const double size = larger(fabs(c->minima[0][i]), fabs(c->minima[1][i]));
    if (c->minima[k][i] != 0 || x->at.gradient[i] != 0)
      worst = larger(worst, (x->error[i] + t_error * fabs(x->tangent[i])) /
                                (size > 0 ? size : energy / unit[i]));
  }
  return worst;
}

// The last step in T may be less than T can show, and yet move the fields of a weak transition.
static void describe(const search *s, crossing *c, gap g, double rise, double t_error) {
  double bends[2], entropy = -INFINITY;
  EACH(k, 2) {
    const state *x = c->states[k];
    bends[k] = x->at.bend + dot(s->n, x->at.mixed, x->tangent);
    entropy = larger(entropy, -(depth_slope(s, x) + rise * bends[k]));
    EACH(i, s->n) c->minima[k][i] = x->position[i] == 0 ? 0 : x->position[i] + rise * x->tangent[i];
  }
  const double t = c->temperature = c->states[0]->at.t + rise, bend = bends[0] - bends[1];
  const double entropy_error = larger(c->states[0]->at.slope_error, c->states[1]->at.slope_error);
  c->latent_heat = t * fabs(g.slope + rise * bend);
  c->alpha = entropy > to_a_digit * entropy_error ? c->latent_heat / (3 * t * entropy) : NAN;
  c->hot = g.slope > 0;
  c->errors.temperature = t_error / t;
  c->errors.fields = field_error(s, c, t_error);
  c->errors.latent_heat = (g.slope_error + t_error * fabs(bend)) / fabs(g.slope);
}

// The integral costs some tens of jets, so it waits until the plain gap has done what it can.
static gap best_gap(search *s, crossing *c, bool is_integrating) {
  const gap g = depth_gap(s, c->states[0], c->states[1]);
  if (!s->is_exact || (has_sign(g) && !is_integrating))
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

// It is lost in the rounding, or so short that the tangents are all it takes.
static bool is_last_rise(const search *s, const crossing *c, double rise, double t_error) {
  const double t = c->states[0]->at.t;
  bool is_short = !s->is_exact && fabs(rise) < short_rise * t;
  EACH(k, 2) EACH(i, s->n) {
    const state *x = c->states[k];
    is_short &= fabs(rise * x->tangent[i]) <= short_move * x->at.steps[i] + 2 * x->error[i];
  }
  return is_short || fabs(rise) <= larger(2 * t_error, 2 * DBL_EPSILON * t);
}

// What the next term of the series in T leaves, where the fields move by `share` of their distance.
static bool is_within_tangents(const search *s, const crossing *c, double rise) {
  static const double share = 1e-8;
  double moved = 0, apart = 0;
  EACH(k, 2) EACH(i, s->n) {
    const state *x = c->states[k];
    moved = larger(moved, fabs(rise * x->tangent[i]) * x->unit[i]);
    apart = larger(apart, fabs(x->position[i] - c->states[1 - k]->position[i]) * x->unit[i]);
  }
  return moved < share * apart && fabs(rise) < share * c->states[0]->at.t;
}

bool solve_crossing(search *s, const state *a, const state *b, crossing *found) {
  crossing c = {.states = {a, b}, .minima = {scratch(s, s->n), scratch(s, s->n)}};
  double t = a->at.t, rise = 0, t_error = 0;
  gap g = {0, 0, 0, 0};
  EACH(iteration, s->is_exact ? MOST_EXACT_RISES : MOST_RISES) {
    EACH(k, 2) {
      const state *x = c.states[k];
      EACH(i, s->n) c.minima[k][i] = x->position[i] + (t - x->at.t) * x->tangent[i];
      if (!(c.states[k] = refine(s, c.minima[k], t, x->at.steps)))
        return false;
    }
    g = best_gap(s, &c, false);
    if (s->is_exact && has_sign(g) && is_within_tangents(s, &c, g.value / g.slope))
      g = best_gap(s, &c, true);
    rise = -g.value / g.slope;
    if (!(fabs(rise) <= t / 2))
      return false;
    t_error = g.error / fabs(g.slope);
    if (is_last_rise(s, &c, rise, t_error) || (s->is_exact && is_within_tangents(s, &c, rise)))
      break;
    t += rise;
    t_error = fabs(rise);
  }
  describe(s, &c, g, rise, t_error);
  // Mirror images are stable and distinct too, but have no latent heat.
  if (!(c.states[0]->is_stable && c.states[1]->is_stable && c.errors.latent_heat < 1 / surely) ||
      is_same_minimum(s, c.states[0], c.states[1]))
    return false;
  EACH(k, 2) {
    c.states[k] = copy_state(s, &s->lasting, c.states[k]);
    c.minima[k] = copy_point(s, &s->lasting, c.minima[k]);
  }
  *found = c;
  return true;
}
