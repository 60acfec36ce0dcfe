#include "gap.h"

#include <gsl/gsl_integration.h>

#include "cusps.h"

enum { NODES = 8, MOST_PIECES = 48, MOST_CUTS = 6 };

// What Newton's method may still gain.
static double unsettled(const search *s, const state *x) {
  return fabs(dot(s->n, x->at.gradient, x->step)) / 2 * left_by_newton;
}

gap depth_gap(const search *s, const state *a, const state *b) {
  gap g = {a->depth - b->depth, depth_slope(s, a) - depth_slope(s, b), 0, 0};
  EACH(k, 2) {
    const state *x = k ? a : b;
    g.error += x->at.value_error + unsettled(s, x);
    g.slope_error += x->at.dV_dT_error;
    EACH(i, s->n) {
      g.slope_error += fabs(x->at.dgradient_dT[i]) * ((x->is_unresolved[i] ? 0 : x->error[i]) +
                                                      fabs(x->step[i]) * left_by_newton);
    }
  }
  return g;
}

bool is_worth_integrating(const search *s, const state *a, const state *b) {
  double error = 0, slope_error = 0;
  EACH(i, s->n) {
    const double apart =
        fabs(a->position[i] - b->position[i]) + a->at.spacing[i] + b->at.spacing[i];
    error += apart * larger(a->at.gradient_error[i], b->at.gradient_error[i]);
    slope_error += apart * larger(a->at.dgradient_dT_error[i], b->at.dgradient_dT_error[i]);
  }
  return surely * error < a->at.value_error + b->at.value_error ||
         surely * slope_error < a->at.dV_dT_error + b->at.dV_dT_error;
}

// The way from one minimum to the other is cut at its cusps. Along each stretch u runs over a unit,
// and slows down at a cusp, which makes the roots there smooth.
typedef struct {
  search *s;
  const double *from, *apart;
  double t, cuts[MOST_CUTS + 2], nodes[NODES], weights[NODES];
  int stretches;
} path;

typedef struct {
  double start, width, sums[2], errors[2];
  bool is_at_rounding[2]; // halving has stopped helping
} piece;

static double share_at(const path *p, double u, double *speed) {
  const int k = (int)u;
  const double x = u - k, length = p->cuts[k + 1] - p->cuts[k];
  const bool slow_start = k > 0, slow_end = k + 1 < p->stretches;
  // The cubic with the slope 0 at a slow end, and no higher a power than that needs.
  const double first = slow_start ? 0 : 1 + slow_end, last = slow_end ? 0 : 1 + slow_start;
  const double square = 3 - 2 * first - last, cube = first + last - 2;
  *speed = length * (first + x * (2 * square + 3 * x * cube));
  return p->cuts[k] + length * x * (first + x * (square + x * cube));
}

static piece integrate_piece(const path *p, double start, double width) {
  search *s = p->s;
  piece part = {start, width, {0, 0}, {INFINITY, INFINITY}, {false, false}};
  EACH(k, NODES) {
    const arena_mark mark = s->scratch->top;
    double speed = 0;
    const double share = share_at(p, start + width * p->nodes[k], &speed);
    const state *x =
        jet_at(s, point_along(s, p->from, p->apart, share), p->t, NULL, DETAIL_PRECISE);
    const double weight = p->weights[k] * width * speed;
    part.sums[0] += x ? weight * dot(s->n, x->at.gradient, p->apart) : NAN;
    part.sums[1] += x ? weight * dot(s->n, x->at.dgradient_dT, p->apart) : NAN;
    release_to(s->scratch, mark);
  }
  return part;
}

static void halve(const path *p, const double tolerances[2], piece *whole, piece *added) {
  const piece old = *whole;
  *whole = integrate_piece(p, old.start, old.width / 2);
  *added = integrate_piece(p, old.start + old.width / 2, old.width / 2);
  EACH(j, 2) {
    whole->errors[j] = added->errors[j] = fabs(whole->sums[j] + added->sums[j] - old.sums[j]) / 2;
    whole->is_at_rounding[j] = added->is_at_rounding[j] =
        old.is_at_rounding[j] ||
        (whole->errors[j] > old.errors[j] / 2 && old.errors[j] < far_beyond * tolerances[j]);
  }
}

// GSL's adaptive rules cannot go below 1e-14 or so of the integrand, nor share their points between
// two integrals. This halves the piece with the most error.
static piece integrate_path(const path *p, const double tolerances[2]) {
  piece pieces[MOST_PIECES], total;
  int count = 0;
  for (; count < p->stretches; count++)
    pieces[count] = integrate_piece(p, count, 1);
  for (;; count++) {
    int worst = -1;
    double most = 0;
    total = (piece){0, 1, {0, 0}, {0, 0}, {false, false}};
    EACH(k, count) EACH(j, 2) {
      total.sums[j] += pieces[k].sums[j];
      total.errors[j] += pieces[k].errors[j];
    }
    EACH(k, count) EACH(j, 2) {
      const double excess = pieces[k].errors[j] / tolerances[j];
      if (total.errors[j] > tolerances[j] && !pieces[k].is_at_rounding[j] &&
          excess > larger(most, 1. / count)) {
        worst = (int)k;
        most = excess;
      }
    }
    if (count >= MOST_PIECES || worst < 0)
      return total;
    halve(p, tolerances, pieces + worst, pieces + count);
  }
}

gap integrated_gap(search *s, const state *a, const state *b, const double wanted[2]) {
  gap g = depth_gap(s, a, b);
  gsl_integration_glfixed_table *rule = gsl_integration_glfixed_table_alloc(NODES); // a static one
  path p = {s, b->position, NULL, a->at.t, .cuts = {0}};
  EACH(k, NODES) gsl_integration_glfixed_point(0, 1, (size_t)k, p.nodes + k, p.weights + k, rule);
  gsl_integration_glfixed_table_free(rule);
  p.apart = difference_of(s, a->position, b->position);
  p.stretches = 1 + cusps_between(s, b, a, MOST_CUTS, p.cuts + 1);
  p.cuts[p.stretches] = 1;
  const double rounding = larger(absolute_dot(s->n, p.apart, a->at.gradient_error),
                                 absolute_dot(s->n, p.apart, b->at.gradient_error)) /
                          4;
  const double placing = absolute_dot(s->n, a->at.dgradient_dT, a->error) +
                         absolute_dot(s->n, b->at.dgradient_dT, b->error) +
                         absolute_dot(s->n, p.apart, a->at.dgradient_dT_error);
  const piece total =
      integrate_path(&p, (const double[]){larger(rounding, wanted[0]), larger(placing, wanted[1])});
  const double error = total.errors[0] + rounding + unsettled(s, a) + unsettled(s, b);
  if (!(fabs(total.sums[0] - g.value) <= surely * (g.error + error)))
    return g; // the nodes have missed a narrow well
  if (error < g.error) {
    g.value = total.sums[0];
    g.error = error;
  }
  if (total.errors[1] + placing < g.slope_error) {
    g.slope = total.sums[1];
    g.slope_error = total.errors[1] + placing;
  }
  return g;
}
