#include "phase_set.h"

#include "symmetry.h"

enum { MOST_IMAGES = 15 };

// V at a branch's interpolated position is above its depth, but by less than depth_slack(): the
// parabola across that share of the points' move which the tracer lets the tangents miss.
static double estimated_depth(search *s, const branch *b, double t) {
  return value_at(s->e, interpolated_position(s, b, t), t);
}

static double depth_slack(const search *s, const branch *b, double t) {
  const state *around[2];
  points_around(b, t, around);
  const state *low = around[COLD], *high = around[HOT];
  const double width = high->at.t - low->at.t;
  double reach = 0;
  EACH(i, s->n) {
    const double move = fabs(high->position[i] - low->position[i]) +
                        width * larger(fabs(low->tangent[i]), fabs(high->tangent[i]));
    reach += (move / 4 + fabs(low->step[i]) + fabs(high->step[i])) *
             larger(low->scaling[i], high->scaling[i]);
  }
  return reach * reach + far_beyond * (low->at.value_error + high->at.value_error);
}

typedef enum { ELSEWHERE, ON_BRANCH, ON_OTHER_IMAGE } relation;

static relation relation_to(const phase_set *set, const state *x, const branch *b) {
  search *s = set->s;
  const double t = x->at.t,
               slack = far_beyond * x->at.value_error + 2 * fabs(x->at.value - x->depth);
  if (!covers(b, t))
    return ELSEWHERE;
  const arena_mark mark = s->scratch->top;
  const double above = estimated_depth(s, b, t) - x->depth;
  const state *y =
      above < -slack || above > depth_slack(s, b, t) + slack ? NULL : state_on(s, b, t);
  relation found = y && is_same_minimum(s, x, y) ? ON_BRANCH : ELSEWHERE;
  if (y && found == ELSEWHERE && set->merges_images && are_images(s, x, y))
    found = x->flats > 0 || are_same_up_to_signs(s, x, y) ? ON_BRANCH : ON_OTHER_IMAGE;
  release_to(s->scratch, mark);
  return found;
}

static void add_image(phase_set *set, phase *p, const state *x) {
  FOR_EACH(image, p->images)
  if (relation_to(set, x, *image) == ON_BRANCH)
    return;
  if (p->images.count == MOST_IMAGES || !is_within_limits(set->s, x))
    return;
  branch *b = new_branch(set->s, x);
  EACH(side, 2) extend(set->s, b, set->range[side]);
  APPEND(set->s->lasting, p->images, b);
}

phase *enter_minimum(phase_set *set, const state *x) {
  search *s = set->s;
  if (!is_minimum(s, x))
    return NULL;
  FOR_EACH(known, set->phases) {
    const relation found = relation_to(set, x, (*known)->branch);
    if (found == ON_OTHER_IMAGE)
      add_image(set, *known, x);
    if (found != ELSEWHERE)
      return *known;
  }
  x = set->merges_images ? preferred_image(s, x, NULL) : x;
  if (!is_within_limits(s, x) || (set->is_full |= set->phases.count == MOST_PHASES))
    return NULL;
  phase *added = NEW(s->lasting, phase, 1);
  *added = (phase){new_branch(s, x), .index = set->phases.count};
  APPEND(s->lasting, set->phases, added);
  return added;
}

static double span_of(const branch *b) { return tip_of(b, HOT)->at.t - tip_of(b, COLD)->at.t; }

static const state *middle_point(const branch *b) {
  const double centre = (tip_of(b, COLD)->at.t + tip_of(b, HOT)->at.t) / 2;
  const state *around[2];
  points_around(b, centre, around);
  return around[around[HOT]->at.t - centre < centre - around[COLD]->at.t];
}

// The first older phase from this place on that is the same as p, or NULL.
static phase *find_duplicate(const phase_set *set, const phase *p, int place) {
  for (; place < p->index; place++) {
    const branch *b = p->branch, *older = set->phases.items[place]->branch;
    if (relation_to(set, middle_point(b), older) != ELSEWHERE ||
        (b->points.count > 1 && relation_to(set, middle_point(older), b) != ELSEWHERE))
      return set->phases.items[place];
  }
  return NULL;
}

