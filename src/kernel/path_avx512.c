// The kernel on eight lanes, for x86 processors with AVX-512. It gives the same bits as AVX2.
#include "../special/rounding.h"

#include "kernel.h"

#ifdef KERNEL_HAS_AVX512
#include <immintrin.h>

#include "unaligned_moves.h"

#define LANES 8
#define FUSED 1
#define TARGET __attribute__((target("avx512f,avx512dq,avx512vl,fma")))
#include "lanes.h"

INLINE lanes splat(double x) { return _mm512_set1_pd(x); }
INLINE lanes mul_add(lanes a, lanes b, lanes c) { return _mm512_fmadd_pd(a, b, c); }
INLINE lanes root(lanes x) { return _mm512_sqrt_pd(x); }
INLINE mask less(lanes a, lanes b) { return _mm512_cmp_pd_mask(a, b, _CMP_LT_OQ); }
INLINE lanes choose(mask m, lanes yes, lanes no) { return _mm512_mask_blend_pd(m, no, yes); }
INLINE unsigned mask_bits(mask m) { return m; }
INLINE int count_bits(unsigned bits) { return __builtin_popcount(bits); }
INLINE lanes pack(lanes x, unsigned bits) { return _mm512_mask_compress_pd(x, bits, x); }

INLINE lanes unpack(lanes packed, unsigned bits, lanes others) {
  return _mm512_mask_expand_pd(others, bits, packed);
}

INLINE words upper_words(lanes first, lanes second) {
  const words odd = {1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31};
  return (words)_mm512_permutex2var_epi32((__m512i)first, (__m512i)odd, (__m512i)second);
}

INLINE words greater_words(words a, words b) {
  return (words)_mm512_max_epi32((__m512i)a, (__m512i)b);
}

INLINE lanes join(__m256d low, __m256d high) {
  return _mm512_insertf64x4(_mm512_castpd256_pd512(low), high, 1);
}

INLINE lanes load_fold(const double *const rows[LANES], int f, int offset) {
  return join(_mm256_loadu_pd(rows[f] + offset), _mm256_loadu_pd(rows[f + FOLD] + offset));
}

// Two loads serve for four. The empty statement keeps the compiler from repeating them.
INLINE void load_first_folds(const double *const rows[LANES], int f, lanes *first, lanes *second) {
  lanes low = load(rows[f]), high = load(rows[f + FOLD]);
  __asm__("" : "+v"(low), "+v"(high));
  *first = _mm512_shuffle_f64x2(low, high, 0x44);
  *second = _mm512_shuffle_f64x2(low, high, 0xee);
}

INLINE lanes splat_fold(lanes x, int f) {
  return _mm512_permutexvar_pd((__m512i){f, f, f, f, f + 4, f + 4, f + 4, f + 4}, x);
}

INLINE void transpose(lanes rows[FOLD]) {
  const __m512i fronts = {0, 1, 8, 9, 4, 5, 12, 13}, backs = {2, 3, 10, 11, 6, 7, 14, 15};
  lanes even01 = _mm512_unpacklo_pd(rows[0], rows[1]), odd01 = _mm512_unpackhi_pd(rows[0], rows[1]);
  lanes even23 = _mm512_unpacklo_pd(rows[2], rows[3]), odd23 = _mm512_unpackhi_pd(rows[2], rows[3]);
  rows[0] = _mm512_permutex2var_pd(even01, fronts, even23);
  rows[1] = _mm512_permutex2var_pd(odd01, fronts, odd23);
  rows[2] = _mm512_permutex2var_pd(even01, backs, even23);
  rows[3] = _mm512_permutex2var_pd(odd01, backs, odd23);
}

INLINE __m256d load_two_pairs(const double *low, const double *high) {
  return _mm256_set_m128d(_mm_loadu_pd(high), _mm_loadu_pd(low));
}

INLINE void gather_two(const double *const rows[LANES], int offset, lanes *first, lanes *second) {
  lanes pairs[2]; // of the even lanes, and of the odd
  UNROLLED for (int k = 0; k < 2; k++) {
    pairs[k] = join(load_two_pairs(rows[k] + offset, rows[k + 2] + offset),
                    load_two_pairs(rows[k + 4] + offset, rows[k + 6] + offset));
  }
  *first = _mm512_unpacklo_pd(pairs[0], pairs[1]);
  *second = _mm512_unpackhi_pd(pairs[0], pairs[1]);
}

#include "terms.h"

const kernel_path avx512_path = {"avx512",       FUSED,  evaluate_value,
                                 evaluate_array, &terms, rounds_products};
#endif
