#include "nodes.h"

// Tolerances of a bounce: one that cannot matter, and the bounds for one that can. The loosest of
// those still gives beta to four digits.
static const double rough = 1e-2, loosest = 2e-5, tightest = 1e-11;

// Within this much above the S of nucleation, or around the threshold, a bounce can matter.
static const double may_matter = 40;

// New routes are looked for unless that was done this near, in u and in log S.
static const double near_in_u = 0.15, near_in_action = 0.7;

// With S at its minimum, I still grows like T^-3.
double allowed_in_action(const cosmology *cosmos, double slope) {
  static const double least_growth = 3;
  return cosmos->tolerance * larger(fabs(slope), least_growth);
}

static double tolerance_for(const cosmology *cosmos, double t, double action, double slope) {
  const bool matters = action < nucleating_action(cosmos, t) + may_matter ||
                       fabs(action - cosmos->threshold) < may_matter;
  return matters ? clamped(allowed_in_action(cosmos, slope) / (2 * action), tightest, loosest)
                 : rough;
}

static bool has_searched_near(const channel *c, double u, double action) {
  FOR_EACH(node, c->curve.nodes) {
    if (node->has_searched && fabs(node->u - u) < near_in_u &&
        fabs(log(estimate_action(&c->curve, node->u).action / action)) < near_in_action)
      return true;
  }
  return false;
}

// The nearer neighbour's, and the other's too if that has a different number.
static route_list routes_near(search *s, const channel *c, double u) {
  const action_node *around[2] = {NULL, NULL};
  FOR_EACH(node, c->curve.nodes)
  around[node->u > u] = node->u > u || !around[COLD] ? node : around[COLD];
  const int nearer = !around[COLD] || (around[HOT] && around[HOT]->u - u < u - around[COLD]->u);
  route_list routes = {0};
  EACH(k, 2) {
    const action_node *node = around[nearer != k];
    if (node && (k == 0 || node->bounce->routes.count > 1 || node->has_searched))
      FOR_EACH(r, node->bounce->routes) APPEND(s->scratch, routes, *r);
  }
  return routes;
}

static const bounce *record(bounce_log *log, const channel *c, int dimension, double t, bounce b,
                            int destination) {
  arena *memory = log->set->known->s->lasting;
  const bounce *kept = COPY(memory, &b, 1);
  APPEND(memory, log->rows, (rate_row){0, c->from.phase, destination, dimension, t, kept});
  return kept;
}

static bounce solve_to_need(const cosmology *cosmos, const barrier *b, bounce_request *request) {
  const bounce first = least_bounce(b, *request);
  const double action = first.action / b->t;
  const double needed = tolerance_for(cosmos, b->t, action, first.slope - action);
  if (first.status != BOUNCE_OK || request->tolerance <= 2 * needed)
    return first;
  request->tolerance = needed;
  return least_bounce(b, (bounce_request){needed, &first.routes, .takes_any = true});
}

channel_bounce bounce_at(bounce_log *log, channel *c, double u) {
  known_phases *known = log->set->known;
  search *s = known->s;
  const arena_mark mark = s->scratch->top;
  const double t = temperature_at(log->set, u);
  const route_list routes = routes_near(s, c, u);
  bounce_request request = {rough, &routes, .searches = true, .takes_any = true};
  if (c->curve.nodes.count > 0) {
    const action_estimate expected = estimate_action(&c->curve, u);
    request.searches = !has_searched_near(c, u, expected.action);
    if (expected.least > expected.action / 2)
      request.tolerance = tolerance_for(log->cosmos, t, expected.action, expected.slope);
  }
  const state *vacua[2];
  bounce found = bounce_of_status(BOUNCE_FAILED);
  if (vacua_of(log->set, c, t, vacua)) {
    const barrier b = new_barrier(s, log->rules, 3, vacua[FROM], vacua[TO]);
    found = solve_to_need(log->cosmos, &b, &request);
  }
  const int destination = found.elsewhere ? phase_of_minimum(known, found.elsewhere) : c->to.phase;
  release_to(s->scratch, mark);
  const double action = found.status == BOUNCE_OK ? found.action / t : NAN;
  return (channel_bounce){
      {log_of(log->set, t), .error = found.error, .is_precise = request.tolerance < rough,
       .has_searched = request.searches, .bounce = record(log, c, 3, t, found, destination),
       .destination = destination},
      action,
      found.slope - action,
      !found.elsewhere};
}

const bounce *vacuum_bounce_at(bounce_log *log, const channel *c, double t) {
  static const double tolerance = 1e-6;
  search *s = log->set->known->s;
  const arena_mark mark = s->scratch->top;
  const state *vacua[2];
  bounce found = bounce_of_status(BOUNCE_FAILED);
  if (vacua_of(log->set, c, t, vacua)) {
    const barrier b = new_barrier(s, log->rules, 4, vacua[FROM], vacua[TO]);
    found =
        least_bounce(&b, (bounce_request){tolerance, NULL, .searches = true, .takes_any = true});
  }
  const int destination =
      found.elsewhere ? phase_of_minimum(log->set->known, found.elsewhere) : c->to.phase;
  release_to(s->scratch, mark);
  return record(log, c, 4, t, found, destination);
}

// S3 = 16 pi sigma^3 / (3 epsilon^2), with the tension sigma along the straight path.
double thin_wall_place(bounce_log *log, const channel *c, double action) {
  enum { POINTS = 15 };
  search *s = log->set->known->s;
  const arena_mark mark = s->scratch->top;
  const double t = temperature_at(log->set, c->range[HOT]);
  const state *vacua[2];
  double below = 0;
  if (vacua_of(log->set, c, t, vacua)) {
    const double *gap = difference_of(s, vacua[TO]->position, vacua[FROM]->position);
    double values[POINTS], tension = 0;
    EACH(k, POINTS) values[k] = (double)(k + 1) / (POINTS + 1);
    values_along(s, vacua[FROM]->position, gap, POINTS, values, t, values);
    EACH(k, POINTS) tension += sqrt(2 * larger(0, values[k] - vacua[FROM]->depth));
    tension *= length_of(s->n, gap) / (POINTS + 1);
    const double latent_heat = t * fabs(depth_slope(s, vacua[FROM]) - depth_slope(s, vacua[TO]));
    below = tension / latent_heat * sqrt(16 * pi * tension / (3 * action * t));
  }
  release_to(s->scratch, mark);
  return c->curve.poles[HOT] - (isfinite(below) ? below : 0);
}
