// The default method. It uses neither R nor GSL, allocates nothing and keeps no state.
//
// Throughout, z is ysq, Y = sqrt(|z|), d is the order of d/dz, p = 3/2 - d and eps = 2^-52.
//
//   z <= -512              DEEP    polynomials in the phase of Y and in 1/Y          deep.h
//   to -16 (B) or -4 (F)   PIECES  polynomials in the root of a threshold's distance pieces.h
//   |z| < 2^-16            RARE    the series about 0; also NaN and infinities       rare.h
//   elsewhere, to 1536     PIECES  polynomials directly in z                         pieces.h
//   z >= 1536              HEAVY   Y^p exp(-Y + a polynomial in 1/Y)                 heavy.h
#ifndef THERMALFUNCS_KERNEL_H
#define THERMALFUNCS_KERNEL_H

#include <stdbool.h>
#include <stddef.h>

#include <thermalfuncs.h>

// MinGW's GCC misaligns the AVX registers that it spills (GCC bug 54412). Compilers before these
// versions lack intrinsics that the paths use, and configure finds assemblers that are too old.
#if defined(__x86_64__) && !defined(_WIN32) && !defined(THERMALFUNCS_WITHOUT_AVX2) &&              \
    (__GNUC__ >= 8 || __clang_major__ >= 8)
#define KERNEL_HAS_AVX2 1
#ifndef THERMALFUNCS_WITHOUT_AVX512
#define KERNEL_HAS_AVX512 1
#endif
#endif

// Arrays are fastest in multiples of this length, the most lanes that a path has.
enum { KERNEL_STRIDE = 8 };

typedef struct {
  thermalfuncs_statistics statistics;
  int derivative; // 0 to 3
  bool imaginary; // the imaginary part at ysq + i0, in place of the real one
  bool scaled;    // times exp(sqrt(ysq)), where ysq > 0
} kernel_request;

// The same algorithms, compiled for one instruction set. On one path a value depends on nothing
// but its argument and the request. Two paths can differ in the last bits.
typedef struct {
  const char *name;
  // The real part, unscaled.
  thermalfuncs_status (*value)(thermalfuncs_statistics statistics, int derivative, double ysq,
                               double *result);
  // `result` may be `ysq` itself. Returns whether it made a NaN, which only -Inf does.
  bool (*array)(kernel_request request, size_t count, const double *ysq, double *result);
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
  "compiler's flags (for R, in ~/.R/Makevars), and install it again."

#endif
