#include "global.h"

#include "../diagram/regions.h"
#include "../diagram/shallow_wells.h"
#include "../diagram/symmetry.h"

enum { ROUNDS = 3 };

static box box_around(search *s, const double *const guesses[2], const crossing *c) {
  double *lower = NEW(s->lasting, double, s->n), *upper = NEW(s->lasting, double, s->n),
         largest = 0;
  EACH(i, s->n)
  EACH(k, 2) largest = larger(largest, larger(fabs(guesses[k][i]), fabs(c->minima[k][i])));
  EACH(i, s->n) lower[i] = -(upper[i] = 2 * largest);
  return (box){lower, upper};
}

static void search_at(multistart *m, const moving_region *r, double t) {
  EACH(round, ROUNDS) search_region(m, r->plan, region_at(m->set->s, r, t), t);
}

global_verdict judge_globally(search *s, const double *const guesses[2], const crossing *c) {
  const double t = c->states[0]->at.t;
  s->limits = box_around(s, guesses, c);
  phase_set set = {s, {t, t}, .merges_images = true};
  multistart m = new_multistart(&set);
  EACH(k, 2) enter_minimum(&set, c->states[k]);
  search_between_minima(&m, c->minima[0], c->minima[1], t);
  const moving_region whole = fixed_region(s, whole_region(s), set.range);
  EACH(k, 2) search_at(&m, &whole, t);
  for (int k = 0; k < 2 && k < set.phases.count; k++) {
    moving_region local[MOST_LOCAL_REGIONS];
    const int count = local_regions(&set, set.phases.items[k], whole.at_cold_tip, local);
    EACH(j, count) search_at(&m, local + j, t);
  }
  const state *lowest = NULL, *own = c->states[c->states[1]->depth < c->states[0]->depth];
  deepest_phase(&set, t, NULL, &lowest);
  s->limits = (box){NULL, NULL};
  if (lowest && lowest->depth < own->depth && !are_images(s, lowest, own) &&
      has_sign(depth_gap(s, lowest, own)))
    return HAS_DEEPER_MINIMUM;
  return set.is_full || has_given_up(s) ? HAS_TOO_MANY_MINIMA : IS_GLOBAL;
}
