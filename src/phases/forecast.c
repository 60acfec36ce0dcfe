#include "forecast.h"

static const double same_end = 2; // a factor between two estimates of the distance to it

static const double noticeable = 1e-3; // a fall in a curvature

void forget(const search *s, forecast *f) {
  *f = (forecast){INFINITY, INFINITY, 1, f->slowing};
  EACH(i, s->n) f->slowing[i] = 0;
}

void learn_from_step(const search *s, forecast *f, const state *from, const state *to,
                     double lowest_ratio) {
  const double rise = to->at.t - from->at.t, length = fabs(rise), r = lowest_ratio;
  double speeding = 1;
  EACH(i, s->n) {
    const double ratio = from->tangent[i] != 0 ? to->tangent[i] / from->tangent[i] : 0;
    speeding = larger(speeding, fabs(ratio));
    f->slowing[i] = ratio > 0 && fabs(to->tangent[i]) > to_a_digit * to->tangent_error[i]
                        ? (1 - ratio * ratio) / rise
                        : 0;
  }
  const double as_root = r * r / (1 - r * r), as_line = r / (1 - r);
  const double ahead = length * larger(as_root, smaller(as_line, 1 / (speeding * speeding - 1)));
  f->doubt = fabs(f->ahead - length - ahead);
  f->ahead = r < 1 - noticeable ? ahead : INFINITY;
  f->power = log(r) / log(ahead / (ahead + length));
  // A field that speeds up is on a root only if that ends where the curvature does.
  EACH(i, s->n) {
    const double reach = -f->slowing[i] * copysign(f->ahead, rise);
    if (reach > 0)
      f->slowing[i] = 1 / same_end < reach && reach < same_end ? -1 / copysign(f->ahead, rise) : 0;
  }
}

double *predicted_position(search *s, const forecast *f, const state *from, double t) {
  const double rise = t - from->at.t;
  double *phi = scratch(s, s->n);
  EACH(i, s->n) {
    const double slowed = 1 + f->slowing[i] * rise;
    phi[i] =
        from->position[i] + rise * from->tangent[i] * (slowed > 0 ? 2 / (1 + sqrt(slowed)) : 1);
  }
  return phi;
}