static bool ends_within(const branch *b, const branch *longer) {
  EACH(side, 2) {
    const event end = end_of(b, (int)side);
    if ((end.type == EVENT_FOLD || end.type == EVENT_BIFURCATION) &&
        covers(longer, end.temperature))
      return true;
  }
  return false;
}

static double distance_in_t(const branch *b, double t) {
  return larger(tip_of(b, COLD)->at.t - t, t - tip_of(b, HOT)->at.t);
}

static void remove_phase(phase_set *set, phase *p, phase *same_as) {
  p->same_as = same_as;
  set->phases.count--;
  for (int k = p->index; k < set->phases.count; k++)
    (set->phases.items[k] = set->phases.items[k + 1])->index = k;
  FOR_EACH(other, set->phases) EACH(side, 2) {
    if ((*other)->successor[side] == p)
      (*other)->successor[side] = same_as;
  }
}

// A phase can be entered twice: before its branch is traced, from just beyond that branch's tip at
// a pitchfork, or at another place on a flat direction that stays longer within the limits. The
// longer branch stays, in the older phase, unless it joins two that were seen to end: then it has
// stepped over the gap. Returns the phase that p, entered at `start`, now is.
static phase *merge_with_duplicate(phase_set *set, phase *p, double start) {
  phase *older = find_duplicate(set, p, 0);
  if (!older)
    return p;
  const bool is_longer = span_of(p->branch) > span_of(older->branch);
  phase *second = is_longer && ends_within(older->branch, p->branch)
                      ? find_duplicate(set, p, older->index + 1)
                      : NULL;
  if (second && ends_within(second->branch, p->branch)) {
    older =
        distance_in_t(second->branch, start) < distance_in_t(older->branch, start) ? second : older;
  } else if (is_longer) {
    *older = (phase){p->branch, .index = older->index};
    set->revision++;
  }
  remove_phase(set, p, older);
  if (relation_to(set, middle_point(p->branch), older->branch) == ON_OTHER_IMAGE)
    add_image(set, older, middle_point(p->branch));
  return older;
}

static void enter_successors(phase_set *set, phase *p) {
  for (int side = COLD; side <= HOT; side++) {
    const event end = end_of(p->branch, side);
    if (!end.landing || end.temperature < set->range[COLD] || end.temperature > set->range[HOT])
      continue;
    const int known = set->phases.count;
    phase *next = p->successor[side] = enter_minimum(set, end.landing);
    if (set->phases.count == known)
      continue;
    begin_beyond(set->s, next->branch, p->branch, side);
    next->successor[!side] = end_of(next->branch, !side).type == EVENT_BIFURCATION ? p : NULL;
  }
}

bool trace_next_phase(phase_set *set) {
  search *s = set->s;
  int k = 0;
  while (k < set->phases.count && set->phases.items[k]->is_traced)
    k++;
  if (k == set->phases.count)
    return false;
  const arena_mark mark = s->scratch->top;
  const double start = tip_of(set->phases.items[k]->branch, COLD)->at.t;
  phase *p = merge_with_duplicate(set, set->phases.items[k], start);
  if (!p->is_traced) {
    EACH(side, 2) extend(s, p->branch, set->range[side]);
    p = merge_with_duplicate(set, p, start);
  }
  if (!p->is_traced) {
    p->is_traced = true;
    enter_successors(set, p);
  }
  release_to(s->scratch, mark);
  return true;
}

const phase *deepest_phase(phase_set *set, double t, const phase *const left_out[2],
                           const state **x) {
  search *s = set->s;
  double *estimates = scratch(s, set->phases.count), lowest = INFINITY;
  EACH(k, set->phases.count) {
    const phase *p = set->phases.items[k];
    const bool counts =
        covers(p->branch, t) && !(left_out && (p == left_out[0] || p == left_out[1]));
    estimates[k] = counts ? estimated_depth(s, p->branch, t) : NAN;
    lowest = smaller(lowest, estimates[k]);
  }
  const phase *deepest = NULL;
  *x = NULL;
  EACH(k, set->phases.count) {
    const phase *p = set->phases.items[k];
    const bool may_be =
        !isnan(estimates[k]) && estimates[k] - depth_slack(s, p->branch, t) <= lowest;
    const state *y = may_be ? state_on(s, p->branch, t) : NULL;
    if (y && (!*x || y->depth < (*x)->depth)) {
      *x = y;
      deepest = p;
    }
  }
  return deepest;
}
