// Takes some of a block's arguments out, side by side, and puts their results back.
#ifndef THERMALFUNCS_SELECTION_H
#define THERMALFUNCS_SELECTION_H

#include "regions.h"

typedef struct {
  double values[BLOCK + LANES];
  union {
    uint8_t chosen[BLOCK / LANES]; // a bit for each lane of each vector
    uint8_t places[BLOCK + 4];     // or the index of each value
  };
  int size, padded_size;
} selection;

INLINE void pad(selection *some, int size) {
  store(some->values + size, splat(some->values[0]));
  some->size = size;
  some->padded_size = (size + LANES - 1) / LANES * LANES;
}

// Those that are in the region, or else outside it, and have their bit in `among` if that is given.
INLINE void select_region(region where, bool inside, const uint8_t *among, int count,
                          const double *z, selection *some) {
  int size = 0;
  EACH_VECTOR(v, i, count) {
    lanes x = load(z + i);
    unsigned bits = (mask_bits(in_region(where, x)) ^ (inside ? 0 : ALL_LANES)) &
                    (among ? among[v] : ALL_LANES);
    some->chosen[v] = (uint8_t)bits;
    store(some->values + size, pack(x, bits));
    size += count_bits(bits);
  }
  pad(some, size);
}

INLINE void put_back(const selection *some, int count, const double *others, double *result) {
  const double *next = some->values;
  EACH_VECTOR(v, i, count) {
    prefetch_next_block(others + i, result + i);
    store(result + i, unpack(load(next), some->chosen[v], load(others + i)));
    next += count_bits(some->chosen[v]);
  }
}

// Strays, those outside a block's likely region, are usually few. It is cheaper to move them one by
// one than to shuffle every vector, unless the processor has an instruction for that.
enum { SHUFFLES_STRAYS = LANES == 8 };

_Static_assert(BLOCK <= 256, "a place is one byte");

INLINE void select_strays(region where, int count, const double *z, selection *strays) {
  static const uint8_t lanes_of[16][4] = {
      {0}, {0},    {1},    {0, 1},    {2},    {0, 2},    {1, 2},    {0, 1, 2},
      {3}, {0, 3}, {1, 3}, {0, 1, 3}, {2, 3}, {0, 2, 3}, {1, 2, 3}, {0, 1, 2, 3}};
  if (SHUFFLES_STRAYS) {
    select_region(where, false, NULL, count, z, strays);
    return;
  }
  ptrdiff_t size = 0;
  uint32_t first = 0; // i in each of four bytes
  for (ptrdiff_t i = 0; i < count; i += LANES, first += LANES * 0x01010101U) {
    const unsigned bits = mask_bits(in_region(where, load(z + i))) ^ ALL_LANES;
    uint32_t places = 0;
    memcpy(&places, lanes_of[bits], sizeof places);
    places += first;
    memcpy(strays->places + size, &places, sizeof places);
    size += count_bits(bits);
  }
  strays->values[0] = 0;
  for (ptrdiff_t k = 0; k < size; k++)
    strays->values[k] = z[strays->places[k]];
  pad(strays, (int)size);
}

INLINE void put_strays_back(const selection *strays, int count, double *result) {
  if (SHUFFLES_STRAYS) {
    put_back(strays, count, result, result);
    return;
  }
  for (ptrdiff_t k = 0; k < strays->size; k++)
    result[strays->places[k]] = strays->values[k];
}

#endif
