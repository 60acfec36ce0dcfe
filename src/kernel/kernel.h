// The default method. It uses neither R nor GSL, allocates nothing and keeps no state.
//
// Throughout, z is ysq, Y = sqrt(|z|), d is the order of d/dz, p = 3/2 - d and eps = 2^-52.
//
//   z <= -512              DEEP    polynomials in the phase of Y and in 1/Y          deep.h
//   to -16 (B) or -4 (F)   PIECES  polynomials in the root of a threshold's distance pieces.h
//   0 < |z| < 2^-52        TINY    the series about 0                                tiny.h
//   elsewhere, to 1536     PIECES  polynomials directly in z                         pieces.h
//   z >= 1536              HEAVY   Y^p exp(-Y + a polynomial in 1/Y)                 heavy.h
//
// The imaginary part has a closed sum, in imaginary.h, where the real part has its pieces.
#ifndef THERMALFUNCS_KERNEL_H
#define THERMALFUNCS_KERNEL_H

#include <stdbool.h>
#include <stddef.h>

#include <thermalfuncs.h>

// Compilers before these versions lack intrinsics that the paths use, and configure finds
// assemblers that are too old.
#if defined(__x86_64__) && !defined(THERMALFUNCS_WITHOUT_AVX2) &&                                  \
    (__GNUC__ >= 8 || __clang_major__ >= 8)
#define KERNEL_HAS_AVX2 1
#ifndef THERMALFUNCS_WITHOUT_AVX512
#define KERNEL_HAS_AVX512 1
#endif
#endif

// Arrays are fastest in multiples of this length, the most lanes that a path has.
enum { KERNEL_STRIDE = 8, KERNEL_BLOCK = 256, LARGEST_IN_LANES = 16 };

typedef struct {
  thermalfuncs_statistics statistics;
  int derivative;  // 0 to 3
  bool imaginary;  // the imaginary part at ysq + i0, in place of the real one
  bool scaled;     // times exp(sqrt(ysq)), where ysq > 0
  bool subtracted; // less J(0), which matters only to the real part at order 0; not with `scaled`
} kernel_request;

// One entry for each term of a potential. Here and below, a count is a multiple of KERNEL_STRIDE,
// from that to KERNEL_BLOCK.
typedef struct {
  int count;
  const double *msq, *other;
  const double *scale, *inverse; // T or Q, and what `invert` makes of it
} term_inputs;

// The vector arithmetic of the sums over species.
typedef struct {
  // For each k up to the request's order, at most 2: terms[k] = T^(k-4) d^k/dT^k of T^4 J(m^2/T^2).
  // If J(0) is subtracted, the highest is multiplied by T^2.
  void (*thermal)(kernel_request request, const term_inputs *in, double terms[3][KERNEL_BLOCK]);
  // J(z) and its derivatives, up to the request's order.
  void (*orders)(kernel_request request, int count, const double *z, double *const j[3]);
  // m^4 (log(|m^2|/Q^2) - other) / (64 pi^2)
  void (*loop)(const term_inputs *in, double *terms);
  // Re(other^(3/2) - (m^2)^(3/2))
  void (*daisy)(const term_inputs *in, double *terms);
  // 1/scale, but finite, and 1 for 0.
  void (*invert)(int count, const double *scale, double *inverse);
  // sums += weight terms, with the product rounded.
  void (*accumulate)(int count, double weight, const double *terms, double *sums);
  // factor sums scale^powers, for up to 4 powers. Returns whether all the inputs were finite.
  bool (*multiply_out)(int count, double factor, int powers, const double *scale,
                       const double *sums, double *result);
  // Of any `count` of symmetric n by n matrices. `entries` has an array for each entry of the lower
  // triangle, by columns, and `values` one for each eigenvalue.
  void (*eigenvalues)(int n, int count, const double *const *entries, double *const *values);
} term_routines;

// The same algorithms, compiled for one instruction set. On one path a value depends on nothing
// but its argument and the request. Two paths can differ in the last bits.
typedef struct {
  const char *name;
  bool is_fused; // whether it has FMA
  // The real part, unscaled.
  thermalfuncs_status (*value)(thermalfuncs_statistics statistics, int derivative, double ysq,
                               double *result);
  // `result` may be `ysq` itself. Returns whether it made a NaN, which only -Inf does.
  bool (*array)(kernel_request request, size_t count, const double *ysq, double *result);
  const term_routines *terms;
  // Whether a b - c is left unfused where the code says so.
  bool (*rounds_products)(double a, double b, double c);
} kernel_path;

extern const kernel_path portable_path, avx2_path, avx512_path;

// The fastest path for single values, which gain nothing from AVX-512.
static inline const kernel_path *scalar_path(void) {
#ifdef KERNEL_HAS_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return &avx2_path;
#endif
  return &portable_path;
}

// The paths that this processor can run, from the fastest at rank 0. NULL after the last.
static inline const kernel_path *supported_path(int rank) {
  bool has_avx2 = scalar_path() != &portable_path;
#ifdef KERNEL_HAS_AVX512
  // VBMI2 is not used: it rules out the early processors that slow down for 512-bit code.
  if (has_avx2 && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
      __builtin_cpu_supports("avx512vbmi2") && rank-- == 0)
    return &avx512_path;
#endif
  if (has_avx2 && rank-- == 0)
    return scalar_path();
  return rank == 0 ? &portable_path : NULL;
}

// Whether the compiler kept to IEEE arithmetic, which Clang does not reveal. Takes microseconds.
bool arithmetic_holds(void);

#define BROKEN_ARITHMETIC                                                                          \
  "thermalfuncs was compiled without IEEE arithmetic, and its results would be wrong. Remove "     \
  "-ffast-math, -Ofast, -funsafe-math-optimizations, -fassociative-math, -freciprocal-math, "      \
  "-fno-signed-zeros, -fno-honor-nans, -fno-honor-infinities and -ffp-contract=fast from the "     \
  "compiler's flags (for R, in ~/.R/Makevars; for Python, in CFLAGS), and install it again."

#endif
