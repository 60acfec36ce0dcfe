// exp(-Y) and the phase of Y. Both would lose Y/2 ulp to the rounding of the square root.
#include "../special/turns.h"
#include "algorithms.h"

// sqrt(x) - y, for y its rounded value.
static double residual(double x, double y) { return fma(-y, y, x) / (2 * y); }

tolerance scale_up(tolerance goal, double ysq) {
  goal.abs_error *= exp(fmin(sqrt(ysq), 700)); // the cap only makes the goal stricter
  return goal;
}

double scale_down(double value, double ysq) {
  double y = sqrt(ysq), half = exp(-y / 2); // in two steps, so that only the last underflows
  return (value - value * residual(ysq, y)) * half * half;
}

double phase(thermalfuncs_statistics statistics, double ysq) {
  double y = sqrt(-ysq), sign = statistics == THERMALFUNCS_BOSON ? 1 : -1;
  double angle = atan2(sign * sin(y), sign * cos(y)) + residual(-ysq, y);
  if (fabs(angle) < y * 0x1p-50 || y > 0x1p50) // two doubles do not hold enough of the root
    return 2 * pi * turns_of_root(-ysq, sign < 0).hi;
  return remainder(angle, 2 * pi);
}
