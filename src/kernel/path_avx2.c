// The kernel on four lanes, for x86 processors with AVX2 and FMA.
#include "rounding.h"

#include "kernel.h"

#ifdef KERNEL_HAS_AVX2
#include <immintrin.h>

#define LANES 4
#define FUSED 1
#define TARGET __attribute__((target("avx2,fma")))
#include "lanes.h"

INLINE lanes splat(double x) { return _mm256_set1_pd(x); }
INLINE lanes mul_add(lanes a, lanes b, lanes c) { return _mm256_fmadd_pd(a, b, c); }
INLINE lanes root(lanes x) { return _mm256_sqrt_pd(x); }
INLINE bool any(mask m) { return _mm256_movemask_pd((lanes)m); }

INLINE void transpose(lanes rows[LANES]) {
  lanes even01 = _mm256_unpacklo_pd(rows[0], rows[1]), odd01 = _mm256_unpackhi_pd(rows[0], rows[1]);
  lanes even23 = _mm256_unpacklo_pd(rows[2], rows[3]), odd23 = _mm256_unpackhi_pd(rows[2], rows[3]);
  rows[0] = _mm256_permute2f128_pd(even01, even23, 0x20);
  rows[1] = _mm256_permute2f128_pd(odd01, odd23, 0x20);
  rows[2] = _mm256_permute2f128_pd(even01, even23, 0x31);
  rows[3] = _mm256_permute2f128_pd(odd01, odd23, 0x31);
}

INLINE void gather_two(const double *const from[LANES], lanes *first, lanes *second) {
  lanes even = _mm256_set_m128d(_mm_loadu_pd(from[2]), _mm_loadu_pd(from[0]));
  lanes odd = _mm256_set_m128d(_mm_loadu_pd(from[3]), _mm_loadu_pd(from[1]));
  *first = _mm256_unpacklo_pd(even, odd);
  *second = _mm256_unpackhi_pd(even, odd);
}

#include "evaluate.h"

const kernel_path avx2_path = {"avx2", evaluate_value, evaluate_array};
#endif
