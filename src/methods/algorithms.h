// What the methods share, and their entry points, which take finite ysq below UNDERFLOWED.
#ifndef THERMALFUNCS_ALGORITHMS_H
#define THERMALFUNCS_ALGORITHMS_H

#include <float.h>
#include <math.h>

#include "../special/constants.h"
#include "methods.h"

// From here on, exp(-Y) times any power of Y that occurs is 0 in doubles.
enum { UNDERFLOWED = 800 * 800 };

typedef struct {
  double value, error;
} estimate;

typedef struct {
  double value;
  bool accurate;
} verdict;

static inline double allowed_error(tolerance goal, double value) {
  return fmax(goal.abs_error, goal.rel_error * fabs(value));
}

// The one place where a tolerance is judged: against the least that |J| could be.
static inline verdict judge(tolerance goal, estimate found) {
  double least = fmax(fabs(found.value) - found.error, 0);
  return (verdict){found.value, isfinite(found.value) && found.error <= allowed_error(goal, least)};
}

static inline bool is_boson(const method_request *request) {
  return request->statistics == THERMALFUNCS_BOSON;
}

static inline double value_at_zero(const method_request *request) {
  static const double limits[2][3] = {{-0x1.151322ac7d848p+1, 0x1.a51a6625307d3p-1, -INFINITY},
                                      {0x1.e4e17caddba7ep+0, -0x1.a51a6625307d3p-2, INFINITY}};
  return limits[request->statistics][request->derivative]; // -pi^4/45, pi^2/12; 7pi^4/360, -pi^2/24
}

// For z > 0 the methods work on J exp(Y). These two carry a tolerance there and a value back.
tolerance scale_up(tolerance goal, double ysq);
double scale_down(double value, double ysq);

// For z < 0: Y less the nearest Matsubara frequency, in [-pi, pi] and to a few eps of itself.
double phase(thermalfuncs_statistics statistics, double ysq);

// For z < 0, where a relative tolerance says nothing until J is known: tries for an absolute error
// that suits J's usual size and then, if J proves smaller, once more.
typedef estimate aimed_attempt(const method_request *request, double ysq, double target);
verdict aim_twice(aimed_attempt *attempt, const method_request *request, double ysq);

typedef verdict algorithm(const method_request *request, double ysq);
algorithm by_quadrature, by_bessel_k, by_bessel_y, by_taylor, by_zeta, by_leading_term,
    by_differences, by_envelope;

#endif
