#include "state.h"

#include "../../support/jacobi.h"
#include "../../support/sorting.h"

// Along a flat direction, a slope counts only if sliding would gain this much more than the
// rounding of V, in amplitude.
static const double worth_sliding = 20;

enum { VECTORS = 9, FLAGS = 3 };

static size_t state_bytes(const search *s) {
  const size_t n = (size_t)s->n;
  return sizeof(state) + jet_bytes(s->e) + (VECTORS * n + 2 * n * n) * sizeof(double) + FLAGS * n;
}

static void place_arrays(const search *s, state *x) {
  const ptrdiff_t n = s->n;
  place_jet(s->e, &x->at, x + 1);
  x->scaling = (double *)((char *)(x + 1) + jet_bytes(s->e));
  x->gradient_error = x->scaling + n;
  x->step = x->gradient_error + n;
  x->position = x->step + n;
  x->error = x->position + n;
  x->tangent = x->error + n;
  x->tangent_error = x->tangent + n;
  x->basis.curvatures = x->tangent_error + n;
  x->basis.gradient_components = x->basis.curvatures + n;
  x->basis.directions = x->basis.gradient_components + n;
  x->inverse = x->basis.directions + n * n;
  x->is_unresolved = (bool *)(x->inverse + n * n);
  x->basis.is_flat = x->is_unresolved + n;
  x->basis.is_sloped = x->basis.is_flat + n;
}

void overwrite_state(const search *s, state *to, const state *from) {
  place_arrays(s, memmove(to, from, state_bytes(s)));
}

state *copy_state(const search *s, arena *to, const state *from) {
  state *copy = allocate(to, 1, state_bytes(s));
  overwrite_state(s, copy, from);
  return copy;
}

const state *completed(search *s, const state *x) {
  if (!s->e->complete)
    return x;
  state *whole = copy_state(s, s->scratch, x);
  s->e->complete(s->e, &whole->at);
  whole->depth = whole->at.value + dot(s->n, x->at.gradient, x->step) / 2;
  return whole;
}

state *jet_at(search *s, const double *phi, double t, const double *spacing, jet_detail detail) {
  if (--s->jets_left < 0)
    s->gave_up_at = has_given_up(s) ? s->gave_up_at : t;
  if (s->jets_left < 0 || !are_finite(s->n, phi))
    return NULL;
  state *x = allocate(s->scratch, 1, state_bytes(s));
  place_arrays(s, x);
  x->at.t = t;
  EACH(i, s->n) {
    x->at.phi[i] = phi[i];
    x->at.spacing[i] = spacing ? spacing[i] : 0;
  }
  s->e->jets(s->e, 1, &x->at, detail);
  return x->at.is_finite ? x : NULL;
}

static void fill_basis(ptrdiff_t n, const state *x, double *scaled_hessian, eigenbasis *b) {
  diagonalise_by_jacobi((int)n, scaled_hessian, b->curvatures, b->directions);
  EACH(k, n) {
    double *direction = b->directions + k * n;
    EACH(i, n) direction[i] /= x->scaling[i];
    const double root_error = absolute_dot(n, x->at.hessian_error, direction);
    const double slope_error = absolute_dot(n, x->gradient_error, direction);
    b->is_flat[k] = fabs(b->curvatures[k]) <= 2 * root_error * root_error;
    b->gradient_components[k] = dot(n, x->at.gradient, direction);
    b->is_sloped[k] =
        fabs(b->gradient_components[k]) >
        (b->is_flat[k] ? 3 * slope_error + worth_sliding * root_error * sqrt(x->at.value_error)
                       : slope_error);
  }
}

eigenbasis basis_for(search *s, const state *x, double *scaled_hessian) {
  const ptrdiff_t n = s->n;
  eigenbasis b = {scratch(s, n * n), scratch(s, n), scratch(s, n), NEW(s->scratch, bool, n),
                  NEW(s->scratch, bool, n)};
  fill_basis(n, x, scaled_hessian, &b);
  return b;
}

