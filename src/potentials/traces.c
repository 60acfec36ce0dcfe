// The derivatives of sum f(x_i, T) over the eigenvalues of a matrix M, as traces. With A and B the
// slopes of M in the variables a and b, and C its second derivative, all in its eigenbasis:
//
//   d_a     = sum f'_i A_ii
//   d_a d_b = sum f'_i C_ii + sum f'[x_i, x_j] A_ij B_ij
//
// plus the terms from f's own dependence on T. No eigenvalue is differentiated, so equal ones do no
// harm.
#include "../special/rounding.h"

#include "traces.h"

#include <string.h>

#include "../special/constants.h"
#include "massless.h"

// Infinite terms count as cancelled if this little is left of them.
static const double cancelled_pole = 1e-12;

// One row's sums, of which the lower triangles are kept, and its scratch space.
typedef struct {
  const workspace *work;
  int row, variables;
  double temperature, temperature_log;
  double *gradient, *hessian, *poles, *pole_sizes;
  double *sizes; // the largest entry of each of the matrix's slopes
  double *rest;
} row_sums;

static double *take(double **rest, ptrdiff_t count) {
  *rest += count;
  return *rest - count;
}

SPECIALISED double inner_product(int n, const double *a, const double *b) {
  double sum = a[0] * b[0];
  UNROLLED_FOR_PAIRS for (int k = 1; k < n * n; k++) sum += a[k] * b[k];
  return sum;
}

// The matrix with these eigenvectors, and these modes' slopes as its eigenvalues.
SPECIALISED void slope_matrix(int n, const double *vectors, const mode *modes, double *matrix) {
  UNROLLED_FOR_PAIRS for (int j = 0; j < n; j++) {
    UNROLLED_FOR_PAIRS for (int i = j; i < n; i++) {
      double sum = n > 1 ? 0 : modes[0].slope;
      for (int k = 0; n > 1 && k < n; k++)
        sum += vectors[k * n + i] * modes[k].slope * vectors[k * n + j];
      matrix[j * n + i] = matrix[i * n + j] = sum;
    }
  }
}

// Adds what comes of a term T g to the second derivatives in T, given g's slope in variable a.
static inline void add_mixed(const row_sums *sums, int a, double slope) {
  int last = sums->variables - 1;
  sums->hessian[a * sums->variables + last] += a == last ? 2 * slope : slope;
}

// Puts the matrix's live slopes, in its eigenbasis, into `slopes`.
SPECIALISED void rotate_slopes(const row_sums *sums, int n, const matrix_place *place,
                               double *slopes, double *rest) {
  const double *vectors = vectors_of(sums->work, place, sums->row);
  double own[2 * 4]; // the compiler keeps small matrices in registers
  for (int k = 0; k < place->slope_count; k++, slopes += (ptrdiff_t)n * n) {
    double *plain = n == 2 ? own + 4 : slopes;
    const bool any =
        read_matrix(sums->work, n, place->formula, place->slopes[k].part, sums->row, plain);
    if (n == 1)
      continue;
    double size = 0;
    UNROLLED_FOR_PAIRS for (int i = 0; i < n * n; i++) size =
        fabs(plain[i]) <= size ? size : fabs(plain[i]);
    sums->sizes[k] = size;
    if (any)
      to_eigenbases(n, vectors, plain, vectors, slopes, n == 2 ? own : rest);
    else if (n == 2)
      memset(slopes, 0, 4 * sizeof *slopes);
  }
}

SPECIALISED void add_curvatures(const row_sums *sums, int n, const matrix_place *place,
                                double weight, double *rest) {
  double own[2 * 4];
  double *slopes = n <= 2 ? own : rest, *second = slopes + (ptrdiff_t)n * n;
  slope_matrix(n, vectors_of(sums->work, place, sums->row), sums->work->modes, slopes);
  for (const live_part *bend = place->bends; bend < place->bends + place->bend_count; bend++)
    if (read_matrix(sums->work, n, place->formula, bend->part, sums->row, second))
      sums->hessian[bend->a * sums->variables + bend->b] +=
          weight * inner_product(n, slopes, second);
}

