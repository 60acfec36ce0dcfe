#include "state.h"

#include "../potentials/eigen.h"

static const double first_step = 1. / 1024; // of a field's size, from where differences are tuned

enum { JETS_BETWEEN_POLLS = 64, FIELDS_OF_A_SLOW_JET = 16 };

// A field that Newton's step shrinks by this much is on its way to 0, which a symmetry then keeps.
static const double snaps_to_zero = 1e-8;

// Along a flat direction a pull counts only if it gains this much more than the noise, in
// amplitude.
static const double worth_sliding = 20;

static size_t array_bytes(const search *s) {
  const size_t n = (size_t)s->n, modes = (size_t)s->land.mode_count;
  return (16 * n + 3 * n * n + modes * (n + 2)) * sizeof(double) + 4 * n * sizeof(bool);
}

static void place_arrays(const search *s, state *x) {
  const ptrdiff_t n = s->n;
  double *next = (double *)(x + 1);
  double **vectors[] = {&x->at.phi,           &x->at.gradient, &x->at.gradient_error,
                        &x->at.blur,          &x->at.mixed,    &x->at.mixed_error,
                        &x->at.steps,         &x->unit,        &x->doubt,
                        &x->frame.curvatures, &x->frame.pulls, &x->step,
                        &x->position,         &x->error,       &x->tangent,
                        &x->tangent_error};
  _Pragma("GCC unroll 16") EACH(k, 16) * vectors[k] = next + k * n;
  x->at.hessian = next + 16 * n;
  x->frame.directions = x->at.hessian + n * n;
  x->inverse = x->frame.directions + n * n;
  x->at.msq = x->inverse + n * n;
  x->at.msq_slopes = x->at.msq + s->land.mode_count;
  x->at.idle = (bool *)(x->at.msq_slopes + s->land.mode_count * (n + 1));
  x->vague = x->at.idle + n;
  x->frame.flat = x->vague + n;
  x->frame.pulled = x->frame.flat + n;
}

void overwrite_state(const search *s, state *to, const state *from) {
  memmove(to, from, sizeof(state) + array_bytes(s));
  place_arrays(s, to);
}

state *copy_state(const search *s, pool *to, const state *from) {
  state *copy = take(s, to, 1, sizeof(state) + array_bytes(s));
  overwrite_state(s, copy, from);
  return copy;
}

state *jet_at(search *s, const double *phi, double t, const double *steps, jet_detail detail) {
  if (--s->jets_left < 0) {
    s->gave_up_at = has_given_up(s) ? s->gave_up_at : t;
    return NULL;
  }
  if (s->jets_left % JETS_BETWEEN_POLLS == 0 || s->n > FIELDS_OF_A_SLOW_JET)
    s->land.poll();
  state *x = take(s, &s->passing, 1, sizeof(state) + array_bytes(s));
  place_arrays(s, x);
  x->at.t = t;
  EACH(i, s->n) {
    if (!isfinite(phi[i]))
      return NULL;
    x->at.phi[i] = phi[i];
    x->at.steps[i] = s->is_exact ? 0 : (steps ? steps[i] : s->sizes[i] * first_step);
  }
  if (!s->is_exact)
    return difference_jet(s, &x->at, detail) ? x : NULL;
  if (s->land.derivatives(s->land.data, &x->at))
    return x;
  note_fault(s, NAN, phi, t);
  return NULL;
}

static void fill_frame(int n, const state *x, double *scaled_hessian, frame *f) {
  diagonalise_by_jacobi(n, scaled_hessian, f->curvatures, f->directions);
  EACH(k, n) {
    double *direction = f->directions + (ptrdiff_t)k * n;
    EACH(i, n) direction[i] /= x->unit[i];
    const double blur = absolute_dot(n, x->at.blur, direction);
    const double doubt = absolute_dot(n, x->doubt, direction);
    f->flat[k] = fabs(f->curvatures[k]) <= 2 * blur * blur;
    f->pulls[k] = dot(n, x->at.gradient, direction);
    f->pulled[k] = fabs(f->pulls[k]) >
                   (f->flat[k] ? 3 * doubt + worth_sliding * blur * sqrt(x->at.noise) : doubt);
  }
}