static void remove_component(ptrdiff_t n, const double *weights, const double *along,
                             double *from) {
  double overlap = 0, norm = 0;
  EACH(i, n) {
    overlap += weights[i] * along[i] * from[i];
    norm += weights[i] * along[i] * along[i];
  }
  EACH(i, n) from[i] -= overlap / norm * along[i];
}

// Along a flat direction a phase need not leave the limits, so a field that nears them is held
// back.
static double weight_near_limits(const search *s, const state *x, ptrdiff_t i) {
  static const double margin = 0.1; // a share of their width
  const box b = s->limits;
  if (!b.lower || x->at.phi[i] == 0)
    return 1;
  const double room = smaller(x->at.phi[i] - b.lower[i], b.upper[i] - x->at.phi[i]);
  const double share = clamped(room / (margin * (b.upper[i] - b.lower[i])), DBL_EPSILON, 1);
  return 1 / (share * share);
}

// A step may have any part along a flat direction. With these weights, one across an orbit about
// the origin is radial, in any units.
static double *directions_across_orbit(search *s, const state *x) {
  static const double lightest_weight = 1e-12; // for a field at 0
  const ptrdiff_t n = s->n;
  double *weights = scratch(s, n), *directions = COPY(s->scratch, x->basis.directions, n * n),
         longest = 0;
  EACH(i, n) longest = larger(longest, fabs(x->at.phi[i]) * x->scaling[i]);
  EACH(i, n) {
    const double share = longest > 0 ? fabs(x->at.phi[i]) * x->scaling[i] / longest : 1;
    weights[i] =
        x->scaling[i] * x->scaling[i] / (share + lightest_weight) * weight_near_limits(s, x, i);
  }
  EACH(k, n) {
    for (ptrdiff_t other = 0; x->basis.is_flat[k] && other < n; other++)
      if (other > k || !x->basis.is_flat[other])
        remove_component(n, weights, directions + k * n, directions + other * n);
  }
  return directions;
}

static void invert_hessian(search *s, state *x) {
  const ptrdiff_t n = s->n;
  const double *directions =
      x->orbit_size > 0 ? directions_across_orbit(s, x) : x->basis.directions;
  EACH(k, n * n) x->inverse[k] = 0;
  EACH(k, n) {
    const double *direction = directions + k * n, softness = 1 / x->basis.curvatures[k];
    for (ptrdiff_t j = 0; !x->basis.is_flat[k] && j < n; j++)
      EACH(i, n) x->inverse[j * n + i] += direction[i] * (direction[j] * softness);
  }
}

static void take_newton_step(ptrdiff_t n, state *x) {
  const jet *at = &x->at;
  EACH(i, n) {
    const double *row = x->inverse + i * n;
    x->step[i] = -dot(n, row, at->gradient);
    x->tangent[i] = -dot(n, row, at->dgradient_dT);
    x->error[i] =
        absolute_dot(n, row, x->gradient_error) + (x->is_unresolved[i] ? 2 * at->spacing[i] : 0);
    x->is_stationary &= fabs(x->step[i]) <= x->error[i];
    const double zero = x->is_unresolved[i] ? 0 : x->error[i];
    x->position[i] = fabs(at->phi[i] + x->step[i]) <= zero ? 0 : at->phi[i] + x->step[i];
  }
  const double along_tangent = absolute_dot(n, at->hessian_error, x->tangent);
  EACH(i, n) {
    const double *row = x->inverse + i * n;
    x->tangent_error[i] = absolute_dot(n, row, at->dgradient_dT_error) +
                          absolute_dot(n, row, at->hessian_error) * along_tangent;
  }
  x->depth = at->value + dot(n, at->gradient, x->step) / 2;
}

