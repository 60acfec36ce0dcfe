#include "atlas.h"

#include "descent.h"
#include "images.h"

static const double near_root = 0.2; // the miss, as a share, in where a root would have begun

// V at a branch's interpolated position is above its depth by less than this share of the parabola
// across the nodes' move, which is what the tracer lets the tangents miss.
static double depth_slack(const search *s, const branch *b, double t) {
  int k = 0;
  while (k + 2 < b->count && b->nodes[k + 1]->at.t < t)
    k++;
  const state *low = b->nodes[k], *high = b->nodes[k + (b->count > 1)];
  const double width = high->at.t - low->at.t;
  double reach = 0;
  EACH(i, s->n) {
    const double move = fabs(high->position[i] - low->position[i]) +
                        width * larger(fabs(low->tangent[i]), fabs(high->tangent[i]));
    reach +=
        (move / 4 + fabs(low->step[i]) + fabs(high->step[i])) * larger(low->unit[i], high->unit[i]);
  }
  return reach * reach + far_beyond * (low->at.noise + high->at.noise);
}

// Above the depth, by up to depth_slack().
static double estimated_depth(search *s, const branch *b, double t) {
  return value_at(s, interpolated_position(s, b, t), t);
}

static bool is_on_branch(const atlas *a, const state *x, const branch *b) {
  search *s = a->s;
  const double t = x->at.t, slack = far_beyond * x->at.noise + 2 * fabs(x->at.value - x->depth);
  if (!covers(b, t))
    return false;
  const pool mark = s->passing;
  const double above = estimated_depth(s, b, t) - x->depth;
  const state *y =
      above < -slack || above > depth_slack(s, b, t) + slack ? NULL : state_on(s, b, t);
  const bool is_on = y && (is_same_minimum(s, x, y) || (a->merges_images && are_images(s, x, y)));
  s->passing = mark;
  return is_on;
}

static branch *branch_through(const atlas *a, const state *x) {
  EACH(k, a->count) if (is_on_branch(a, x, a->branches[k])) return a->branches[k];
  return NULL;
}

branch *enter_minimum(atlas *a, const state *x) {
  search *s = a->s;
  if (!is_minimum(s, x))
    return NULL;
  branch *b = branch_through(a, x);
  if (b)
    return b;
  x = a->merges_images ? preferred_image(s, x, NULL) : x;
  if (!is_within_limits(s, x)) {
    EACH(i, s->n) s->exit[i] = x->position[i];
    s->has_left = true;
    return NULL;
  }
  a->is_full |= a->count == a->most;
  if (a->count == a->most)
    return NULL;
  b = new_branch(s, x);
  b->index = a->count;
  PUSH(s, a->branches, a->count, b);
  return b;
}

static double span_of(const branch *b) { return tip_of(b, HOT)->at.t - tip_of(b, COLD)->at.t; }

static const state *middle_node(const branch *b) {
  const state *middle = b->nodes[0];
  const double centre = (tip_of(b, COLD)->at.t + tip_of(b, HOT)->at.t) / 2;
  EACH(k, b->count) {
    middle = fabs(b->nodes[k]->at.t - centre) < fabs(middle->at.t - centre) ? b->nodes[k] : middle;
  }
  return middle;
}

static bool are_twins(const atlas *a, const branch *older, const branch *b) {
  return is_on_branch(a, middle_node(b), older) ||
         (b->count > 1 && is_on_branch(a, middle_node(older), b));
}

// The first twin of `b` from this place on, among the older branches, or NULL.
static branch *find_twin(const atlas *a, const branch *b, int place) {
  while (place < b->index && !are_twins(a, a->branches[place], b))
    place++;
  return place < b->index ? a->branches[place] : NULL;
}

static bool ends_within(const branch *b, const branch *longer) {
  EACH(side, 2) {
    const phase_end end = b->tips[side].end;
    if ((end.kind == END_VANISHED || end.kind == END_MERGED) && covers(longer, end.temperature))
      return true;
  }
  return false;
}

static double distance_in_t(const branch *b, double t) {
  return larger(tip_of(b, COLD)->at.t - t, t - tip_of(b, HOT)->at.t);
}

