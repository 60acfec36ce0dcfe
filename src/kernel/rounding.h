// Holds the compiler to the arithmetic as written. A path includes this before anything else.
#ifndef THERMALFUNCS_ROUNDING_H
#define THERMALFUNCS_ROUNDING_H

// Fusing a*b + c at the compiler's whim would spoil the exact sums and products of pair.h.
#ifdef __clang__
#pragma STDC FP_CONTRACT OFF
#else
#pragma GCC optimize("fp-contract=off")
// In a loop, GCC 12 with AVX-512 can turn `flag ? vector : vector` into a mask that covers only one
// lane.
#pragma GCC optimize("no-tree-loop-if-convert")
#endif

#if defined(__FAST_MATH__) || __FLT_EVAL_METHOD__ == 2
#error "thermalfuncs needs IEEE double arithmetic: no -ffast-math, and SSE2 on 32-bit x86"
#endif

#endif
