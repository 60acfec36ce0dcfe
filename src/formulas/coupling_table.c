#include "coupling_table.h"

#include <math.h>

static const double edge_slack = 1e-13; // the rounding of a logarithm

ptrdiff_t coupling_table_length(const double *numbers, ptrdiff_t count) {
  if (count < TABLE_HEADER)
    return 0;
  const double couplings = numbers[0], pieces = numbers[1];
  const double length =
      TABLE_HEADER + 1 + pieces * (1 + couplings * COUPLING_ORDERS * COUPLING_TERMS);
  const bool are_counts =
      couplings >= 1 && pieces >= 1 && couplings == floor(couplings) && pieces == floor(pieces);
  return are_counts && length <= (double)count ? (ptrdiff_t)length : 0;
}

// By Clenshaw's recurrence.
double coupling_at(const double *table, double u, double series) {
  const ptrdiff_t count = COUPLING_ORDERS * (ptrdiff_t)table[0], pieces = (ptrdiff_t)table[1];
  const double *edges = table + TABLE_HEADER;
  if (!(edges[0] - edge_slack <= u && u <= edges[pieces] + edge_slack && 0 <= series &&
        series < (double)count))
    return NAN;
  ptrdiff_t low = 0, high = pieces;
  while (high - low > 1) {
    const ptrdiff_t middle = (low + high) / 2;
    *(edges[middle] <= u ? &low : &high) = middle;
  }
  const double *c = edges + pieces + 1 + (low * count + (ptrdiff_t)series) * COUPLING_TERMS;
  const double x = 2 * (u - edges[low]) / (edges[high] - edges[low]) - 1;
  double next = 0, after = 0;
  for (int k = COUPLING_TERMS - 1; k > 0; k--) {
    const double sum = (c[k] - after) + 2 * x * next;
    after = next;
    next = sum;
  }
  return (c[0] - after) + x * next;
}
