// The kernel on two lanes, which compilers turn into SSE2, NEON or plain arithmetic.
#include "rounding.h"

#include "kernel.h"

#define LANES 2
#if defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA) || defined(__FMA__)
#define FUSED 1
#else
#define FUSED 0
#endif
#define TARGET
#include "lanes.h"

INLINE lanes splat(double x) { return (lanes){x, x}; }
INLINE lanes root(lanes x) { return (lanes){sqrt(x[0]), sqrt(x[1])}; }
INLINE bool any(mask m) { return m[0] | m[1]; }

INLINE lanes mul_add(lanes a, lanes b, lanes c) {
  return (lanes){mul_add_one(a[0], b[0], c[0]), mul_add_one(a[1], b[1], c[1])};
}

INLINE void transpose(lanes rows[LANES]) {
  lanes top = rows[0], bottom = rows[1];
  rows[0] = (lanes){top[0], bottom[0]};
  rows[1] = (lanes){top[1], bottom[1]};
}

INLINE void gather_two(const double *const from[LANES], lanes *first, lanes *second) {
  *first = (lanes){from[0][0], from[1][0]};
  *second = (lanes){from[0][1], from[1][1]};
}

#include "evaluate.h"

const kernel_path portable_path = {"portable", evaluate_value, evaluate_array};
