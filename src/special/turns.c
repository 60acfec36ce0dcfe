// Reduces sqrt(x) modulo 2 pi in fixed point: arrays of 32-bit limbs, integer part first.
#include "turns.h"

#include <math.h>
#include <string.h>

#include "constants.h"

enum { FRACTION_LIMBS = 5 };

// The product, truncated to `limbs` limbs. It may overwrite a factor.
static void multiply(uint32_t *product, const uint32_t *a, const uint32_t *b, int limbs) {
  uint64_t carry = 0;
  for (int column = limbs - 1; column >= 0; column--) {
    uint64_t low = carry, high = 0;
    for (int i = 0; i <= column; i++) {
      uint64_t term = (uint64_t)a[i] * b[column - i];
      low += (uint32_t)term;
      high += term >> 32;
    }
    product[column] = (uint32_t)low;
    carry = high + (low >> 32);
  }
}

// Limbs that start as zeros take x >= 2^-11 exactly.
static void set_from_double(uint32_t *a, double x) {
  for (int i = 0; i < 3; i++) {
    a[i] = (uint32_t)x;
    x = (x - a[i]) * 0x1p32;
  }
}

// Negates modulo 2^32, short of one unit in the last limb.
static void negate(uint32_t *a, int limbs) {
  for (int i = 0; i < limbs; i++)
    a[i] = ~a[i];
}

// For 1/4 <= m < 1. Newton's step for r = m^(-1/2) is r (3 - m r^2)/2, which doubles the bits.
static void square_root(uint32_t *root, double m, int limbs) {
  uint32_t square[TURN_LIMBS] = {0}, half_square[TURN_LIMBS] = {0}, inverse[TURN_LIMBS] = {0};
  set_from_double(square, m);
  set_from_double(half_square, m / 2);
  set_from_double(inverse, 1 / sqrt(m));
  for (int bits = 48; bits < 32 * (limbs - 1); bits *= 2) {
    int needed = 3 + bits / 16 < limbs ? 3 + bits / 16 : limbs;
    uint32_t step[TURN_LIMBS] = {0};
    multiply(step, inverse, inverse, needed);
    multiply(step, step, half_square, needed);
    negate(step, needed);
    step[0] += 1 + (step[1] >> 31); // adds 3/2
    step[1] ^= 1U << 31;
    multiply(inverse, inverse, step, needed);
  }
  multiply(root, square, inverse, limbs);
}

turns turns_of_root(double x, bool half_integer) {
  int exponent = ilogb(x) / 2 + 1; // sqrt(x) = 2^exponent sqrt(m)
  int skipped = exponent / 32, shift = exponent % 32, limbs = skipped + FRACTION_LIMBS + 3;
  uint32_t scaled[TURN_LIMBS] = {0}, fraction[FRACTION_LIMBS];
  square_root(scaled, ldexp(x, -2 * exponent), limbs);
  multiply(scaled, scaled, inverse_two_pi, limbs);

  for (int i = 0; i < FRACTION_LIMBS; i++) {
    uint64_t window = (uint64_t)scaled[skipped + i + 1] << 32 | scaled[skipped + i + 2];
    fraction[i] = (uint32_t)(window >> (32 - shift));
  }
  fraction[0] ^= (uint32_t)half_integer << 31;
  bool negative = fraction[0] >> 31;
  if (negative)
    negate(fraction, FRACTION_LIMBS);

  turns sum = {0, 0};
  double unit = negative ? -1 : 1;
  for (int i = 0; i < FRACTION_LIMBS; i++) {
    unit *= 0x1p-32;
    double term = unit * fraction[i], hi = sum.hi + term;
    sum = (turns){hi, sum.lo + ((sum.hi - hi) + term)};
  }
  return sum;
}
