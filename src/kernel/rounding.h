// Makes every operation round as it is written. A path includes this before anything else.
#ifndef THERMALFUNCS_ROUNDING_H
#define THERMALFUNCS_ROUNDING_H

// Fusing a*b + c at the compiler's whim would spoil the exact sums and products of pair.h.
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#else
#pragma GCC optimize("fp-contract=off")
#endif

#if defined(__FAST_MATH__) || __FLT_EVAL_METHOD__ == 2
#error "thermalfuncs needs IEEE double arithmetic: no -ffast-math, and SSE2 on 32-bit x86"
#endif

#endif
