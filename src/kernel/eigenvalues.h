// The eigenvalues of a small symmetric matrix, a matrix to each lane: Householder's reduction to a
// tridiagonal one, and then the root-free QL method of Pal, Walker and Kahan. Each is good to a few
// roundings of the largest entry.
#ifndef THERMALFUNCS_EIGENVALUES_H
#define THERMALFUNCS_EIGENVALUES_H

#include <float.h>

#include "lanes.h"

enum { MOST_QL_STEPS = 40 }; // for one eigenvalue, which takes two or three
enum { MOST_VECTORS = 4 };   // that go through the QL steps together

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

// The diagonal, and the squares of the off-diagonal, of matrices that were divided by `size`.
typedef struct {
  lanes d[LARGEST_IN_LANES], e[LARGEST_IN_LANES], size;
} tridiagonal;

// What a QL step carries from row to row.
typedef struct {
  lanes shift, c, s, gamma, p;
} ql_sweep;

// With Wilkinson's shift, for the rows from `top` down.
INLINE ql_sweep start_sweep(int n, int top, const tridiagonal *m) {
  const lanes gap = (m->d[top + 1] - m->d[top]) * 0.5, off = m->e[top];
  const lanes shift =
      m->d[top] - off / (gap + with_sign_of(root(mul_add(gap, gap, off + DBL_MIN)), gap));
  const lanes gamma = m->d[n - 1] - shift;
  return (ql_sweep){shift, splat(1), splat(0), gamma, gamma * gamma};
}

INLINE ql_sweep sweep_row(int i, ql_sweep last, tridiagonal *m) {
  const lanes off = m->e[i], r = last.p + off;
  const mask is_split = less(r, splat(DBL_MIN));
  const lanes inverse = 1 / (r + DBL_MIN), secant = r / (last.p + DBL_MIN);
  const lanes c = choose(is_split, splat(1), last.p * inverse);
  const lanes s = choose(is_split, splat(0), off * inverse);
  const lanes gamma = c * (m->d[i] - last.shift) - s * last.gamma;
  m->e[i + 1] = last.s * r;
  m->d[i + 1] = last.gamma + (m->d[i] - gamma);
  const lanes p =
      choose(less(last.p, splat(DBL_MIN / DBL_EPSILON)), last.c * off, gamma * (gamma * secant));
  return (ql_sweep){last.shift, c, s, gamma, choose(is_split, gamma * gamma, p)};
}

// Each row waits for the last one's divisions, so further vectors of matrices come almost free.
INLINE void diagonalise_by_ql(int n, int vectors, tridiagonal *m) {
  for (int top = 0; top + 1 < n; top++) {
    for (int step = 0; step < MOST_QL_STEPS; step++) {
      unsigned is_open = 0;
      UNROLLED for (int v = 0; v < vectors; v++) is_open |=
          mask_bits(less(splat(DBL_EPSILON * DBL_EPSILON / 64), m[v].e[top]));
      if (!is_open)
        break;
      ql_sweep sweeps[MOST_VECTORS];
      UNROLLED for (int v = 0; v < vectors; v++) sweeps[v] = start_sweep(n, top, m + v);
      for (int i = n - 2; i >= top; i--) {
        UNROLLED for (int v = 0; v < vectors; v++) sweeps[v] = sweep_row(i, sweeps[v], m + v);
      }
      UNROLLED for (int v = 0; v < vectors; v++) {
        m[v].e[top] = sweeps[v].s * sweeps[v].p;
        m[v].d[top] = sweeps[v].shift + sweeps[v].gamma;
      }
    }
  }
}

INLINE lanes load_some(const double *from, int count) {
  if (count >= LANES)
    return load(from);
  lanes x = splat(0);
  EACH_LANE(lane) x[lane] = from[lane < count ? lane : 0];
  return x;
}

OUTLINE void tridiagonalise(int n, int start, int count, const double *const *entries,
                            tridiagonal *m) {
  lane_matrix a;
  lanes size = splat(DBL_MIN);
  for (int j = 0, k = 0; j < n; j++)
    for (int i = j; i < n; i++)
      size += magnitude(a[j][i] = load_some(entries[k++] + start, count - start));
  const lanes scale = 1 / (m->size = size);
  for (int j = 0; j < n; j++)
    for (int i = j; i < n; i++)
      a[j][i] *= scale;
  for (int k = 0; k < n; k++) {
    m->d[k] = a[k][k];
    m->e[k] = k + 1 < n ? reduce_column(n, k, a) : splat(0);
  }
}

INLINE void store_diagonal(int n, int start, int count, const tridiagonal *m,
                           double *const *values) {
  for (int k = 0; k < n; k++) {
    const lanes value = m->d[k] * m->size;
    if (count - start >= LANES)
      store(values[k] + start, value);
    else
      memcpy(values[k] + start, &value, (size_t)(count - start) * sizeof(double));
  }
}

OUTLINE void small_eigenvalues(int n, int count, const double *const *entries,
                               double *const *values) {
  tridiagonal m[MOST_VECTORS];
  for (int start = 0; start < count;) {
    const int left = (count - start + LANES - 1) / LANES;
    const int vectors = left >= MOST_VECTORS ? MOST_VECTORS : 1 + (left > 1);
    for (int v = 0; v < vectors; v++)
      tridiagonalise(n, start + v * LANES, count, entries, m + v);
    if (vectors == MOST_VECTORS) // each of these is compiled for its own number
      diagonalise_by_ql(n, MOST_VECTORS, m);
    else if (vectors == 2)
      diagonalise_by_ql(n, 2, m);
    else
      diagonalise_by_ql(n, 1, m);
    for (int v = 0; v < vectors; v++, start += LANES)
      store_diagonal(n, start, count, m + v, values);
  }
}

#endif
