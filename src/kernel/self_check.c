// Finds the compiler flags that break the arithmetic and that rounding.h cannot see.
#include "../special/rounding.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "kernel.h"

// Each of these is false once the compiler may reassociate, multiply by an inverse, or forget
// signed zeros, NaN or infinity. Its operands are volatile, so that it cannot know them.
static bool operations_hold(void) {
  volatile double one = 1, five = 5, minus_zero = -0.0, nan = NAN, infinity = INFINITY;
  volatile double rounded = (one + 0x1p60) - 0x1p60, third = five / 3, zero = minus_zero + 0.0;
  double sum = zero;
  uint64_t zero_bits = 0;
  memcpy(&zero_bits, &sum, sizeof sum);
  return rounded == 0 && third == 0x1.aaaaaaaaaaaabp+0 && zero_bits == 0 && isnan(nan) &&
         isinf(infinity);
}

// J_B'' in each region, where it leans hardest on exact sums. From tools/reference/oracle.py.
static bool values_hold(const kernel_path *path) {
  enum { COUNT = 8 };
  static const double ysq[COUNT] = {-1e+30, -10000.0, -39.47841760435743, -100, -1, 1e-09,
                                    10,     300000.0};
  static const double exact[COUNT] = {0x1.c65132399a028p-28,  -0x1.53d41273de1b1p-5,
                                      -0x1.dec892e51eb9ep+23, 0x1.afad2b6b8e456p-6,
                                      0x1.f0365ec250761p-3,   -0x1.8405913519136p+13,
                                      -0x1.e6ff9eb2f68e5p-8,  -0x1.7eb8afaa88986p-797};
  double values[COUNT];
  path->array((kernel_request){.statistics = THERMALFUNCS_BOSON, .derivative = 2}, COUNT, ysq,
              values);
  bool hold = true;
  for (int i = 0; i < COUNT; i++) {
    double envelope = ysq[i] < 0 ? 0.25 / sqrt(sqrt(1 - ysq[i])) : 0;
    hold &= fabs(values[i] - exact[i]) <= 4 * DBL_EPSILON * fmax(fabs(exact[i]), envelope);
  }
  return hold;
}

bool arithmetic_holds(void) {
  bool holds = operations_hold();
  for (int rank = 0; holds && supported_path(rank); rank++) {
    const kernel_path *path = supported_path(rank);
    holds = path->rounds_products(1 + 0x1p-30, 1 - 0x1p-30, 1) && values_hold(path);
  }
  return holds;
}
