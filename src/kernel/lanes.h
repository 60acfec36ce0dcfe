// Short vectors of doubles, in which each algorithm is written once for every path.
// A path defines LANES, FUSED (whether mul_add rounds once), TARGET and the primitives below.
#ifndef THERMALFUNCS_LANES_H
#define THERMALFUNCS_LANES_H

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "kernel.h"

#define INLINE static inline __attribute__((always_inline)) TARGET
#define OUTLINE static __attribute__((noinline)) TARGET
#ifdef __clang__
#define UNROLLED _Pragma("unroll")
#elif __GNUC__ >= 8
#define UNROLLED _Pragma("GCC unroll 16")
#else
#define UNROLLED
#endif
#define EACH_LANE(lane) UNROLLED for (int lane = 0; (lane) < LANES; (lane)++)

// An algorithm takes up to BLOCK values, a multiple of LANES, and may write over its arguments.
// It goes over them in several short passes: in one long chain of dependent operations the
// processor could not overlap one vector with the next.
enum { BLOCK = KERNEL_BLOCK, ALL_LANES = (1 << LANES) - 1 };
#define EACH_VECTOR(v, i, count) for (int v = 0, i = 0; (i) < (count); (v)++, (i) += LANES)

typedef double lanes __attribute__((vector_size(8 * LANES)));
typedef uint64_t lane_bits __attribute__((vector_size(8 * LANES)));
typedef int32_t words __attribute__((vector_size(8 * LANES)));
// What a comparison gives, to be combined with & and |.
#if LANES == 8
typedef uint8_t mask;
#else
typedef lane_bits mask;
#endif

INLINE lanes splat(double x);
INLINE lanes mul_add(lanes a, lanes b, lanes c);
INLINE lanes root(lanes x);
INLINE mask less(lanes a, lanes b);
INLINE lanes choose(mask m, lanes yes, lanes no);
INLINE unsigned mask_bits(mask m);
// The lanes whose bits are set, moved to the front; and back again, among `others`.
INLINE lanes pack(lanes x, unsigned bits);
INLINE lanes unpack(lanes packed, unsigned bits, lanes others);
INLINE int count_bits(unsigned bits);
// The upper 32 bits of each lane of two vectors, in order.
INLINE words upper_words(lanes first, lanes second);
INLINE words greater_words(words a, words b);

// Each lane has its own polynomial, and loading coefficients along one is far cheaper than
// gathering them across lanes. So each is first folded, in powers of u^FOLD, into FOLD coefficients
// side by side. Fold f holds lane f, and lane f + FOLD too if there is one.
enum { FOLD = LANES < 4 ? LANES : 4 };
#define EACH_FOLD(f) UNROLLED for (int f = 0; (f) < FOLD; (f)++)

// FOLD doubles from rows[lane] + offset, for the lanes of fold f.
INLINE lanes load_fold(const double *const rows[LANES], int f, int offset);
// The same at offsets 0 and FOLD.
INLINE void load_first_folds(const double *const rows[LANES], int f, lanes *first, lanes *second);
// The lanes of fold f, each FOLD times.
INLINE lanes splat_fold(lanes x, int f);
// From folds back to lanes: folds[k] becomes every lane's coefficient k.
INLINE void transpose(lanes folds[FOLD]);
// The two doubles at rows[lane] + offset, for every lane.
INLINE void gather_two(const double *const rows[LANES], int offset, lanes *first, lanes *second);

INLINE double mul_add_one(double a, double b, double c) { return FUSED ? fma(a, b, c) : a * b + c; }

INLINE lanes load(const double *from) {
  lanes x;
  memcpy(&x, from, sizeof x);
  return x;
}

INLINE void store(double *to, lanes x) { memcpy(to, &x, sizeof x); }

// The loops are fast enough to wait for memory. A prefetch beyond an array's end does no harm.
INLINE void prefetch_next_block(const double *z, double *result) {
  __builtin_prefetch(z + BLOCK);
  __builtin_prefetch(result + BLOCK, 1);
}

INLINE lanes lesser(lanes a, lanes b) { return choose(less(a, b), a, b); }

INLINE lanes magnitude(lanes x) { return (lanes)((lane_bits)x & INT64_MAX); }

// Adding this to |x| < 2^51 rounds it to an integer, which is left in the low bits of the sum.
static const double integer_shift = 0x1.8p52;

INLINE lanes nearest_integer(lanes x) { return (x + integer_shift) - integer_shift; }

INLINE lanes horner(const double *coefficients, int count, lanes x) {
  lanes sum = splat(coefficients[count - 1]);
  UNROLLED for (int k = count - 2; k >= 0; k--) sum = mul_add(sum, x, splat(coefficients[k]));
  return sum;
}

INLINE lanes finish_folded(lanes folded[FOLD], lanes u) {
  transpose(folded);
  lanes sum = folded[FOLD - 1];
  UNROLLED for (int k = FOLD - 2; k >= 0; k--) sum = mul_add(sum, u, folded[k]);
  return sum;
}

INLINE lanes folding_power(lanes u) {
  lanes square = u * u;
  return FOLD == 2 ? square : square * square;
}

#endif
