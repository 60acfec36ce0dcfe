// z <= -512. With a the distance in turns from Y up to the next Matsubara frequency omega,
//
//   J^(d) = -(pi/3) (3/2)(1/2)...[d factors] sum_k C(p, k) (2Y)^(p-k) (2 pi)^(p+k) zeta(-p-k, a).
//
// Over Y^p, or over (a Y)^p for d = 2 and 3, the sum is analytic in sqrt(a), and is fitted as a
// polynomial in that and 1/Y. The imaginary part has the same form, with a measured downwards.
//
// Error budget: 1 eps for the variable terms of the fit, and eps/2 for its product with the power.
#ifndef THERMALFUNCS_DEEP_H
#define THERMALFUNCS_DEEP_H

#include "../special/turns.h"
#include "kernel.h"
#include "pair.h"
#include "tables.h"

// (Y - omega)/(2 pi) for the nearest omega, to 2^-56 of itself.
INLINE pair turns_past_threshold(thermalfuncs_statistics statistics, pair y, lanes z) {
  const pair per_radian = {splat(0x1.45f306dc9c883p-3), splat(-0x1.6b01ec5417056p-57)};
  bool half_integer = statistics == THERMALFUNCS_FERMION;
  pair all = pair_product(y, per_radian);
  lanes shifted = all.hi - (half_integer ? 0.5 : 0);
  pair past = ordered_sum(shifted - nearest_integer(shifted), all.lo);

  // `all` is good to 2^-102 of itself: too little beside a threshold, and everywhere for huge Y.
  unsigned unsure =
      mask_bits(less(magnitude(past.hi), all.hi * 0x1p-46) | less(splat(0x1p45), all.hi));
  if (unsure) {
    double last = 0; // a short array is padded with copies, and they need not pay again
    turns exact = {0, 0};
    EACH_LANE(lane) {
      if (unsure >> lane & 1) {
        if (z[lane] != last)
          exact = turns_of_root(-z[lane], half_integer);
        last = z[lane];
        past.hi[lane] = exact.hi;
        past.lo[lane] = exact.lo;
      }
    }
  }
  return past;
}

INLINE lanes fold_deep_piece(const double *const rows[LANES], int f, lanes power, lanes w) {
  lanes sum = splat(0);
  UNROLLED for (int k = 4 * DEEP_GROUPS - FOLD; k >= 0; k -= FOLD) {
    int first = deep_group_start[k / 4], last = deep_group_start[k / 4 + 1] - 1;
    lanes in_w = load_fold(rows, f, 4 * last + k % 4);
    UNROLLED for (int row = last - 1; row >= first; row--) {
      in_w = mul_add(in_w, w, load_fold(rows, f, 4 * row + k % 4));
    }
    sum = mul_add(sum, power, in_w);
  }
  return sum;
}

INLINE pair deep_fit(const deep_piece *pieces, pair a_root, lanes w) {
  lanes index = nearest_integer(a_root.hi * (double)DEEP_PIECES - 0.5);
  index = choose(less(index, splat(DEEP_PIECES)), index, index - 1);
  lanes u = (a_root.hi - (index + 0.5) / (double)DEEP_PIECES) + a_root.lo;
  lane_bits shifted = (lane_bits)(index + integer_shift);
  const double *rows[LANES];
  EACH_LANE(lane) rows[lane] = (const double *)(pieces + (uint32_t)shifted[lane]);
  lanes power = folding_power(u), folded[FOLD];
  pair constant;
  gather_two(rows, 4 * DEEP_ROWS, &constant.hi, &constant.lo);
  EACH_FOLD(f) folded[f] = fold_deep_piece(rows, f, splat_fold(power, f), splat_fold(w, f));
  pair sum = exact_sum(constant.hi, finish_folded(folded, u));
  return (pair){sum.hi, sum.lo + constant.lo};
}

// a in (0, 1]: up to the next threshold for the real part, down to the last for the imaginary.
INLINE pair turns_to_threshold(kernel_request request, pair y, lanes z) {
  pair past = turns_past_threshold(request.statistics, y, z);
  if (!request.imaginary)
    past = (pair){-past.hi, -past.lo};
  pair a = ordered_sum(choose(less(past.hi, splat(0)), splat(1), splat(0)), past.hi);
  return (pair){a.hi, a.lo + past.lo};
}

// The values less `subtrahend`, which is small beside their envelope.
OUTLINE void deep_values(kernel_request request, double subtrahend, int count, const double *z,
                         double *result) {
  int derivative = request.derivative;
  const deep_piece *pieces =
      request.imaginary ? deep_imaginary_table[derivative] : deep_real_table[derivative];
  struct {
    pair y, a, a_root, fit;
    lanes inverse;
  } x[BLOCK / LANES];
  EACH_VECTOR(v, i, count) {
    roots half = pair_roots(single(load(z + i) * -0.25)); // or the residual could overflow
    x[v].y = (pair){2 * half.root.hi, 2 * half.root.lo};
    x[v].inverse = half.inverse.hi / 2;
  }
  EACH_VECTOR(v, i, count) x[v].a = turns_to_threshold(request, x[v].y, load(z + i));
  EACH_VECTOR(v, i, count) x[v].a_root = pair_roots(x[v].a).root;
  EACH_VECTOR(v, i, count) x[v].fit = deep_fit(pieces, x[v].a_root, x[v].inverse);
  EACH_VECTOR(v, i, count) {
    pair base = derivative < 2 ? x[v].y : pair_product(x[v].a, x[v].y);
    pair value = pair_product(x[v].fit, half_power(derivative, base, pair_roots(base)));
    store(result + i, value.hi + (value.lo - subtrahend));
  }
}

#endif
