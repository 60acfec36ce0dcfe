// An element is halved as often as its check asks, before Newton's method runs again.
#include "refinement.h"

#include "element_check.h"
#include "minimise.h"

enum { MOST_ROUNDS = 12, MOST_HALVINGS = 10, MOST_ELEMENTS = 400 };

static const double aimed_at = 0.5;      // of what is allowed
static const double newton_share = 0.05; // of the tolerance: the slope needs no less
static const double slid_away =
    0.7; // a profile whose action falls to this share was held by its mesh
static const double tail_growth = 2.5; // from one added element to the next

// The slope is of first order in the profile's error, and so is held to this multiple of the root
// of the tolerance. A slope of log S in log T counts as no less than `least_slope`.
static const double slope_tolerance = 0.05, least_slope = 0.01;

typedef struct {
  double action, slope, shape;
} allowance;

static double share_of_slope(element_check c, allowance allowed) {
  return c.slope_error / allowed.slope + c.shape_error / allowed.shape;
}

static double share_used(element_check c, allowance allowed) {
  return larger(c.error / allowed.action, share_of_slope(c, allowed));
}

static void move_to_edges(const barrier *b, profile *p, const double *edges, int count) {
  const profile moved = interpolated_profile(b, p, count - 1, edges);
  p->mesh = moved.mesh;
  p->x = moved.x;
}

// The tail falls exponentially, and at least like r^(2 - d).
static void lengthen_tail(const barrier *b, profile *p, double too_much) {
  const int last = (int)p->mesh.elements;
  ARRAY(double) edges = {p->mesh.edges, last + 1, last + 1};
  const double end = smaller(edges.items[last] + log(too_much) / (2 * b->mass * p->stretch),
                             edges.items[last] * pow(too_much, 1. / (b->dimension - 2)));
  double length = edges.items[last] - edges.items[last - 1];
  while (edges.items[edges.count - 1] < end) {
    APPEND(b->s->scratch, edges, edges.items[edges.count - 1] + length);
    length *= tail_growth;
  }
  move_to_edges(b, p, edges.items, edges.count);
}

// Those with more than their part of what is allowed. Returns the checks that still hold.
static element_check *halve_elements(const barrier *b, profile *p, const element_check *checks,
                                     allowance allowed) {
  const ptrdiff_t count = p->mesh.elements;
  double *edges = NEW(b->s->scratch, double, 2 * count + 1), worst = 0;
  element_check *kept = NEW(b->s->scratch, element_check, 2 * count);
  EACH(e, count) worst = larger(worst, share_used(checks[e], allowed));
  const double most = smaller(worst / 2, 2 * aimed_at / (double)count);
  int made = 0;
  EACH(e, count) {
    if (share_used(checks[e], allowed) > most)
      edges[++made] = (p->mesh.edges[e] + p->mesh.edges[e + 1]) / 2;
    else
      kept[made] = checks[e];
    edges[++made] = p->mesh.edges[e + 1];
  }
  move_to_edges(b, p, edges, made + 1);
  return kept;
}

// Rounding may leave the mesh no less than it takes itself.
static allowance allowance_for(element_check total, double tolerance) {
  const double share = slope_tolerance * sqrt(tolerance);
  return (allowance){larger(tolerance - total.rounding, total.rounding / 2),
                     share * larger(fabs(total.slope), least_slope),
                     total.slope != 0 ? share : INFINITY};
}

double refine_profile(const barrier *b, profile *p, double left, double tolerance) {
  const double settled = p->action;
  double last_tail = INFINITY;
  for (int round = 0;; round++) {
    element_check *checks = NEW(b->s->scratch, element_check, p->mesh.elements);
    element_check total = check_elements(b, p, checks);
    const allowance allowed = allowance_for(total, tolerance);
    const double tail = tail_error(b, p), error = total.error + tail + left;
    // A tail that does not shrink as the mesh grows is a second wall, on its way out.
    if (tail > allowed.action && tail > last_tail / 2)
      return INFINITY;
    last_tail = tail > allowed.action ? tail : INFINITY;
    if (!(error > allowed.action || share_of_slope(total, allowed) > 1) || round == MOST_ROUNDS ||
        p->mesh.elements > MOST_ELEMENTS) {
      p->kinetic = total.kinetic;
      p->potential = total.potential;
      p->rounding = total.rounding;
      reduce_action(b->dimension, p);
      return isfinite(p->action + error) ? error + total.rounding + 64 * DBL_EPSILON : INFINITY;
    }
    for (int k = 0; k < MOST_HALVINGS && share_used(total, allowed) > aimed_at &&
                    p->mesh.elements <= MOST_ELEMENTS;
         k++)
      total = check_elements(b, p, checks = halve_elements(b, p, checks, allowed));
    if (tail > allowed.action / 8)
      lengthen_tail(b, p, 32 * tail / allowed.action);
    measure_profile(b, p);
    left = minimise_action(b, p, newton_share * tolerance);
    if (!isfinite(left) || p->action < slid_away * settled)
      return INFINITY;
  }
}

double action_slope(const barrier *b, const profile *p) {
  const arena_mark mark = b->s->scratch->top;
  double *slopes = scratch(b->s, p->mesh.nodes);
  height_slopes_at(b, p->mesh.nodes - 1, p->x, slopes);
  const double change = dot(p->mesh.nodes - 1, p->mesh.weights, slopes) / -p->potential;
  release_to(b->s->scratch, mark);
  return p->action * change * (b->dimension - 2) / 2;
}
