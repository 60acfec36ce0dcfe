#include "predictor.h"

void reset_predictor(const search *s, predictor *p) {
  *p = (predictor){INFINITY, INFINITY, 1, p->slowing};
  EACH(i, s->n) p->slowing[i] = 0;
}

void update_predictor(const search *s, predictor *p, const state *from, const state *to,
                      double lowest_ratio) {
  const double step = to->at.t - from->at.t, length = fabs(step), r = lowest_ratio;
  double speeding = 1;
  EACH(i, s->n) {
    const double ratio = from->tangent[i] != 0 ? to->tangent[i] / from->tangent[i] : 0;
    speeding = larger(speeding, fabs(ratio));
    p->slowing[i] = ratio > 0 && fabs(to->tangent[i]) > surely * to->tangent_error[i]
                        ? (1 - ratio * ratio) / step
                        : 0;
  }
  const double as_root = r * r / (1 - r * r), as_line = r / (1 - r);
  const double to_end = length * larger(as_root, smaller(as_line, 1 / (speeding * speeding - 1)));
  p->to_end_error = fabs(p->to_end - length - to_end);
  p->to_end = r < 1 ? to_end : INFINITY;
  p->power = log(r) / log(to_end / (to_end + length));
  // A field that speeds up is on a root that ends where the curvature does.
  EACH(i, s->n)
  if (p->slowing[i] * step < 0)
    p->slowing[i] = -1 / copysign(p->to_end, step);
}

double *predicted_position(search *s, const predictor *p, const state *from, double t) {
  const double step = t - from->at.t;
  double *phi = scratch(s, s->n);
  EACH(i, s->n) {
    const double slowed = 1 + p->slowing[i] * step;
    phi[i] =
        from->position[i] + step * from->tangent[i] * (slowed > 0 ? 2 / (1 + sqrt(slowed)) : 1);
  }
  return phi;
}

double *position_between(search *s, const state *from, const state *to, double share) {
  const double width = to->at.t - from->at.t;
  double *phi = copy_point(s, s->scratch, from->position);
  for (ptrdiff_t i = 0; width != 0 && i < s->n; i++) {
    const double move = to->position[i] - phi[i], first = width * from->tangent[i],
                 last = width * to->tangent[i];
    const double ratio = first / last;
    const bool is_root = fabs(root_move(1, first, last) - move) < fabs(first + last - 2 * move) / 8;
    phi[i] = is_root
                 ? phi[i] + move * share * (1 + ratio) / (1 + sqrt(1 + share * (ratio * ratio - 1)))
                 : hermite(share, phi[i], to->position[i], first, last);
  }
  return phi;
}
