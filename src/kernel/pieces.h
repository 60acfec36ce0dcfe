// -512 < z < 1536, but for the neighbourhood of 0: a polynomial of degree 12, chosen by z's bits.
//
// Error budget: the constant term and the last addition round by eps/2 each. The generator keeps
// the other terms to a fraction of the value, and the truncation to eps/16.
#ifndef THERMALFUNCS_PIECES_H
#define THERMALFUNCS_PIECES_H

#include "pair.h"
#include "tables.h"

INLINE unsigned cell_entry(const piece_table *table, double z) {
  uint64_t bits;
  memcpy(&bits, &z, sizeof bits);
  return table->cells[octave_start[bits >> 52] + (bits >> (52 - CELL_BITS)) % (1U << CELL_BITS)];
}

INLINE lanes fold_slopes(const piece *own, double power) {
  lanes sum = load(own->slopes + 12 - LANES);
  UNROLLED for (int k = 12 - 2 * LANES; k >= 0; k -= LANES) {
    sum = mul_add(sum, splat(power), load(own->slopes + k));
  }
  return sum;
}

// The polynomials at u = x - centre.
INLINE lanes piece_values(const piece *const own[LANES], pair x, bool has_low_part) {
  const double *heads[LANES];
  lanes constant, centre, folded[LANES];
  EACH_LANE(lane) heads[lane] = &own[lane]->constant;
  gather_two(heads, &constant, &centre);
  lanes u = has_low_part ? (x.hi - centre) + x.lo : x.hi - centre, power = folding_power(u);
  EACH_LANE(lane) folded[lane] = fold_slopes(own[lane], power[lane]);
  return mul_add(finish_folded(folded, u), u, constant);
}

OUTLINE void direct_values(const piece *pieces, int count, const uint16_t *entries, const double *z,
                           double *result) {
  for (int i = 0; i < count; i += LANES) {
    const piece *own[LANES];
    EACH_LANE(lane) own[lane] = pieces + entries[i + lane];
    store(result + i, piece_values(own, single(load(z + i)), false));
  }
}

// The operations of one lane of direct_values(), in the same order, so the bits are the same.
INLINE double direct_value(const piece *own, double z) {
  double u = z - own->centre;
  lanes folded = fold_slopes(own, folding_power(splat(u))[0]);
  double sum = folded[LANES - 1];
  UNROLLED for (int k = LANES - 2; k >= 0; k--) sum = mul_add_one(sum, u, folded[k]);
  return mul_add_one(sum, u, own->constant);
}

// With -omega^2 the next threshold below z and t = omega^2 + z, J is -(pi/3) t^(3/2) plus a
// function analytic in t. Those two cancel to a sixteenth, so their sum is fitted instead, as a
// polynomial in sqrt(t). For d = 2 and 3 the fit is of J^(d) t^(-p), which has no pole.
typedef struct {
  const piece *own[LANES];
  pair t, t_root;
} root_argument;

INLINE void reduce_root(root_argument *x, const piece *pieces, const uint16_t *entries,
                        const double *z) {
  const double *thresholds[LANES];
  EACH_LANE(lane) {
    // A cell that holds a threshold names the piece above it. The piece below comes next.
    const piece *above = pieces + (entries[lane] & PIECE_MASK);
    x->own[lane] = above + (above->threshold[0] + z[lane] < -above->threshold[1]);
    thresholds[lane] = x->own[lane]->threshold;
  }
  pair square;
  gather_two(thresholds, &square.hi, &square.lo);
  pair t = ordered_sum(square.hi, load(z));
  x->t = ordered_sum(t.hi, t.lo + square.lo);
}

OUTLINE void root_values(const piece *pieces, int derivative, int count, const uint16_t *entries,
                         const double *z, double *result) {
  root_argument x[BLOCK / LANES];
  EACH_VECTOR(v, i, count) reduce_root(x + v, pieces, entries + i, z + i);
  EACH_VECTOR(v, i, count) x[v].t_root = pair_root(x[v].t);
  EACH_VECTOR(v, i, count) store(result + i, piece_values(x[v].own, x[v].t_root, true));
  if (derivative >= 2)
    EACH_VECTOR(v, i, count) {
      store(result + i, over_pole(load(result + i), derivative, x[v].t, x[v].t_root));
    }
}

#endif
