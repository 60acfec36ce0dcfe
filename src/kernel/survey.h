// A quick look at a block of arguments, to find their cells and the kinds of piece that they need.
//
// Every cut-over is a double whose lower word is 0. So the upper words decide, and a vector holds
// twice as many of those. As integers they sort like |z|, with NaN beyond infinity.
#ifndef THERMALFUNCS_SURVEY_H
#define THERMALFUNCS_SURVEY_H

#include "lanes.h"
#include "tables.h"

// Some argument needs a root piece; some argument has no piece.
enum { NEEDS_ROOTS = 1, OFF_THE_TABLE = 2 };

INLINE int32_t upper_word(double z) { return (int32_t)(((lane_bits)splat(z))[0] >> 32); }

INLINE unsigned survey(const piece_table *table, int count, const double *z,
                       uint32_t cells[BLOCK]) {
  // The largest positive z, the largest negative z, and the complement of the smallest |z|.
  words positive = {0}, negative = {0}, small = {0};
  for (ptrdiff_t i = 0; i < count; i += 2 * LANES) {
    words upper = upper_words(load(z + i), load(z + (i + LANES < count ? i + LANES : i)));
    positive = greater_words(positive, upper);
    negative = greater_words(negative, upper ^ INT32_MIN);
    small = greater_words(small, ~upper & INT32_MAX);
    words cell = CELL_INDEX(upper);
    memcpy(cells + i, &cell, sizeof cell);
  }
  words off = (positive >= upper_word(heavy_from)) | (negative >= upper_word(-deep_from)) |
              ((~small & INT32_MAX) <= upper_word(largest_small));
  words rooted = negative >= upper_word(-table->root_from);
  lane_bits findings =
      (lane_bits)((off & (int32_t)OFF_THE_TABLE) | (rooted & (int32_t)NEEDS_ROOTS));
  uint64_t any = 0;
  EACH_LANE(lane) any |= findings[lane];
  return (unsigned)(any | any >> 32);
}

#endif
