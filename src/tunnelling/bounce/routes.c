#include "routes.h"

#include "../../support/jacobi.h"
#include "../../support/sorting.h"
#include "first_guess.h"
#include "grading.h"
#include "minimise.h"

static const double coarse_tolerance = 1e-3; // the last step leaves far less

// What coarse meshes may make of one route, as shares of its action and of its path's length.
static const double same_action = 0.05, same_path = 0.01;

// Paths are bent in the softest few directions, so that the work grows no faster with the fields
// than a Newton step's. A bulge is halved while it climbs the wall of a narrow valley.
enum { MOST_BENT_DIRECTIONS = 4, MOST_BULGES = 4 };
static const double first_bulge = 0.3; // of the distance between the vacua
static const double too_steep = 30;    // times the straight wall's action

static double *mean_over_wall(const barrier *b, const profile *p) {
  const ptrdiff_t n = b->n;
  double *mean = NEW(b->s->scratch, double, n), length = path_length(b, p);
  EACH(k, p->mesh.nodes - 1) {
    const double *x = p->x + k * n, share = distance_between(n, x, x + n) / length;
    EACH(i, n) mean[i] += share * (x[i] + x[n + i]) / 2;
  }
  return mean;
}

bool is_same_route(const barrier *b, const profile *one, const profile *other) {
  return fabs(log(one->action / other->action)) < same_action &&
         distance_between(b->n, mean_over_wall(b, one), mean_over_wall(b, other)) <
             same_path * path_length(b, one);
}

static void add_route(const barrier *b, profile p, route_list *found) {
  if (!isfinite(p.action))
    return;
  const double left = settle_profile(b, &p, coarse_tolerance);
  if (!isfinite(p.action))
    return;
  const route added = {p, left, b->gap};
  FOR_EACH(old, *found) {
    if (is_same_route(b, &old->p, &p)) {
      *old = isfinite(old->left) ? *old : added;
      return;
    }
  }
  APPEND(b->s->scratch, *found, added);
  SORT_BY(found->items, found->count, p.action);
}

static void add_walls(const barrier *b, const double *bulge, const wall_list *walls,
                      route_list *found) {
  EACH(k, walls->count) add_route(b, wall_profile(b, bulge, walls->items[k]), found);
}

// Each point keeps its share of the way to the true vacuum, and its offset from that way.
static profile moved_with_gap(const barrier *b, const route *known) {
  const ptrdiff_t n = b->n;
  profile p = new_profile(b, known->p.mesh.elements, known->p.mesh.edges);
  EACH(k, p.mesh.nodes - 1) {
    const double *x = known->p.x + k * n;
    const double share = dot(n, x, known->gap) / dot(n, known->gap, known->gap);
    EACH(i, n) p.x[k * n + i] = x[i] + share * (b->gap[i] - known->gap[i]);
  }
  measure_profile(b, &p);
  return p;
}

// By least squares.
static double *bulge_like(const barrier *b, const profile *p) {
  const ptrdiff_t n = b->n;
  double *bulge = NEW(b->s->scratch, double, n), norm = DBL_MIN;
  EACH(k, p->mesh.nodes - 1) {
    const double *x = p->x + k * n, s = dot(n, x, b->gap) / (b->distance * b->distance);
    const double shape = 4 * s * (1 - s), weight = distance_between(n, x, x + n) / b->distance;
    EACH(i, n) bulge[i] += weight * shape * (x[i] - s * b->gap[i]);
    norm += weight * shape * shape;
  }
  EACH(i, n) bulge[i] /= norm;
  return bulge;
}

// The old profile is a poor start if the bubble has since grown or shrunk much.
void follow_route(const barrier *b, const route *known, route_list *found) {
  static const double much = 0.3; // a change of log(action)
  profile p = moved_with_gap(b, known);
  if (!(fabs(log(p.action / known->p.action)) < much)) {
    const double *bulge = bulge_like(b, &p);
    const wall_list walls = best_walls(b, bulge);
    EACH(k, walls.count) {
      if (walls.items[k].action == walls.least && walls.least < p.action)
        p = wall_profile(b, bulge, walls.items[k]);
    }
  }
  add_route(b, p, found);
}

// The eigenvectors of the Hessian across the straight path, at its top, softest first.
static const double *directions_across(const barrier *b, const wall_list *straight,
                                       ptrdiff_t *order) {
  search *s = b->s;
  const ptrdiff_t n = b->n;
  double *along = scratch(s, n), *x = scratch(s, n), *matrix = scratch(s, n * n), size = 0;
  EACH(i, n) {
    along[i] = b->gap[i] / b->distance;
    x[i] = straight->top * b->gap[i];
  }
  jet *at = new_jets(s->e, s->scratch, 1);
  const double *hessian =
      n > 2 && jets_at(b, 1, x, straight->height, at) ? at->hessian : b->from->at.hessian;
  EACH(i, n) x[i] = dot(n, hessian + i * n, along);
  EACH(k, n * n) size += fabs(hessian[k]);
  // The path's own direction gets the greatest eigenvalue.
  const double own = dot(n, x, along) + (size > 0 ? 2 * size : 1);
  EACH(j, n)
  EACH(i, n)
  matrix[j * n + i] =
      hessian[j * n + i] - x[i] * along[j] - along[i] * x[j] + own * along[i] * along[j];
  double *vectors = scratch(s, n * n);
  diagonalise_by_jacobi((int)n, matrix, x, vectors);
  keyed_place *places = NEW(s->scratch, keyed_place, n);
  EACH(k, n) places[k] = (keyed_place){x[k], k};
  SORT_BY(places, n, key);
  EACH(k, n) order[k] = places[k].place;
  return vectors;
}

// To both sides, unless a symmetry makes them alike.
static void search_bent_paths(const barrier *b, const double *direction, double straight_action,
                              route_list *found) {
  static const double alike = 1e-10;
  double *bulge = scratch(b->s, b->n), other_side = NAN;
  for (int side = -1; side <= 1; side += 2) {
    EACH(attempt, MOST_BULGES) {
      EACH(i, b->n)
      bulge[i] = ldexp(side * first_bulge * b->distance, -(int)attempt) * direction[i];
      const wall_list walls = best_walls(b, bulge);
      if (!(walls.least < too_steep * straight_action))
        continue;
      if (!(fabs(walls.least / other_side - 1) < alike))
        add_walls(b, bulge, &walls, found);
      other_side = walls.least;
      break;
    }
  }
}

straight_path search_routes(const barrier *b, route_list *found) {
  const double *no_bulge = NEW(b->s->scratch, double, b->n);
  const wall_list straight = best_walls(b, no_bulge);
  if (straight.meets_fault || straight.top == 0)
    return straight.meets_fault ? PATH_MEETS_FAULT : PATH_IS_DOWNHILL;
  add_walls(b, no_bulge, &straight, found);
  ptrdiff_t *order = NEW(b->s->scratch, ptrdiff_t, b->n);
  const double *directions = directions_across(b, &straight, order);
  for (ptrdiff_t k = 0; k < b->n - 1 && k < MOST_BENT_DIRECTIONS; k++)
    search_bent_paths(b, directions + order[k] * b->n, straight.least, found);
  return PATH_HAS_BARRIER;
}

void search_from_true_vacuum(const barrier *b, route_list *found) {
  const double *no_bulge = NEW(b->s->scratch, double, b->n);
  const wall full = best_walls(b, no_bulge).full;
  if (isfinite(full.action))
    add_route(b, wall_profile(b, no_bulge, full), found);
}
