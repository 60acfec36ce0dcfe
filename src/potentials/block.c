#include "../special/rounding.h"

#include "block.h"

#include <string.h>

#include "../formulas/singular_points.h"
#include "../special/constants.h"
#include "traces.h"

// The first NaN among a row's variables, or else 0.
static double missing_variable(const workspace *work, int row) {
  for (int v = 0; v < work->variables; v++)
    if (isnan(variable_column(work, v)[row]))
      return variable_column(work, v)[row];
  return 0;
}

static bool has_nan_output(const workspace *work, int first_row, int end_row) {
  bool any = false;
  for (int k = 0; k < work->watched_count; k++) {
    const double *column = work->formulas.registers + work->watched[k] * work->formulas.stride;
    for (int row = first_row; row < end_row; row += 2)
      any |= isunordered(column[row], column[row + 1 < end_row ? row + 1 : row]);
  }
  return any;
}

static void run_formulas(const workspace *work) {
  run_tape(&work->formulas, work->rows);
  if (!has_nan_output(work, 0, work->rows))
    return;
  for (int row = 0; row < work->rows; row++)
    if (has_nan_output(work, row, row + 1) && !isnan(missing_variable(work, row)))
      take_limits(&work->formulas.code, row_of(&work->formulas, row));
}

static void find_pairs(const workspace *work, const matrix_place *place, double *found) {
  const double *first = output_column(work, place->formula, 0);
  const double *off = output_column(work, place->formula + 1, 0);
  const double *second = output_column(work, place->formula + 2, 0);
  for (int row = 0; row < work->rows; row++) {
    double values[2];
    diagonalise_pair(first[row], off[row], second[row], values, vectors_of(work, place, row));
    found[row] = values[0];
    found[work->rows + row] = values[1];
  }
}

// An earlier matrix with the same formulas, as a gauge boson's transverse and longitudinal parts
// have.
static const matrix_place *earlier_twin(const workspace *work, const species_place *one) {
  for (const species_place *other = work->species; other < one; other++) {
    bool is_same = other->bare.size == one->bare.size;
    for (int k = 0; is_same && k < triangle(one->bare.size); k++)
      is_same = output_step(work, other->bare.formula + k, 0) ==
                output_step(work, one->bare.formula + k, 0);
    if (is_same)
      return &other->bare;
  }
  return NULL;
}

static bool is_all_zero(const double *column, int rows) {
  if (*column != 0)
    return false;
  uint64_t all = 0, bits[2];
  for (int row = 0; row + 1 < rows; row += 2) {
    memcpy(bits, column + row, sizeof bits);
    all |= bits[0] | bits[1];
  }
  return all << 1 == 0 && column[rows - 1] == 0; // whatever their signs
}

// Block by block, where the blocks are those that all the rows have in common.
static void find_eigenvalues_together(const workspace *work, const matrix_place *place) {
  const int n = place->size;
  double mixes[LARGEST_IN_LANES * LARGEST_IN_LANES], *values[LARGEST_IN_LANES];
  const double *columns[LARGEST_IN_LANES * LARGEST_IN_LANES];
  const double *entries[LARGEST_IN_LANES * LARGEST_IN_LANES];
  bool taken[LARGEST_IN_LANES] = {false};
  int states[LARGEST_IN_LANES];
  for (int j = 0, formula = place->formula; j < n; j++) {
    values[j] = work->eigenvalues + (place->slot + j) * work->rows;
    columns[j * n + j] = output_column(work, formula++, 0);
    for (int i = j + 1; i < n; i++) {
      columns[j * n + i] = columns[i * n + j] = output_column(work, formula++, 0);
      mixes[j * n + i] = mixes[i * n + j] = !is_all_zero(columns[j * n + i], work->rows);
    }
  }
  for (int first = 0, done = 0; first < n; first++) {
    const int size = taken[first] ? 0 : gather_block(n, mixes, first, taken, states);
    for (int j = 0, k = 0; j < size; j++)
      for (int i = j; i < size; i++)
        entries[k++] = columns[states[j] * n + states[i]];
    if (size == 1)
      memcpy(values[done], *entries, (size_t)work->rows * sizeof(double));
    else if (size > 1)
      work->host.path->terms->eigenvalues(size, work->rows, entries, values + done);
    done += size;
  }
}

static bool find_eigenvalues(const workspace *work, const matrix_place *place) {
  const ptrdiff_t n = place->size, rows = work->rows;
  double *found = work->eigenvalues + place->slot * rows;
  double *matrix = work->scratch, *spare_vectors = matrix + n * n, *values = spare_vectors + n * n;
  if (work->mixes_rows && 1 < n && n <= LARGEST_IN_LANES && (n > 2 || rows > 2)) {
    find_eigenvalues_together(work, place);
    return true;
  }
  if (n == 1 && rows == 1)
    *found = *output_column(work, place->formula, 0);
  else if (n == 1)
    memcpy(found, output_column(work, place->formula, 0), (size_t)rows * sizeof(double));
  else if (n == 2)
    find_pairs(work, place, found);
  for (int row = 0; n > 2 && row < rows; row++) {
    double *vectors = work->derivatives ? vectors_of(work, place, row) : spare_vectors;
    read_matrix(work, place->size, place->formula, 0, row, matrix);
    if (!diagonalise_masses(place->size, matrix, values, vectors, work->host.solver, values + n))
      return false;
    for (ptrdiff_t i = 0; i < n; i++)
      found[i * rows + row] = values[i];
  }
  return true;
}

