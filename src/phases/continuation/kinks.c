#include "kinks.h"

static const double most_unlike_sides = 4; // a ratio of curvatures, within one well

// The further zooms count only if rounding lets them be seen.
enum { FEWEST_ZOOMS = 3, ZOOMS = 5, ZOOM_POINTS = 21 };

// From a point, at 0, to a landing, at 1.
typedef struct {
  search *s;
  const double *from, *jump;
  const state *landing;
} leap;

static double slope_along(const leap *l, double share) {
  const state *x = jet_at(l->s, point_along(l->s, l->from, l->jump, share), l->landing->at.t, NULL,
                          DETAIL_FIELDS);
  return x ? dot(l->s->n, x->at.gradient, l->jump) : NAN;
}

// The mean curvatures around `centres`, from the values, or from the gradient if that is far
// sharper. False if rounding could account for them.
static bool mean_curvatures(const leap *l, int count, const double *centres, double width,
                            double *seen) {
  search *s = l->s;
  const arena_mark mark = s->scratch->top;
  const jet *at = &l->landing->at;
  const double by_values = 4 * at->value_error / (width * width);
  const double by_gradient = 2 *
                             (absolute_dot(s->n, l->jump, at->gradient_error) +
                              absolute_dot(s->n, at->spacing, at->gradient_error)) /
                             width;
  const bool uses_gradient = far_beyond * by_gradient < by_values;
  double largest = 0;
  EACH(k, count) {
    double v[3] = {centres[k] - width, centres[k], centres[k] + width};
    if (uses_gradient) {
      seen[k] = -slope_along(l, centres[k] - width / 2) / width;
      seen[k] += slope_along(l, centres[k] + width / 2) / width;
    } else {
      values_along(s, l->from, l->jump, 3, v, at->t, v);
      seen[k] = (v[0] - 2 * v[1] + v[2]) / (width * width);
    }
    largest = larger(largest, fabs(seen[k]));
  }
  release_to(s->scratch, mark);
  return are_finite(count, seen) && largest > surely * (uses_gradient ? by_gradient : by_values);
}

// In one well the curvature along the jump is much the same to both sides. And the ridge is no
// smooth one, since its curvature grows as one looks closer.
bool is_over_kink(search *s, const double *from, const state *landing) {
  const leap l = {s, from, difference_of(s, landing->position, from), landing};
  double near[2], far[3]; // in several places, since another kink may be close
  if (!mean_curvatures(&l, 2, (const double[]){-2, -3.5}, 0.25, near) ||
      !mean_curvatures(&l, 3, (const double[]){1.3, 2, 2.7}, 0.25, far))
    return false;
  const double before = fmax(near[0], near[1]), after = fmax(far[0], fmax(far[1], far[2]));
  if (!(fmin(before, after) > fmax(before, after) / most_unlike_sides))
    return false;
  double centre = 0.5, width = 1, dips[ZOOMS], centres[ZOOM_POINTS], seen[ZOOM_POINTS];
  EACH(zoom, ZOOMS) {
    width /= 4;
    EACH(k, ZOOM_POINTS) centres[k] = centre + (k - (ZOOM_POINTS - 1) / 2.) * width / 3;
    if (!mean_curvatures(&l, ZOOM_POINTS, centres, width, seen))
      return zoom >= FEWEST_ZOOMS;
    ptrdiff_t lowest = 0;
    EACH(k, ZOOM_POINTS) lowest = seen[k] < seen[lowest] ? k : lowest;
    dips[zoom] = (before + after) / 2 - seen[lowest];
    centre = centres[lowest];
    // A term x^(3/2) doubles the dip at each zoom.
    if (zoom >= 2 && !(dips[zoom - 2] > 0 && dips[zoom] > 2 * dips[zoom - 2] &&
                       dips[zoom] > 1.25 * dips[zoom - 1]))
      return false;
  }
  return true;
}
