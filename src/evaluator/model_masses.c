#include "model_masses.h"

#include "../support/jacobi.h"

// A ghost's term has the opposite sign and makes no barrier, and a fermion has none at m^2 = 0.
static bool has_cusps(const species_place *one) {
  return one->statistics == THERMALFUNCS_BOSON && one->weight > 0 && !one->is_cold;
}

const cusp_mode *list_cusp_modes(const workspace *work, arena *memory, int *count) {
  cusp_mode *modes = NEW(memory, cusp_mode, work->slots);
  *count = 0;
  for (const species_place *one = work->species; one < work->species + work->species_count; one++) {
    for (int k = 0; has_cusps(one) && k < one->bare.size + one->dressed.size; k++) {
      const bool is_bare = k < one->bare.size;
      modes[(*count)++] = (cusp_mode){one->weight, !is_bare || one->dressed.size == 0, is_bare};
    }
  }
  return modes;
}

// In rising order, so that each keeps its place from point to point.
static void list_matrix(const workspace *work, const matrix_place *place, int row, double *msq,
                        double *slopes) {
  const ptrdiff_t size = place->size, v = work->variables, rows = work->rows;
  const double *values = work->eigenvalues + place->slot * rows + row;
  EACH(k, size) {
    ptrdiff_t rank = 0;
    EACH(other, size)
    rank += values[other * rows] < values[k * rows] ||
            (values[other * rows] == values[k * rows] && other < k);
    msq[rank] = values[k * rows];
    EACH(a, v) slopes[rank * v + a] = 0;
    const double *own = eigenvalue_slopes(work, place->slot + k, row);
    EACH(live, place->slope_count) slopes[rank * v + place->slopes[live].a] = own[live];
  }
}

void list_masses(const workspace *work, int row, jet *at) {
  ptrdiff_t mode = 0;
  for (const species_place *one = work->species; one < work->species + work->species_count; one++) {
    for (int k = 0; has_cusps(one) && k < 2; k++) {
      const matrix_place *place = k == 0 ? &one->bare : &one->dressed;
      list_matrix(work, place, row, at->msq + mode, at->msq_slopes + mode * work->variables);
      mode += place->size;
    }
  }
}

static double total_slope(const evaluator *e, const jet *at, ptrdiff_t field) {
  double sum = 0;
  EACH(m, e->mode_count) sum += e->modes[m].dof * at->msq_slopes[m * (e->fields + 1) + field];
  return at->is_finite ? sum : NAN;
}

const double *origin_of_masses(evaluator *e, arena *memory) {
  static const double flat = 1e-9; // a curvature, with the diagonal scaled to 1
  const ptrdiff_t n = e->fields;
  double *origin = NEW(memory, double, n), *slopes = NEW(memory, double, 3 * n + 2 * n * n);
  double *scaling = slopes + n, *values = scaling + n, *matrix = values + n,
         *vectors = matrix + n * n;
  jet *at = new_jets(e, memory, 1);
  at->t = e->sizes[0];
  for (ptrdiff_t j = -1; j < n && e->mode_count > 0; j++) {
    EACH(i, n) at->phi[i] = i == j ? e->sizes[j] : 0;
    e->jets(e, 1, at, DETAIL_FIELDS);
    EACH(i, n) * (j < 0 ? slopes + i : matrix + j * n + i) =
        j < 0 ? total_slope(e, at, i) : (total_slope(e, at, i) - slopes[i]) / e->sizes[j];
    if (absolute_dot(n, slopes, e->sizes) == 0)
      break;
  }
  e->fault.is_set = false;
  EACH(i, n) scaling[i] = matrix[i * n + i] != 0 ? 1 / sqrt(fabs(matrix[i * n + i])) : 0;
  EACH(j, n) EACH(i, j + 1) matrix[i * n + j] = matrix[j * n + i] *= scaling[i] * scaling[j];
  if (!are_finite(n * n, matrix))
    return origin;
  diagonalise_by_jacobi((int)n, matrix, values, vectors);
  EACH(i, n) slopes[i] *= scaling[i];
  EACH(k, n)
  for (ptrdiff_t i = 0; fabs(values[k]) > flat && i < n; i++)
    origin[i] -= scaling[i] * vectors[k * n + i] * dot(n, vectors + k * n, slopes) / values[k];
  return origin;
}
