// The tolerances that several parts of the engine share. None has a unit. Each of the others stands
// at the top of the one file that applies it.
#ifndef THERMALFUNCS_TOLERANCES_H
#define THERMALFUNCS_TOLERANCES_H

// Multiples of an estimated error. Estimates are good to a factor of about 2, so a difference above
// the first is real. Above the second it is real even between two estimated numbers, above the
// third it has a right digit, and above the last it is far beyond anything that rounding does.
static const double surely = 4, doubly_sure = 8, to_a_digit = 10, far_beyond = 1e3;

// What Newton's method may still gain or move, as a share of its last step: see newton.c.
static const double left_by_newton = 1. / 8;

// Shares of T. The shortest step is some hundreds of T's roundings, and ends are placed to ten of
// those. Within the last, a phase's approach to its end is a power law.
static const double shortest_stride = 1e-13, finest_end = 1e-12, close_to_end = 1e-3;

// A jump by less than this share of every field is a *hair*, and no transition. There must be such
// a bound: a negative m^2 passes infinitely many thresholds, with ever smaller jumps, as T falls.
static const double hair_share = 1e-3;

// A refused step is cut by one of these, if Newton's method failed or if it merely missed.
static const double after_failure = 0.25, after_miss = 0.4;

#endif
