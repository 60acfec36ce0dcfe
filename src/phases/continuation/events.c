#include "events.h"

#include "../minimum/cusps.h"
#include "../minimum/descent.h"
#include "kinks.h"

static const double same_well = 0.5; // a relative change of a curvature

// Each landing is tried this much further beyond the end, until rounding lets it be seen.
static const double landing_factor = 30;
static const double farthest_landing = 1e-2; // a share of T

static const double on_cusp = 1e-9; // a share of T, within which an end is taken for that surface

bool is_pinned_down(search *s, const state *x) {
  double *astray = copy_point(s, s->scratch, x->position);
  bool has_error = false;
  EACH(k, s->n) {
    const double *direction = x->basis.directions + k * s->n;
    const double error = x->basis.is_flat[k] ? 0
                                             : absolute_dot(s->n, x->gradient_error, direction) /
                                                   x->basis.curvatures[k];
    EACH(i, s->n) astray[i] += surely * error * direction[i];
    has_error |= error > 0;
  }
  const state *y = has_error ? state_at(s, astray, x->at.t, x->at.spacing, DETAIL_FIELDS) : NULL;
  return !y || farthest_from_one(curvature_ratios(s, x, y)) < same_well;
}

// Whether its curvatures are well above their errors. Differences could not go far above theirs
// without going far beyond the end.
static bool is_sharp(const search *s, const state *x) {
  EACH(k, s->n) {
    const double *direction = x->basis.directions + k * s->n;
    const double root_error = absolute_dot(s->n, x->at.hessian_error, direction);
    const double margin = x->at.detail == DETAIL_PRECISE ? far_beyond : surely;
    if (!x->basis.is_flat[k] && x->basis.curvatures[k] < margin * root_error * root_error)
      return false;
  }
  return true;
}

// A landing with new flat directions may be too near to be seen. If they stay, they are an orbit.
static const state *find_landing(search *s, obstacle o, double resolution, const double *start) {
  const double t = o.last->at.t;
  const state *landing = NULL;
  double beyond = resolution;
  bool is_clear = false;
  while (0 < beyond && beyond < farthest_landing * t) {
    beyond = smaller(landing_factor * beyond, farthest_landing * t);
    const state *x =
        descend(s, start, t + o.direction * beyond, o.last->at.spacing, ROLL_OFF_SADDLES);
    if (is_minimum(s, x) && (!is_clear || x->flats < landing->flats)) {
      landing = x;
      is_clear = is_sharp(s, x);
    }
    if (is_clear && landing->flats <= o.last->flats)
      break;
  }
  return landing ? copy_state(s, s->lasting, landing) : NULL;
}

// Whether the tangents account for the way to the landing.
static bool is_continuous(const search *s, obstacle o, event end) {
  const state *last = o.last, *landing = end.landing;
  const double beyond = fabs(landing->at.t - last->at.t),
               ahead = fabs(end.temperature - last->at.t);
  EACH(i, s->n) {
    const double allowed = fabs(landing->tangent[i]) * beyond +
                           2 * fabs(last->tangent[i]) * (ahead > 0 ? ahead : end.resolution) +
                           landing->error[i] + last->error[i];
    if (!(fabs(landing->position[i] - last->position[i]) <= surely * allowed))
      return false;
  }
  return true;
}

static bool is_within_share(const search *s, const state *a, const state *b, double share) {
  EACH(i, s->n) {
    if (fabs(a->position[i] - b->position[i]) >
        share * size_of_field(s, a->position, i) + surely * (a->error[i] + b->error[i]))
      return false;
  }
  return true;
}

// At a bifurcation a curvature is on its way to 0, or a symmetry changes.
static bool is_bifurcation(search *s, obstacle o, const state *landing) {
  bool is_alike = landing->flats == o.last->flats;
  EACH(i, s->n) is_alike &= (landing->position[i] == 0) == (o.last->position[i] == 0);
  return !is_alike || o.to_end < close_to_end * o.last->at.t ||
         farthest_from_one(curvature_ratios(s, o.last, landing)) > same_well;
}

// Whether the phase goes on from its landing, having been stopped only for a moment.
static bool is_skip(search *s, obstacle o, event end, cusp near) {
  if (!end.landing || !is_within_limits(s, end.landing))
    return false;
  if (!s->stops_at_cusps)
    return is_over_kink(s, o.last->position, end.landing);
  if (end.type == EVENT_BIFURCATION)
    return !is_bifurcation(s, o, end.landing);
  if (s->e->has_log_cusps && is_within_share(s, o.last, end.landing, negligible_jump))
    return true;
  if (!s->e->knows_masses)
    return is_within_share(s, o.last, end.landing, negligible_jump) &&
           is_over_kink(s, o.last->position, end.landing);
  return near.jump && near.share < negligible_jump &&
         is_within_share(s, o.last, end.landing, surely * negligible_jump);
}

// From a cusp's own surface the descent starts a little way into the jump, where V is smooth again.
static event look_beyond(search *s, obstacle o) {
  static const double into_jump = 0.4,
                      longest_start = 0.01; // shares of the jump, and of the fields
  const double t = o.last->at.t;
  const cusp near = cusp_ahead(s, o.last, o.direction * t, 0);
  // Beside a fold the fields are so fast that any surface seems near.
  const bool is_on_cusp = near.is_below && near.distance < smaller(on_cusp * t, o.to_end);
  const double *start = is_on_cusp ? point_along(s, o.last->position, near.jump,
                                                 smaller(into_jump, longest_start / near.share))
                                   : o.last->position;
  const double ahead = is_on_cusp ? near.distance : o.to_end,
               distance = ahead < close_to_end * t ? ahead : 0;
  event end = {EVENT_FOLD, t + o.direction * distance, larger(distance, finest_end * t), NULL};
  end.landing = find_landing(s, o, end.resolution, start);
  if (end.landing && is_continuous(s, o, end))
    end.type = EVENT_BIFURCATION;
  end.type = is_skip(s, o, end, near) ? EVENT_SKIP : end.type;
  return end;
}

event classify_end(search *s, obstacle o) {
  switch (o.cause) {
  case BEYOND_LIMITS: return (event){EVENT_LIMITS, .temperature = o.last->at.t};
  case NOT_FINITE: return (event){EVENT_FAULT, .temperature = o.last->at.t};
  case NO_PROGRESS: return (event){EVENT_STALL, .temperature = o.last->at.t};
  case FLAT_AT_ZERO: return (event){EVENT_FOLD, .temperature = 0};
  case BETWEEN_SKIPS: return (event){EVENT_FOLD, .temperature = o.last->at.t};
  default: return look_beyond(s, o);
  }
}

// On a prong some field is, by its tangent, a root that began at the pitchfork.
event end_on_prong(const search *s, const state *first, event bifurcation) {
  static const double near_root = 0.2; // the miss, as a share, in where the root would have begun
  for (ptrdiff_t i = 0; bifurcation.type == EVENT_BIFURCATION && i < s->n; i++) {
    const double begun =
        first->position[i] / (2 * first->tangent[i]) / (first->at.t - bifurcation.temperature);
    if (fabs(begun - 1) < near_root)
      return (event){EVENT_BIFURCATION, bifurcation.temperature, bifurcation.resolution, NULL};
  }
  return (event){.type = EVENT_NONE};
}
