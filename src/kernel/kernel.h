// The default method. It uses neither R nor GSL, allocates nothing and keeps no state.
//
// Throughout, z is ysq, Y = sqrt(|z|), d is the order of d/dz, p = 3/2 - d and eps = 2^-52.
//
//   z <= -512              DEEP    polynomials in the phase of Y and in 1/Y          deep.h
//   to -16 (B) or -4 (F)   ROOT    polynomials in the root of a threshold's distance pieces.h
//   |z| < 2^-16            RARE    the series about 0; also NaN and infinities       rare.h
//   elsewhere, to 1536     DIRECT  polynomials in z                                  pieces.h
//   z >= 1536              HEAVY   Y^p exp(-Y + a polynomial in 1/Y)                 heavy.h
#ifndef THERMALFUNCS_KERNEL_H
#define THERMALFUNCS_KERNEL_H

#include <stdbool.h>
#include <stddef.h>

#include <thermalfuncs.h>

// MinGW's GCC misaligns the AVX registers that it spills (GCC bug 54412).
#if defined(__x86_64__) && !defined(_WIN32)
#define KERNEL_HAS_AVX2 1
#endif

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
  double (*value)(thermalfuncs_statistics statistics, int derivative, double ysq);
  // `result` may be `ysq` itself. Returns whether it made a NaN, which only -Inf does.
  bool (*array)(kernel_request request, size_t count, const double *ysq, double *result);
} kernel_path;

extern const kernel_path portable_path, avx2_path;

static inline const kernel_path *fastest_path(void) {
#ifdef KERNEL_HAS_AVX2
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
    return &avx2_path;
#endif
  return &portable_path;
}

#endif
