// The derivatives of sum f(x_i, T) over the eigenvalues of a matrix M, as traces. With A and B the
// slopes of M in the variables a and b, and C its second derivative, all in its eigenbasis:
//
//   d_a     = sum f'_i A_ii
//   d_a d_b = sum f'_i C_ii + sum f'[x_i, x_j] A_ij B_ij
//
// plus the terms from f's own dependence on T. No eigenvalue is differentiated, so equal ones do no
// harm.
#include "../special/rounding.h"

#include <float.h>
#include <string.h>

#include "../special/constants.h"
#include "workspace.h"

// One row's sums, of which the lower triangles are kept, and its scratch space.
typedef struct {
  const workspace *work;
  int row, variables;
  double temperature;
  double *gradient, *hessian, *poles, *pole_sizes;
  double *sizes; // by variable: the largest entry of the matrix's slope
  double *rest;
} row_sums;

static double *take(double **rest, ptrdiff_t count) {
  *rest += count;
  return *rest - count;
}

static double inner_product(int n, const double *a, const double *b) {
  double sum = 0;
  for (int k = 0; k < n * n; k++)
    sum += a[k] * b[k];
  return sum;
}

// The matrix with these eigenvectors, and these modes' slopes as its eigenvalues.
static void slope_matrix(int n, const double *vectors, const mode *modes, double *matrix) {
  for (int j = 0; j < n; j++) {
    for (int i = j; i < n; i++) {
      double sum = vectors ? 0 : modes[0].slope;
      for (int k = 0; vectors && k < n; k++)
        sum += vectors[k * n + i] * modes[k].slope * vectors[k * n + j];
      matrix[j * n + i] = matrix[i * n + j] = sum;
    }
  }
}

// Adds what comes of a term T g to the second derivatives in T, given g's slope in variable a.
static void add_mixed(const row_sums *sums, int a, double slope) {
  int last = sums->variables - 1;
  sums->hessian[a * sums->variables + last] += a == last ? 2 * slope : slope;
}

// Puts the matrix's slopes, in its eigenbasis, into `slopes`.
static void rotate_slopes(const row_sums *sums, matrix_place place, double *slopes, double *rest) {
  const int n = place.size;
  const double *vectors = vectors_of(sums->work, place, sums->row);
  for (int a = 0; a < sums->variables; a++, slopes += (ptrdiff_t)n * n) {
    sums->sizes[a] = 0;
    if (!read_matrix(sums->work, n, place.formula, 1 + a, sums->row, slopes))
      continue;
    for (int k = 0; k < n * n; k++)
      sums->sizes[a] = fabs(slopes[k]) <= sums->sizes[a] ? sums->sizes[a] : fabs(slopes[k]);
    if (vectors)
      to_eigenbases(n, vectors, slopes, vectors, slopes, rest);
  }
}

static void add_curvatures(const row_sums *sums, matrix_place place, double weight, double *rest) {
  const int n = place.size, v = sums->variables;
  double *slopes = take(&rest, (ptrdiff_t)n * n), *second = rest;
  slope_matrix(n, vectors_of(sums->work, place, sums->row), sums->work->modes, slopes);
  for (int a = 0, part = 1 + v; a < v; a++)
    for (int b = a; b < v; b++, part++)
      if (read_matrix(sums->work, n, place.formula, part, sums->row, second))
        sums->hessian[a * v + b] += weight * inner_product(n, slopes, second);
}

// `entries` has A_ij for each variable.
static void add_pair(const row_sums *sums, double weight, extended difference,
                     const double *entries) {
  const int v = sums->variables;
  for (int a = 0; a < v; a++) {
    for (int b = a; entries[a] != 0 && b < v; b++) {
      double product = weight * entries[a] * entries[b];
      if (entries[b] != 0)
        sums->hessian[a * v + b] += difference.finite * product;
      if (difference.pole != 0) {
        sums->poles[a * v + b] += difference.pole * product;
        sums->pole_sizes[a * v + b] += fabs(difference.pole * product);
      }
    }
  }
}

