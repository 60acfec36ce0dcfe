#include "cusps.h"

#include "../../special/constants.h"
#include "../../support/sorting.h"

enum { BARRIER_POINTS = 12, MOST_SURFACES = 64, MOST_SECANTS = 12 };

static const double as_good_as_gone = 0.01; // of a barrier
static const double local_share = 0.1;      // in a longer jump, the rest of V is no parabola

static double frequency_sq(double k, double t) { return (2 * pi * k * t) * (2 * pi * k * t); }

static double strength(cusp_mode mode, double k, double t) {
  return mode.dof * t / (12 * pi) * (k > 0 ? 2 : 1); // omega has two signs
}

// The k of the first surface below this squared mass.
static double surface_below(cusp_mode mode, double msq, double t) {
  if (msq >= 0)
    return !mode.has_zero_mode;
  return mode.has_thresholds ? floor(sqrt(-msq) / (2 * pi * t)) + 1 : 1;
}

static bool has_surface(cusp_mode mode, double k) {
  return k == 0 ? mode.has_zero_mode : k > 0 && k < INFINITY && mode.has_thresholds;
}

static const double *slopes_of(const search *s, const state *x, ptrdiff_t mode) {
  return x->at.msq_slopes + mode * (s->n + 1);
}

static double msq_at_position(const search *s, const state *x, ptrdiff_t mode) {
  return x->at.msq[mode] + dot(s->n, slopes_of(s, x, mode), x->step);
}

// Its distance is the share of the way to the surface at which a phase above it folds.
static cusp cusp_at(search *s, const state *x, ptrdiff_t mode, double k) {
  const ptrdiff_t n = s->n;
  const double *slopes = slopes_of(s, x, mode), kappa = strength(s->e->modes[mode], k, x->at.t);
  const double height = x->at.msq[mode] + frequency_sq(k, x->at.t);
  cusp c = {INFINITY, 0, scratch(s, n), height < 0};
  EACH(i, n) c.jump[i] = dot(n, x->inverse + i * n, slopes);
  const double q = dot(n, slopes, c.jump);
  const double stiffer = height > 0 ? 1 + 0.75 * kappa * q / sqrt(height) : 1; // without the term
  c.distance = 1 / stiffer;
  EACH(i, n) {
    c.jump[i] *= (1.5 * kappa / stiffer) * (1.5 * kappa / stiffer) * q;
    c.share = larger(c.share, fabs(c.jump[i]) / size_of_field(s, x->position, i));
  }
  return c;
}

cusp cusp_ahead(search *s, const state *x, double reach, double least) {
  cusp first = {INFINITY, 0, NULL, false};
  const double t = x->at.t;
  for (int m = 0; t > 0 && m < s->e->mode_count; m++) {
    const double *slopes = slopes_of(s, x, m), msq = msq_at_position(s, x, m);
    const double rate = dot(s->n, slopes, x->tangent) + slopes[s->n];
    const double below = surface_below(s->e->modes[m], msq, t);
    EACH(side, 2) {
      const double k = below - (double)side, omega_sq = frequency_sq(k, t);
      const double distance = -(msq + omega_sq) / (rate + 2 * omega_sq / t) * sign_of(reach);
      if (!has_surface(s->e->modes[m], k) || !(0 < distance && distance < t))
        continue;
      cusp c = cusp_at(s, x, m, k);
      c.distance = distance * (side == 0 && c.share < local_share ? c.distance : 1);
      c.is_below = side == 1;
      if (c.share > least && c.distance < smaller(fabs(reach), first.distance))
        first = c;
    }
  }
  return first;
}

nearest_cusp cusp_beside(search *s, const state *x, double least) {
  nearest_cusp nearest = {INFINITY, scratch(s, s->n)};
  for (int m = 0; x->at.t > 0 && m < s->e->mode_count; m++) {
    EACH(side, 2) {
      const double k = surface_below(s->e->modes[m], x->at.msq[m], x->at.t) - side;
      if (!has_surface(s->e->modes[m], k))
        continue;
      const cusp c = cusp_at(s, x, m, k);
      const double height = x->at.msq[m] + frequency_sq(k, x->at.t);
      const double jumps = height / dot(s->n, slopes_of(s, x, m), c.jump);
      if (!(c.share > least && fabs(jumps) < nearest.jumps))
        continue;
      nearest.jumps = fabs(jumps);
      const double way = c.is_below ? 0.5 - jumps : -1.5 * jumps;
      EACH(i, s->n) nearest.beyond[i] = x->position[i] + way * c.jump[i];
    }
  }
  return nearest;
}

