// A region reaches out along each axis to where V has risen by one and the same energy. So it does
// not depend on the fields' units or origins, and is narrow in a heavy field.
#include "regions.h"

enum { MOST_SHRINKINGS = 80 };
static const double shrinking = 0.55;    // no simple ratio, which might hit a mirror image's valley
static const double beyond_motion = 2.5; // times the distance that a field moves along a phase
static const double fewest_seeds = 0.4;  // the share, in any one field, that a phase may do with

moving_region fixed_region(search *s, region where, const double range[2]) {
  return (moving_region){NULL, where, {range[COLD], range[HOT]}, plan_seeds(s, where, false)};
}

region region_at(search *s, const moving_region *r, double t) {
  if (!r->branch)
    return r->at_cold_tip;
  double *lower = scratch(s, s->n), *upper = scratch(s, s->n),
         *centre = interpolated_position(s, r->branch, t);
  EACH(i, s->n) {
    const double shift = centre[i] - r->at_cold_tip.centre[i];
    lower[i] = larger(r->at_cold_tip.lower[i] + shift, s->limits.lower[i]);
    upper[i] = smaller(r->at_cold_tip.upper[i] + shift, s->limits.upper[i]);
  }
  return (region){lower, upper, centre};
}

static double rise_at(search *s, const state *x, ptrdiff_t field, double distance) {
  double *phi = copy_point(s, s->scratch, x->position);
  phi[field] += distance;
  return value_at(s->e, phi, x->at.t) - x->depth;
}

static double to_limit(const search *s, const state *x, ptrdiff_t field, int side) {
  return (side ? s->limits.upper : s->limits.lower)[field] - x->position[field];
}

// The softest field's rise at its limits.
static double energy_of_limits(search *s, const state *x) {
  double energy = INFINITY;
  EACH(i, s->n) {
    const double rise =
        fmax(rise_at(s, x, i, to_limit(s, x, i, 0)), rise_at(s, x, i, to_limit(s, x, i, 1)));
    energy = rise > far_beyond * x->at.value_error ? smaller(energy, rise) : energy;
  }
  return energy;
}

static double motion_of(const branch *b, ptrdiff_t field) {
  double lowest = INFINITY, highest = -INFINITY, error = 0;
  FOR_EACH(x, b->points) {
    lowest = smaller(lowest, (*x)->position[field]);
    highest = larger(highest, (*x)->position[field]);
    error = larger(error, (*x)->error[field]);
  }
  return highest - lowest > surely * error ? highest - lowest : 0;
}

// The greatest rise over distances like those that the phases move.
static double energy_of_motion(const phase_set *set, const state *x) {
  search *s = set->s;
  double energy = 0;
  EACH(i, s->n) {
    double motion = 0;
    FOR_EACH(p, set->phases) motion = larger(motion, beyond_motion * motion_of((*p)->branch, i));
    for (int side = -1; motion > 0 && side <= 1; side += 2)
      energy = larger(energy, rise_at(s, x, i, side * motion));
  }
  return energy;
}

// The same to both sides, so that the region can follow the phase.
static region region_of_energy(search *s, const state *x, double energy) {
  double *lower = NEW(s->lasting, double, s->n), *upper = NEW(s->lasting, double, s->n);
  EACH(i, s->n) {
    double reach = larger(-to_limit(s, x, i, 0), to_limit(s, x, i, 1));
    for (int k = 0; k < MOST_SHRINKINGS && rise_at(s, x, i, shrinking * reach) > energy &&
                    rise_at(s, x, i, -shrinking * reach) > energy;
         k++)
      reach *= shrinking;
    lower[i] = x->position[i] - reach;
    upper[i] = x->position[i] + reach;
  }
  return (region){lower, upper, x->position};
}

static bool is_finer(const search *s, region local, region coarse) {
  EACH(i, s->n) {
    if (share_of_seeds(coarse, i, larger(local.lower[i], coarse.lower[i]),
                       smaller(local.upper[i], coarse.upper[i])) < fewest_seeds)
      return true;
  }
  return false;
}

// A field that stays at one value is held there by a symmetry, about which other phases will lie.
static bool has_origin_elsewhere(const search *s, const branch *b) {
  EACH(i, s->n) {
    const state *x = tip_of(b, COLD);
    if (x->position[i] != 0 && x->flats == 0 && b->points.count > 1 && motion_of(b, i) == 0)
      return true;
  }
  return false;
}

int local_regions(const phase_set *set, const phase *p, region whole, moving_region *found) {
  search *s = set->s;
  const branch *b = p->branch;
  const state *x = tip_of(b, COLD);
  const double energies[MOST_LOCAL_REGIONS] = {energy_of_limits(s, x), energy_of_motion(set, x)};
  const double range[2] = {larger(x->at.t, set->range[COLD]),
                           smaller(tip_of(b, HOT)->at.t, set->range[HOT])};
  int count = 0;
  for (int k = 0; k < MOST_LOCAL_REGIONS && range[COLD] <= range[HOT]; k++) {
    if (k > 0 && !(0 < energies[k] && energies[k] < energies[0]))
      continue;
    const region local = region_of_energy(s, x, energies[k]);
    if (!is_finer(s, local, count > 0 ? found[0].at_cold_tip : whole) &&
        !(k == 0 && has_origin_elsewhere(s, b)))
      continue;
    found[count] = (moving_region){b, local, {range[COLD], range[HOT]}, {0}};
    found[count].plan =
        plan_seeds(s, region_at(s, found + count, (range[COLD] + range[HOT]) / 2), false);
    count++;
  }
  return count;
}
