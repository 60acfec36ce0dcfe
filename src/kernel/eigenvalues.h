// The eigenvalues of a small symmetric matrix, a matrix to each lane: Householder's reduction to a
// tridiagonal one, and then the root-free QL method of Pal, Walker and Kahan. Each is good to a few
// roundings of the largest entry.
#ifndef THERMALFUNCS_EIGENVALUES_H
#define THERMALFUNCS_EIGENVALUES_H

#include <float.h>

#include "lanes.h"

enum { MOST_QL_STEPS = 40 }; // for one eigenvalue, which takes two or three

typedef lanes lane_matrix[LARGEST_IN_LANES]
                         [LARGEST_IN_LANES]; // the lower triangle, as [column][row]

INLINE lanes with_sign_of(lanes size, lanes x) { return choose(less(x, splat(0)), -size, size); }

// A reflection clears column k below its first entry, whose square is returned. The entries are at
// most about 1, so DBL_MIN matters only in place of 0.
INLINE lanes reduce_column(int n, int k, lane_matrix a) {
  lanes *v = a[k], w[LARGEST_IN_LANES], square = splat(0), overlap = splat(0);
  for (int i = k + 1; i < n; i++)
    square = mul_add(v[i], v[i], square);
  if (k + 2 == n)
    return square;
  const lanes norm = with_sign_of(root(square), v[k + 1]);
  v[k + 1] += norm;
  const lanes factor =
      choose(less(square, splat(DBL_MIN)), splat(0), 1 / mul_add(norm, v[k + 1], splat(DBL_MIN)));
  for (int i = k + 1; i < n; i++) {
    lanes sum = splat(0);
    for (int j = k + 1; j < n; j++)
      sum = mul_add(j < i ? a[j][i] : a[i][j], v[j], sum);
    w[i] = sum * factor;
    overlap = mul_add(w[i], v[i], overlap);
  }
  for (int i = k + 1; i < n; i++)
    w[i] -= overlap * factor * 0.5 * v[i];
  for (int j = k + 1; j < n; j++)
    for (int i = j; i < n; i++)
      a[j][i] -= mul_add(v[i], w[j], w[i] * v[j]);
  return square;
}

// With Wilkinson's shift, on the rows from `top` down. `e` has the squares of the off-diagonal.
INLINE void ql_step(int n, int top, lanes *d, lanes *e) {
  const lanes gap = (d[top + 1] - d[top]) * 0.5;
  const lanes shift =
      d[top] - e[top] / (gap + with_sign_of(root(mul_add(gap, gap, e[top] + DBL_MIN)), gap));
  lanes c = splat(1), s = splat(0), gamma = d[n - 1] - shift, p = gamma * gamma;
  for (int i = n - 2; i >= top; i--) {
    const lanes off = e[i], r = p + off, last_c = c, last_gamma = gamma;
    const mask is_split = less(r, splat(DBL_MIN));
    const lanes inverse = 1 / (r + DBL_MIN), secant = r / (p + DBL_MIN);
    e[i + 1] = s * r;
    c = choose(is_split, splat(1), p * inverse);
    s = choose(is_split, splat(0), off * inverse);
    gamma = c * (d[i] - shift) - s * last_gamma;
    d[i + 1] = last_gamma + (d[i] - gamma);
    p = choose(
        is_split, gamma * gamma,
        choose(less(p, splat(DBL_MIN / DBL_EPSILON)), last_c * off, gamma * (gamma * secant)));
  }
  e[top] = s * p;
  d[top] = shift + gamma;
}

INLINE lanes load_some(const double *from, int count) {
  if (count >= LANES)
    return load(from);
  lanes x = splat(0);
  EACH_LANE(lane) x[lane] = from[lane < count ? lane : 0];
  return x;
}

OUTLINE void small_eigenvalues(int n, int count, const double *const *entries,
                               double *const *values) {
  lane_matrix a;
  lanes d[LARGEST_IN_LANES], e[LARGEST_IN_LANES];
  for (int start = 0; start < count; start += LANES) {
    lanes size = splat(DBL_MIN);
    for (int j = 0, k = 0; j < n; j++)
      for (int i = j; i < n; i++)
        size += magnitude(a[j][i] = load_some(entries[k++] + start, count - start));
    const lanes scale = 1 / size;
    for (int j = 0; j < n; j++)
      for (int i = j; i < n; i++)
        a[j][i] *= scale;
    for (int k = 0; k < n; k++) {
      d[k] = a[k][k];
      e[k] = k + 1 < n ? reduce_column(n, k, a) : splat(0);
    }
    for (int top = 0; top + 1 < n; top++)
      for (int step = 0;
           step < MOST_QL_STEPS && mask_bits(less(splat(DBL_EPSILON * DBL_EPSILON / 64), e[top]));
           step++)
        ql_step(n, top, d, e);
    for (int k = 0; k < n; k++) {
      const lanes value = d[k] * size;
      if (count - start >= LANES)
        store(values[k] + start, value);
      else
        memcpy(values[k] + start, &value, (size_t)(count - start) * sizeof(double));
    }
  }
}

#endif