// Adds weight A B for each two variables. `entries` has A_ij for each slope, and a 0 there adds
// nothing, even beside an infinity.
SPECIALISED void add_products(int v, const matrix_place *place, double weight,
                              const double *entries, double *sums) {
  for (int k = 0; k < place->slope_count; k++) {
    const double entry = entries[k], weighted = weight * entry;
    if (entry == 0)
      continue;
    double *row = sums + (ptrdiff_t)place->slopes[k].a * v;
    row[place->slopes[k].a] += weighted * entry;
    for (int l = k + 1; l < place->slope_count; l++)
      if (entries[l] != 0)
        row[place->slopes[l].a] += weighted * entries[l];
  }
}

// Between massless states. `weight` multiplies both parts of the difference.
static void add_with_pole(const row_sums *sums, sloped_matrix matrix, int i, int j, double weight,
                          extended difference, double *entries) {
  const int v = sums->variables;
  clear_touching_slopes(matrix, i, j, entries);
  add_products(v, matrix.place, weight * difference.finite, entries, sums->hessian);
  add_products(v, matrix.place, weight * difference.pole, entries, sums->poles);
  for (int k = 0; k < matrix.place->slope_count; k++)
    entries[k] = fabs(entries[k]);
  add_products(v, matrix.place, fabs(weight * difference.pole), entries, sums->pole_sizes);
}

// `f` is NULL for a dressed matrix, whose function is -T Re x^(3/2) / (12 pi).
static inline extended pair_difference(const row_sums *sums, const mode_function *f, const mode *a,
                                       const mode *b) {
  if (f)
    return a == b ? a->curvature : slope_difference(f, a, b);
  const double factor = -sums->temperature * (1 / (8 * pi));
  const extended roots = root_difference((root){a->x, a->z}, (root){b->x, b->z});
  return (extended){factor * roots.finite, factor * roots.pole};
}

// Between states that are massless to within rounding, as a photon is, f'' can be huge. There a
// slope that is 0 to within rounding counts as 0.
SPECIALISED void add_pairs(const row_sums *sums, int n, sloped_matrix matrix, double weight,
                           const mode_function *f, double *entries) {
  const mode *modes = sums->work->modes;
  double heaviest = 0;
  UNROLLED_FOR_PAIRS for (int i = 0; i < n; i++) heaviest =
      fabs(modes[i].x) > heaviest ? fabs(modes[i].x) : heaviest;
  const double rounding = 8 * eigenvalue_rounding(n), light = rounding * heaviest;
  UNROLLED_FOR_PAIRS for (int j = 0; j < n; j++) {
    UNROLLED_FOR_PAIRS for (int i = j; i < n; i++) {
      bool massless = n > 1 && fabs(modes[i].x) <= light && fabs(modes[j].x) <= light, any = false;
      for (ptrdiff_t k = 0; k < matrix.place->slope_count; k++) {
        double entry = matrix.slopes[(k * n + j) * n + i];
        entries[k] = massless && fabs(entry) < rounding * sums->sizes[k] ? 0 : entry;
        any |= entries[k] != 0;
      }
      if (!any)
        continue;
      const extended difference = pair_difference(sums, f, modes + i, modes + j);
      const double times = i == j ? weight : 2 * weight;
      if (difference.pole == 0)
        add_products(sums->variables, matrix.place, times * difference.finite, entries,
                     sums->hessian);
      else
        add_with_pole(sums, matrix, i, j, times, difference, entries);
    }
  }
}

static void regulate_goldstones(sloped_matrix matrix, const mode_function *f) {
  mode regulator = {.x = matrix.work->infrared_msq, .z = INFINITY};
  differentiate_mode(f, &regulator);
  for (int i = 0; i < matrix.place->size; i++)
    if (is_goldstone(matrix, i))
      matrix.work->modes[i] = (mode){.z = INFINITY, .curvature = regulator.curvature};
}

// z x, where x is a derivative of J. It tends to 0 at z = 0 and Inf, where one factor is infinite.
static inline double times_z(double z, double x) { return z == 0 || x == 0 ? 0 : z * x; }