frame frame_for(search *s, const state *x, double *scaled_hessian) {
  const ptrdiff_t n = s->n;
  bool *flags = take(s, &s->passing, 2 * (size_t)n, sizeof(bool));
  double *numbers = scratch(s, n * n + 2 * n);
  frame f = {numbers, numbers + n * n, numbers + n * n + n, flags, flags + n};
  fill_frame(s->n, x, scaled_hessian, &f);
  return f;
}

static void remove_part(int n, const double *weights, const double *along, double *from) {
  double overlap = 0, norm = 0;
  EACH(i, n) {
    overlap += weights[i] * along[i] * from[i];
    norm += weights[i] * along[i] * along[i];
  }
  EACH(i, n) from[i] -= overlap / norm * along[i];
}

// Along a flat direction a phase need not leave the limits, so a field that nears them is held
// back.
static double weight_near_limits(const search *s, const state *x, int i) {
  static const double margin = 0.1, closest = 1e-5; // shares of the width, and of that margin
  const box b = s->limits;
  if (!b.lower || x->at.phi[i] == 0)
    return 1;
  const double room = smaller(x->at.phi[i] - b.lower[i], b.upper[i] - x->at.phi[i]);
  const double share = smaller(larger(room / (margin * (b.upper[i] - b.lower[i])), closest), 1);
  return 1 / (share * share);
}

// A step may have any part along a flat direction. With these weights, one across an orbit about
// the origin is radial, in any units.
static double *across_orbit(search *s, const state *x) {
  static const double lightest_weight = 1e-12; // for a field at 0
  const ptrdiff_t n = s->n;
  double *weights = scratch(s, n), *directions = scratch(s, n * n), longest = 0;
  memcpy(directions, x->frame.directions, (size_t)(n * n) * sizeof(double));
  EACH(i, n) longest = larger(longest, fabs(x->at.phi[i]) * x->unit[i]);
  EACH(i, n) {
    const double share = longest > 0 ? fabs(x->at.phi[i]) * x->unit[i] / longest : 1;
    weights[i] = x->unit[i] * x->unit[i] / (share + lightest_weight) * weight_near_limits(s, x, i);
  }
  EACH(k, n) {
    for (int other = 0; x->frame.flat[k] && other < n; other++)
      if (other > k || !x->frame.flat[other])
        remove_part(s->n, weights, directions + k * n, directions + other * n);
  }
  return directions;
}

static void invert_hessian(search *s, state *x) {
  const ptrdiff_t n = s->n;
  const double *directions = x->orbit_size > 0 ? across_orbit(s, x) : x->frame.directions;
  EACH(k, n * n) x->inverse[k] = 0;
  EACH(k, n) {
    const double *direction = directions + k * n, softness = 1 / x->frame.curvatures[k];
    for (int j = 0; !x->frame.flat[k] && j < n; j++)
      EACH(i, n) x->inverse[j * n + i] += direction[i] * (direction[j] * softness);
  }
}

static void take_newton_step(int n, state *x) {
  const jet *at = &x->at;
  EACH(i, n) {
    const double *row = x->inverse + (ptrdiff_t)i * n;
    x->step[i] = -dot(n, row, at->gradient);
    x->tangent[i] = -dot(n, row, at->mixed);
    x->error[i] = absolute_dot(n, row, x->doubt) + (x->vague[i] ? 2 * at->steps[i] : 0);
    x->is_stationary &= fabs(x->step[i]) <= x->error[i];
    const double zero = larger(x->vague[i] ? 0 : x->error[i], snaps_to_zero * fabs(at->phi[i]));
    x->position[i] = fabs(at->phi[i] + x->step[i]) <= zero ? 0 : at->phi[i] + x->step[i];
  }
  const double blurred = absolute_dot(n, at->blur, x->tangent);
  EACH(i, n) {
    const double *row = x->inverse + (ptrdiff_t)i * n;
    x->tangent_error[i] =
        absolute_dot(n, row, at->mixed_error) + absolute_dot(n, row, at->blur) * blurred;
  }
  x->depth = at->value + dot(n, at->gradient, x->step) / 2;
}

