#include "destination.h"

#include "../../phases/continuation/kinks.h"
#include "../../phases/diagram/symmetry.h"
#include "../../phases/minimum/cusps.h"
#include "../../phases/minimum/descent.h"
#include "steepest_descent.h"

enum { MOST_SLIDES = 60 };

// Shares of a distance between minima.
static const double nudge = 1e-5; // off a plane of symmetry, towards the true vacuum
static const double stride = 0.05;
static const double slid_enough = 1e-4, same_place = 1e-3, beside = 0.1;

const state *destination_of(const barrier *b, const double *x) {
  double *phi = scratch(b->s, b->n);
  EACH(i, b->n) phi[i] = b->from->position[i] + x[i] + nudge * (b->gap[i] - x[i]);
  const double size = length_of(b->n, x);
  return roll_downhill(b->s, phi, b->t, stride * size, stride * larger(size, b->distance));
}

const double *outermost_well(const barrier *b, const profile *p) {
  double *heights = scratch(b->s, p->mesh.nodes), *roundings = scratch(b->s, p->mesh.nodes);
  heights_at(b, p->mesh.nodes, p->x, heights, roundings);
  ptrdiff_t k = p->mesh.nodes - 1;
  while (k > 0 && !(heights[k] < -surely * roundings[k] && heights[k - 1] > heights[k]))
    k--;
  return p->x + k * b->n;
}

// The part of the way to the target that lies along the flat directions. From the far side of an
// orbit that is nothing, and any of them will do.
static double *flat_part(search *s, const state *x, const double *target, double *length) {
  const ptrdiff_t n = s->n;
  double *way = difference_of(s, target, x->position), *part = NEW(s->scratch, double, n);
  double *flats = scratch(s, n * x->flats), *next = flats;
  EACH(k, n) {
    if (!x->basis.is_flat[k])
      continue;
    EACH(i, n) next[i] = x->basis.directions[k * n + i];
    for (const double *earlier = flats; earlier < next; earlier += n) {
      const double overlap = dot(n, earlier, next);
      EACH(i, n) next[i] -= overlap * earlier[i];
    }
    const double size = length_of(n, next), along = dot(n, next, way) / size;
    EACH(i, n) part[i] += along * (next[i] /= size);
    next += n;
  }
  *length = length_of(n, part);
  if (*length < slid_enough * length_of(n, way))
    return flats;
  EACH(i, n) part[i] /= *length;
  return part;
}

const state *slide_towards(search *s, const state *x, const double *target) {
  const double first = distance_between(s->n, x->position, target);
  double reach = first / 4;
  for (int k = 0; x->flats > 0 && k < MOST_SLIDES && reach > slid_enough * first; k++) {
    const double distance = distance_between(s->n, x->position, target);
    double length = 0;
    const double *direction = flat_part(s, x, target, &length);
    const bool is_stationary = length < slid_enough * distance;
    if (distance < slid_enough * first || (is_stationary && k > 1))
      break;
    length = is_stationary ? reach : smaller(length, reach);
    const state *y = descend(s, point_along(s, x->position, direction, length), x->at.t,
                             x->at.spacing, STAY_ON_SADDLES);
    const double moved = y ? distance_between(s->n, y->position, x->position) : INFINITY;
    if (y && moved < 2 * length && y->is_stable && are_images(s, x, y) &&
        distance_between(s->n, y->position, target) < (1 - slid_enough * slid_enough) * distance)
      x = y;
    else
      reach = length / 4;
  }
  return x;
}

bool is_on_same_orbit(search *s, const state *a, const state *b) {
  if (is_same_minimum(s, a, b))
    return true;
  if (a->flats == 0 || !are_images(s, a, b))
    return false;
  const state *nearest = slide_towards(s, a, b->position);
  return is_same_minimum(s, nearest, b) ||
         distance_between(s->n, nearest->position, b->position) <
             same_place * distance_between(s->n, a->position, b->position);
}

bool is_true_vacuum(const barrier *b, const state *x) {
  return distance_between(b->n, x->position, b->to->position) < same_place * b->distance ||
         is_on_same_orbit(b->s, x, b->to);
}

bool is_beyond_cusp(const barrier *b, const state *x) {
  search *s = b->s;
  if (!(distance_between(b->n, x->position, b->to->position) < beside * b->distance) ||
      are_images(s, x, b->to))
    return false;
  return s->e->knows_masses ? is_cusp_barrier(s, x, b->to) : is_over_kink(s, x->position, b->to);
}
