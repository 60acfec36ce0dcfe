#include "end.h"

#include "descent.h"

static const double most_unlike_sides = 4; // a ratio of curvatures, within one well
static const double same_well = 0.5;       // a relative change of a curvature

enum { MOST_LANDINGS = 6, ZOOMS = 3, ZOOM_POINTS = 21 };

// Each landing is tried this much further beyond the end, until rounding lets it be seen.
static const double landing_factor = 30;
static const double farthest_landing = 1e-2; // a share of T

// The end is continuous, as in a second-order transition, if the tangents account for the way to
// the landing.
static bool is_continuous(const search *s, const state *last, const phase_end *end, bool is_soft) {
  const state *landing = end->landing;
  const double beyond = fabs(landing->at.t - last->at.t),
               ahead = fabs(end->temperature - last->at.t);
  EACH(i, s->n) {
    const double allowed = fabs(landing->tangent[i]) * beyond +
                           2 * fabs(last->tangent[i]) * (ahead > 0 ? ahead : end->resolution) +
                           landing->error[i] + last->error[i] +
                           (is_soft ? 2 * last->at.steps[i] : 0);
    if (!(fabs(landing->position[i] - last->position[i]) <= surely * allowed))
      return false;
  }
  return true;
}

bool is_pinned_down(search *s, const state *x) {
  double *astray = copy_point(s, &s->passing, x->position);
  bool has_error = false;
  EACH(k, s->n) {
    const double *direction = x->frame.directions + (ptrdiff_t)k * s->n;
    const double error =
        x->frame.flat[k] ? 0 : absolute_dot(s->n, x->doubt, direction) / x->frame.curvatures[k];
    EACH(i, s->n) astray[i] += surely * error * direction[i];
    has_error |= error > 0;
  }
  const state *y = has_error ? state_at(s, astray, x->at.t, x->at.steps, DETAIL_FIELDS) : NULL;
  return !y || farthest_from_one(curvature_ratios(s, x, y)) < same_well;
}

// Whether its curvatures are well above their errors.
static bool is_sharp(const search *s, const state *x) {
  const double margin = s->is_exact ? far_beyond : to_a_digit;
  EACH(k, s->n) {
    const double blur = absolute_dot(s->n, x->at.blur, x->frame.directions + (ptrdiff_t)k * s->n);
    if (!x->frame.flat[k] && x->frame.curvatures[k] < margin * blur * blur)
      return false;
  }
  return true;
}

// A landing with new flat directions may be too near to be seen. If they stay, they are an orbit.
phase_end examine_end(search *s, const state *last, double ahead, bool is_soft,
                      const double *start) {
  const double t = last->at.t, direction = copysign(1, ahead);
  const double distance = fabs(ahead) < close_to_end * t ? fabs(ahead) : 0;
  phase_end end = {END_VANISHED, t + direction * distance, larger(distance, finest_end * t), NULL};
  double beyond = end.resolution;
  bool is_clear = false;
  for (int k = 0; k < MOST_LANDINGS && beyond < farthest_landing * t; k++) {
    beyond = smaller(landing_factor * beyond, farthest_landing * t);
    const state *x = descend(s, start, t + direction * beyond, last->at.steps, ROLL_OFF_SADDLES);
    if (is_minimum(s, x) && (!is_clear || x->flats < end.landing->flats)) {
      end.landing = x;
      is_clear = is_sharp(s, x) && (!is_soft || is_pinned_down(s, x));
    }
    if (is_clear && end.landing->flats <= last->flats)
      break;
  }
  if (end.landing && is_continuous(s, last, &end, is_soft))
    end.kind = END_MERGED;
  return end;
}

// From a point, at 0, to a landing, at 1.
typedef struct {
  search *s;
  const double *from, *jump;
  const state *landing;
} leap;

static double slope_along(const leap *l, double share) {
  double *phi = scratch(l->s, l->s->n);
  EACH(i, l->s->n) phi[i] = l->from[i] + share * l->jump[i];
  const state *x = jet_at(l->s, phi, l->landing->at.t, NULL, DETAIL_FIELDS);
  return x ? dot(l->s->n, x->at.gradient, l->jump) : NAN;
}

// The mean curvatures around `centres`. False if rounding could account for them. An exact slope
// has far less of that than a value.
static bool mean_curvatures(const leap *l, int count, const double *centres, double width,
                            double *seen) {
  search *s = l->s;
  const pool mark = s->passing;
  const double error = s->is_exact
                           ? 2 * absolute_dot(s->n, l->jump, l->landing->at.gradient_error) / width
                           : 4 * l->landing->at.noise / (width * width);
  double largest = 0, spoilt = 0;
  EACH(k, count) {
    double v[3] = {centres[k] - width, centres[k], centres[k] + width};
    if (s->is_exact) {
      seen[k] = -slope_along(l, centres[k] - width / 2) / width;
      seen[k] += slope_along(l, centres[k] + width / 2) / width;
    } else {
      values_along(s, l->from, l->jump, 3, v, l->landing->at.t, v);
      seen[k] = (v[0] - 2 * v[1] + v[2]) / (width * width);
    }
    largest = larger(largest, fabs(seen[k]));
    spoilt += 0 * seen[k];
  }
  s->passing = mark;
  return largest + spoilt > surely * error;
}

// In one well the curvature along the jump is much the same to both sides. And the ridge is no
// smooth one, since its curvature grows as one looks closer.
bool is_kink(search *s, const double *from, const state *landing) {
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
      return false;
    int lowest = 0;
    EACH(k, ZOOM_POINTS) lowest = seen[k] < seen[lowest] ? k : lowest;
    dips[zoom] = (before + after) / 2 - seen[lowest];
    centre = centres[lowest];
  }
  // A term x^(3/2) doubles the dip at each zoom.
  return dips[0] > 0 && dips[2] > 2 * dips[0] && dips[2] > 1.25 * dips[1];
}
