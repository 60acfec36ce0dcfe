// Holds the compiler to the arithmetic as written. Include this before anything else.
#ifndef THERMALFUNCS_ROUNDING_H
#define THERMALFUNCS_ROUNDING_H

#if defined(__FAST_MATH__)
#error "thermalfuncs needs IEEE arithmetic: remove -ffast-math and -Ofast from the compiler's flags"
#elif defined(__ASSOCIATIVE_MATH__)
#error "thermalfuncs needs IEEE arithmetic: remove -funsafe-math-optimizations, -fassociative-math"
#elif defined(__RECIPROCAL_MATH__)
#error "thermalfuncs needs IEEE arithmetic: remove -freciprocal-math from the compiler's flags"
#elif defined(__NO_SIGNED_ZEROS__)
#error "thermalfuncs needs IEEE arithmetic: remove -fno-signed-zeros from the compiler's flags"
#elif __FINITE_MATH_ONLY__
#error "thermalfuncs needs IEEE arithmetic: remove -ffinite-math-only from the compiler's flags"
#elif __FLT_EVAL_METHOD__ == 2 || __FLT_EVAL_METHOD__ < 0
#error "thermalfuncs cannot use x87 arithmetic: remove -mfpmath=, and add -msse2 -mfpmath=sse"
// GCC before 11 tells only this much. Other reasons for a 0 are ISO mode and software floats.
#elif defined(__GCC_IEC_559) && !__GCC_IEC_559 && !defined(__STRICT_ANSI__) &&                     \
    (defined(__SSE2__) || defined(__aarch64__))
#error "thermalfuncs needs IEEE arithmetic: remove -fsingle-precision-constant and any -f*-math*"
#elif defined(__GCC_IEC_559_COMPLEX) && __GCC_IEC_559 && !__GCC_IEC_559_COMPLEX
#error "thermalfuncs needs IEEE arithmetic: remove -fcx-limited-range and -fcx-fortran-rules"
#endif

_Static_assert(sizeof 0.1 == 8, "thermalfuncs needs doubles: remove -fsingle-precision-constant");

// Fusing a*b + c at the compiler's whim would spoil the exact sums and products of pairs.
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#else
#pragma GCC optimize("fp-contract=off")
// In a loop, GCC 12 with AVX-512 can turn `flag ? vector : vector` into a mask that covers only one
// lane.
#pragma GCC optimize("no-tree-loop-if-convert")
#endif

#endif
