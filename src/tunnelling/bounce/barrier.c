#include "barrier.h"

#include "../../support/jacobi.h"
#include "../../support/sorting.h"

// Beside the false vacuum a height drowns in the rounding of V, and is multiplied by a huge volume.
// So up to this many roundings high, it gives way to the parabola if rounding can account for the
// difference.
static const double near_false_vacuum = 1e9;

const element_rules *new_element_rules(arena *memory) {
  element_rules *rules = allocate(memory, 1, sizeof *rules);
  make_lobatto_rule(DEGREE, &rules->own);
  make_lobatto_rule(CHECK_DEGREE, &rules->check);
  EACH(k, CHECK_DEGREE + 1) lobatto_basis(&rules->own, rules->check.nodes[k], rules->to_check[k]);
  return rules;
}

// A bubble does not excite a Goldstone direction, since the symmetry's current is 0 at its centre.
static double lightest_mass(search *s, const state *x) {
  const ptrdiff_t n = s->n;
  const arena_mark mark = s->scratch->top;
  double *squares = scratch(s, n), *matrix = COPY(s->scratch, x->at.hessian, n * n);
  diagonalise_by_jacobi((int)n, matrix, squares, scratch(s, n * n));
  sort_ascending(n, squares);
  const double mass = x->flats < n ? sqrt(larger(0, squares[x->flats])) : 0;
  release_to(s->scratch, mark);
  return mass;
}

barrier new_barrier(search *s, const element_rules *rules, int dimension, const state *from,
                    const state *to) {
  double *gap = difference_of(s, to->position, from->position);
  return (barrier){s,
                   s->n,
                   rules,
                   dimension,
                   from->at.t,
                   from,
                   to,
                   gap,
                   length_of(s->n, gap),
                   value_at(s->e, from->position, from->at.t),
                   lightest_mass(s, from),
                   false};
}

static double *fields_at(const barrier *b, ptrdiff_t count, const double *x) {
  double *phi = scratch(b->s, count * b->n);
  EACH(k, count) EACH(i, b->n) phi[k * b->n + i] = b->from->position[i] + x[k * b->n + i];
  return phi;
}

static double parabola_at(const barrier *b, const double *x) {
  double sum = 0;
  EACH(i, b->n) sum += x[i] * dot(b->n, b->from->at.hessian + i * b->n, x);
  return sum / 2;
}

// The terms of V, and their roundings, grow like a quartic on the way to the true vacuum.
static double rounding_of_height(const barrier *b, const double *x, double height) {
  const double share_sq = smaller(1, dot(b->n, x, x) / (b->distance * b->distance));
  const double own = b->from->at.value_error;
  const double growth = larger(0, b->to->at.value_error - own) * share_sq * share_sq;
  return smaller(own + growth, fabs(height)) + DBL_EPSILON * fabs(height);
}

void plain_heights_at(const barrier *b, ptrdiff_t count, const double *x, double *heights) {
  const arena_mark mark = b->s->scratch->top;
  values_at(b->s->e, count, fields_at(b, count, x), b->t, heights);
  EACH(k, count) heights[k] -= b->base;
  release_to(b->s->scratch, mark);
}

bool has_sharper_gradient(const barrier *b) {
  return b->from->at.value_error > 0 && length_of(b->n, b->from->at.spacing) == 0;
}

// By Hermite's rule. Its error is judged by how well the Hessians account for the gradients.
static double rise_between(const barrier *b, const jet *start, const jet *end, double *error) {
  static const double share_of_mismatch = 0.1;
  const jet *known = &b->from->at;
  double slopes[2] = {0, 0}, curvatures[2] = {0, 0}, root_error = 0, reach = 0;
  EACH(j, b->n) {
    const double step = end->phi[j] - start->phi[j];
    slopes[0] += start->gradient[j] * step;
    slopes[1] += end->gradient[j] * step;
    EACH(i, b->n) {
      const double product = step * (end->phi[i] - start->phi[i]);
      curvatures[0] += start->hessian[j * b->n + i] * product;
      curvatures[1] += end->hessian[j * b->n + i] * product;
    }
    *error += known->gradient_error[j] * fabs(step);
    root_error += known->hessian_error[j] * fabs(step);
    reach += known->hessian_error[j] * fabs(end->phi[j] - known->phi[j]);
  }
  *error += root_error * reach +
            share_of_mismatch * fabs(slopes[1] - slopes[0] - (curvatures[0] + curvatures[1]) / 2);
  return (slopes[0] + slopes[1]) / 2 - (curvatures[1] - curvatures[0]) / 12;
}