// `f` is NULL for a dressed matrix, whose function is -T Re x^(3/2) / (12 pi).
//
// Between states that are massless to within rounding, as a photon is, f'' can be infinite. There a
// slope that is 0 to within rounding counts as 0.
static void add_pairs(const row_sums *sums, int n, double weight, const mode_function *f,
                      const double *slopes, double *entries) {
  const mode *modes = sums->work->modes;
  const double rounding = n == 1 ? 0 : 32 * n * DBL_EPSILON;
  double heaviest = 0;
  for (int i = 0; i < n; i++)
    heaviest = fmax(heaviest, fabs(modes[i].x));
  for (int j = 0; j < n; j++) {
    for (int i = j; i < n; i++) {
      bool massless = fmax(fabs(modes[i].x), fabs(modes[j].x)) <= rounding * heaviest, any = false;
      for (ptrdiff_t a = 0; a < sums->variables; a++) {
        double entry = slopes[(a * n + j) * n + i];
        entries[a] = massless && fabs(entry) < rounding * sums->sizes[a] ? 0 : entry;
        any |= entries[a] != 0;
      }
      double times = i == j ? weight : 2 * weight;
      if (any && f)
        add_pair(sums, times, slope_difference(f, modes[i], modes[j]), entries);
      else if (any)
        add_pair(sums, -times * sums->temperature / (8 * pi),
                 root_difference(modes[i].x, modes[j].x), entries);
    }
  }
}

// z x, where x is a derivative of J. It tends to 0 at z = 0 and Inf, where one factor is infinite.
static double times_z(double z, double x) { return z == 0 || x == 0 ? 0 : z * x; }

// The workspace has the matrix's modes.
static void add_traces(const row_sums *sums, matrix_place place, double weight,
                       const mode_function *f) {
  const int n = place.size;
  const mode *modes = sums->work->modes;
  double *rest = sums->rest, *slopes = take(&rest, (ptrdiff_t)sums->variables * n * n);
  rotate_slopes(sums, place, slopes, rest);
  for (int a = 0; a < sums->variables; a++) {
    for (int i = 0; sums->sizes[a] != 0 && i < n; i++) {
      double entry = weight * slopes[((ptrdiff_t)a * n + i) * n + i];
      sums->gradient[a] += modes[i].slope * entry;
      if (f)
        add_mixed(sums, a,
                  (modes[i].j1 - times_z(modes[i].z, modes[i].j2)) / (pi * pi) * sums->temperature *
                      entry);
    }
  }
  add_curvatures(sums, place, weight, rest);
  add_pairs(sums, n, weight, f, slopes, rest);
}

// The slopes in T at fixed masses are those of the thermal term alone: see add_daisy_factor().
static void add_bare(const row_sums *sums, const species_place *one) {
  const workspace *work = sums->work;
  const double t = sums->temperature;
  const mode_function f = {work->path,     one->statistics, t,
                           work->m->scale, one->constant,   one->dressed.size > 0};
  double first = 0, second = 0;
  for (int i = 0; i < one->bare.size; i++) {
    ptrdiff_t at = (one->bare.slot + i) * work->rows + sums->row;
    mode own = {work->eigenvalues[at], work->z[at], work->j[1][at], work->j[2][at], 0};
    own.slope = mode_slope(&f, own);
    work->modes[i] = own;
    first += 4 * work->j[0][at] - 2 * times_z(own.z, own.j1);
    second += 12 * work->j[0][at] + times_z(own.z, 4 * times_z(own.z, own.j2) - 10 * own.j1);
  }
  const double factor = one->weight * (0.5 / (pi * pi));
  sums->gradient[sums->variables - 1] += factor * first * t * t * t;
  sums->hessian[sums->variables * sums->variables - 1] += factor * second * t * t;
  add_traces(sums, one->bare, one->weight, &f);
}

