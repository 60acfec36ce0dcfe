// The *scale* at r is the distance in which the fields would go half of their whole way at their
// speed there, but it grows by no more than r does. Each element gets an equal part of the integral
// of dr / scale.
#include "grading.h"

static const double part_of_element = 1, most_in_element = 1.7;

// The mesh reaches this many decay lengths beyond the wall, and must reach half as many. A tail
// that is a power of r gets this many times the bubble's size.
static const double decay_lengths = 8, reach_of_power = 1e3;

typedef struct {
  ptrdiff_t count;
  double *r, *scales; // with room for one more
} scale_table;

// The integral from entry k to the next, over which the scale is linear.
static double part_after(const scale_table *table, ptrdiff_t k) {
  const double growth = table->scales[k + 1] / table->scales[k] - 1;
  return (table->r[k + 1] - table->r[k]) / table->scales[k] *
         (fabs(growth) < 0.1 ? 2 / (2 + growth) : log1p(growth) / growth);
}

static double place_after(const scale_table *table, ptrdiff_t k, double part) {
  const double slope = (table->scales[k + 1] - table->scales[k]) / (table->r[k + 1] - table->r[k]);
  return table->r[k] + table->scales[k] * (slope == 0 ? part : expm1(slope * part) / slope);
}

double path_length(const barrier *b, const profile *p) {
  double length = 0;
  EACH(k, p->mesh.nodes - 1)
  length += distance_between(b->n, p->x + k * b->n, p->x + (k + 1) * b->n);
  return length;
}

// The outermost node that is in a wall itself goes to `wall`.
static scale_table scales_of(const barrier *b, const profile *p, ptrdiff_t *wall) {
  const ptrdiff_t count = p->mesh.nodes;
  const scale_table table = {count, scratch(b->s, count + 1), scratch(b->s, count + 1)};
  const double *r = memcpy(table.r, p->mesh.r, (size_t)count * sizeof(double));
  double *scales = table.scales, length = 0, gone = 0;
  EACH(k, count - 1)
  length += scales[k] = distance_between(b->n, p->x + k * b->n, p->x + (k + 1) * b->n);
  EACH(k, count - 1) {
    *wall = gone < 0.75 * length ? k : *wall;
    gone += scales[k];
    scales[k] = length / 2 * (r[k + 1] - r[k]) / scales[k];
  }
  scales[count - 1] = INFINITY;
  for (ptrdiff_t k = 1; k < count; k++)
    scales[k] = smaller(scales[k], scales[k - 1] + (r[k] - r[k - 1]));
  for (ptrdiff_t k = count - 2; k >= 0; k--)
    scales[k] = smaller(scales[k], scales[k + 1] + (r[k + 1] - r[k]));
  return table;
}

static double tail_length(const barrier *b, double radius, double scale, double stretch) {
  return smaller(decay_lengths / (b->mass * stretch), reach_of_power * (radius + scale)) +
         2 * scale;
}

static const double *graded_edges(const barrier *b, scale_table table, double end,
                                  ptrdiff_t *elements) {
  while (table.count > 1 && table.r[table.count - 1] >= end)
    table.count--;
  const ptrdiff_t last = table.count;
  table.r[last] = end;
  table.scales[last] = table.scales[last - 1] + (end - table.r[last - 1]);
  double *parts = scratch(b->s, last), total = 0, passed = 0;
  EACH(k, last) total += parts[k] = part_after(&table, k);
  *elements = (ptrdiff_t)ceil(total / part_of_element);
  double *edges = NEW(b->s->scratch, double, *elements + 1);
  for (ptrdiff_t e = 1, k = 0; e < *elements; e++) {
    const double wanted = total * (double)e / (double)*elements;
    for (; k + 1 < last && passed + parts[k] < wanted; k++)
      passed += parts[k];
    edges[e] = smaller(place_after(&table, k, wanted - passed), table.r[k + 1]);
  }
  edges[*elements] = end;
  return edges;
}

profile regraded_profile(const barrier *b, const profile *p) {
  ptrdiff_t wall = 0, elements = 0;
  const scale_table table = scales_of(b, p, &wall);
  const double end = table.r[wall] + tail_length(b, table.r[wall], table.scales[wall], p->stretch);
  const double *edges = graded_edges(b, table, end, &elements);
  profile moved = interpolated_profile(b, p, elements, edges);
  measure_profile(b, &moved);
  return moved;
}

bool fits_its_mesh(const barrier *b, const profile *p) {
  const arena_mark mark = b->s->scratch->top;
  ptrdiff_t wall = 0;
  const scale_table table = scales_of(b, p, &wall);
  bool fits = table.r[table.count - 1] - table.r[wall] >
              tail_length(b, table.r[wall], table.scales[wall], p->stretch) / 2;
  EACH(e, p->mesh.elements) {
    double part = 0;
    EACH(k, DEGREE) part += part_after(&table, e * DEGREE + k);
    fits &= part < most_in_element;
  }
  release_to(b->s->scratch, mark);
  return fits;
}

profile profile_for_wall(const barrier *b, double radius, double stretch) {
  ptrdiff_t elements = 0;
  const scale_table table = {2, (double[]){0, radius, 0}, (double[]){1 + radius, 1, 0}};
  const double *edges =
      graded_edges(b, table, radius + tail_length(b, radius, 1, stretch), &elements);
  return new_profile(b, elements, edges);
}
