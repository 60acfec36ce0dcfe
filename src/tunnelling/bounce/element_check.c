#include "element_check.h"

enum { POINTS = CHECK_DEGREE + 1 };

// A cusp moves through its element with T, so dS/dT has far larger errors than S. Its own motion
// shows in the change of V over this share of T.
static const double warming = 1e-5;

// At the check's nodes, on one element after another.
typedef struct {
  double *heights, *roundings, *changes;
} samples;

// Heights that are integrals of the gradient need the whole path.
static bool is_sampled(const barrier *b, const element_check *c) {
  return !c->is_done || b->integrates_gradient;
}

static samples sample_elements(const barrier *b, const profile *p, const element_check *checks) {
  const ptrdiff_t n = b->n;
  double *x = scratch(b->s, p->mesh.elements * POINTS * n);
  ptrdiff_t count = 0;
  EACH(e, p->mesh.elements) {
    for (ptrdiff_t i = 0; i < n && is_sampled(b, checks + e); i++) {
      const double *own = p->x + e * DEGREE * n + i;
      double rises[DEGREE];
      EACH(k, DEGREE) rises[k] = own[(k + 1) * n] - own[0];
      EACH(k, POINTS)
      x[(count + k) * n + i] = own[0] + dot(DEGREE, b->rules->to_check[k] + 1, rises);
    }
    count += is_sampled(b, checks + e) ? POINTS : 0;
  }
  const samples at = {scratch(b->s, count), scratch(b->s, count),
                      NEW(b->s->scratch, double, count)};
  heights_at(b, count, x, at.heights, at.roundings);
  if (b->t > 0) {
    barrier warmer = *b;
    warmer.t *= 1 + warming;
    warmer.base = value_at(b->s->e, b->from->position, warmer.t);
    plain_heights_at(&warmer, count, x, at.changes);
    EACH(k, count) at.changes[k] -= at.heights[k];
  }
  return at;
}

// The share of K in the profile's highest mode, or in a part of the next if that is more.
static double unresolved_share(const barrier *b, const profile *p, ptrdiff_t element) {
  static const double share_of_next = 0.02;
  const double *x = p->x + element * DEGREE * b->n, *edges = p->mesh.edges + element;
  double squares[2] = {0, 0};
  EACH(mode, 2) EACH(i, b->n) {
    double coefficient = 0;
    EACH(k, DEGREE + 1) coefficient += b->rules->own.top_modes[mode][k] * (x[k * b->n + i] - x[i]);
    squares[mode] += coefficient * coefficient;
  }
  const double shell = (shell_at(b, edges[0]) + shell_at(b, edges[1])) / 2;
  return larger(squares[0], share_of_next * squares[1]) * DEGREE * (DEGREE + 1) * shell /
         ((edges[1] - edges[0]) * p->kinetic);
}

static double kinetic_part(const barrier *b, const double *slopes, const double *volumes) {
  double sum = 0;
  EACH(k, POINTS) EACH(i, b->n) {
    double slope = 0;
    EACH(j, DEGREE + 1) slope += b->rules->to_check[k][j] * slopes[j * b->n + i];
    sum += volumes[k] * slope * slope / 2;
  }
  return sum;
}

// What rounding explains is not the mesh's fault.
static double quadrature_error(const barrier *b, const double *shells, const double *values,
                               double rounding) {
  double modes[2] = {0, 0};
  EACH(mode, 2)
  EACH(k, POINTS) modes[mode] += b->rules->check.top_modes[mode][k] * shells[k] * values[k];
  return larger(0, hypot(modes[0], modes[1]) - 2 * rounding);
}

// How many nodes a cusp in this element would pass, if the wall grew twice as thick.
static double leverage_of(const barrier *b, const profile *p, ptrdiff_t element) {
  const double *first = p->x + element * DEGREE * b->n, *last = first + DEGREE * b->n;
  const double way = smaller(length_of(b->n, first), distance_between(b->n, p->x, last));
  return DEGREE * larger(1, way / (distance_between(b->n, first, last) + DBL_EPSILON * way));
}

static element_check check_element(const barrier *b, const profile *p, ptrdiff_t element,
                                   samples at, double *slopes) {
  const lobatto_rule *rule = &b->rules->check;
  const double start = p->mesh.edges[element], half = (p->mesh.edges[element + 1] - start) / 2;
  double shells[POINTS], volumes[POINTS], volume = 0;
  EACH(k, POINTS) {
    shells[k] = half * shell_at(b, start + (rule->nodes[k] + 1) * half);
    volume += volumes[k] = rule->weights[k] * shells[k];
  }
  element_slopes(b, p, element, slopes);
  const double effect = (b->dimension - 2) / (2 * fabs(p->potential)); // of U on log(action)
  const double rounding = dot(POINTS, volumes, at.roundings);
  const double rounding_of_change = 2 * (rounding + volume * b->from->at.value_error);
  const double error = quadrature_error(b, shells, at.heights, rounding) * effect;
  return (element_check){true,
                         kinetic_part(b, slopes, volumes),
                         dot(POINTS, volumes, at.heights),
                         error + unresolved_share(b, p, element) * b->dimension / 2,
                         rounding * effect,
                         dot(POINTS, volumes, at.changes) * effect / warming,
                         quadrature_error(b, shells, at.changes, rounding_of_change) * effect /
                             warming,
                         error * leverage_of(b, p, element)};
}

element_check check_elements(const barrier *b, const profile *p, element_check *checks) {
  const arena_mark mark = b->s->scratch->top;
  double *slopes = scratch(b->s, (DEGREE + 1) * b->n);
  samples at = sample_elements(b, p, checks);
  element_check sum = {.is_done = true};
  EACH(e, p->mesh.elements) {
    if (is_sampled(b, checks + e)) {
      checks[e] = check_element(b, p, e, at, slopes);
      at = (samples){at.heights + POINTS, at.roundings + POINTS, at.changes + POINTS};
    }
    sum.kinetic += checks[e].kinetic;
    sum.potential += checks[e].potential;
    sum.error += checks[e].error;
    sum.rounding += checks[e].rounding;
    sum.slope += checks[e].slope;
    sum.slope_error += checks[e].slope_error;
    sum.shape_error += checks[e].shape_error;
  }
  release_to(b->s->scratch, mark);
  return sum;
}

double tail_error(const barrier *b, const profile *p) {
  const double end = p->mesh.edges[p->mesh.elements];
  double *slopes = scratch(b->s, (DEGREE + 1) * b->n);
  element_slopes(b, p, p->mesh.elements - 1, slopes);
  const double *last = slopes + DEGREE * b->n;
  return shell_at(b, end) * dot(b->n, last, last) * b->dimension / 2 /
         (p->kinetic * (b->mass * p->stretch + (b->dimension - 2) / end));
}
