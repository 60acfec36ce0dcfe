#include "banded.h"

#include "vectors.h"

// In pairs, which every compiler turns into vector instructions.
static inline void subtract_multiple(ptrdiff_t count, double factor, const double *restrict x,
                                     double *restrict from) {
  ptrdiff_t i = 0;
  for (; i + 1 < count; i += 2) {
    from[i] -= factor * x[i];
    from[i + 1] -= factor * x[i + 1];
  }
  if (i < count)
    from[i] -= factor * x[i];
}

int factor_band(const band *b, ptrdiff_t first, ptrdiff_t end) {
  int negative = 0;
  for (ptrdiff_t j = first; j < end; j++) {
    double *column = b->entries + j * b->stride;
    const int length = b->lengths[j];
    negative += !(column[0] > 0);
    column[0] = 1 / column[0];
    for (int k = 1; k <= length; k++) {
      if (column[k] == 0)
        continue;
      const double factor = column[k] * column[0];
      subtract_multiple(length + 1 - k, factor, column + k, column + k * b->stride);
      column[k] = factor;
    }
  }
  return negative;
}

void substitute_forward(const band *b, double *x) {
  EACH(j, b->size)
  EACH(k, b->lengths[j]) x[j + 1 + k] -= x[j] * b->entries[j * b->stride + 1 + k];
}

void substitute_back(const band *b, double *x) {
  for (ptrdiff_t j = b->size - 1; j >= 0; j--) {
    const double *column = b->entries + j * b->stride;
    double sum = x[j] * column[0];
    for (int k = b->lengths[j]; k > 0; k--)
      sum -= column[k] * x[j + k];
    x[j] = sum;
  }
}

double product_over_pivots(const band *b, const double *x, const double *y) {
  double sum = 0;
  EACH(j, b->size) sum += x[j] * b->entries[j * b->stride] * y[j];
  return sum;
}
