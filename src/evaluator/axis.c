#include "axis.h"

enum { MOST_TUNINGS = 16, ORDERS = 6 };

static const double typical_rounding = 0.6 * DBL_EPSILON; // of a sum of a few terms
static const double fewest_ulps = 4096;                   // of the position, in a step
static const double above_rounding =
    30; // a term that is this much larger than the rounding is real
// Relative errors of the second derivative that need no more tuning: rough, and precise.
static const double good_enough[2] = {1e-5, 1e-8};

double change_along(const axis_line *line, double x) {
  if (line->variable < 0) {
    const double t = line->variable == ALONG_T ? line->t + x : x * x;
    return value_at(line->e, line->phi, t) - line->centre;
  }
  double *field = line->phi + line->variable;
  const double kept = *field;
  *field += x;
  const double value = value_at(line->e, line->phi, line->t);
  *field = kept;
  return value - line->centre;
}

static double position_on(const axis_line *line) {
  return line->variable < 0 ? line->t : line->phi[line->variable];
}

// So near the centre that the polynomial with these `powers` has no error of its own, what it
// misses is rounding. The points move out if the function, which then moves in jumps, has not
// changed.
static double measure_rounding(const axis_line *line, double step, const double *powers,
                               double least) {
  static const double shares[] = {0.71, -1.12, 0.94, -0.6, 1.32, -0.84};
  static const double nearest = 1. / 400, farthest = 1. / 3;
  const int count = line->is_precise ? 6 : 2;
  const double position = position_on(line), visible = above_rounding * least;
  double reach = fmin(fmin(visible / fabs(powers[0]), sqrt(visible / fabs(powers[1]))), farthest);
  double misses[6], largest = 0, sum = 0;
  reach = fmax(reach, nearest);
  for (;;) {
    bool has_changed = true;
    EACH(k, count) {
      const double x = (position + step * reach * shares[k]) - position;
      const double seen = change_along(line, x);
      double polynomial = 0;
      for (int order = ORDERS - 1; order >= 0; order--)
        polynomial = (polynomial + powers[order]) * (x / step);
      misses[k] = seen - polynomial;
      has_changed &= seen != 0;
    }
    if (has_changed || reach >= farthest)
      break;
    reach = fmin(6 * reach, farthest);
  }
  EACH(k, count) largest = larger(largest, fabs(misses[k])); // whose square may overflow
  EACH(k, count) sum += (misses[k] / largest) * (misses[k] / largest);
  return larger(0, largest * sqrt(sum / count));
}

// Sets the errors and the growth from the sizes of the differences. The errors' factors are the
// sums of the stencils' weights, and the size of the first term left out, as a share of the last
// one that is kept.
static void judge_axis(axis *a, const double *sizes, bool is_precise) {
  const double rounding = a->rounding;
  const double signal = fmax(fmax(sizes[0], sizes[1]), fmax(sizes[2], rounding));
  const double curving = fmax(sizes[2] * (sizes[2] / signal), sizes[3]);
  if (is_precise) {
    const double rest = fmax(sizes[4], sizes[5] / 4);
    a->growth = rest < 6 * rounding ? 4 : pow(20 * rounding / rest, 0.2);
    a->growth = fmin(a->growth, fmax(1, sqrt(2 * signal / curving)));
    a->first_error = 1.2 * rounding + sizes[4] / 8;
    a->second_error = 4 * rounding + sizes[5] / 8;
  } else {
    a->growth =
        pow(pow(above_rounding * rounding, 0.8) * pow(signal, 0.2) / fmax(curving, rounding), 0.25);
    if (curving < above_rounding * rounding) // no limit is in sight
      a->growth = fmax(a->growth, fmin(16, sqrt(1e3 * rounding / signal)));
    if (curving > fmax(signal / 20, 1e3 * rounding)) // the series hardly converges
      a->growth = fmin(a->growth, 0.25);
    a->first_error = 1.5 * rounding + curving * fmin(1, sqrt(curving / signal)) / 10;
    a->second_error = 5 * rounding + curving / 3;
  }
  if (sizes[1] > 1e10 * rounding) // ten digits are all that is wanted
    a->growth = fmin(a->growth, 1);
  a->first_error /= a->step;
  a->second_error = a->second_error / a->step / a->step;
}

