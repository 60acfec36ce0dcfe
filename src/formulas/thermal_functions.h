// J_B and J_F as operations of a program.
#ifndef THERMALFUNCS_FORMULAS_THERMAL_FUNCTIONS_H
#define THERMALFUNCS_FORMULAS_THERMAL_FUNCTIONS_H

#include <stdbool.h>

// The order of a derivative, or this for J less its value at 0.
enum { SUBTRACTED_ORDER = -1, HIGHEST_THERMAL_ORDER = 3 };

// NaN for any other order.
double thermal_function(bool is_fermion, double z, double order);

// J + z^2 log|z| / 32, and for bosons + pi Re z^(3/2) / 6, in powers of z: enough for J'' up to
// |z| = 1.
enum { ANALYTIC_TERMS = 21 };
extern const double analytic_series[2][ANALYTIC_TERMS];

#endif
