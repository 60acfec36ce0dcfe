// A quick look at a block of arguments, to find their cells and the kinds of piece that they need.
//
// Every cut-over is a double whose lower word is 0. So the upper words decide, and a vector holds
// twice as many of those. As integers they sort like |z|, with NaN beyond infinity.
#ifndef THERMALFUNCS_SURVEY_H
#define THERMALFUNCS_SURVEY_H

#include "lanes.h"
#include "tables.h"

// Some argument needs a root piece; has no piece; is 0 or tiny.
enum { NEEDS_ROOTS = 1, OFF_THE_TABLE = 2, NEAR_ZERO = 4 };

enum { CELLS = BLOCK + LANES }; // with room to read a whole vector of them

INLINE int32_t upper_word(double z) { return (int32_t)(((lane_bits)splat(z))[0] >> 32); }

INLINE mask is_tiny(lanes z) {
  return less(splat(0), magnitude(z)) & less(magnitude(z), splat(tiny_below));
}

INLINE bool any_is_tiny(int count, const double *z) {
  mask found = is_tiny(load(z));
  for (ptrdiff_t i = LANES; i < count; i += LANES)
    found |= is_tiny(load(z + i));
  return mask_bits(found);
}

INLINE unsigned survey(double root_from, int count, const double *z, uint32_t cells[CELLS]) {
  // The largest positive z, the largest negative z, and the complement of the smallest |z|.
  words positive = {0}, negative = {0}, small = {0};
  const words zero_octave = small + upper_word(tiny_below / 2);
  for (ptrdiff_t i = 0; i < count; i += 2 * LANES) {
    words upper = upper_words(load(z + i), load(z + (i + LANES < count ? i + LANES : i)));
    positive = greater_words(positive, upper);
    negative = greater_words(negative, upper ^ INT32_MIN);
    small = greater_words(small, ~upper & INT32_MAX);
    words cell = CELL_INDEX(upper, greater_words(upper & INT32_MAX, zero_octave));
    memcpy(cells + i, &cell, sizeof cell);
  }
  words off = (positive >= upper_word(heavy_from)) | (negative >= upper_word(-deep_from));
  words rooted = negative >= upper_word(-root_from);
  words near_zero = (~small & INT32_MAX) < upper_word(tiny_below);
  lane_bits found = (lane_bits)((off & (int32_t)OFF_THE_TABLE) | (rooted & (int32_t)NEEDS_ROOTS) |
                                (near_zero & (int32_t)NEAR_ZERO));
  uint64_t any = 0;
  EACH_LANE(lane) any |= found[lane];
  unsigned findings = (unsigned)(any | any >> 32);
  // Zero has a piece, but its upper word is also that of the smallest subnormals.
  if (findings & NEAR_ZERO && !(findings & OFF_THE_TABLE) && any_is_tiny(count, z))
    findings |= OFF_THE_TABLE;
  return findings & (NEEDS_ROOTS | OFF_THE_TABLE);
}

#endif
