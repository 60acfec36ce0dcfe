#include "action_curve.h"

static const double safety = 2; // on an error that the neighbouring nodes foretell

// With no pole nearby, log S may change by 1 beyond its tangent over this much of u.
static const double reach_of_tangent = 0.05;

// The logarithm of the squared distances to the poles, and its slope.
static double pole_factor(const action_curve *curve, double u, double *slope) {
  double product = 1;
  *slope = 0;
  EACH(side, 2) {
    if (isinf(curve->poles[side]))
      continue;
    product *= (u - curve->poles[side]) * (u - curve->poles[side]);
    *slope += 2 / (u - curve->poles[side]);
  }
  return product;
}

static double cubic_at(const action_node *hot, double u, double *slope) {
  const action_node *cold = hot + 1;
  const double width = hot->u - cold->u, x = (u - cold->u) / width;
  const double mean = (hot->smooth - cold->smooth) / width;
  const double first = cold->smooth_slope - mean, last = hot->smooth_slope - mean;
  *slope = mean + (1 - x) * (1 - 3 * x) * first - x * (2 - 3 * x) * last;
  return hermite(x, cold->smooth, hot->smooth, width * cold->smooth_slope,
                 width * hot->smooth_slope);
}

// The slope is of first order in a profile's error, and the action of second.
static double slope_error_of(const action_node *node) {
  return 0.1 * sqrt(node->error) * fabs(node->smooth_slope);
}

// What a node that was computed only roughly may be wrong by, at this distance.
static double own_error(const action_node *node, double distance) {
  return node->is_precise ? 0 : node->error + slope_error_of(node) * distance;
}

// The cubic's error is c (u - hot)^2 (u - cold)^2. Another node tells c by its value and by its
// slope, beyond what the three nodes' own errors explain.
static double error_by_neighbour(const action_node *hot, const action_node *other) {
  const action_node *cold = hot + 1;
  const double width = hot->u - cold->u, a = other->u - hot->u, b = other->u - cold->u;
  const double far = larger(fabs(a), fabs(b)) / width, near = smaller(fabs(a), fabs(b)) / width;
  const double noise = (hot->error + cold->error) * near * near * (1 + 2 * far) + other->error +
                       (slope_error_of(hot) + slope_error_of(cold)) * width * near * far * far;
  double slope = 0;
  const double miss = fabs(cubic_at(hot, other->u, &slope) - other->smooth) - noise;
  const double slope_miss =
      fabs(slope - other->smooth_slope) - slope_error_of(other) - 3 * noise / (near * width);
  const double c = larger(miss / (a * a * b * b), slope_miss / fabs(2 * a * b * (a + b)));
  return larger(0, c) * pow(width / 2, 4);
}

// Without a neighbour, the cubic's own highest terms stand for its error.
static double interval_error(const action_curve *curve, int hot) {
  const action_node *node = curve->nodes.items + hot;
  double error = 0;
  if (hot > 0)
    error = error_by_neighbour(node, node - 1);
  if (hot + 2 < curve->nodes.count)
    error = larger(error, error_by_neighbour(node, node + 2));
  const double width = node->u - node[1].u, rise = node->smooth - node[1].smooth;
  const double first = width * node[1].smooth_slope - rise,
               last = width * node->smooth_slope - rise;
  return curve->nodes.count > 2 ? safety * error
                                : (fabs(first + last) + fabs(first - last) / 8) / 8;
}

void add_node(arena *memory, action_curve *curve, action_node node, double action, double slope) {
  double pole_slope = 0;
  node.smooth = log(action * pole_factor(curve, node.u, &pole_slope));
  node.smooth_slope = slope / action + pole_slope;
  int place = 0;
  while (place < curve->nodes.count && curve->nodes.items[place].u > node.u)
    place++;
  node.failures = *failures_in(curve, place);
  INSERT(memory, curve->nodes, place, node);
  for (int k = 1; k < curve->nodes.count; k++)
    curve->nodes.items[k].interval_error = interval_error(curve, k - 1);
}

// Within the length of the last interval, the bend in that tells how far the tangent holds.
static double error_beyond(const action_curve *curve, int side, double distance) {
  const action_node *end = curve->nodes.items + (side == HOT ? 0 : curve->nodes.count - 1);
  const double reach =
      side == HOT ? smaller(curve->poles[HOT] - end->u, reach_of_tangent) : reach_of_tangent;
  double error = (fabs(end->smooth_slope) + 1 / reach) * distance;
  if (curve->nodes.count > 1) {
    const action_node *other = side == HOT ? end + 1 : end - 1;
    const double width = end->u - other->u, mean = (end->smooth - other->smooth) / width;
    const double bend = fabs(end->smooth_slope - mean) + fabs(other->smooth_slope - mean);
    const double share = distance / fabs(width);
    error = share < 1 ? smaller(error, 2 * safety * bend * distance * share) : error;
  }
  return error + own_error(end, distance);
}

action_estimate estimate_action(const action_curve *curve, double u) {
  const action_node *nodes = curve->nodes.items;
  const int count = curve->nodes.count;
  int k = 0;
  while (k < count && nodes[k].u > u)
    k++;
  double smooth = 0, slope = 0, error = 0, pole_slope = 0;
  if (k == 0 || k == count) {
    const action_node *end = nodes + (k == 0 ? 0 : count - 1);
    smooth = end->smooth + (slope = end->smooth_slope) * (u - end->u);
    error = error_beyond(curve, k == 0 ? HOT : COLD, fabs(u - end->u));
  } else {
    const double width = nodes[k - 1].u - nodes[k].u, x = (u - nodes[k].u) / width;
    smooth = cubic_at(nodes + k - 1, u, &slope);
    error = 16 * x * x * (1 - x) * (1 - x) * nodes[k].interval_error +
            x * x * own_error(nodes + k - 1, (1 - x) * width) +
            (1 - x) * (1 - x) * own_error(nodes + k, x * width);
  }
  error = (k < count ? nodes[k].failures : curve->failures) < MOST_FAILURES ? error : 0;
  const double factor = pole_factor(curve, u, &pole_slope), action = exp(smooth) / factor;
  return (action_estimate){action, action * (slope - pole_slope),
                           error < 0.01 ? action * (1 - error) : exp(smooth - error) / factor, k};
}
