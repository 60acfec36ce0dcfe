// -512 < z < 1536, but for tiny z other than 0: a polynomial of degree 12, chosen by z's bits.
//
// Error budget: the last addition rounds by eps/2. The generator ends each piece where the misfit
// and the roundings of the variable terms could reach another eps/2.
#ifndef THERMALFUNCS_PIECES_H
#define THERMALFUNCS_PIECES_H

#include <stddef.h>

#include "pair.h"
#include "survey.h"
#include "tables.h"

enum { UPPER = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ }; // of a double's two words

INLINE const double *piece_in(const piece_table *table, uint32_t cell) {
  return (const double *)table->pieces + table->cells[cell];
}

INLINE lanes fold_slopes(const double *const rows[LANES], int f, lanes power) {
  lanes sum = load_fold(rows, f, 12 - FOLD), lowest, second;
  UNROLLED for (int k = 12 - 2 * FOLD; k >= 2 * FOLD; k -= FOLD) {
    sum = mul_add(sum, power, load_fold(rows, f, k));
  }
  load_first_folds(rows, f, &lowest, &second);
  return mul_add(mul_add(sum, power, second), power, lowest);
}

// Each lane's polynomial is constant + u slope, with u = x - centre and the slope still folded.
typedef struct {
  lanes constant, u, folded[FOLD];
} place;

// Loads are what limits this, so the cells are read two at a time.
INLINE void find_pieces(const piece_table *table, const uint32_t *cells,
                        const double *rows[LANES]) {
  UNROLLED for (int lane = 0; lane < LANES; lane += 2) {
    uint64_t both = 0;
    memcpy(&both, cells + lane, sizeof both);
    rows[lane + UPPER] = piece_in(table, (uint32_t)(both >> 32));
    rows[lane + 1 - UPPER] = piece_in(table, (uint32_t)both);
  }
}

INLINE place look_up(const piece_table *table, const uint32_t *cells, pair x, bool has_low_part) {
  const double *rows[LANES];
  find_pieces(table, cells, rows);
  place at;
  lanes centre;
  gather_two(rows, offsetof(piece, constant) / sizeof(double), &at.constant, &centre);
  at.u = has_low_part ? (x.hi - centre) + x.lo : x.hi - centre;
  lanes power = folding_power(at.u);
  EACH_FOLD(f) at.folded[f] = fold_slopes(rows, f, splat_fold(power, f));
  return at;
}

INLINE lanes polynomials(place at) {
  return mul_add(finish_folded(at.folded, at.u), at.u, at.constant);
}

// A vector is looked up one turn ahead, which shortens the chain of dependent operations.
OUTLINE void direct_values(piece_table table, int count, const uint32_t *cells, const double *z,
                           double *result) {
  place at = look_up(&table, cells, single(load(z)), false);
  ptrdiff_t i = 0;
  for (; i < count - LANES; i += LANES) {
    prefetch_next_block(z + i, result + i);
    place next = look_up(&table, cells + i + LANES, single(load(z + i + LANES)), false);
    store(result + i, polynomials(at));
    at = next;
  }
  store(result + i, polynomials(at));
}

// One piece for all lanes. Each lane goes through the operations of polynomials(), in their order.
INLINE lanes one_polynomial(const piece *own, lanes z) {
  lanes u = z - splat(own->centre), power = folding_power(u), folded[FOLD];
  EACH_FOLD(f) {
    folded[f] = splat(own->slopes[12 - FOLD + f]);
    UNROLLED for (int k = 12 - 2 * FOLD; k >= 0; k -= FOLD) {
      folded[f] = mul_add(folded[f], power, splat(own->slopes[k + f]));
    }
  }
  lanes slope = folded[FOLD - 1];
  UNROLLED for (int k = FOLD - 2; k >= 0; k--) slope = mul_add(slope, u, folded[k]);
  return mul_add(slope, u, splat(own->constant));
}

INLINE bool all_are_in(uint32_t cell, const uint32_t *cells) {
  uint64_t pairs[LANES / 2], differences = 0;
  memcpy(pairs, cells, sizeof pairs);
  UNROLLED for (int k = 0; k < LANES / 2; k++) differences |= pairs[k] ^ cell * 0x100000001U;
  return differences == 0;
}

// direct_values() for grids and other slowly changing input. While whole vectors lie in one cell,
// its coefficients stay in registers.
OUTLINE void sorted_values(piece_table table, int count, const uint32_t *cells, const double *z,
                           double *result) {
  for (ptrdiff_t i = 0; i < count;) {
    const uint32_t cell = cells[i];
    if (!all_are_in(cell, cells + i)) {
      store(result + i, polynomials(look_up(&table, cells + i, single(load(z + i)), false)));
      i += LANES;
      continue;
    }
    const piece own = *(const piece *)piece_in(&table, cell);
    do {
      prefetch_next_block(z + i, result + i);
      store(result + i, one_polynomial(&own, load(z + i)));
      i += LANES;
    } while (i < count && all_are_in(cell, cells + i));
  }
}

// A guess from the first and the last vector. It changes no result.
INLINE bool looks_sorted(int count, const uint32_t *cells) {
  return all_are_in(cells[0], cells) || all_are_in(cells[count - 1], cells + count - LANES);
}

// The operations of one lane of direct_values(), in the same order, so the bits are the same.
INLINE double direct_value(const piece_table *table, double z) {
  int32_t upper = upper_word(z);
  const double *rows[LANES];
  EACH_LANE(lane) rows[lane] = piece_in(table, CELL_INDEX(upper, upper));
  const piece *own = (const piece *)rows[0];
  double u = z - own->centre;
  lanes folded = fold_slopes(rows, 0, folding_power(splat(u)));
  double sum = folded[FOLD - 1];
  UNROLLED for (int k = FOLD - 2; k >= 0; k--) sum = mul_add_one(sum, u, folded[k]);
  return mul_add_one(sum, u, own->constant);
}

