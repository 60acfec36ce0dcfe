// exp(-Y) and the phase of Y. Both would lose Y/2 ulp to the rounding of the square root.
#include "../special/rounding.h"

#include "../special/exact_product.h"
#include "../special/turns.h"
#include "algorithms.h"

// sqrt(x) - y, for y its rounded value.
static double residual(double x, double y) { return -product_error(y, y, x) / (2 * y); }

tolerance scale_up(tolerance goal, double ysq) {
  goal.abs_error *= exp(fmin(sqrt(ysq), 700)); // the cap only makes the goal stricter
  return goal;
}

double scale_down(double value, double ysq) {
  double y = sqrt(ysq), half = exp(-y / 2); // in two steps, so that only the last underflows
  return (value - value * residual(ysq, y)) * half * half;
}

// The angle is reduced here, since libm's sine may know no more than 66 bits of pi.
double phase(thermalfuncs_statistics statistics, double ysq) {
  const double pi_lo = 0x1.1a62633145c07p-53;
  bool fermion = statistics == THERMALFUNCS_FERMION;
  double y = sqrt(-ysq);
  if (y < 0x1p50) {
    double k = fermion ? 2 * floor(y / (2 * pi)) + 1 : 2 * round(y / (2 * pi)), omega = k * pi;
    double angle = (y - omega) + (residual(-ysq, y) - product_error(k, pi, omega) - k * pi_lo);
    if (fabs(angle) >= y * 0x1p-50) // or two doubles do not hold enough of the root
      return fabs(angle) > pi ? angle - copysign(2 * pi, angle) : angle;
  }
  return 2 * pi * turns_of_root(-ysq, fermion).hi;
}
