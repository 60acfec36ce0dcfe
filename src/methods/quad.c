// "quad": the defining integral, by QUADPACK. Let E^2 = x^2 + z. For z < 0 the part with imaginary
// E is, in w = |E| and with omega any Matsubara frequency,
//
//   int_0^Y w sqrt(Y^2 - w^2) log|2 sin((w - omega)/2)| dw,
//
// which QAGP takes between its singular points. QAGIU takes the tail of the part with real E.
//
// QUADPACK's error estimate is the difference of two rules, and vanishes by accident at some z. So
// the variables and first subintervals are chosen to be good to `first_grid_error` on their own.
#include <gsl/gsl_integration.h>

#include "../special/gsl_guard.h"
#include "algorithms.h"

// Relative to the size of the integrand; dense scans of z against the kernel stay below it.
static const double first_grid_error = 2e-13;

// With more subintervals than this in one call, only rounding noise is being subdivided.
enum { USEFUL_SUBINTERVALS = 64 };

// Between the first and last of `count` points, or from a single point to infinity.
static estimate integrate(gsl_function function, double *points, int count, double target,
                          int max_n) {
  estimate found = {NAN, INFINITY};
  size_t limit = (size_t)(max_n < USEFUL_SUBINTERVALS ? max_n : USEFUL_SUBINTERVALS);
  if (max_n < count)
    return found;
  gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(limit);
  if (!workspace)
    return found;
  target = fmax(target, DBL_MIN);
  if (count == 1)
    gsl_integration_qagiu(&function, points[0], target, 0, limit, workspace, &found.value,
                          &found.error);
  else
    gsl_integration_qagp(&function, points, (size_t)count, target, 0, limit, workspace,
                         &found.value, &found.error);
  gsl_integration_workspace_free(workspace);
  return found;
}

static void add_integral(estimate *sum, gsl_function function, double *points, int count,
                         double target, int max_n) {
  estimate part;
  WITHOUT_GSL_HANDLER(part = integrate(function, points, count, target, max_n));
  *sum = (estimate){sum->value + part.value, sum->error + part.error};
}

// log(1 -+ q) / q, for q = exp(-energy).
static double log_occupation(bool boson, double energy, double q) {
  if (q < DBL_EPSILON)
    return boson ? -1 : 1;
  if (boson && q > 0.99)
    return log(-expm1(-energy)) / q;
  double rounded = boson ? 1 - q : 1 + q; // dividing by what was really added undoes the rounding
  return log(rounded) / fabs(rounded - 1);
}

typedef struct {
  bool boson;
  double ysq, y, reach, decay;
} real_range;

// In u, where x (for z < 0, E) is reach u^2: that flattens the singularities near 0.
// For z > 0 it is scaled by exp(Y).
static double real_integrand(double u, void *data) {
  const real_range *range = data;
  bool massive = range->ysq > 0;
  double v = range->reach * u * u, other = sqrt(v * v + fabs(range->ysq));
  double excess = massive ? v * v / (other + range->y) : v;
  if (excess > 100)
    return 0;
  double boltzmann = exp(-excess), measure = 2 * range->reach * u * v * (massive ? v : other);
  return measure * boltzmann *
         log_occupation(range->boson, massive ? other : v, boltzmann * range->decay);
}

static estimate real_energies(const method_request *request, double ysq, double target) {
  const double e_folds = 28; // how far the integrand has fallen at u = 1
  double y = sqrt(fabs(ysq)), mass = ysq > 0 ? y : 0;
  real_range range = {is_boson(request), ysq, y, sqrt(e_folds * (e_folds + 2 * mass)), exp(-mass)};
  gsl_function function = {real_integrand, &range};
  // Unless a mass keeps the singularities away from u = 0, it takes one more subinterval.
  double fine[] = {0, 0.06, 0.2, 0.5, 1}, coarse[] = {0, 0.12, 0.45, 1};
  bool light = mass < 0.05;
  estimate sum = {0, 0};
  add_integral(&sum, function, light ? fine : coarse, light ? 5 : 4, target / 2,
               request->goal.max_n);
  add_integral(&sum, function, (double[]){1}, 1, target / 4, request->goal.max_n);
  sum.error += first_grid_error * fabs(sum.value);
  return sum;
}

// A range of w with no singular point inside. Its ends are known by their distances from those
// points and from Y, because w itself has lost the digits that say how near they are.
typedef struct {
  double y, start, width;
  double gap_below, gap_above, short_of_y;
  double level; // taken from the measure: over a whole stretch the logarithm averages to 0
} stretch;

static double measure_at(const stretch *range, double below, double above) {
  double w = range->start + below;
  return w * sqrt((range->short_of_y + above) * (range->y + w));
}

// In t from -1 to 1, with the distance from the nearer end as (1 - |t|)^4, to tame the logarithms.
static double imaginary_integrand(double t, void *data) {
  const stretch *range = data;
  double inward = 1 - fabs(t), slope = 2 * range->width * inward * inward * inward;
  double near = slope * inward / 4, far = range->width - near;
  double below = t < 0 ? near : far, above = t < 0 ? far : near;
  double distance = fmin(below + range->gap_below, above + range->gap_above);
  if (distance == 0)
    return 0;
  return slope * (measure_at(range, below, above) - range->level) * log(2 * sin(distance / 2));
}

static estimate imaginary_energies(const method_request *request, double ysq, double target) {
  double points[] = {-1, -0.9, -0.55, 0, 0.55, 0.9, 1};
  const int point_count = sizeof points / sizeof *points;
  double y = sqrt(-ysq), angle = phase(request->statistics, ysq);
  double first_gap = is_boson(request) ? 0 : pi, top = angle > 0 ? angle : 2 * pi + angle;
  double stretches = 1 + round((y - top + first_gap) / (2 * pi));
  if (stretches * point_count > request->goal.max_n)
    return (estimate){NAN, INFINITY};

  // One call for each stretch: given many singular points at once, QAGP's extrapolation fails.
  estimate sum = {0, first_grid_error * y * y + 4 * DBL_EPSILON * pow(y, 2.5)};
  for (int k = 0, last = (int)stretches - 1; k <= last; k++) {
    if (k % 256 == 255 && request->pause)
      request->pause();
    stretch range = {.y = y, .start = fmax(2 * pi * k - first_gap, 0)};
    range.gap_below = k == 0 ? first_gap : 0;
    if (k < last) {
      range.width = 2 * pi - range.gap_below;
      range.short_of_y = top + 2 * pi * (last - 1 - k);
      range.level = measure_at(&range, range.width / 2, range.width / 2);
    } else {
      range.width = k == 0 ? y : top;
      range.gap_above = angle > 0 ? 2 * pi - angle : -angle;
    }
    add_integral(&sum, (gsl_function){imaginary_integrand, &range}, points, point_count,
                 target / stretches, request->goal.max_n / (last + 1));
  }
  return sum;
}

static estimate attempt(const method_request *request, double ysq, double target) {
  estimate inner = imaginary_energies(request, ysq, target / 2);
  if (isnan(inner.value))
    return inner;
  estimate outer = real_energies(request, ysq, target / 4);
  return (estimate){inner.value + outer.value, inner.error + outer.error};
}

verdict by_quadrature(const method_request *request, double ysq) {
  if (ysq < 0)
    return aim_twice(attempt, request, ysq);
  tolerance goal = scale_up(request->goal, ysq);
  double least_size = 1.2 * pow(1 + sqrt(ysq), 1.5); // of J exp(Y)
  estimate found = real_energies(request, ysq, allowed_error(goal, least_size));
  return (verdict){scale_down(found.value, ysq), judge(goal, found).accurate};
}
