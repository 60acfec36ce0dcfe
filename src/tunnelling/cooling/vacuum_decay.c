#include "vacuum_decay.h"

// About this many bubbles in a Hubble volume and time fill space within a few such times.
static const double emptying_count = 0.1;

// S4 is above this times S3 times the radius: the factor is 4 for a thin wall, and near 2.7 for a
// thick one.
static const double least_ratio = 2;

// With the rate (S4 / 2 pi)^2 exp(-S4) / radius^4.
static bool empties_phase(bounce_log *log, double u, double action, double radius) {
  const double t = temperature_at(log->set, u);
  const double horizon = horizon_at(log->cosmos, t, vacuum_energy(log->set, u));
  const double prefactor = pow(horizon / (t * radius), 4) * pow(action / (2 * pi), 2);
  return exp(-action) * prefactor > emptying_count;
}

vacuum_decay least_vacuum_decay(bounce_log *log, double u) {
  vacuum_decay least = {NAN, NULL, false};
  FOR_EACH(c, log->set->list) {
    if (!is_open_at(c, u) || (!c->is_nearest && c->curve.nodes.count == 0))
      continue;
    const bounce *b = vacuum_bounce_at(log, c, temperature_at(log->set, u));
    const double action = b->status == BOUNCE_OK ? b->action : NAN;
    if (!least.c || action < least.action * (b->is_elsewhere ? 0.999 : 1.001) ||
        (isnan(least.action) && action > 0))
      least = (vacuum_decay){action, c, empties_phase(log, u, action, b->radius)};
  }
  return least;
}

double earlier_vacuum_decay(bounce_log *log, double u) {
  double highest = NAN;
  FOR_EACH(c, log->set->list) FOR_EACH(node, c->curve.nodes) {
    const double t = temperature_at(log->set, node->u);
    const double radius = node->bounce->radius;
    const double least = least_ratio * radius * node->bounce->action;
    if (node->u <= u || t <= highest || least_ratio * radius * t >= 1 ||
        !empties_phase(log, node->u, least, radius))
      continue;
    const bounce *b = vacuum_bounce_at(log, c, t);
    highest =
        b->status == BOUNCE_OK && empties_phase(log, node->u, b->action, b->radius) ? t : highest;
  }
  return highest;
}
