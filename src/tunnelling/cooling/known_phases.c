#include "known_phases.h"

#include "../../phases/diagram/symmetry.h"
#include "../../phases/minimum/cusps.h"
#include "../../phases/minimum/descent.h"

enum { JETS_PER_MINIMUM = 20000 };

static const double same_end = 1e-3; // a share of T: a plain function's joinings are rough

static const state *state_of_row(search *s, path_row *row) {
  if (!row->is_tried) {
    const state *x = state_at(s, row->phi, row->t, NULL, DETAIL_TRACING);
    row->x = x && x->is_stable ? copy_state(s, s->lasting, x) : NULL;
    row->is_tried = true;
  }
  return row->x;
}

static const state *state_on_path(search *s, known_phase *p, double t) {
  int above = 0;
  while (above < p->path.count && p->path.items[above].t <= t)
    above++;
  const state *around[2] = {NULL, NULL};
  for (int k = above - 1; k >= 0 && !around[COLD]; k--)
    around[COLD] = state_of_row(s, p->path.items + k);
  for (int k = above; k < p->path.count && !around[HOT]; k++)
    around[HOT] = state_of_row(s, p->path.items + k);
  if (around[COLD] && around[HOT])
    return state_on(s, &(branch){.points = {around, 2, 2}}, t);
  const state *end = around[!around[COLD]];
  if (!end)
    return NULL;
  tracer beyond = new_tracer(s, s->scratch, end, NULL);
  follow(s, &beyond, t);
  return beyond.here->at.t == t ? beyond.here : NULL;
}

static const state *traced_minimum(known_phases *known, phase_image image, double t) {
  search *s = known->s;
  s->jets_left = JETS_PER_MINIMUM;
  s->gave_up_at = NAN;
  const state *x = NULL;
  if (image.own) {
    extend(s, image.own, t);
    x = covers(image.own, t) ? state_on(s, image.own, t) : NULL;
  } else {
    x = state_on_path(s, known->phases.items + image.phase, t);
  }
  if (!x)
    return NULL;
  double *phi = copy_point(s, s->scratch, x->position);
  EACH(i, s->n) phi[i] *= image.flips >> i & 1 && phi[i] != 0 ? -1 : 1;
  x = refine(s, phi, t, x->at.spacing);
  return x && x->is_stable ? x : NULL;
}

static bool is_other_phase(known_phases *known, int phase, const state *x) {
  for (int k = 0; k < known->phases.count; k++) {
    const state *y = k != phase && exists_at(known, k, x->at.t)
                         ? traced_minimum(known, (phase_image){k, 0, NULL}, x->at.t)
                         : NULL;
    if (y && are_images(known->s, x, y))
      return true;
  }
  return false;
}

// Around a jump that is too small to be a transition, a phase has two minima. It is in the deeper.
const state *minimum_of(known_phases *known, phase_image image, double t) {
  static const double least_jump = 1e-6, within_reach = 2; // a share of the fields, and jumps
  search *s = known->s;
  const state *x = traced_minimum(known, image, t);
  const nearest_cusp near = x ? cusp_beside(s, x, least_jump) : (nearest_cusp){INFINITY, NULL};
  if (!x || !(near.jumps < within_reach))
    return x;
  EACH(i, s->n)
  if (fabs(near.beyond[i] - x->position[i]) >
      surely * negligible_jump * size_of_field(s, x->position, i))
    return x;
  const state *y = descend(s, near.beyond, t, NULL, STAY_ON_SADDLES);
  y = is_minimum(s, y) ? refine(s, y->position, t, NULL) : NULL;
  const bool is_deeper = is_minimum(s, y) && y->depth < x->depth && !is_same_minimum(s, x, y);
  return is_deeper && !is_other_phase(known, image.phase, y) ? y : x;
}

static bool is_within_small_jump(const search *s, const state *x, const state *y) {
  EACH(i, s->n)
  if (fabs(fabs(x->position[i]) - fabs(y->position[i])) >
      surely * (negligible_jump * size_of_field(s, y->position, i) + x->error[i] + y->error[i]))
    return false;
  return true;
}

int phase_of_minimum(known_phases *known, const state *x) {
  search *s = known->s;
  const arena_mark mark = s->scratch->top;
  int found = NO_PHASE, beside = NO_PHASE;
  x = refine(s, x->position, x->at.t, x->at.spacing);
  for (int k = 0; x && k < known->phases.count && found == NO_PHASE; k++) {
    const state *y = exists_at(known, k, x->at.t)
                         ? traced_minimum(known, (phase_image){k, 0, NULL}, x->at.t)
                         : NULL;
    found = y && (are_images(s, x, y) || are_same_up_to_signs(s, x, y)) ? k : NO_PHASE;
    beside = y && is_within_small_jump(s, x, y) ? k : beside;
  }
  found = found == NO_PHASE ? beside : found;
  release_to(s->scratch, mark);
  return found;
}

const known_transition *joining_of(const known_phases *known, int phase, int side) {
  const double *range = known->phases.items[phase].range;
  FOR_EACH(row, known->transitions) {
    if (row->is_continuous && row->phases[!side] == phase &&
        fabs(row->temperature - range[side]) <= same_end * row->temperature)
      return row;
  }
  return NULL;
}

int end_of_line(const known_phases *known, int phase, int side) {
  const known_transition *row = NULL;
  for (int k = 0; k < known->phases.count && (row = joining_of(known, phase, side)); k++)
    phase = row->phases[side];
  return phase;
}