// Most blocks reach only the first few.
INLINE int bands_used(const band *bands, int count, const double *z) {
  words deepest = {0};
  for (ptrdiff_t i = 0; i < count; i += LANES)
    deepest = greater_words(deepest, (words)load(z + i) ^ INT32_MIN);
  int32_t upper = 0;
  EACH_LANE(lane) upper = upper > deepest[2 * lane + UPPER] ? upper : deepest[2 * lane + UPPER];
  int used = 1;
  while (used < BANDS && upper >= upper_word(bands[used - 1].square_hi))
    used++;
  return used;
}

// t = omega^2 + z, with -omega^2 the next threshold below z. Beside a pole t needs all of omega^2.
INLINE pair above_threshold(const band bands[BANDS], int used, lanes z, bool has_pole,
                            lanes *origin) {
  pair square = {splat(bands[0].square_hi), splat(bands[0].square_lo)};
  lanes rest = splat(bands[0].square_rest);
  *origin = splat(bands[0].origin);
  UNROLLED for (int k = 1; k < BANDS; k++) {
    if (k == used)
      break;
    // This is exact, as each of these thresholds has a positive square_lo.
    mask below = less(z, splat(-bands[k - 1].square_hi));
    square.hi = choose(below, splat(bands[k].square_hi), square.hi);
    square.lo = choose(below, splat(bands[k].square_lo), square.lo);
    rest = choose(below, splat(bands[k].square_rest), rest);
    *origin = choose(below, splat(bands[k].origin), *origin);
  }
  pair t = ordered_sum(square.hi, z);
  t = ordered_sum(t.hi, t.lo + square.lo);
  return (pair){t.hi, has_pole ? t.lo + rest : t.lo};
}

// `position` is 2^20 plus a cell, which leaves the cell in its upper word; or 0, to keep the old
// one.
INLINE void move_to_root_cells(lanes position, uint32_t *cells) {
  words old; // whole, though half is used: a load of two earlier stores would stall
  memcpy(&old, cells, sizeof old);
  words cell = greater_words(old, upper_words(position, position) & 0xfffff);
  memcpy(cells, &cell, sizeof cell / 2);
}

// `pole` is NULL if there is none.
INLINE lanes finish_root(double root_from, place at, const double *z, const pair *pole) {
  lanes slope = finish_folded(at.folded, at.u), value = mul_add(slope, at.u, at.constant);
  if (!pole)
    return value;
  pair fit = {value, mul_add(slope, at.u, at.constant - value)};
  return choose(less(splat(root_from), load(z)), value, rounded_product(fit, *pole));
}

// Within a band J is -(pi/3) t^(3/2) plus a function analytic in t. Those two cancel to a
// sixteenth, so their sum is fitted instead, as a polynomial in sqrt(t). For d = 2 and 3 the fit is
// of J^(d) t^(-p), which has no pole.
//
// Lanes with direct pieces come along, as that is cheaper than sorting them out. Adding 0 leaves
// them the bits of direct_values().
INLINE void root_values(piece_table table, int derivative, int count, uint32_t *cells,
                        const double *z, double *result) {
  const bool has_pole = derivative >= 2;
  pair x[BLOCK / LANES], pole[BLOCK / LANES];
  lanes origin[BLOCK / LANES], plain_root[BLOCK / LANES];
  band bands[BANDS]; // a copy, which the stores below cannot alias
  memcpy(bands, table.bands, sizeof bands);
  const int used = bands_used(bands, count, z);
  EACH_VECTOR(v, i, count) {
    prefetch_next_block(z + i, result + i);
    x[v] = above_threshold(bands, used, load(z + i), has_pole, origin + v);
    plain_root[v] = root(x[v].hi);
  }
  EACH_VECTOR(v, i, count) {
    lanes own = load(z + i);
    mask direct = less(splat(table.root_from), own);
    pair t = x[v];
    roots of_t = refined_roots(t, plain_root[v], 1 / plain_root[v]);
    lanes position = mul_add(of_t.root.hi, splat(CELLS_PER_ROOT), origin[v]);
    move_to_root_cells(choose(less(splat(deep_from), own) & ~direct, position, splat(0)),
                       cells + i);
    x[v] = (pair){choose(direct, own, of_t.root.hi), choose(direct, splat(0), of_t.root.lo)};
    if (has_pole)
      pole[v] = half_power(derivative, t, of_t);
  }
  place at = look_up(&table, cells, x[0], true); // one turn ahead, as above
  ptrdiff_t i = 0;
  for (; i < count - LANES; i += LANES) {
    place next = look_up(&table, cells + i + LANES, x[(size_t)i / LANES + 1], true);
    store(result + i,
          finish_root(table.root_from, at, z + i, has_pole ? pole + (size_t)i / LANES : NULL));
    at = next;
  }
  store(result + i,
        finish_root(table.root_from, at, z + i, has_pole ? pole + (size_t)i / LANES : NULL));
}

// For a surveyed block. An argument off the table gets some number. The cells serve for all orders.
OUTLINE void piece_values(const piece_table *table, int derivative, unsigned findings, int count,
                          uint32_t *cells, const double *z, double *result) {
  if (!(findings & NEEDS_ROOTS) && looks_sorted(count, cells))
    sorted_values(*table, count, cells, z, result);
  else if (!(findings & NEEDS_ROOTS))
    direct_values(*table, count, cells, z, result);
  else if (derivative < 2)
    root_values(*table, 0, count, cells, z, result);
  else
    root_values(*table, derivative == 2 ? 2 : 3, count, cells, z, result);
}

#endif
