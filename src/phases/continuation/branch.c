#include "branch.h"

#include "../minimum/newton.h"

branch *new_branch(search *s, const state *start) {
  branch *b = NEW(s->lasting, branch, 1);
  APPEND(s->lasting, b->points, copy_state(s, s->lasting, start));
  EACH(side, 2) b->tracers[side] = new_tracer(s, s->lasting, start, start->position);
  return b;
}

void begin_beyond(search *s, branch *b, const branch *other, int side) {
  const event end = end_of(other, side);
  const double *jump = difference_of(s, end.landing->position, tip_of(other, side)->position);
  tracer *back = b->tracers + !side;
  const state *x = back->here;
  back->end = end_on_prong(s, x, end);
  back->step_size = smaller(back->step_size, absolute_dot(s->n, x->scaling, jump) /
                                                 absolute_dot(s->n, x->scaling, x->tangent));
}

// A skip over a cusp may land a little beyond t.
void extend(search *s, branch *b, double t) {
  const int side = t > tip_of(b, HOT)->at.t ? HOT : COLD;
  tracer *p = b->tracers + side;
  while (!covers(b, t) && !has_stopped(s, p))
    if (advance(s, p, t))
      INSERT(s->lasting, b->points, side == HOT ? b->points.count : 0,
             copy_state(s, s->lasting, p->here));
}

void points_around(const branch *b, double t, const state *around[2]) {
  int low = 0, high = b->points.count;
  while (high - low > 1) {
    const int middle = (low + high) / 2;
    *(b->points.items[middle]->at.t <= t ? &low : &high) = middle;
  }
  around[COLD] = b->points.items[low];
  around[HOT] = b->points.items[high < b->points.count ? high : low];
}

double *interpolated_position(search *s, const branch *b, double t) {
  const state *x[2];
  points_around(b, t, x);
  return position_between(s, x[COLD], x[HOT],
                          larger(0, (t - x[COLD]->at.t) / (x[HOT]->at.t - x[COLD]->at.t)));
}

const state *state_on(search *s, const branch *b, double t) {
  const state *around[2];
  points_around(b, t, around);
  const state *low = around[COLD], *high = around[HOT];
  if (low->at.t >= t || low == high)
    return low;
  const state *x = correct(s, interpolated_position(s, b, t), t, low->at.spacing, NULL);
  if (is_minimum(s, x))
    return x;
  // From the nearer point, and then from the other, since V itself may jump in between.
  const int nearer = t - low->at.t >= high->at.t - t || low->at.t == 0;
  EACH(attempt, 2) {
    tracer p = new_tracer(s, s->scratch, around[nearer != attempt], NULL);
    follow(s, &p, t);
    if (p.here->at.t == t)
      return p.here;
  }
  return NULL;
}
