#include "joining.h"

#include "descent.h"

static const double sample_spacing = 30; // in resolutions, which is clear of the rounding

enum { SAMPLES = 3 };

// What the fields' motion adds to -d2V/dT2. It is smaller in the symmetric phase, since the other
// falls below that like the square of the distance in T.
static double response_of(const search *s, const state *x) {
  return -dot(s->n, x->at.mixed, x->tangent);
}

joining joining_at(search *s, const branch *b, int side) {
  const branch *next = b->next[side];
  const phase_end end = b->tips[side].end, other = next->tips[1 - side].end;
  const double reach = 2 * fabs(end.landing->at.t - end.temperature) + surely * other.resolution;
  const bool is_next = other.kind != END_NONE &&
                       fabs(other.temperature - end.temperature) <= reach &&
                       response_of(s, tip_of(next, 1 - side)) < response_of(s, tip_of(b, side));
  const state *x = is_next ? tip_of(next, 1 - side) : tip_of(b, side);
  const double t = (is_next ? other : end).temperature, rise = t - x->at.t;
  double *phi = copy_point(s, &s->lasting, x->position);
  EACH(i, s->n) phi[i] += phi[i] != 0 ? rise * x->tangent[i] : 0;
  return (joining){is_next ? next : b,
                   t,
                   (is_next ? other : end).resolution,
                   reach,
                   phi,
                   x->depth + rise * depth_slope(s, x),
                   x->at.noise + fabs(rise) * x->at.slope_error};
}

// A tracer's last steps are in the rounding. So T and the fields are extrapolated from further
// back, as parabolas in the curvature.
void sharpen_joining(search *s, joining *j) {
  const branch *b = j->symmetric;
  const double ways[2] = {tip_of(b, COLD)->at.t - j->temperature,
                          tip_of(b, HOT)->at.t - j->temperature};
  const double way = ways[fabs(ways[HOT]) > fabs(ways[COLD])];
  const double spacing =
      copysign(smaller(sample_spacing * j->resolution, fabs(way) / (SAMPLES + 1)), way);
  const state *x[SAMPLES];
  double curvatures[SAMPLES], shift = 0, *phi = scratch(s, s->n);
  EACH(k, SAMPLES) {
    const double t = j->temperature + (SAMPLES - k) * spacing;
    x[k] = covers(b, t) ? refine(s, interpolated_position(s, b, t), t, NULL) : NULL;
    if (!is_minimum(s, x[k]))
      return;
    curvatures[k] = curvature_ratios(s, x[0], x[k]).lowest;
  }
  EACH(i, s->n) phi[i] = 0;
  EACH(k, SAMPLES) {
    double weight = 1;
    EACH(other, SAMPLES)
    weight *= other == k ? 1 : curvatures[other] / (curvatures[other] - curvatures[k]);
    shift += weight * (x[k]->at.t - j->temperature);
    EACH(i, s->n) phi[i] += weight * x[k]->position[i];
  }
  if (!(fabs(shift) <= j->reach))
    return;
  j->temperature += shift;
  EACH(i, s->n) j->phi[i] = phi[i];
}