state *state_at(search *s, const double *phi, double t, const double *steps, jet_detail detail) {
  state *x = jet_at(s, phi, t, steps, detail);
  if (!x)
    return NULL;
  const int n = s->n;
  x->flats = x->orbit_size = 0;
  x->is_stationary = x->is_stable = true;
  EACH(i, n) {
    const double own = fabs(x->at.hessian[i * n + i]), blurred = x->at.blur[i] * x->at.blur[i];
    x->unit[i] = own + blurred > 0 ? sqrt(own + blurred) : 1;
    x->vague[i] = own <= 2 * blurred && !x->at.idle[i];
    // A field cannot be placed more finely than doubles are spaced.
    x->doubt[i] = x->at.gradient_error[i] + 2 * DBL_EPSILON * own * fabs(x->at.phi[i]);
    x->orbit_size -= x->vague[i] || x->at.idle[i];
  }
  EACH(j, n)
  EACH(i, n) x->inverse[j * n + i] = x->at.hessian[j * n + i] / (x->unit[i] * x->unit[j]);
  fill_frame(n, x, x->inverse, &x->frame);
  EACH(k, n) {
    x->flats += x->frame.flat[k];
    x->is_stationary &= !x->frame.pulled[k];
    x->is_stable &= x->frame.flat[k] ? !x->frame.pulled[k] : x->frame.curvatures[k] > 0;
  }
  x->orbit_size += x->flats;
  invert_hessian(s, x);
  take_newton_step(n, x);
  return x;
}

bool is_same_minimum(const search *s, const state *a, const state *b) {
  EACH(i, s->n) {
    const double slack = surely * (a->error[i] + b->error[i]) + fabs(a->step[i]) + fabs(b->step[i]);
    if (!(fabs(a->position[i] - b->position[i]) <= slack) && !(a->at.idle[i] && b->at.idle[i]))
      return false;
  }
  return true;
}

static double *sorted_curvatures(search *s, const state *x, const double *unit, const int *kept,
                                 ptrdiff_t count) {
  double *values = scratch(s, 2 * count * count + count), *matrix = values + count;
  EACH(j, count) EACH(i, count) {
    matrix[j * count + i] =
        x->at.hessian[kept[j] * s->n + kept[i]] / (unit[kept[i]] * unit[kept[j]]);
  }
  diagonalise_by_jacobi((int)count, matrix, values, matrix + count * count);
  sort_ascending((int)count, values);
  return values;
}

ratios curvature_ratios(search *s, const state *old, const state *new) {
  const pool mark = s->passing;
  int *kept = take(s, &s->passing, (size_t)s->n, sizeof(int)), count = 0;
  EACH(i, s->n) {
    if (!(old->vague[i] || old->at.idle[i] || new->vague[i] || new->at.idle[i]))
      kept[count++] = i;
  }
  const int first = (int)larger(larger(old->orbit_size, new->orbit_size), 0);
  const double *before = sorted_curvatures(s, old, old->unit, kept, count);
  const double *after = sorted_curvatures(s, new, old->unit, kept, count);
  ratios r = first < count ? (ratios){INFINITY, -INFINITY, 1} : (ratios){1, 1, 1};
  for (int k = first; k < count; k++) {
    const double ratio = after[k] / before[k];
    r = (ratios){smaller(r.lowest, ratio), larger(r.highest, ratio), r.product * ratio};
  }
  s->passing = mark;
  return r;
}
