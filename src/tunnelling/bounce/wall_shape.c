#include "wall_shape.h"

enum { PARTS = 8, ZOOMS = 6 };

// |dx/dr| at z in [-1, 1], from the slopes of its element.
static double speed_at(const barrier *b, const double *slopes, double z) {
  double basis[DEGREE + 1], square = 0;
  lobatto_basis(&b->rules->own, z, basis);
  EACH(i, b->n) {
    double slope = 0;
    EACH(k, DEGREE + 1) slope += basis[k] * slopes[k * b->n + i];
    square += slope * slope;
  }
  return sqrt(square);
}

// From the element's start to z, over its half length.
static double way_to(const barrier *b, const double *slopes, double z) {
  const lobatto_rule *rule = &b->rules->own;
  double sum = 0;
  EACH(k, DEGREE + 1)
  sum += rule->weights[k] * speed_at(b, slopes, (rule->nodes[k] + 1) * (z + 1) / 2 - 1);
  return sum * (z + 1) / 2;
}

static double greatest_speed(const barrier *b, const double *slopes) {
  double best = 0, place = 0, reach = 1;
  EACH(zoom, ZOOMS) {
    const double middle = place;
    EACH(k, PARTS + 1) {
      const double z = clamped(middle + reach * (2. * (double)k / PARTS - 1), -1, 1);
      const double speed = speed_at(b, slopes, z);
      place = speed > best ? z : place;
      best = larger(best, speed);
    }
    reach *= 2. / PARTS;
  }
  return best;
}

wall_shape shape_of_wall(const barrier *b, const profile *p) {
  static const double near_greatest = 0.9; // at a node, for an element to be looked into
  const mesh *m = &p->mesh;
  const ptrdiff_t size = (DEGREE + 1) * b->n;
  const arena_mark mark = b->s->scratch->top;
  double *slopes = scratch(b->s, m->elements * size),
         *ways = NEW(b->s->scratch, double, m->elements);
  double *speeds = NEW(b->s->scratch, double, m->elements), length = 0, at_nodes = 0, greatest = 0;
  EACH(e, m->elements) {
    element_slopes(b, p, e, slopes + e * size);
    EACH(k, DEGREE + 1) {
      const double speed = length_of(b->n, slopes + e * size + k * b->n);
      ways[e] += b->rules->own.weights[k] * speed * (m->edges[e + 1] - m->edges[e]) / 2;
      speeds[e] = larger(speeds[e], speed);
    }
    length += ways[e];
    at_nodes = larger(at_nodes, speeds[e]);
  }
  EACH(e, m->elements)
  if (speeds[e] > near_greatest * at_nodes)
    greatest = larger(greatest, greatest_speed(b, slopes + e * size));
  ptrdiff_t e = 0;
  double rest = length / 2;
  for (; rest > ways[e]; e++)
    rest -= ways[e];
  const double half = (m->edges[e + 1] - m->edges[e]) / 2, *own = slopes + e * size;
  double z = 2 * rest / ways[e] - 1;
  EACH(step, ZOOMS) z = clamped(z + (rest / half - way_to(b, own, z)) / speed_at(b, own, z), -1, 1);
  release_to(b->s->scratch, mark);
  return (wall_shape){(m->edges[e] + (z + 1) * half) * p->stretch,
                      length / (2 * greatest) * p->stretch};
}

double rough_radius(const barrier *b, const profile *p) {
  ptrdiff_t k = 0;
  while (4 * dot(b->n, p->x + k * b->n, p->x + k * b->n) > dot(b->n, p->x, p->x))
    k++;
  return p->mesh.r[k] * p->stretch;
}