// A phase can be entered twice: before its branch is traced, from just beyond that branch's last
// node at a fork, or at another place on a flat direction that stays longer within the limits.
// The longer branch stays, in the place of the older, unless it joins two that were seen to end:
// then it has stepped over the gap. Returns where `b`, entered at `start`, now is.
static branch *merge_with_twin(atlas *a, branch *b, double start) {
  static const double clearly_longer = 1 + 1e-9;
  branch *twin = find_twin(a, b, 0);
  if (!twin)
    return b;
  const bool is_longer = span_of(b) > clearly_longer * span_of(twin);
  branch *second = is_longer && ends_within(twin, b) ? find_twin(a, b, twin->index + 1) : NULL;
  if (second && ends_within(second, b)) {
    twin = distance_in_t(second, start) < distance_in_t(twin, start) ? second : twin;
  } else if (is_longer) {
    const int index = twin->index;
    *twin = *b;
    twin->index = index;
    a->revision++;
  }
  const int place = b->index;
  b->next[COLD] = twin; // for those who still hold it
  b->index = -1;
  a->count--;
  for (int k = place; k < a->count; k++)
    (a->branches[k] = a->branches[k + 1])->index = k;
  EACH(k, a->count) EACH(side, 2) {
    if (a->branches[k]->next[side] == b)
      a->branches[k]->next[side] = twin;
  }
  return twin;
}

// Where no symmetry makes a fork, its other side may be another phase.
static void try_other_side(atlas *a, const state *last, const state *landing) {
  search *s = a->s;
  double *mirror = difference_of(s, last->position, landing->position);
  bool is_mirror_image = true;
  EACH(i, s->n) {
    mirror[i] += last->position[i];
    is_mirror_image &= last->position[i] == 0 || landing->position[i] != 0;
  }
  if (is_mirror_image &&
      !(fabs(value_at(s, mirror, landing->at.t) - landing->depth) <= surely * landing->at.noise))
    enter_minimum(a, descend(s, mirror, landing->at.t, landing->at.steps, ROLL_OFF_SADDLES));
}

// Whether some field is, by its tangent, a root that began at that end.
static bool is_on_fork(const search *s, const branch *b, phase_end end) {
  const state *x = b->nodes[0];
  EACH(i, s->n) {
    const double begun = x->position[i] / (2 * x->tangent[i]) / (x->at.t - end.temperature);
    if (fabs(begun - 1) < near_root)
      return true;
  }
  return false;
}

// Such a branch need not be traced back to the fork.
static void share_end(branch *b, int side, const branch *parent, phase_end end) {
  b->tips[side].end = (phase_end){END_MERGED, end.temperature, end.resolution, NULL};
  b->next[side] = parent;
}

bool close_next_branch(atlas *a) {
  search *s = a->s;
  int k = 0;
  while (k < a->count && a->branches[k]->is_closed)
    k++;
  if (k == a->count)
    return false;
  const pool mark = s->passing;
  const double start = a->branches[k]->nodes[0]->at.t;
  branch *b = merge_with_twin(a, a->branches[k], start);
  if (!b->is_closed) {
    EACH(side, 2) extend(s, b, a->range[side]);
    b = merge_with_twin(a, b, start);
  }
  const bool is_duplicate = b->is_closed;
  b->is_closed = true;
  for (int side = 0; side < 2 && !is_duplicate; side++) {
    const phase_end end = b->tips[side].end;
    if (!end.landing || end.temperature < a->range[COLD] || end.temperature > a->range[HOT])
      continue;
    const int known = a->count;
    branch *next = enter_minimum(a, end.landing);
    b->next[side] = next;
    if (a->count > known && end.kind == END_MERGED && is_on_fork(s, next, end))
      share_end(next, 1 - side, b, end);
    if (end.kind == END_MERGED && a->merges_images)
      try_other_side(a, tip_of(b, side), end.landing);
  }
  s->passing = mark;
  return true;
}

void close_atlas(atlas *a) {
  while (close_next_branch(a)) {
  }
}

const branch *deepest_branch(atlas *a, double t, const branch *const left_out[2], const state **x) {
  search *s = a->s;
  double *estimates = scratch(s, a->count), lowest = INFINITY;
  EACH(k, a->count) {
    const branch *b = a->branches[k];
    const bool counts = covers(b, t) && !(left_out && (b == left_out[0] || b == left_out[1]));
    estimates[k] = counts ? estimated_depth(s, b, t) : NAN;
    lowest = smaller(lowest, estimates[k]);
  }
  const branch *deepest = NULL;
  *x = NULL;
  EACH(k, a->count) {
    const branch *b = a->branches[k];
    const bool may_be = !isnan(estimates[k]) && estimates[k] - depth_slack(s, b, t) <= lowest;
    const state *y = may_be ? state_on(s, b, t) : NULL;
    if (y && (!*x || y->depth < (*x)->depth)) {
      *x = y;
      deepest = b;
    }
  }
  return deepest;
}
