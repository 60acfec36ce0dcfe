#include "history.h"

#include "../bounce/steepest_descent.h"

enum { MOST_STEPS = 200 };

// The fields roll from this share of T below a phase's end, or from up to this far if rounding
// still holds them there.
static const double just_beyond = 1e-8, farthest_beyond = 1e-2, further = 30;
static const double first_stride = 1e-3, longest_stride = 0.02; // of the limits

typedef struct {
  known_phases *known;
  history h;
  int phase;
  double t; // since when the Universe is in it
} journey;

static void move_to(journey *j, int phase, double t) {
  if (j->phase != NO_PHASE)
    APPEND(j->known->s->lasting, j->h.stays, (stay){j->phase, {t, j->t}});
  j->phase = phase;
  j->t = t;
}

static void add_step(journey *j, history_step step) {
  APPEND(j->known->s->lasting, j->h.steps, step);
}

// Through the continuous changes that are above t.
static void cool_smoothly(journey *j, double t) {
  const known_transition *row = NULL;
  for (int k = 0; k < j->known->phases.count && (row = joining_of(j->known, j->phase, COLD)) &&
                  row->temperature > t;
       k++) {
    history_step step = empty_step(STEP_CONTINUOUS, j->phase, row->phases[COLD]);
    step.critical = row->temperature;
    step.vacua[FROM] = row->minima[HOT];
    step.vacua[TO] = row->minima[COLD];
    add_step(j, step);
    move_to(j, row->phases[COLD], smaller(j->t, row->temperature));
  }
}

// Returns the temperature at which the new phase was seen.
static double roll(journey *j, history_step step, double bottom) {
  search *s = j->known->s;
  const known_phase *p = j->known->phases.items + j->phase;
  const double end = smaller(p->range[COLD], j->t);
  const double size = length_of(s->n, s->e->sizes);
  double t = end;
  step.phases[FROM] = j->phase;
  step.phases[TO] = NO_PHASE;
  step.vacua[FROM] = p->path.count > 0 ? p->path.items[0].phi : NULL;
  step.vacua[TO] = NULL;
  for (double beyond = just_beyond;
       step.vacua[FROM] && step.phases[TO] == NO_PHASE && beyond < farthest_beyond;) {
    const arena_mark mark = s->scratch->top;
    s->jets_left = 100000;
    t = larger(bottom, end * (1 - beyond));
    const state *x =
        roll_downhill(s, step.vacua[FROM], t, first_stride * size, longest_stride * size);
    step.phases[TO] = x ? phase_of_minimum(j->known, x) : NO_PHASE;
    step.vacua[TO] = x ? copy_point(s, s->lasting, x->position) : NULL;
    release_to(s->scratch, mark);
    beyond *= further;
  }
  add_step(j, step);
  move_to(j, step.phases[TO], end);
  return t;
}

// The new phase may itself change, or end, while the bubbles still grow.
static double complete(journey *j, const history_step *step, double bottom) {
  double t = step->status == STEP_COMPLETED ? step->completion : bottom;
  move_to(j, step->phases[TO], step->percolation);
  for (int k = 0; k < j->known->phases.count && j->phase != NO_PHASE; k++) {
    cool_smoothly(j, t);
    const double end = j->known->phases.items[j->phase].range[COLD];
    if (end <= t || joining_of(j->known, j->phase, COLD))
      break;
    add_cooling_doubt(j->known->s, &j->h.notes, COOLING_SHORT_LIVED, end, t);
    t = smaller(t, roll(j, empty_step(STEP_ROLLED, j->phase, NO_PHASE), bottom));
  }
  return t;
}

static int deepest_at(known_phases *known, double t) {
  search *s = known->s;
  int deepest = NO_PHASE;
  double lowest = INFINITY;
  for (int k = 0; k < known->phases.count; k++) {
    const arena_mark mark = s->scratch->top;
    const state *x =
        exists_at(known, k, t) ? minimum_of(known, (phase_image){k, 0, NULL}, t) : NULL;
    deepest = x && x->depth < lowest ? k : deepest;
    lowest = x ? smaller(lowest, x->depth) : lowest;
    release_to(s->scratch, mark);
  }
  return deepest;
}

// A phase that lasts to T = 0 may be flat there, and then its path ends just above.
static const double *fields_at_bottom(known_phases *known, int phase, double bottom) {
  const known_phase *p = known->phases.items + phase;
  if (p->path.count > 0 && p->path.items[0].t >= bottom)
    return p->path.items[0].phi;
  const state *x = minimum_of(known, (phase_image){phase, 0, NULL}, bottom);
  return x ? copy_point(known->s, known->s->lasting, x->position) : NULL;
}

history follow_cooling(known_phases *known, const cosmology *cosmos, const double interval[2]) {
  search *s = known->s;
  const double bottom = interval[COLD];
  s->stops_at_cusps = true;
  journey j = {known, .phase = deepest_at(known, interval[HOT]), .t = interval[HOT]};
  j.h.notes.log = (bounce_log){cosmos, .rules = new_element_rules(s->lasting)};
  bool is_known = true;
  for (double top = interval[HOT]; j.phase != NO_PHASE && top > bottom;) {
    const int first_row = j.h.notes.log.rows.count;
    const history_step step = take_step(known, &j.h.notes, j.phase, top, bottom);
    const bool has_percolated = step.status == STEP_COMPLETED || step.status == STEP_INCOMPLETE;
    cool_smoothly(&j, has_percolated ? step.percolation : bottom);
    const bool has_row = step.status != STEP_NONE && step.status != STEP_UNKNOWN;
    for (int k = first_row; k < j.h.notes.log.rows.count; k++)
      j.h.notes.log.rows.items[k].step = has_row ? j.h.steps.count : -1;
    if (has_row && step.status != STEP_ROLLED)
      add_step(&j, step);
    is_known = step.status != STEP_UNKNOWN;
    top = has_percolated               ? complete(&j, &step, bottom)
          : step.status == STEP_ROLLED ? roll(&j, step, bottom)
                                       : bottom;
    if (j.h.steps.count > MOST_STEPS)
      move_to(&j, NO_PHASE, top);
  }
  if (j.phase == NO_PHASE)
    add_cooling_doubt(s, &j.h.notes, COOLING_UNACCOUNTED, bottom, j.t);
  j.h.final_phase = is_known ? j.phase : NO_PHASE;
  j.h.final = j.h.final_phase != NO_PHASE ? fields_at_bottom(known, j.phase, bottom) : NULL;
  move_to(&j, NO_PHASE, bottom);
  return j.h;
}