// From the odd and even parts at 1, 2 and perhaps 3 steps, the coefficients of x to x^6.
static void fit_powers(bool is_precise, const double *odd, const double *even, double *powers) {
  static const double stencils[2][ORDERS][4] = {
      {{8, -1, 0, 6}, {16, -1, 0, 12}, {-2, 1, 0, 6}, {-4, 1, 0, 12}, {0, 0, 0, 1}, {0, 0, 0, 1}},
      {{45, -9, 1, 30},
       {270, -27, 2, 180},
       {-13, 8, -1, 24},
       {-39, 12, -1, 72},
       {5, -4, 1, 120},
       {15, -6, 1, 360}}};
  EACH(order, ORDERS) {
    const double *weights = stencils[is_precise][order];
    powers[order] = dot(3, weights, order % 2 ? even : odd) / weights[3];
  }
}

static axis sample_axis(const axis_line *line, double step) {
  double odd[3] = {0}, even[3] = {0}, largest = 0, height = fabs(line->centre);
  bool is_finite = true;
  EACH(k, 2 + line->is_precise) {
    const double up = change_along(line, step * (k + 1));
    const double down = change_along(line, -step * (k + 1));
    odd[k] = (up - down) / 2;
    even[k] = (up + down) / 2;
    largest = fmax(largest, fmax(fabs(up), fabs(down)));
    height = fmax(height, fmax(fabs(line->centre + up), fabs(line->centre + down)));
    is_finite &= fabs(even[k]) + fabs(odd[k]) < 1e300;
  }
  if (!is_finite || largest == 0)
    return (axis){is_finite ? AXIS_UNUSED : AXIS_FAILED, step, .growth = 1. / 16};
  double powers[ORDERS], sizes[ORDERS], factorial = 1;
  fit_powers(line->is_precise, odd, even, powers);
  EACH(order, ORDERS) sizes[order] = fabs(powers[order]) * (factorial *= order + 1);
  const double least = typical_rounding * height;
  const double measured = measure_rounding(line, step, powers, least);
  axis a = {AXIS_MEASURED,
            step,
            .odd_part = 2 * odd[0],
            powers[0] / step,
            2 * powers[1] / step / step,
            .rounding = fmax(measured, least),
            measured > least / 16 ? measured : 0};
  judge_axis(&a, sizes, line->is_precise);
  return a;
}

// The function has not changed within `step`. How much further out it does, or NaN if nowhere.
static double growth_to_change(const axis_line *line, double step, double size, double longest) {
  EACH(k, 3) {
    const double distance = fmin(fmax(16 * step, size / 64) * pow(1e4, k), longest);
    if (change_along(line, distance) != 0)
      return fmax(2, distance / step);
  }
  return NAN;
}

static bool is_good_enough(axis a, bool is_precise) {
  if (a.status != AXIS_MEASURED)
    return isnan(a.growth);
  return fabs(log2(a.growth)) < (is_precise ? 1 : 1.5) ||
         a.second_error < good_enough[is_precise] * fabs(a.second);
}

static axis better_axis(axis best, axis tried, bool is_precise) {
  if (tried.status != AXIS_MEASURED)
    return best.status == AXIS_FAILED && isnan(tried.growth) ? tried : best;
  const bool is_worse = best.status == AXIS_MEASURED && tried.first_error > best.first_error;
  return is_precise && is_worse ? best : tried;
}

// Steps are powers of 2, so that the points are exact.
axis tuned_axis(const axis_line *line, double step, double size, double longest) {
  double too_short = fmax(fewest_ulps * DBL_EPSILON * fabs(position_on(line)), 1e-40 * size);
  axis best = {AXIS_FAILED, .step = step};
  EACH(attempt, MOST_TUNINGS) {
    step = exp2(floor(log2(fmin(fmax(step, 2 * too_short), longest))));
    axis tried = sample_axis(line, step);
    if (tried.status == AXIS_UNUSED)
      tried.growth = growth_to_change(line, step, size, longest);
    best = better_axis(best, tried, line->is_precise);
    if (best.status == AXIS_UNUSED || is_good_enough(tried, line->is_precise))
      break;
    const bool grows = tried.growth > 1;
    too_short = grows ? step : too_short;
    longest = grows ? longest : step / 2;
    if (longest < 2 * too_short)
      break;
    // Upwards no further than half way to a step that was too long.
    step = fmin(step * tried.growth * sqrt(2),
                grows ? fmax(2 * step, sqrt(too_short * longest)) : INFINITY);
  }
  return best;
}