// From the false vacuum up the path, wherever that has the smaller error.
static void integrate_gradient(const barrier *b, ptrdiff_t count, const double *x, double *heights,
                               double *roundings) {
  jet *jets = new_jets(b->s->e, b->s->scratch, count);
  if (!jets_at(b, count, x, 1, jets))
    return;
  const jet *last = &b->from->at;
  double height = last->value - b->from->depth, error = 0;
  for (ptrdiff_t k = count - 1; k >= 0; last = jets + k--) {
    height += rise_between(b, last, jets + k, &error);
    const double own = b->from->at.value_error + roundings[k];
    const bool is_better = error < own && fabs(height - heights[k]) < 2 * own;
    height = heights[k] = is_better ? height : heights[k];
    roundings[k] = is_better ? error : roundings[k];
    error = is_better ? error : own;
  }
}

void heights_at(const barrier *b, ptrdiff_t count, const double *x, double *heights,
                double *roundings) {
  const arena_mark mark = b->s->scratch->top;
  const double slack = 2 * b->from->at.value_error;
  plain_heights_at(b, count, x, heights);
  EACH(k, count) {
    if (!(fabs(heights[k]) < near_false_vacuum * slack))
      continue;
    const double parabola = parabola_at(b, x + k * b->n);
    heights[k] = fabs(heights[k] - parabola) < slack ? parabola : heights[k];
  }
  if (roundings || b->integrates_gradient) {
    double *errors = roundings ? roundings : scratch(b->s, count);
    EACH(k, count) errors[k] = rounding_of_height(b, x + k * b->n, heights[k]);
    if (b->integrates_gradient)
      integrate_gradient(b, count, x, heights, errors);
  }
  release_to(b->s->scratch, mark);
}

// As with the heights, the derivatives at both ends take over where rounding allows.
void height_slopes_at(const barrier *b, ptrdiff_t count, const double *x, double *slopes) {
  const arena_mark mark = b->s->scratch->top;
  const jet *known = &b->from->at;
  jet *jets = new_jets(b->s->e, b->s->scratch, count + 1);
  EACH(k, count + 1) {
    jets[k].t = b->t;
    EACH(i, b->n) jets[k].phi[i] = b->from->position[i] + (k < count ? x[k * b->n + i] : 0);
  }
  b->s->e->jets(b->s->e, count + 1, jets, DETAIL_SLOPES);
  EACH(k, count) {
    const double first = dot(b->n, known->dgradient_dT, x + k * b->n);
    const double last = dot(b->n, jets[k].dgradient_dT, x + k * b->n);
    const double rebuilt = isnan(last) ? first : (first + last) / 2;
    slopes[k] = jets[k].dV_dT - jets[count].dV_dT;
    slopes[k] = fabs(slopes[k] - rebuilt) < 2 * known->dV_dT_error ? rebuilt : slopes[k];
  }
  release_to(b->s->scratch, mark);
}

// Differences smooth a cusp over, so their spacing is the least at which the Hessian has a digit or
// two. The gradient's noise then costs the action less than the rounding of V does.
static double spacing_for(const barrier *b, const double *farthest, double height) {
  static const double margin = 100, fewest_ulps = 4096;
  const double rounding = rounding_of_height(b, farthest, height);
  const double spacing = larger(length_of(b->n, farthest) * sqrt(margin * rounding / height),
                                fewest_ulps * DBL_EPSILON * length_of(b->n, b->from->position));
  return ldexp(1, ilogb(spacing) + 1);
}

bool jets_at(const barrier *b, ptrdiff_t count, const double *x, double height, jet *jets) {
  const double spacing = spacing_for(b, x, height);
  EACH(k, count) {
    jets[k].t = b->t;
    EACH(i, b->n) {
      jets[k].phi[i] = b->from->position[i] + x[k * b->n + i];
      jets[k].spacing[i] = spacing;
    }
  }
  b->s->e->jets(b->s->e, count, jets, DETAIL_BARE);
  bool are_all_finite = true;
  EACH(k, count) are_all_finite &= jets[k].is_finite;
  return are_all_finite;
}
