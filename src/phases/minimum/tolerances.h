// The tolerances that several parts of the engine share. None has a unit. Any other stands at the
// top of the one file that applies it.
#ifndef THERMALFUNCS_TOLERANCES_H
#define THERMALFUNCS_TOLERANCES_H

// Multiples of an estimated error, which is good to a factor of about 2.
static const double surely = 4;       // a difference above this is real
static const double far_beyond = 1e3; // rounding never does this much

// What Newton's method may still gain or move once it has settled, as a share of its last step.
static const double left_by_newton = 1. / 8;

// Shares of T.
static const double shortest_step = 1e-13; // some hundreds of T's roundings
static const double finest_end = 1e-12;    // the end of a phase is placed to this
static const double close_to_end = 1e-3;   // within this, the approach to an end is a power law

// A jump by less than this share of every field is no transition. There must be such a bound: a
// negative m^2 passes infinitely many thresholds, with ever smaller jumps, as T falls.
static const double negligible_jump = 1e-3;

#endif
