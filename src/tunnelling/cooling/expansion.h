// How fast the Universe expands.
#ifndef THERMALFUNCS_EXPANSION_H
#define THERMALFUNCS_EXPANSION_H

#include "../../special/constants.h"
#include "channels.h"

typedef struct {
  double (*g_star)(void *data, double t);
  void *data;
  double wall_speed, planck_mass;
  double threshold; // of S3/T
  double tolerance; // of the temperatures
} cosmology;

// The energy density of radiation over T^4.
static inline double radiation_at(const cosmology *c, double t) {
  return pi * pi / 30 * c->g_star(c->data, t);
}

// T/H, which is also the conformal time that passes for each unit of u.
static inline double horizon_at(const cosmology *c, double t, double vacuum_energy) {
  return c->planck_mass / t * sqrt(3 / (radiation_at(c, t) + vacuum_energy / t / t / t / t));
}

// Above this S, even radiation alone expands too fast for a bubble to appear in a Hubble volume.
static inline double nucleating_action(const cosmology *c, double t) {
  static const double prefactor = 5; // the logarithm of (S / 2 pi)^(3/2), or a little more
  return larger(0, 4 * log(horizon_at(c, t, 0))) + prefactor;
}

// The rate for each unit of volume, over T^4.
static inline double rate_of(double action) {
  static const double underflow = 700;
  const double x = action / (2 * pi);
  return action < underflow ? x * sqrt(x) * exp(-action) : 0;
}

#endif
