// The kernel on four lanes, for x86 processors with AVX2 and FMA.
#include "../special/rounding.h"

#include "kernel.h"

#ifdef KERNEL_HAS_AVX2
#include <immintrin.h>

#include "unaligned_moves.h"

#define LANES 4
#define FUSED 1
#define TARGET __attribute__((target("avx2,fma")))
#include "lanes.h"

INLINE lanes splat(double x) { return _mm256_set1_pd(x); }
INLINE lanes mul_add(lanes a, lanes b, lanes c) { return _mm256_fmadd_pd(a, b, c); }
INLINE lanes root(lanes x) { return _mm256_sqrt_pd(x); }
INLINE mask less(lanes a, lanes b) { return (mask)(a < b); }
INLINE lanes choose(mask m, lanes yes, lanes no) { return _mm256_blendv_pd(no, yes, (lanes)m); }
INLINE unsigned mask_bits(mask m) { return _mm256_movemask_pd((lanes)m); }
INLINE int count_bits(unsigned bits) { return __builtin_popcount(bits); }

INLINE words upper_words(lanes first, lanes second) {
  return (words)_mm256_permute4x64_pd((lanes)_mm256_shuffle_ps((__m256)first, (__m256)second, 0xdd),
                                      0xd8);
}

INLINE words greater_words(words a, words b) {
  return (words)_mm256_max_epi32((__m256i)a, (__m256i)b);
}

// Where each lane comes from, as two 32-bit halves. A -1 keeps the other vector's lane.
#define L(lane) (0x200000002 * (lane) + 0x100000000)
static const __m256i packing[16] = {
    {0, 0, 0, 0},       {L(0), 0, 0, 0},       {L(1), 0, 0, 0},       {L(0), L(1), 0, 0},
    {L(2), 0, 0, 0},    {L(0), L(2), 0, 0},    {L(1), L(2), 0, 0},    {L(0), L(1), L(2), 0},
    {L(3), 0, 0, 0},    {L(0), L(3), 0, 0},    {L(1), L(3), 0, 0},    {L(0), L(1), L(3), 0},
    {L(2), L(3), 0, 0}, {L(0), L(2), L(3), 0}, {L(1), L(2), L(3), 0}, {L(0), L(1), L(2), L(3)}};
static const __m256i unpacking[16] = {
    {-1, -1, -1, -1},     {L(0), -1, -1, -1},     {-1, L(0), -1, -1},     {L(0), L(1), -1, -1},
    {-1, -1, L(0), -1},   {L(0), -1, L(1), -1},   {-1, L(0), L(1), -1},   {L(0), L(1), L(2), -1},
    {-1, -1, -1, L(0)},   {L(0), -1, -1, L(1)},   {-1, L(0), -1, L(1)},   {L(0), L(1), -1, L(2)},
    {-1, -1, L(0), L(1)}, {L(0), -1, L(1), L(2)}, {-1, L(0), L(1), L(2)}, {L(0), L(1), L(2), L(3)}};

INLINE lanes permute(lanes x, __m256i from) {
  return (lanes)_mm256_permutevar8x32_ps((__m256)x, from);
}
INLINE lanes pack(lanes x, unsigned bits) { return permute(x, packing[bits]); }

INLINE lanes unpack(lanes packed, unsigned bits, lanes others) {
  return _mm256_blendv_pd(permute(packed, unpacking[bits]), others, (lanes)unpacking[bits]);
}

INLINE lanes load_fold(const double *const rows[LANES], int f, int offset) {
  return load(rows[f] + offset);
}

INLINE void load_first_folds(const double *const rows[LANES], int f, lanes *first, lanes *second) {
  *first = load(rows[f]);
  *second = load(rows[f] + FOLD);
}

// Only one of a Zen's pipes moves data between a vector's halves, and it multiplies too. So these
// cross as seldom as they can, and blend instead.
INLINE lanes halves_of(lanes low, lanes high) { return _mm256_blend_pd(low, high, 0xc); }

INLINE lanes splat_fold(lanes x, int f) {
  lanes half = f < 2 ? _mm256_permute2f128_pd(x, x, 0x00) : _mm256_permute2f128_pd(x, x, 0x11);
  return f % 2 ? _mm256_unpackhi_pd(half, half) : _mm256_unpacklo_pd(half, half);
}

INLINE lanes load_pair(const double *from) { return _mm256_broadcast_pd((const __m128d *)from); }

INLINE void transpose(lanes rows[FOLD]) {
  lanes even01 = _mm256_unpacklo_pd(rows[0], rows[1]), odd01 = _mm256_unpackhi_pd(rows[0], rows[1]);
  lanes even23 = _mm256_unpacklo_pd(rows[2], rows[3]), odd23 = _mm256_unpackhi_pd(rows[2], rows[3]);
  lanes even = _mm256_permute2f128_pd(even01, even23, 0x21);
  lanes odd = _mm256_permute2f128_pd(odd01, odd23, 0x21);
  rows[0] = halves_of(even01, even);
  rows[1] = halves_of(odd01, odd);
  rows[2] = halves_of(even, even23);
  rows[3] = halves_of(odd, odd23);
}

INLINE void gather_two(const double *const rows[LANES], int offset, lanes *first, lanes *second) {
  lanes even = halves_of(load_pair(rows[0] + offset), load_pair(rows[2] + offset));
  lanes odd = halves_of(load_pair(rows[1] + offset), load_pair(rows[3] + offset));
  *first = _mm256_unpacklo_pd(even, odd);
  *second = _mm256_unpackhi_pd(even, odd);
}

#include "terms.h"

const kernel_path avx2_path = {"avx2",         FUSED,  evaluate_value,
                               evaluate_array, &terms, rounds_products};
#endif
