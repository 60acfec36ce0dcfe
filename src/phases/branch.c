#include "branch.h"

#include "descent.h"
#include "newton.h"

branch *new_branch(search *s, const state *start) {
  branch *b = take(s, &s->lasting, 1, sizeof(branch));
  *b = (branch){.count = 0};
  PUSH(s, b->nodes, b->count, copy_state(s, &s->lasting, start));
  EACH(side, 2) b->tips[side] = new_tracer(s, &s->lasting, start, start->position);
  return b;
}

// A skip over a cusp may land a little beyond t.
void extend(search *s, branch *b, double t) {
  const int side = t > tip_of(b, HOT)->at.t ? HOT : COLD;
  tracer *p = b->tips + side;
  while (!covers(b, t) && !has_stopped(s, p)) {
    if (!advance(s, p, t))
      continue;
    const state *node = copy_state(s, &s->lasting, p->here);
    PUSH(s, b->nodes, b->count, node);
    if (side == COLD) {
      memmove(b->nodes + 1, b->nodes, (size_t)(b->count - 1) * sizeof(const state *));
      b->nodes[0] = node;
    }
  }
}

// The last node that is not above t.
static int node_below(const branch *b, double t) {
  int low = 0, high = b->count;
  while (high - low > 1) {
    const int middle = (low + high) / 2;
    *(b->nodes[middle]->at.t <= t ? &low : &high) = middle;
  }
  return low;
}

// Hermite's cubic, or a root beside an end.
double *interpolated_position(search *s, const branch *b, double t) {
  const int k = node_below(b, t);
  const state *low = b->nodes[k], *high = b->nodes[k + 1 < b->count ? k + 1 : k];
  double *phi = copy_point(s, &s->passing, low->position);
  const double width = high->at.t - low->at.t, x = (t - low->at.t) / width;
  for (int i = 0; width > 0 && i < s->n; i++) {
    const double move = high->position[i] - low->position[i];
    const double cubic_part = width * (low->tangent[i] + high->tangent[i]) - 2 * move;
    const double ratio = low->tangent[i] / high->tangent[i];
    const bool is_root =
        fabs(root_move(width, low->tangent[i], high->tangent[i]) - move) < fabs(cubic_part) / 8;
    phi[i] = is_root ? phi[i] + move * x * (1 + ratio) / (1 + sqrt(1 + x * (ratio * ratio - 1)))
                     : cubic_between(low, high, i, x);
  }
  return phi;
}

// A minimum further from the cubic than this share of the nodes' own move may be another.
static bool is_near_cubic(const search *s, const state *x, const double *phi, const state *low,
                          const state *high) {
  static const double share = 0.25;
  const double width = high->at.t - low->at.t;
  double missed = 0, moved = 0;
  EACH(i, s->n) {
    const double slack = surely * (x->error[i] + low->error[i] + high->error[i]) +
                         fabs(low->step[i]) + fabs(high->step[i]) + x->at.steps[i];
    const double speed = larger(fabs(low->tangent[i]), fabs(high->tangent[i]));
    missed = larger(missed, (fabs(x->position[i] - phi[i]) - slack) * x->unit[i]);
    moved = larger(moved,
                   larger(fabs(high->position[i] - low->position[i]), width * speed) * x->unit[i]);
  }
  return missed <= share * moved;
}

const state *state_on(search *s, const branch *b, double t) {
  const int k = node_below(b, t);
  if (b->nodes[k]->at.t >= t || k + 1 == b->count)
    return b->nodes[k];
  const state *low = b->nodes[k], *high = b->nodes[k + 1];
  const double *phi = interpolated_position(s, b, t);
  const state *x = correct(s, phi, t, low->at.steps, NULL);
  if (is_minimum(s, x) && is_near_cubic(s, x, phi, low, high))
    return x;
  EACH(attempt, 2) {
    const bool from_low = (t - low->at.t < high->at.t - t && low->at.t > 0) == (attempt == 0);
    tracer p = new_tracer(s, &s->passing, from_low ? low : high, NULL);
    follow(s, &p, t);
    if (p.here->at.t == t)
      return p.here;
  }
  x = descend(s, phi, t, low->at.steps, STAY_ON_SADDLES);
  return is_minimum(s, x) ? x : NULL;
}
