// The terms of a potential, value by value. kernel.h says what each is.
#ifndef THERMALFUNCS_TERMS_H
#define THERMALFUNCS_TERMS_H

#include <float.h>

#include "../special/constants.h"
#include "eigenvalues.h"
#include "evaluate.h"

#define EACH_OFFSET(i, count) for (ptrdiff_t i = 0; (i) < (count); (i) += LANES)

// J and its derivatives up to the request's, with one search for the cells.
OUTLINE void orders_up_to(kernel_request request, int count, const double *z, double *const j[3]) {
  block_plan plan;
  plan_block(request, count, z, &plan);
  for (; request.derivative >= 0; request.derivative--)
    planned_block(request, &plan, count, z, j[request.derivative]);
}

// z x, where x is a derivative of J. It tends to 0 at z = 0 and Inf, where one factor is infinite.
INLINE lanes times_z(lanes z, lanes x) {
  return choose(less(splat(0), magnitude(z)) & less(splat(0), magnitude(x)), z * x, splat(0));
}

// With J - J(0) a moment is proportional to z, which can underflow although m^2 T^2 does not.
INLINE void restore_two_powers(kernel_request request, const term_inputs *in, const double *z,
                               double *moments) {
  double slope = tiny_table[0][request.statistics][0].linear[0] * (request.derivative ? 2 : 1);
  EACH_OFFSET(i, in->count) {
    lanes t = load(in->scale + i);
    mask linear = less(magnitude(load(z + i)), splat(0x1p-200)) & less(splat(0), t);
    store(moments + i, choose(linear, slope * load(in->msq + i), load(moments + i) * t * t));
  }
}

OUTLINE void thermal_terms(kernel_request request, const term_inputs *in, double terms[3][BLOCK]) {
  const int count = in->count;
  const double *msq = in->msq, *inverse = in->inverse;
  _Alignas(64) double z[BLOCK];
  ptrdiff_t done = 0;
  do
    store(z + done, load(msq + done) * load(inverse + done) * load(inverse + done));
  while ((done += LANES) < count);
  orders_up_to(request, count, z, (double *const[]){terms[0], terms[1], terms[2]});
  for (ptrdiff_t i = 0; request.derivative > 0 && i < count; i += LANES) {
    lanes own = load(z + i), j = load(terms[0] + i), slope = load(terms[1] + i);
    store(terms[1] + i, 4 * j - 2 * times_z(own, slope));
    if (request.derivative == 2) {
      lanes bend = 4 * times_z(own, load(terms[2] + i)) - 10 * slope;
      store(terms[2] + i, 12 * j + times_z(own, bend));
    }
  }
  if (request.subtracted)
    restore_two_powers(request, in, z, terms[request.derivative]);
}

OUTLINE void loop_terms(const term_inputs *in, double *terms) {
  const term_inputs from = *in;
  EACH_OFFSET(i, from.count) {
    lanes msq = load(from.msq + i), inverse = load(from.inverse + i);
    lanes ratio =
        choose(less(splat(0), magnitude(msq)), magnitude(msq) * inverse * inverse, splat(1));
    pair logarithm = lowered_log(0, ratio);
    unsigned normal = mask_bits(less(splat(DBL_MIN), ratio) & less(ratio, splat(INFINITY)));
    for (int lane = 0; normal != ALL_LANES && lane < LANES; lane++) {
      if (!(normal >> lane & 1)) {
        logarithm.hi[lane] = log(fabs(from.msq[i + lane])) - 2 * log(from.scale[i + lane]);
        logarithm.lo[lane] = 0;
      }
    }
    lanes bracket = (logarithm.hi - load(from.other + i)) + logarithm.lo;
    store(terms + i, bracket * (1 / (64 * pi * pi)) * msq * msq);
  }
}

// Factored, so that a small thermal mass is not lost beside a large mass.
OUTLINE void daisy_terms(const term_inputs *in, double *terms) {
  const term_inputs from = *in;
  EACH_OFFSET(i, from.count) {
    lanes a = load(from.other + i), b = load(from.msq + i);
    a = choose(less(a, splat(0)), splat(0), a);
    b = choose(less(b, splat(0)), splat(0), b);
    lanes a_root = root(a), b_root = root(b); // DBL_MIN changes their sum only if it is 0
    store(terms + i, (a - b) * ((a + a_root * b_root + b) / (a_root + b_root + DBL_MIN)));
  }
}

OUTLINE void invert(int count, const double *scale, double *inverse) {
  // The guard alters only those sums that a factor T^2 then makes 0.
  EACH_OFFSET(i, count) {
    lanes x = load(scale + i);
    store(inverse + i, 1 / (x + choose(less(splat(0), x), splat(DBL_MIN), splat(1))));
  }
}

OUTLINE void accumulate(int count, double weight, const double *terms, double *sums) {
  EACH_OFFSET(i, count) store(sums + i, load(sums + i) + weight * load(terms + i));
}

// A factor at a time, as T^4 alone might overflow. Adding 0 mends a -0.
OUTLINE bool multiply_out(int count, double factor, int powers, const double *scale,
                          const double *sums, double *result) {
  lanes spoilt = splat(0);
  EACH_OFFSET(i, count) {
    lanes x = load(scale + i), sum = load(sums + i), product = factor * sum;
    UNROLLED for (int k = 0; k < 4; k++) product *= k < powers ? x : splat(1);
    __builtin_prefetch(result + i + BLOCK, 1);
    store(result + i, product + 0);
    spoilt += 0 * sum * x;
  }
  return mask_bits(less(spoilt, splat(1))) == ALL_LANES;
}

static const term_routines terms = {thermal_terms, orders_up_to, loop_terms,   daisy_terms,
                                    invert,        accumulate,   multiply_out, small_eigenvalues};

#endif
