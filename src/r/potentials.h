// The sums over species, as R calls them.
#ifndef THERMALFUNCS_POTENTIALS_H
#define THERMALFUNCS_POTENTIALS_H

#include "arguments.h"

SEXP thermal_potential(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion, SEXP derivative);
SEXP thermodynamics(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion);
SEXP coleman_weinberg(SEXP msq, SEXP scale, SEXP dof, SEXP fermion, SEXP constant);
SEXP daisy_potential(SEXP msq, SEXP dressed_msq, SEXP temperature, SEXP dof);

// z x, where x is a derivative of J. It tends to 0 at z = 0 and Inf, where one factor is infinite.
static inline double times_z(double z, double x) { return (x == 0 ? 0 : z) * (z == 0 ? 0 : x); }

// d^k/dT^k of T^4 J(z), with z = m^2/T^2, is T^(4-k) times these.
static inline double first_moment(double z, double j, double slope) {
  return 4 * j - 2 * times_z(z, slope);
}

static inline double second_moment(double z, double j, double slope, double curvature) {
  return 12 * j + times_z(z, 4 * times_z(z, curvature) - 10 * slope);
}

#endif