state *state_at(search *s, const double *phi, double t, const double *spacing, jet_detail detail) {
  state *x = jet_at(s, phi, t, spacing, detail);
  if (!x)
    return NULL;
  const ptrdiff_t n = s->n;
  x->flats = x->orbit_size = 0;
  x->is_stationary = x->is_stable = true;
  EACH(i, n) {
    const double own = fabs(x->at.hessian[i * n + i]),
                 error = x->at.hessian_error[i] * x->at.hessian_error[i];
    x->scaling[i] = own + error > 0 ? sqrt(own + error) : 1;
    x->is_unresolved[i] = own <= 2 * error && !x->at.is_unused[i];
    x->gradient_error[i] = x->at.gradient_error[i] + 2 * DBL_EPSILON * own * fabs(x->at.phi[i]);
    x->orbit_size -= x->is_unresolved[i] || x->at.is_unused[i];
  }
  EACH(j, n)
  EACH(i, n) x->inverse[j * n + i] = x->at.hessian[j * n + i] / (x->scaling[i] * x->scaling[j]);
  fill_basis(n, x, x->inverse, &x->basis);
  EACH(k, n) {
    x->flats += x->basis.is_flat[k];
    x->is_stationary &= !x->basis.is_sloped[k];
    x->is_stable &= x->basis.is_flat[k] ? !x->basis.is_sloped[k] : x->basis.curvatures[k] > 0;
  }
  x->orbit_size += x->flats;
  invert_hessian(s, x);
  take_newton_step(n, x);
  return x;
}

bool is_within_limits(const search *s, const state *x) {
  for (ptrdiff_t i = 0; s->limits.lower && i < s->n; i++)
    if (larger(s->limits.lower[i] - x->position[i], x->position[i] - s->limits.upper[i]) >
        surely * x->error[i] + fabs(x->step[i]))
      return false;
  return true;
}

bool is_same_minimum(const search *s, const state *a, const state *b) {
  EACH(i, s->n) {
    const double slack = surely * (a->error[i] + b->error[i]) + fabs(a->step[i]) + fabs(b->step[i]);
    if (!(fabs(a->position[i] - b->position[i]) <= slack) &&
        !(a->at.is_unused[i] && b->at.is_unused[i]))
      return false;
  }
  return true;
}

static double *sorted_curvatures(search *s, const state *x, const double *scaling,
                                 const ptrdiff_t *kept, ptrdiff_t count) {
  double *values = scratch(s, 2 * count * count + count), *matrix = values + count;
  EACH(j, count) EACH(i, count) {
    matrix[j * count + i] =
        x->at.hessian[kept[j] * s->n + kept[i]] / (scaling[kept[i]] * scaling[kept[j]]);
  }
  diagonalise_by_jacobi((int)count, matrix, values, matrix + count * count);
  sort_ascending(count, values);
  return values;
}

ratios curvature_ratios(search *s, const state *old, const state *new) {
  const arena_mark mark = s->scratch->top;
  ptrdiff_t *kept = allocate(s->scratch, (size_t)s->n, sizeof(ptrdiff_t)), count = 0;
  EACH(i, s->n) {
    if (!(old->is_unresolved[i] || old->at.is_unused[i] || new->is_unresolved[i] ||
          new->at.is_unused[i]))
      kept[count++] = i;
  }
  const int first = (int)larger(larger(old->orbit_size, new->orbit_size), 0);
  const double *before = sorted_curvatures(s, old, old->scaling, kept, count);
  const double *after = sorted_curvatures(s, new, old->scaling, kept, count);
  ratios r = first < count ? (ratios){INFINITY, -INFINITY, 1} : (ratios){1, 1, 1};
  for (int k = first; k < count; k++) {
    const double ratio = after[k] / before[k];
    r = (ratios){smaller(r.lowest, ratio), larger(r.highest, ratio), r.product * ratio};
  }
  release_to(s->scratch, mark);
  return r;
}
