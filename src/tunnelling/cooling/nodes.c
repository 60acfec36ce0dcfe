#include "nodes.h"

// Tolerances of a bounce: one that cannot matter, the bounds for one that can, and the most for one
// whose slope is to be beta.
static const double rough = 1e-2, loosest = 2e-5, tightest = 1e-11, for_beta = 1e-6;

static const double rounding_of_beta = 2e-4; // that the action's may cause, if T allows it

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

// Those of the nodes to either side.
static bounce_request request_near(search *s, const channel *c, double u, route_list *routes) {
  const action_node *around[2] = {NULL, NULL};
  FOR_EACH(node, c->curve.nodes)
  around[node->u > u] = node->u > u || !around[COLD] ? node : around[COLD];
  bounce_request request = {rough, routes, .searches = true, .takes_any = true,
                            .follows_any = true};
  EACH(side, 2) {
    if (!around[side])
      continue;
    FOR_EACH(r, around[side]->bounce->routes) APPEND(s->scratch, *routes, *r);
    request.follows_any &= around[side]->bounce->is_elsewhere;
  }
  return request;
}

static const rate_row *record(bounce_log *log, const channel *c, int dimension, double t,
                              bounce b) {
  known_phases *known = log->set->known;
  const int other =
      b.other && b.status == BOUNCE_OK ? phase_of_minimum(known, b.other) : c->to.phase;
  if (other == NO_PHASE && !log->missed && is_within_limits(known->s, b.other))
    log->missed = b.other;
  APPEND(known->s->lasting, log->rows,
         (rate_row){0, c->from.phase, b.is_elsewhere ? other : c->to.phase, dimension, t,
                    COPY(known->s->lasting, &b, 1)});
  return log->rows.items + log->rows.count - 1;
}

static bounce solve_to_need(const cosmology *cosmos, const barrier *b, bounce_request *request) {
  request->enough = rounding_of_beta;
  const bounce first = least_bounce(b, *request);
  const double action = first.action / b->t;
  const double needed = tolerance_for(cosmos, b->t, action, first.slope - action);
  const double enough =
      smaller(rounding_of_beta, allowed_in_action(cosmos, first.slope - action) / action);
  if (first.status != BOUNCE_OK ||
      (request->tolerance <= 2 * needed && first.error <= larger(needed, enough) * 2))
    return first;
  request->tolerance = smaller(request->tolerance, needed);
  bounce better = least_bounce(b, (bounce_request){request->tolerance, &first.routes, false, true,
                                                   first.is_elsewhere, enough});
  better.other = better.other ? better.other : first.other;
  return better;
}

channel_bounce bounce_at(bounce_log *log, channel *c, double u, bool is_for_beta) {
  search *s = log->set->known->s;
  const arena_mark mark = s->scratch->top;
  const double t = temperature_at(log->set, u);
  route_list routes = {0};
  bounce_request request = request_near(s, c, u, &routes);
  if (c->curve.nodes.count > 0) {
    const action_estimate expected = estimate_action(&c->curve, u);
    request.searches = !has_searched_near(c, u, expected.action);
    if (expected.least > expected.action / 2)
      request.tolerance = tolerance_for(log->cosmos, t, expected.action, expected.slope);
  }
  request.tolerance = smaller(request.tolerance, is_for_beta ? for_beta : rough);
  const state *vacua[2];
  bounce found = bounce_of_status(BOUNCE_FAILED);
  if (vacua_of(log->set, c, t, vacua)) {
    const barrier b = new_barrier(s, log->rules, 3, vacua[FROM], vacua[TO]);
    found = solve_to_need(log->cosmos, &b, &request);
  }
  const rate_row *row = record(log, c, 3, t, found);
  release_to(s->scratch, mark);
  const double action = found.status == BOUNCE_OK ? found.action / t : NAN;
  return (channel_bounce){
      {log_of(log->set, t), .error = found.error, .is_precise = request.tolerance < rough,
       .has_searched = request.searches, .bounce = row->bounce, .destination = row->to},
      action,
      found.slope - action};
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
  release_to(s->scratch, mark);
  return record(log, c, 4, t, found)->bounce;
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