bool crosses_cusp(search *s, const state *a, const state *b, double least) {
  const state *ends[] = {a, b};
  EACH(m, s->e->mode_count) {
    double below[2];
    EACH(e, 2) {
      below[e] = surface_below(s->e->modes[m], msq_at_position(s, ends[e], m), ends[e]->at.t);
    }
    for (int e = 0; below[0] != below[1] && e < 2; e++)
      if (ends[e]->at.t > 0 &&
          cusp_at(s, ends[e], m, below[e] - (below[e] > below[1 - e])).share > least)
        return true;
  }
  return false;
}

typedef struct {
  int mode;
  double k;
} surface;

static int surfaces_between(const search *s, const state *a, const state *b, int most,
                            surface *found) {
  int count = 0;
  for (int m = 0; a->at.t > 0 && m < s->e->mode_count; m++) {
    const double one = surface_below(s->e->modes[m], a->at.msq[m], a->at.t);
    const double other = surface_below(s->e->modes[m], b->at.msq[m], a->at.t);
    for (int passed = 0; passed < fabs(one - other) && count < most; passed++)
      found[count++] = (surface){m, smaller(one, other) + passed};
  }
  return count;
}

static double height_of(const state *x, surface f) {
  return x->at.msq[f.mode] + frequency_sq(f.k, x->at.t);
}

static const state *jet_between(search *s, const state *a, const double *apart, double share) {
  return jet_at(s, point_along(s, a->position, apart, share), a->at.t, NULL, DETAIL_FIELDS);
}

// By Newton's method, kept inside its bracket.
static double share_at_surface(search *s, const state *a, const state *b, surface f) {
  const double *apart = difference_of(s, b->position, a->position), first = height_of(a, f);
  double bracket[2] = {0, 1}, share = first / (first - height_of(b, f));
  EACH(iteration, MOST_SECANTS) {
    const state *x = jet_between(s, a, apart, share);
    if (!x)
      break;
    const double step = -height_of(x, f) / dot(s->n, slopes_of(s, x, f.mode), apart);
    bracket[(height_of(x, f) < 0) != (first < 0)] = share;
    if (fabs(step) < sqrt(DBL_EPSILON))
      return share + step;
    const bool is_inside = bracket[0] < share + step && share + step < bracket[1];
    share = is_inside ? share + step : (bracket[0] + bracket[1]) / 2;
  }
  return share;
}

int cusps_between(search *s, const state *a, const state *b, int most, double *shares) {
  surface found[MOST_SURFACES];
  const int count = surfaces_between(s, a, b, most < MOST_SURFACES ? most : MOST_SURFACES, found);
  EACH(k, count) shares[k] = share_at_surface(s, a, b, found[k]);
  sort_ascending(count, shares);
  return count;
}

static double singular_terms(const search *s, const state *x, const surface *found, int count) {
  double sum = 0;
  EACH(k, count) {
    const double height = larger(0, height_of(x, found[k]));
    sum -= strength(s->e->modes[found[k].mode], found[k].k, x->at.t) * height * sqrt(height);
  }
  return sum;
}

// The terms count from their chord, so that the minima stay equally deep without them.
bool is_cusp_barrier(search *s, const state *a, const state *b) {
  surface found[MOST_SURFACES];
  const int count = surfaces_between(s, a, b, MOST_SURFACES, found);
  const double *apart = difference_of(s, b->position, a->position);
  const double at_a = singular_terms(s, a, found, count), at_b = singular_terms(s, b, found, count);
  double barrier = 0, rest = 0;
  for (int k = 1; count > 0 && k < BARRIER_POINTS; k++) {
    const double share = (double)k / BARRIER_POINTS;
    const state *x = jet_between(s, a, apart, share);
    if (!x)
      continue;
    const double height = x->at.value - a->depth;
    barrier = larger(barrier, height);
    rest =
        larger(rest, height - (singular_terms(s, x, found, count) - at_a - share * (at_b - at_a)));
  }
  return count > 0 && rest <= as_good_as_gone * barrier;
}
