// The sums over species, as R calls them.
#ifndef THERMALFUNCS_POTENTIALS_H
#define THERMALFUNCS_POTENTIALS_H

#include "arguments.h"

SEXP thermal_potential(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion, SEXP derivative);
SEXP thermodynamics(SEXP msq, SEXP temperature, SEXP dof, SEXP fermion);
SEXP coleman_weinberg(SEXP msq, SEXP scale, SEXP dof, SEXP fermion, SEXP constant);
SEXP daisy_potential(SEXP msq, SEXP dressed_msq, SEXP temperature, SEXP dof);

// d^k/dT^k of T^4 J(m^2/T^2) is T^(4-k) times these, given J, z J' and z^2 J''.
static inline double first_moment(double j, double z_slope) { return 4 * j - 2 * z_slope; }

static inline double second_moment(double j, double z_slope, double z_curvature) {
  return 12 * j - 10 * z_slope + 4 * z_curvature;
}

// z x, where x is a derivative of J. It tends to 0 at z = 0 and Inf, where one factor is infinite.
static inline double times_z(double z, double x) { return z == 0 || x == 0 ? 0 : z * x; }

#endif
