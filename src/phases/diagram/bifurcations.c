#include "bifurcations.h"

#include "../minimum/descent.h"

static const double sample_spacing = 300; // in resolutions, which is clear of the rounding

enum { SAMPLES = 3 };

// What the fields' motion adds to -d2V/dT2. It is smaller in the symmetric phase, since the other
// falls below that like the square of the distance in T.
static double response_of(const search *s, const state *x) {
  return -dot(s->n, x->at.dgradient_dT, x->tangent);
}

bifurcation bifurcation_at(search *s, const phase *p, int side) {
  const branch *b = p->branch, *next = p->successor[side]->branch;
  const event own = end_of(b, side), facing = end_of(next, !side);
  const double reach = 2 * fabs(own.landing->at.t - own.temperature) + surely * facing.resolution;
  const bool is_next = facing.type != EVENT_NONE &&
                       fabs(facing.temperature - own.temperature) <= reach &&
                       response_of(s, tip_of(next, !side)) < response_of(s, tip_of(b, side));
  const state *x = is_next ? tip_of(next, !side) : tip_of(b, side);
  const event end = is_next ? facing : own;
  const double step = end.temperature - x->at.t;
  double *phi = copy_point(s, s->lasting, x->position);
  EACH(i, s->n) phi[i] += phi[i] != 0 ? step * x->tangent[i] : 0;
  return (bifurcation){is_next ? next : b,
                       end.temperature,
                       end.resolution,
                       reach,
                       phi,
                       x->depth + step * depth_slope(s, x),
                       x->at.value_error + fabs(step) * x->at.dV_dT_error};
}

// A tracer's last steps are in the rounding. So T and the fields are extrapolated from further
// back, as parabolas in the curvature.
void sharpen_bifurcation(search *s, bifurcation *at) {
  const branch *b = at->symmetric;
  const double ways[2] = {tip_of(b, COLD)->at.t - at->temperature,
                          tip_of(b, HOT)->at.t - at->temperature};
  const double way = ways[fabs(ways[HOT]) > fabs(ways[COLD])];
  const double spacing =
      copysign(smaller(sample_spacing * at->resolution, fabs(way) / (SAMPLES + 1)), way);
  const state *x[SAMPLES];
  double curvatures[SAMPLES], shift = 0, *phi = NEW(s->scratch, double, s->n);
  EACH(k, SAMPLES) {
    const double t = at->temperature + (double)(SAMPLES - k) * spacing;
    x[k] = covers(b, t) ? refine(s, interpolated_position(s, b, t), t, NULL) : NULL;
    if (!is_minimum(s, x[k]))
      return;
    curvatures[k] = curvature_ratios(s, x[0], x[k]).lowest;
  }
  EACH(k, SAMPLES) {
    double weight = 1;
    EACH(other, SAMPLES)
    weight *= other == k ? 1 : curvatures[other] / (curvatures[other] - curvatures[k]);
    shift += weight * (x[k]->at.t - at->temperature);
    EACH(i, s->n) phi[i] += weight * x[k]->position[i];
  }
  if (!(fabs(shift) <= at->reach))
    return;
  at->temperature += shift;
  EACH(i, s->n) at->phi[i] = phi[i];
}
