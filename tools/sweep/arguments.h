// Random arguments that dwell on the places where the kernel changes its mind.
#ifndef SWEEP_ARGUMENTS_H
#define SWEEP_ARGUMENTS_H

#include <math.h>
#include <stdint.h>

// Uniform on [0, 1), with 53 bits of SplitMix64.
static inline double uniform(uint64_t *state) {
  uint64_t x = *state += 0x9e3779b97f4a7c15;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return (double)((x ^ x >> 31) >> 11) * 0x1p-53;
}

static inline double between(uint64_t *state, double low, double high) {
  return low + (high - low) * uniform(state);
}

// Uniform in the logarithm, between powers of 2, with a full mantissa.
static inline double spread(uint64_t *state, double low, double high) {
  return (double)exp2l(low + (high - low) * (uniform(state) + 0x1p-53L * uniform(state)));
}

static inline double either_sign(uint64_t *state, double x) {
  return uniform(state) < 0.5 ? x : -x;
}

// From x itself to a part in 2^9 away.
static inline double beside(uint64_t *state, long double x) {
  double offset = spread(state, -56, -9);
  return (double)(x + x * either_sign(state, offset));
}

static inline double cell_edge(uint64_t *state) {
  double edge = 1 + floor(between(state, 0, 32)) / 32;
  int lowest = uniform(state) < 0.5 ? -53 : 2;
  return either_sign(state, ldexp(edge, (int)floor(between(state, lowest, 11))));
}

static inline double draw_argument(uint64_t *state) {
  const long double pi = 3.14159265358979323846264338L;
  long double omega = pi * floor(between(state, 1, 10)), step = floor(between(state, 0, 32));
  switch ((int)between(state, 0, 20)) {
  case 0: return either_sign(state, spread(state, -1074, -52));
  case 1: return either_sign(state, spread(state, -60, -45));
  case 2:
  case 3: return either_sign(state, spread(state, -52, 0));
  case 4:
  case 5: return either_sign(state, spread(state, -4, 9));
  case 6: return between(state, 0, 1536);
  case 7: return between(state, -512, 0);
  case 8: return spread(state, 10, 19.2);
  case 9: return between(state, 700 * 700, 760 * 760); // underflow
  case 10: return spread(state, 19, 1023.999);
  case 11:
  case 12: return -spread(state, 9, 14);
  case 13: return -spread(state, 14, 100);
  case 14: return -spread(state, 100, 1023.999);
  case 15: return beside(state, cell_edge(state));
  case 16: return beside(state, -omega * omega);
  case 17: return beside(state, -powl(pi * floor(spread(state, 3, 50)), 2));
  case 18: // the edge of a root cell
    return beside(state, powl(floor(between(state, 0, 288)) / 16, 2) - omega * omega);
  default: // the edge of a deep piece
    return beside(state, -powl(omega + pi * (8 + either_sign(state, 2) * step * step / 1024), 2));
  }
}

#endif
