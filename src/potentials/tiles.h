// Sums terms over species, for as many rows at once as the kernel takes in a block.
//
// A row adds its bosons and then its fermions, each in order, so its value does not depend on the
// other rows. If there are few of those, several species go to the kernel side by side.
#ifndef THERMALFUNCS_TILES_H
#define THERMALFUNCS_TILES_H

#include "sums.h"

typedef enum { THERMAL_TERMS, GAS_TERMS, LOOP_TERMS, DAISY_TERMS } term_kind;

typedef struct {
  _Alignas(64) double scale[KERNEL_BLOCK], inverse[KERNEL_BLOCK]; // by row, for each species
  double sums[3][KERNEL_BLOCK];                                   // the gas has three, the rest one
  ptrdiff_t start;
  int rows, species_at_once;
} tile;

static inline int whole_strides(int count) {
  return (count + KERNEL_STRIDE - 1) / KERNEL_STRIDE * KERNEL_STRIDE;
}

static inline void begin_tiles(tile *work, ptrdiff_t start) {
  work->start = start;
  work->rows = 0;
}

// Moves on to the next rows before `end`, and sums them. Returns false if there are none.
bool sum_next_tile(const sum_job *job, term_kind kind, ptrdiff_t end, tile *work);

#endif
