// -512 < z < 1536, but for the neighbourhood of 0: a polynomial of degree 12, chosen by z's bits.
//
// Error budget: the constant term and the last addition round by eps/2 each. The generator keeps
// the other terms to a fraction of the value, and the truncation to eps/16.
#ifndef THERMALFUNCS_PIECES_H
#define THERMALFUNCS_PIECES_H

#include <stddef.h>

#include "pair.h"
#include "survey.h"
#include "tables.h"

INLINE const piece *piece_in(const piece_table *table, uint32_t cell) {
  return (const piece *)((const char *)table->pieces + table->cells[cell]);
}

INLINE lanes fold_slopes(const double *const rows[LANES], int f, lanes power) {
  lanes sum = load_fold(rows, f, 12 - FOLD);
  UNROLLED for (int k = 12 - 2 * FOLD; k >= 0; k -= FOLD) {
    sum = mul_add(sum, power, load_fold(rows, f, k));
  }
  return sum;
}

// Each lane's piece, and its place in it: u = x - centre.
typedef struct {
  const double *rows[LANES];
  lanes constant, u, power;
} place;

INLINE place locate(const piece_table *table, const uint32_t *cells, pair x, bool has_low_part) {
  place at;
  EACH_LANE(lane) at.rows[lane] = (const double *)piece_in(table, cells[lane]);
  lanes centre;
  gather_two(at.rows, offsetof(piece, constant) / sizeof(double), &at.constant, &centre);
  at.u = has_low_part ? (x.hi - centre) + x.lo : x.hi - centre;
  at.power = folding_power(at.u);
  return at;
}

INLINE lanes polynomials(const place *at) {
  lanes folded[FOLD];
  EACH_FOLD(f) folded[f] = fold_slopes(at->rows, f, splat_fold(at->power, f));
  return mul_add(finish_folded(folded, at->u), at->u, at->constant);
}

// These loops are fast enough to wait for memory. A prefetch beyond an array's end does no harm.
INLINE void prefetch_next_block(const double *z, double *result) {
  __builtin_prefetch(z + BLOCK);
  __builtin_prefetch(result + BLOCK, 1);
}

// A vector is located one turn ahead, which halves the chain of dependent operations.
OUTLINE void direct_values(piece_table table, int count, const uint32_t *cells, const double *z,
                           double *result) {
  place at = locate(&table, cells, single(load(z)), false);
  ptrdiff_t i = 0;
  for (; i < count - LANES; i += LANES) {
    prefetch_next_block(z + i, result + i);
    place next = locate(&table, cells + i + LANES, single(load(z + i + LANES)), false);
    store(result + i, polynomials(&at));
    at = next;
  }
  store(result + i, polynomials(&at));
}

// The operations of one lane of direct_values(), in the same order, so the bits are the same.
INLINE double direct_value(const piece_table *table, double z) {
  const piece *own = piece_in(table, CELL_INDEX(upper_word(z)));
  const double *rows[LANES];
  EACH_LANE(lane) rows[lane] = (const double *)own;
  double u = z - own->centre;
  lanes folded = fold_slopes(rows, 0, folding_power(splat(u)));
  double sum = folded[FOLD - 1];
  UNROLLED for (int k = FOLD - 2; k >= 0; k--) sum = mul_add_one(sum, u, folded[k]);
  return mul_add_one(sum, u, own->constant);
}

// t = omega^2 + z, with -omega^2 the next threshold below z. Also finds the cells.
INLINE pair above_threshold(const band bands[BANDS], lanes z, uint32_t *cells) {
  pair square = {splat(bands[0].square_hi), splat(bands[0].square_lo)};
  lanes first_cell = z; // the first band starts on a cell's edge
  UNROLLED for (int k = 1; k < BANDS; k++) {
    // This is exact, as each of these thresholds has a positive square_lo.
    mask below = less(z, splat(-bands[k - 1].square_hi));
    square.hi = choose(below, splat(bands[k].square_hi), square.hi);
    square.lo = choose(below, splat(bands[k].square_lo), square.lo);
    first_cell = choose(below, splat(bands[k].first_cell), first_cell);
  }
  lanes inside = lesser(z, first_cell);
  words cell = CELL_INDEX(upper_words(inside, inside));
  memcpy(cells, &cell, sizeof cell / 2);
  pair t = ordered_sum(square.hi, z);
  return ordered_sum(t.hi, t.lo + square.lo);
}

// Within a band J is -(pi/3) t^(3/2) plus a function analytic in t. Those two cancel to a
// sixteenth, so their sum is fitted instead, as a polynomial in sqrt(t). For d = 2 and 3 the fit is
// of J^(d) t^(-p), which has no pole.
//
// Lanes with direct pieces come along, as that is cheaper than sorting them out. Adding 0 and
// dividing by 1 leaves them the bits of direct_values().
OUTLINE void root_values(piece_table table, int derivative, int count, const double *z,
                         double *result) {
  uint32_t cells[BLOCK];
  pair x[BLOCK / LANES];
  lanes divisor[BLOCK / LANES];
  band bands[BANDS]; // a copy, which the stores below cannot alias
  memcpy(bands, table.bands, sizeof bands);
  EACH_VECTOR(v, i, count) {
    prefetch_next_block(z + i, result + i);
    lanes own = load(z + i);
    mask direct = less(splat(table.root_from), own);
    pair t = above_threshold(bands, own, cells + i), t_root = pair_root(t);
    x[v] = (pair){choose(direct, own, t_root.hi), choose(direct, splat(0), t_root.lo)};
    if (derivative >= 2)
      divisor[v] = choose(direct, splat(1), pole_power(derivative, t, t_root));
  }
  EACH_VECTOR(v, i, count) {
    place at = locate(&table, cells + i, x[v], true);
    lanes fit = polynomials(&at);
    store(result + i, derivative < 2 ? fit : fit / divisor[v]);
  }
}

// Does nothing, and returns false, unless every argument has a piece.
OUTLINE bool piece_values(const piece_table *table, int derivative, int count, const double *z,
                          double *result) {
  uint32_t cells[BLOCK];
  unsigned findings = survey(table, count, z, cells);
  if (findings == 0)
    direct_values(*table, count, cells, z, result);
  else if (findings == NEEDS_ROOTS)
    root_values(*table, derivative, count, z, result);
  return !(findings & OFF_THE_TABLE);
}

#endif
