#include "profile.h"

#include "../../special/constants.h"

profile new_profile(const barrier *b, ptrdiff_t elements, const double *edges) {
  search *s = b->s;
  const lobatto_rule *rule = &b->rules->own;
  const ptrdiff_t nodes = elements * DEGREE + 1;
  const mesh m = {elements,
                  nodes,
                  COPY(s->scratch, edges, elements + 1),
                  scratch(s, nodes),
                  scratch(s, elements * (DEGREE + 1)),
                  NEW(s->scratch, double, nodes)};
  EACH(e, elements) EACH(k, DEGREE + 1) {
    const double half = (edges[e + 1] - edges[e]) / 2, r = edges[e] + (rule->nodes[k] + 1) * half;
    m.r[e * DEGREE + k] = r;
    m.weights[e * DEGREE + k] += m.volumes[e * (DEGREE + 1) + k] =
        rule->weights[k] * half * shell_at(b, r);
  }
  return (profile){m, NEW(s->scratch, double, nodes * b->n), .action = INFINITY};
}

profile copy_profile(const barrier *b, arena *to, const profile *p) {
  profile copy = *p;
  const mesh *m = &p->mesh;
  copy.mesh.edges = COPY(to, m->edges, m->elements + 1);
  copy.mesh.r = COPY(to, m->r, m->nodes);
  copy.mesh.volumes = COPY(to, m->volumes, m->elements * (DEGREE + 1));
  copy.mesh.weights = COPY(to, m->weights, m->nodes);
  copy.x = COPY(to, p->x, m->nodes * b->n);
  return copy;
}

void profile_at(const barrier *b, const profile *p, double r, double *x) {
  const double *edges = p->mesh.edges;
  ptrdiff_t low = 0, high = p->mesh.elements;
  EACH(i, b->n) x[i] = 0;
  if (r >= edges[high])
    return;
  while (high - low > 1) {
    const ptrdiff_t middle = (low + high) / 2;
    *(edges[middle] <= r ? &low : &high) = middle;
  }
  double basis[DEGREE + 1];
  lobatto_basis(&b->rules->own, 2 * (r - edges[low]) / (edges[high] - edges[low]) - 1, basis);
  const double *own = p->x + low * DEGREE * b->n;
  EACH(i, b->n) {
    EACH(k, DEGREE + 1) x[i] += basis[k] * (own[k * b->n + i] - own[i]);
    x[i] += own[i]; // so that a flat interior stays exactly flat
  }
}

profile interpolated_profile(const barrier *b, const profile *p, ptrdiff_t elements,
                             const double *edges) {
  profile moved = new_profile(b, elements, edges);
  EACH(k, moved.mesh.nodes - 1) profile_at(b, p, moved.mesh.r[k], moved.x + k * b->n);
  return moved;
}

void element_slopes(const barrier *b, const profile *p, ptrdiff_t element, double *slopes) {
  const ptrdiff_t n = b->n;
  const double *x = p->x + element * DEGREE * n;
  const double per_length = 2 / (p->mesh.edges[element + 1] - p->mesh.edges[element]);
  EACH(i, n) {
    double rises[DEGREE];
    EACH(k, DEGREE) rises[k] = (x[(k + 1) * n + i] - x[i]) * per_length;
    EACH(k, DEGREE + 1) slopes[k * n + i] = dot(DEGREE, b->rules->own.derivative[k] + 1, rises);
  }
}

double solid_angle(int dimension) { return dimension == 3 ? 4 * pi : 2 * pi * pi; }

void reduce_action(int dimension, profile *p) {
  const double stretch_sq = (dimension - 2) * p->kinetic / (-dimension * p->potential);
  p->stretch = sqrt(fabs(stretch_sq));
  p->action = stretch_sq > 0 ? solid_angle(dimension) * 2 / dimension * p->kinetic *
                                   (dimension == 3 ? p->stretch : stretch_sq)
                             : INFINITY;
}

void measure_profile(const barrier *b, profile *p) {
  static const double rounding_of_sums = 16 * DBL_EPSILON;
  const mesh *m = &p->mesh;
  const arena_mark mark = b->s->scratch->top;
  double *heights = scratch(b->s, m->nodes), *slopes = scratch(b->s, (DEGREE + 1) * b->n);
  double *roundings = scratch(b->s, m->nodes);
  heights_at(b, m->nodes - 1, p->x, heights, roundings);
  const double rounding = dot(m->nodes - 1, m->weights, roundings);
  p->kinetic = p->height = 0;
  p->potential = dot(m->nodes - 1, m->weights, heights);
  EACH(k, m->nodes - 1) p->height = larger(p->height, fabs(heights[k]));
  EACH(e, m->elements) {
    element_slopes(b, p, e, slopes);
    EACH(k, DEGREE + 1)
    p->kinetic +=
        m->volumes[e * (DEGREE + 1) + k] * dot(b->n, slopes + k * b->n, slopes + k * b->n) / 2;
  }
  p->rounding = rounding / fabs(p->potential) * (b->dimension - 2) / 2 + rounding_of_sums;
  reduce_action(b->dimension, p);
  release_to(b->s->scratch, mark);
}