// The workspace has the matrix's modes.
SPECIALISED void add_traces(const row_sums *sums, int n, const matrix_place *place, double weight,
                            const mode_function *f) {
  const mode *modes = sums->work->modes;
  double *rest = sums->rest, *slopes = take(&rest, (ptrdiff_t)sums->variables * n * n);
  rotate_slopes(sums, n, place, slopes, rest);
  const sloped_matrix matrix = {sums->work, place, sums->row, slopes};
  if (f && sums->work->infrared_msq > 0)
    regulate_goldstones(matrix, f);
  UNROLLED_FOR_PAIRS for (int i = 0; i < n; i++) {
    const double warming = (modes[i].j1 - times_z(modes[i].z, modes[i].j2)) * (1 / (pi * pi));
    double *kept = eigenvalue_slopes(sums->work, place->slot + i, sums->row);
    for (ptrdiff_t k = 0; k < place->slope_count; k++) {
      const double entry = weight * (kept[k] = slopes[(k * n + i) * n + i]);
      if (entry == 0)
        continue;
      sums->gradient[place->slopes[k].a] += modes[i].slope * entry;
      if (f)
        add_mixed(sums, place->slopes[k].a, warming * sums->temperature * entry);
    }
  }
  add_curvatures(sums, n, place, weight, rest);
  add_pairs(sums, n, matrix, weight, f, rest);
}

// The slopes in T at fixed masses are those of the thermal term alone: see add_daisy_factor().
static void add_thermal_moments(const row_sums *sums) {
  const workspace *work = sums->work;
  double first = 4 * work->massless, second = 12 * work->massless;
  for (ptrdiff_t slot = 0, at = sums->row; slot < work->thermal_slots; slot++, at += work->rows) {
    const double z = work->z[at], j = work->j[0][at], j1 = work->j[1][at];
    first += work->weights[slot] * (4 * j - 2 * times_z(z, j1));
    second += work->weights[slot] * (12 * j + times_z(z, 4 * times_z(z, work->j[2][at]) - 10 * j1));
  }
  const double t = sums->temperature, factor = 0.5 / (pi * pi);
  sums->gradient[sums->variables - 1] += factor * first * t * t * t;
  sums->hessian[sums->variables * sums->variables - 1] += factor * second * t * t;
}

SPECIALISED void add_bare(const row_sums *sums, int n, const species_place *one) {
  const workspace *work = sums->work;
  const mode_function f = {
      work->host.path,       one->statistics,       one->is_cold ? 0 : sums->temperature,
      work->m->scale,        *work->inverse_scales, one->constant,
      sums->temperature_log, one->dressed.size > 0};
  UNROLLED_FOR_PAIRS for (int i = 0; i < n; i++) {
    const ptrdiff_t at = (one->bare.slot + i) * work->rows + sums->row;
    work->modes[i] = one->is_cold ? (mode){.x = work->eigenvalues[at], .z = INFINITY}
                                  : (mode){work->eigenvalues[at], work->z[at], work->j[1][at],
                                           work->j[2][at],        0,           {0, 0}};
    differentiate_mode(&f, work->modes + i);
  }
  add_traces(sums, n, &one->bare, one->weight, &f);
}