// The daisy term is -T D/(12 pi), with D the trace of g(dressed) - g(bare) and g = Re x^(3/2). This
// adds what comes of differentiating its factor T. For a heavy species D would cancel, so it is
// taken from the thermal matrix P: between a dressed state i and a bare state j, g(dressed) -
// g(bare) is g[x_i, x_j] P_ij, and the same holds for g'.
static void add_daisy_factor(const row_sums *sums, const species_place *one) {
  static const double unit = 1;
  const workspace *work = sums->work;
  const int n = one->bare.size, row = sums->row, thermal = one->bare.formula + triangle(n);
  const ptrdiff_t area = (ptrdiff_t)n * n;
  const double *dressed = n > 1 ? vectors_of(work, one->dressed, row) : &unit;
  const double *bare = n > 1 ? vectors_of(work, one->bare, row) : &unit;
  double *rest = sums->rest, *change = take(&rest, area), *slopes = take(&rest, area), trace = 0;
  read_matrix(work, n, thermal, 0, row, change);
  to_eigenbases(n, dressed, change, bare, change, rest);
  for (int j = 0; j < n; j++) {
    double x = work->eigenvalues[(one->bare.slot + j) * work->rows + row];
    for (int i = 0; i < n; i++) {
      double overlap = 0;
      for (int k = 0; k < n; k++)
        overlap += dressed[i * n + k] * bare[j * n + k];
      trace += cube_difference(work->modes[i].x, x) * change[j * n + i] * overlap;
      change[j * n + i] *= root_difference(work->modes[i].x, x).finite;
    }
  }
  from_eigenbases(n, dressed, change, bare, change, rest);
  for (int i = 0; i < n; i++)
    work->modes[i].slope = real_root(work->modes[i].x);
  slope_matrix(n, dressed, work->modes, slopes);

  const double factor = -one->weight / (12 * pi);
  sums->gradient[sums->variables - 1] += factor * trace;
  for (int a = 0; a < sums->variables; a++) {
    if (read_matrix(work, n, one->bare.formula, 1 + a, row, rest))
      add_mixed(sums, a, 1.5 * factor * inner_product(n, change, rest));
    if (read_matrix(work, n, thermal, 1 + a, row, rest))
      add_mixed(sums, a, 1.5 * factor * inner_product(n, slopes, rest));
  }
}

static void add_dressed(const row_sums *sums, const species_place *one) {
  const workspace *work = sums->work;
  for (int i = 0; i < one->dressed.size; i++) {
    double x = work->eigenvalues[(one->dressed.slot + i) * work->rows + sums->row];
    work->modes[i] = (mode){.x = x, .slope = -sums->temperature / (8 * pi) * real_root(x)};
  }
  add_traces(sums, one->dressed, one->weight, NULL);
  add_daisy_factor(sums, one);
}

void differentiate_row(const workspace *work, int row, model_results results, ptrdiff_t at) {
  const ptrdiff_t v = work->code.variables;
  row_sums sums = {work, row, (int)v, work->variables[(v - 1) * work->rows + row],
                   .rest = work->scratch};
  sums.gradient = take(&sums.rest, v);
  sums.sizes = take(&sums.rest, v);
  sums.hessian = take(&sums.rest, v * v);
  sums.poles = take(&sums.rest, v * v);
  sums.pole_sizes = take(&sums.rest, v * v);
  memset(work->scratch, 0, (size_t)(sums.rest - work->scratch) * sizeof(double));
  for (int s = 0; s < work->m->species; s++) {
    add_bare(&sums, work->species + s);
    if (work->species[s].dressed.size > 0)
      add_dressed(&sums, work->species + s);
  }
  for (int a = 0, part = 1 + (int)v; a < v; a++) {
    results.gradient[a * results.rows + at] = output(work, 0, 1 + a, row) + sums.gradient[a];
    for (int b = a; b < v; b++, part++) {
      double second = output(work, 0, part, row) + sums.hessian[a * v + b],
             pole = sums.poles[a * v + b];
      if (fabs(pole) > 1e-12 * sums.pole_sizes[a * v + b])
        second += pole * INFINITY;
      results.hessian[(a * v + b) * results.rows + at] = second;
      results.hessian[(b * v + a) * results.rows + at] = second;
    }
  }
}
