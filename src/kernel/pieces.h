// -512 < z < 1536, but for the neighbourhood of 0: a polynomial of degree 12, chosen by z's bits.
//
// Error budget: the constant term and the last addition round by eps/2 each. The generator keeps
// the other terms to a fraction of the value, and the truncation to eps/16.
#ifndef THERMALFUNCS_PIECES_H
#define THERMALFUNCS_PIECES_H

#include <stddef.h>

#include "pair.h"
#include "tables.h"

INLINE const piece *piece_in(const piece_table *table, uint64_t cell) {
  return (const piece *)((const char *)table->pieces + table->cells[cell]);
}

INLINE void store_cells(uint64_t *cells, lanes z) {
  lane_bits cell = CELL_INDEX((lane_bits)z);
  memcpy(cells, &cell, sizeof cell);
}

INLINE lanes fold_slopes(const double *const rows[LANES], int f, lanes power) {
  lanes sum = load_fold(rows, f, 12 - FOLD);
  UNROLLED for (int k = 12 - 2 * FOLD; k >= 0; k -= FOLD) {
    sum = mul_add(sum, power, load_fold(rows, f, k));
  }
  return sum;
}

// The polynomials at u = x - centre.
INLINE lanes piece_values(const piece_table *table, const uint64_t *cells, pair x,
                          bool has_low_part) {
  const double *rows[LANES];
  EACH_LANE(lane) rows[lane] = (const double *)piece_in(table, cells[lane]);
  lanes constant, centre, folded[FOLD];
  gather_two(rows, offsetof(piece, constant) / sizeof(double), &constant, &centre);
  lanes u = has_low_part ? (x.hi - centre) + x.lo : x.hi - centre, power = folding_power(u);
  EACH_FOLD(f) folded[f] = fold_slopes(rows, f, splat_fold(power, f));
  return mul_add(finish_folded(folded, u), u, constant);
}

// This loop is fast enough to wait for memory. A prefetch beyond an array's end does no harm.
INLINE void prefetch_later_block(const double *z, double *result) {
  enum { AHEAD = 2 * BLOCK };
  __builtin_prefetch(z + AHEAD);
  __builtin_prefetch(result + AHEAD, 1);
}

OUTLINE void direct_values(piece_table table, int count, const double *z, double *result) {
  uint64_t cells[BLOCK];
  EACH_VECTOR(v, i, count) store_cells(cells + i, load(z + i));
  EACH_VECTOR(v, i, count) {
    prefetch_later_block(z + i, result + i);
    store(result + i, piece_values(&table, cells + i, single(load(z + i)), false));
  }
}

// The operations of one lane of direct_values(), in the same order, so the bits are the same.
INLINE double direct_value(const piece_table *table, double z) {
  const piece *own = piece_in(table, CELL_INDEX(((lane_bits)splat(z))[0]));
  const double *rows[LANES];
  EACH_LANE(lane) rows[lane] = (const double *)own;
  double u = z - own->centre;
  lanes folded = fold_slopes(rows, 0, folding_power(splat(u)));
  double sum = folded[FOLD - 1];
  UNROLLED for (int k = FOLD - 2; k >= 0; k--) sum = mul_add_one(sum, u, folded[k]);
  return mul_add_one(sum, u, own->constant);
}

// t = omega^2 + z, with -omega^2 the next threshold below z. Also finds the cells.
INLINE pair above_threshold(const band bands[BANDS], lanes z, uint64_t *cells) {
  pair square = {splat(bands[0].square_hi), splat(bands[0].square_lo)};
  lanes first_cell = splat(bands[0].first_cell);
  UNROLLED for (int k = 1; k < BANDS; k++) {
    // This is exact, as each of these thresholds has a positive square_lo.
    mask below = less(z, splat(-bands[k - 1].square_hi));
    square.hi = choose(below, splat(bands[k].square_hi), square.hi);
    square.lo = choose(below, splat(bands[k].square_lo), square.lo);
    first_cell = choose(below, splat(bands[k].first_cell), first_cell);
  }
  store_cells(cells, lesser(z, first_cell));
  pair t = ordered_sum(square.hi, z);
  return ordered_sum(t.hi, t.lo + square.lo);
}

// Within a band J is -(pi/3) t^(3/2) plus a function analytic in t. Those two cancel to a
// sixteenth, so their sum is fitted instead, as a polynomial in sqrt(t). For d = 2 and 3 the fit is
// of J^(d) t^(-p), which has no pole.
OUTLINE void root_values(piece_table table, int derivative, int count, const double *z,
                         double *result) {
  uint64_t cells[BLOCK];
  pair t[BLOCK / LANES], t_root[BLOCK / LANES];
  band bands[BANDS]; // a copy, which the stores below cannot alias
  memcpy(bands, table.bands, sizeof bands);
  EACH_VECTOR(v, i, count) {
    t[v] = above_threshold(bands, load(z + i), cells + i);
    t_root[v] = pair_root(t[v]);
  }
  EACH_VECTOR(v, i, count) {
    lanes fit = piece_values(&table, cells + i, t_root[v], true);
    store(result + i, derivative < 2 ? fit : over_pole(fit, derivative, t[v], t_root[v]));
  }
}

#endif
