// The kernel on two lanes, which compilers turn into SSE2, NEON or plain arithmetic.
#include "../special/rounding.h"

#include "kernel.h"

#define LANES 2
#if defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA) || defined(__FMA__)
#define FUSED 1
#else
#define FUSED 0
#endif
#define TARGET
#include "lanes.h"

#ifdef __SSE2__ // where GCC would take these three a lane at a time
#include <emmintrin.h>

INLINE lanes root(lanes x) { return _mm_sqrt_pd(x); }
INLINE unsigned mask_bits(mask m) { return _mm_movemask_pd((lanes)m); }
INLINE lanes choose(mask m, lanes yes, lanes no) {
  return _mm_or_pd(_mm_and_pd((lanes)m, yes), _mm_andnot_pd((lanes)m, no));
}
#else
#ifdef __aarch64__
#include <arm_neon.h>

INLINE lanes root(lanes x) { return (lanes)vsqrtq_f64((float64x2_t)x); }
#else
INLINE lanes root(lanes x) { return (lanes){sqrt(x[0]), sqrt(x[1])}; }
#endif
INLINE unsigned mask_bits(mask m) { return (m[0] & 1) | (m[1] & 2); }
INLINE lanes choose(mask m, lanes yes, lanes no) {
  return (lanes)((m & (mask)yes) | (~m & (mask)no));
}
#endif

INLINE lanes splat(double x) { return (lanes){x, x}; }
INLINE mask less(lanes a, lanes b) { return (mask)(a < b); }
INLINE int count_bits(unsigned bits) { return (int)(bits + 1) / 2; }

INLINE lanes mul_add(lanes a, lanes b, lanes c) {
#ifdef __aarch64__
  return (lanes)vfmaq_f64((float64x2_t)c, (float64x2_t)a, (float64x2_t)b);
#else
  return FUSED ? (lanes){fma(a[0], b[0], c[0]), fma(a[1], b[1], c[1])} : a * b + c;
#endif
}

static const mask masks[4] = {{0, 0}, {UINT64_MAX, 0}, {0, UINT64_MAX}, {UINT64_MAX, UINT64_MAX}};

INLINE lanes pack(lanes x, unsigned bits) { return choose(masks[bits], x, splat(x[1])); }

INLINE lanes unpack(lanes packed, unsigned bits, lanes others) {
  return choose(masks[bits], choose(masks[bits & 1 ? 3 : 0], packed, splat(packed[0])), others);
}

INLINE words upper_words(lanes first, lanes second) {
  enum { UPPER = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ };
  words a = (words)first, b = (words)second;
  return (words){a[UPPER], a[UPPER + 2], b[UPPER], b[UPPER + 2]};
}

INLINE words greater_words(words a, words b) { return a ^ ((a ^ b) & (a < b)); }

INLINE lanes load_fold(const double *const rows[LANES], int f, int offset) {
  return load(rows[f] + offset);
}

INLINE void load_first_folds(const double *const rows[LANES], int f, lanes *first, lanes *second) {
  *first = load(rows[f]);
  *second = load(rows[f] + FOLD);
}

INLINE lanes splat_fold(lanes x, int f) { return splat(x[f]); }

INLINE void transpose(lanes rows[FOLD]) {
  lanes top = rows[0], bottom = rows[1];
  rows[0] = (lanes){top[0], bottom[0]};
  rows[1] = (lanes){top[1], bottom[1]};
}

INLINE void gather_two(const double *const rows[LANES], int offset, lanes *first, lanes *second) {
  *first = (lanes){rows[0][offset], rows[1][offset]};
  *second = (lanes){rows[0][offset + 1], rows[1][offset + 1]};
}

#include "terms.h"

const kernel_path portable_path = {"portable",     FUSED,  evaluate_value,
                                   evaluate_array, &terms, rounds_products};
