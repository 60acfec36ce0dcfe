// The kernel on eight lanes, for x86 processors with AVX-512. It gives the same bits as AVX2.
#include "rounding.h"

#include "kernel.h"

#ifdef KERNEL_HAS_X86_PATHS
#include <immintrin.h>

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

// A row's first cache line is loaded whole, and the compiler shares that load between its halves.
// The rest comes by halves. This mix keeps both the load and the shuffle units busy.
INLINE lanes load_fold(const double *const rows[LANES], int f, int offset) {
  if (offset >= LANES) {
    lanes low = _mm512_castpd256_pd512(_mm256_loadu_pd(rows[f] + offset));
    return _mm512_insertf64x4(low, _mm256_loadu_pd(rows[f + FOLD] + offset), 1);
  }
  lanes low = load(rows[f]), high = load(rows[f + FOLD]);
  return offset ? _mm512_shuffle_f64x2(low, high, 0xee) : _mm512_shuffle_f64x2(low, high, 0x44);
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

INLINE void gather_two(const double *const rows[LANES], int offset, lanes *first, lanes *second) {
  lanes folds[FOLD];
  EACH_FOLD(f) folds[f] = load_fold(rows, f, offset);
  transpose(folds);
  *first = folds[0];
  *second = folds[1];
}

#include "evaluate.h"

const kernel_path avx512_path = {"avx512", evaluate_value, evaluate_array};
#endif