static bool find_species_eigenvalues(const workspace *work, const species_place *one) {
  const matrix_place *twin =
      work->mixes_rows && one->bare.size > 2 ? earlier_twin(work, one) : NULL;
  if (twin)
    memcpy(work->eigenvalues + one->bare.slot * work->rows,
           work->eigenvalues + twin->slot * work->rows,
           (size_t)one->bare.size * (size_t)work->rows * sizeof(double));
  return (twin || find_eigenvalues(work, &one->bare)) &&
         (one->dressed.size == 0 || find_eigenvalues(work, &one->dressed));
}

// The kernel takes whole vectors. What it makes of the entries past the end is never read.
static int kernel_count(ptrdiff_t left) {
  return left >= KERNEL_BLOCK ? KERNEL_BLOCK
                              : (int)(left + KERNEL_STRIDE - 1) / KERNEL_STRIDE * KERNEL_STRIDE;
}

static void find_thermal_arguments(const workspace *work, const double *temperature) {
  const ptrdiff_t rows = work->rows, all = work->thermal_slots * rows;
  const double *msq = work->eigenvalues;
  double *z = work->z;
  for (int row = 0; row < rows; row++) {
    const double t = temperature[row], inverse = 1 / t;
    if (isfinite(inverse))
      for (ptrdiff_t i = row; i < all; i += rows)
        z[i] = msq[i] * inverse * inverse;
    else
      for (ptrdiff_t i = row; i < all; i += rows)
        z[i] = thermal_argument(msq[i], t);
  }
  for (ptrdiff_t i = all; all > 0 && i < all + KERNEL_STRIDE; i++)
    z[i] = z[all - 1];
}

// The fermions come second, and write over what the bosons' last vector spilt.
static void find_thermal_functions(const workspace *work) {
  const ptrdiff_t ends[] = {0, work->boson_slots * work->rows, work->thermal_slots * work->rows};
  const thermalfuncs_statistics statistics[] = {THERMALFUNCS_BOSON, THERMALFUNCS_FERMION};
  const int order = work->derivatives ? 2 : 0;
  for (int group = 0; group < 2; group++) {
    for (ptrdiff_t i = ends[group]; i < ends[group + 1]; i += KERNEL_BLOCK) {
      double *const j[] = {work->j[0] + i, work->j[order / 2] + i, work->j[order] + i};
      work->host.path->terms->orders((kernel_request){statistics[group], .derivative = order},
                                     kernel_count(ends[group + 1] - i), work->z + i, j);
    }
  }
}

static void find_loop_terms(const workspace *work) {
  const term_routines *terms = work->host.path->terms;
  const ptrdiff_t all = work->loop_slots * work->rows, daisies = work->daisy_slots * work->rows;
  const double *msq = work->eigenvalues;
  for (ptrdiff_t i = 0; i < all; i += KERNEL_BLOCK)
    terms->loop(&(term_inputs){kernel_count(all - i), msq + i, work->constants + i, work->scales,
                               work->inverse_scales},
                work->loop + i);
  for (ptrdiff_t i = 0; i < daisies; i += KERNEL_BLOCK)
    terms->daisy(&(term_inputs){kernel_count(daisies - i), msq + i, msq + all + i, NULL, NULL},
                 work->cubes + i);
}

static void set_rows(workspace *work, int rows) {
  for (int s = 0; rows != work->rows && s < work->species_count; s++) {
    const matrix_place bare = work->species[s].bare;
    for (ptrdiff_t i = bare.slot * rows; i < (bare.slot + bare.size) * rows; i++)
      work->constants[i] = work->species[s].constant;
  }
  work->rows = rows;
}

// The powers of T come last, a factor at a time, so that only a true infinity overflows.
static double row_value(const workspace *work, double tree, int row, double t) {
  double loop = 0, thermal = work->massless, cubes = 0;
  for (ptrdiff_t slot = 0, at = row; slot < work->loop_slots; slot++, at += work->rows) {
    loop += work->weights[slot] * work->loop[at];
    thermal += slot < work->thermal_slots ? work->weights[slot] * work->j[0][at] : 0;
  }
  for (ptrdiff_t slot = 0, at = row; slot < work->daisy_slots; slot++, at += work->rows)
    cubes += work->weights[slot] * work->cubes[at];
  return tree + loop + (thermal * (0.5 / (pi * pi)) * t * t * t - cubes * (1 / (12 * pi))) * t;
}

// Where the value is NaN, so is everything.
static void spread_nan(const workspace *work, model_results results, ptrdiff_t at) {
  for (ptrdiff_t k = 0; k < work->variables; k++)
    results.gradient[k * results.rows + at] = results.value[at];
  for (ptrdiff_t k = 0; k < (ptrdiff_t)work->variables * work->variables; k++)
    results.hessian[k * results.rows + at] = results.value[at];
}

model_status evaluate_model_block(workspace *work, int rows, model_results results,
                                  ptrdiff_t start) {
  set_rows(work, rows);
  const double *temperature = variable_column(work, work->variables - 1);
  const double *tree = output_column(work, 0, 0);
  run_formulas(work);
  for (const species_place *one = work->species; one < work->species + work->species_count; one++)
    if (!find_species_eigenvalues(work, one))
      return MODEL_EIGEN_FAILED;
  find_thermal_arguments(work, temperature);
  find_thermal_functions(work);
  find_loop_terms(work);
  bool made_nan = false;
  for (int row = 0; row < rows; row++) {
    const double missing = missing_variable(work, row);
    const double value = results.value[start + row] =
        isnan(missing) ? missing : row_value(work, tree[row], row, temperature[row]);
    made_nan |= isnan(value) && !isnan(missing);
    if (work->derivatives && isnan(value))
      spread_nan(work, results, start + row);
    else if (work->derivatives)
      made_nan |= differentiate_row(work, row, results, start + row);
  }
  return made_nan ? MODEL_MADE_NAN : MODEL_OK;
}