// The daisy term is -T D/(12 pi), with D the trace of g(dressed) - g(bare) and g = Re x^(3/2). This
// adds what comes of differentiating its factor T. For a heavy species D would cancel, so it is
// taken from the thermal matrix P: between a dressed state i and a bare state j, g(dressed) -
// g(bare) is g[x_i, x_j] P_ij, and the same holds for g'.
SPECIALISED void add_daisy_factor(const row_sums *sums, int n, const species_place *one) {
  const workspace *work = sums->work;
  const int row = sums->row, thermal = one->bare.formula + triangle(n);
  const ptrdiff_t area = (ptrdiff_t)n * n;
  const double *dressed = vectors_of(work, &one->dressed, row);
  const double *bare = vectors_of(work, &one->bare, row);
  double own[3 * 4], trace = 0;
  double *rest = n <= 2 ? own : sums->rest, *change = take(&rest, area),
         *slopes = take(&rest, area);
  read_matrix(work, n, thermal, 0, row, change);
  if (n > 1)
    to_eigenbases(n, dressed, change, bare, change, rest);
  UNROLLED_FOR_PAIRS for (int j = 0; j < n; j++) {
    const root x = root_of(work->eigenvalues[(one->bare.slot + j) * work->rows + row]);
    UNROLLED_FOR_PAIRS for (int i = 0; i < n; i++) {
      const root y = {work->modes[i].x, work->modes[i].z};
      double overlap = n == 1;
      for (int k = 0; n > 1 && k < n; k++)
        overlap += dressed[i * n + k] * bare[j * n + k];
      trace += cube_difference(y, x) * change[j * n + i] * overlap;
      change[j * n + i] *= root_difference(y, x).finite;
    }
  }
  if (n > 1)
    from_eigenbases(n, dressed, change, bare, change, rest);
  UNROLLED_FOR_PAIRS for (int i = 0; i < n; i++) work->modes[i].slope = work->modes[i].z;
  slope_matrix(n, dressed, work->modes, slopes);

  const double factor = -one->weight * (1 / (12 * pi));
  sums->gradient[sums->variables - 1] += factor * trace;
  for (const live_part *s = one->bare.slopes; s < one->bare.slopes + one->bare.slope_count; s++)
    if (read_matrix(work, n, one->bare.formula, s->part, row, rest))
      add_mixed(sums, s->a, 1.5 * factor * inner_product(n, change, rest));
  for (int a = 0; a < sums->variables; a++)
    if (read_matrix(work, n, thermal, 1 + a, row, rest))
      add_mixed(sums, a, 1.5 * factor * inner_product(n, slopes, rest));
}

// A dressed mode has no use for z, and keeps its root there.
SPECIALISED void add_species(const row_sums *sums, int n, const species_place *one) {
  const workspace *work = sums->work;
  add_bare(sums, n, one);
  if (one->dressed.size == 0)
    return;
  UNROLLED_FOR_PAIRS for (int i = 0; i < n; i++) {
    const root x = root_of(work->eigenvalues[(one->dressed.slot + i) * work->rows + sums->row]);
    work->modes[i] =
        (mode){.x = x.x, .z = x.value, .slope = -sums->temperature * (1 / (8 * pi)) * x.value};
  }
  add_traces(sums, n, &one->dressed, one->weight, NULL);
  add_daisy_factor(sums, n, one);
}

// Where a slope does not exist, neither does its own slope.
static bool write_results(const row_sums *sums, model_results results, ptrdiff_t at) {
  const ptrdiff_t v = sums->variables;
  bool any_nan = false;
  for (int a = 0, part = 1 + (int)v; a < v; a++) {
    const double slope = results.gradient[a * results.rows + at] =
        output_column(sums->work, 0, 1 + a)[sums->row] + sums->gradient[a];
    for (int b = a; b < v; b++, part++) {
      double second = output_column(sums->work, 0, part)[sums->row] + sums->hessian[a * v + b];
      if (fabs(sums->poles[a * v + b]) > cancelled_pole * sums->pole_sizes[a * v + b])
        second += sums->poles[a * v + b] * INFINITY;
      second = a == b && isnan(slope) ? slope : second;
      results.hessian[(a * v + b) * results.rows + at] = second;
      results.hessian[(b * v + a) * results.rows + at] = second;
      any_nan |= isnan(second);
    }
  }
  return any_nan;
}

bool differentiate_row(const workspace *work, int row, model_results results, ptrdiff_t at) {
  const ptrdiff_t v = work->variables;
  const double t = variable_column(work, v - 1)[row];
  row_sums sums = {work, row, (int)v, t, .rest = work->scratch};
  sums.temperature_log = t > 0 && work->species_count > 0 ? scaled_log(t, t, work->m->scale) : 0;
  sums.gradient = take(&sums.rest, v);
  sums.sizes = take(&sums.rest, v);
  sums.hessian = take(&sums.rest, v * v);
  sums.poles = take(&sums.rest, v * v);
  sums.pole_sizes = take(&sums.rest, v * v);
  memset(work->scratch, 0, (size_t)(sums.rest - work->scratch) * sizeof(double));
  add_thermal_moments(&sums);
  for (const species_place *one = work->species; one < work->species + work->species_count; one++) {
    if (one->bare.size == 1)
      add_species(&sums, 1, one);
    else if (one->bare.size == 2)
      add_species(&sums, 2, one);
    else
      add_species(&sums, one->bare.size, one);
  }
  return write_results(&sums, results, at);
}
