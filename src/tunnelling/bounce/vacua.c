#include "vacua.h"

#include "../../phases/continuation/tracer.h"
#include "../../phases/minimum/descent.h"
#include "../../support/sorting.h"
#include "destination.h"

enum { JETS_PER_ROW = 100000 };

// From the first temperature, either up or down.
typedef struct {
  search *s;
  const element_rules *rules;
  int dimension;
  double tolerance;
  tracer tracers[2];
  bool has_ended[2];
  const bounce *neighbour;
} sweep;

static bool is_lost(const sweep *w, int k) {
  return has_given_up(w->s) || w->tracers[k].end.type == EVENT_FAULT ||
         w->tracers[k].end.type == EVENT_STALL;
}

// A vacuum may skip over a cusp into the other. Then it is the one that has ended.
static void follow_vacua(sweep *w, double t, const state *vacua[2]) {
  search *s = w->s;
  double moves[2] = {0, 0};
  EACH(k, 2) {
    tracer *p = w->tracers + k;
    const double *before = copy_point(s, s->scratch, p->here->position);
    if (!w->has_ended[k])
      follow(s, p, t);
    w->has_ended[k] |= has_stopped(s, p);
    vacua[k] = w->has_ended[k] ? NULL : refine(s, p->here->position, t, p->here->at.spacing);
    moves[k] = distance_between(s->n, before, p->here->position);
  }
  if (vacua[FROM] && vacua[TO] && is_same_minimum(s, vacua[FROM], vacua[TO])) {
    const int skipped = moves[TO] > moves[FROM];
    w->has_ended[skipped] = true;
    vacua[skipped] = NULL;
  }
}

// Where the false vacuum has ended, the fields still do not roll uphill.
static bounce_status status_without_vacuum(const sweep *w, const state *to) {
  if (is_lost(w, FROM) || is_lost(w, TO) || !(w->has_ended[FROM] || w->has_ended[TO]))
    return BOUNCE_FAILED;
  if (!to)
    return BOUNCE_NO_TRUE_VACUUM;
  const double at_end = value_at(w->s->e, w->tracers[FROM].here->position, to->at.t);
  return at_end < to->depth - far_beyond * to->at.value_error ? BOUNCE_STABLE : BOUNCE_NO_BARRIER;
}

static void fill_row(sweep *w, bounce_row *row) {
  search *s = w->s;
  const arena_mark mark = s->scratch->top;
  const state *vacua[2];
  s->jets_left = JETS_PER_ROW;
  s->e->fault.is_set = false;
  follow_vacua(w, row->temperature, vacua);
  EACH(k, 2) row->vacua[k] = vacua[k] ? copy_point(s, s->lasting, vacua[k]->position) : NULL;
  row->shape = (wall_shape){NAN, NAN};
  if (vacua[FROM] && vacua[TO]) {
    const barrier b = new_barrier(s, w->rules, w->dimension, vacua[FROM],
                                  slide_towards(s, vacua[TO], vacua[FROM]->position));
    const route_list *known = w->neighbour ? &w->neighbour->routes : NULL;
    row->bounce = least_bounce(&b, (bounce_request){w->tolerance, known, .searches = true});
    if (row->bounce.status == BOUNCE_OK) {
      row->shape = shape_of_wall(&b, &row->bounce.p);
      w->neighbour = &row->bounce;
    }
  } else {
    row->bounce = bounce_of_status(status_without_vacuum(w, vacua[TO]));
  }
  row->meets_fault = row->bounce.status == BOUNCE_FAILED &&
                     (s->e->fault.is_set || w->tracers[FROM].end.type == EVENT_FAULT ||
                      w->tracers[TO].end.type == EVENT_FAULT);
  release_to(s->scratch, mark);
}

static int polish_guesses(search *s, const double *const guesses[2], double t,
                          const state *minima[2], int *guess) {
  s->jets_left = JETS_PER_ROW;
  for (*guess = FROM; *guess <= TO; ++*guess) {
    if (isnan(value_at(s->e, guesses[*guess], t)))
      return GUESS_NOT_FINITE;
    const state *x = minima[*guess] = descend(s, guesses[*guess], t, NULL, ROLL_OFF_SADDLES);
    if (!x || !x->is_stable)
      return GUESS_HAS_NO_MINIMUM;
  }
  return is_on_same_orbit(s, minima[FROM], minima[TO]) ? GUESSES_IN_ONE_MINIMUM : GUESSES_OK;
}

bounce_table bounces_between(search *s, const double *const guesses[2], int count,
                             const double *temperatures, int dimension, double tolerance) {
  bounce_table table = {.rows = NEW(s->lasting, bounce_row, count)};
  const state *minima[2];
  table.verdict = polish_guesses(s, guesses, temperatures[0], minima, &table.guess);
  if (table.verdict != GUESSES_OK)
    return table;
  const element_rules *rules = new_element_rules(s->lasting);
  const double *reach = difference_of(s, minima[FROM]->position, minima[TO]->position);
  keyed_place *order = NEW(s->lasting, keyed_place, count);
  for (int direction = 1; direction >= -1; direction -= 2) {
    int taken = 0;
    EACH(k, count) {
      const double away = direction * (temperatures[k] - temperatures[0]);
      if (away > 0 || (away == 0 && direction == 1))
        order[taken++] = (keyed_place){direction * temperatures[k], k};
    }
    SORT_BY(order, taken, key);
    sweep w = {s, rules, dimension, tolerance,
               .neighbour = direction == 1 ? NULL : &table.rows[0].bounce};
    EACH(k, 2) w.tracers[k] = new_tracer(s, s->lasting, minima[k], reach);
    s->gave_up_at = NAN;
    EACH(k, taken) {
      table.rows[order[k].place].temperature = temperatures[order[k].place];
      fill_row(&w, table.rows + order[k].place);
    }
  }
  return table;
}
