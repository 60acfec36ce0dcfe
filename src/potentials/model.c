// A block of rows goes through the formulas, the eigenvalues and the kernel together.
#include "../special/rounding.h"

#include "../special/constants.h"
#include "workspace.h"

// The first NaN among a row's variables, or else 0.
static double missing_variable(const workspace *work, int row) {
  for (ptrdiff_t v = 0; v < work->code.variables; v++)
    if (isnan(work->variables[v * work->rows + row]))
      return work->variables[v * work->rows + row];
  return 0;
}

static void run_formulas(workspace *work) {
  const int rows = work->rows;
  run_program(&work->code, rows, work->variables, work->registers);
  bool any_nan = false;
  for (ptrdiff_t i = 0, count = (ptrdiff_t)work->code.length * rows; i < count; i++)
    any_nan |= isnan(work->registers[i]);
  for (int row = 0; any_nan && row < rows; row++) {
    ptrdiff_t step = 0;
    while (step < work->code.length && !isnan(work->registers[step * rows + row]))
      step++;
    if (step == work->code.length || isnan(missing_variable(work, row)))
      continue;
    if (!work->germs)
      work->germs = work->allocate(2 * (size_t)work->code.length, sizeof(germ));
    take_limits(&work->code, rows, work->variables + row, work->registers + row, work->germs);
  }
}

static bool find_eigenvalues(const workspace *work, matrix_place place) {
  const int n = place.size, rows = work->rows;
  double *found = work->eigenvalues + place.slot * rows;
  double *matrix = work->scratch, *values = matrix + (ptrdiff_t)n * n;
  for (int row = 0; n == 1 && row < rows; row++)
    found[row] = output(work, place.formula, 0, row);
  for (int row = 0; n > 1 && row < rows; row++) {
    read_matrix(work, n, place.formula, 0, row, matrix);
    if (!diagonalise(n, matrix, values, vectors_of(work, place, row), work->solver, values + n))
      return false;
    for (ptrdiff_t i = 0; i < n; i++)
      found[i * rows + row] = values[i];
  }
  return true;
}

static void find_thermal_functions(const workspace *work, const double *temperature) {
  const ptrdiff_t rows = work->rows, bosons = work->boson_slots * rows,
                  all = work->loop_slots * rows;
  for (ptrdiff_t first = 0; first < all; first += rows)
    for (int row = 0; row < rows; row++)
      work->z[first + row] = thermal_argument(work->eigenvalues[first + row], temperature[row]);
  for (int d = 0; d < (work->derivatives ? 3 : 1); d++) {
    work->path->array((kernel_request){THERMALFUNCS_BOSON, .derivative = d}, (size_t)bosons,
                      work->z, work->j[d]);
    work->path->array((kernel_request){THERMALFUNCS_FERMION, .derivative = d},
                      (size_t)(all - bosons), work->z + bosons, work->j[d] + bosons);
  }
}

// `loop` holds each term's constant at first.
static void find_loop_terms(const workspace *work) {
  const ptrdiff_t rows = work->rows, count = work->loop_slots * rows;
  for (int s = 0; s < work->m->species; s++) {
    matrix_place bare = work->species[s].bare;
    for (ptrdiff_t i = bare.slot * rows; i < (bare.slot + bare.size) * rows; i++)
      work->loop[i] = work->species[s].constant;
  }
  double scale[KERNEL_BLOCK], inverse[KERNEL_BLOCK], msq[KERNEL_BLOCK];
  for (ptrdiff_t done = 0; done < count; done += KERNEL_BLOCK) {
    int size = count - done < KERNEL_BLOCK ? (int)(count - done) : KERNEL_BLOCK, i = 0;
    for (; i < size || i % KERNEL_STRIDE != 0; i++) {
      scale[i] = work->m->scale;
      inverse[i] = 1 / work->m->scale;
      msq[i] = i < size ? work->eigenvalues[done + i] : 0;
      if (i >= size)
        work->loop[done + i] = 0;
    }
    work->path->terms->loop(&(term_inputs){i, msq, work->loop + done, scale, inverse},
                            work->loop + done);
  }
}

// The powers of T come last, a factor at a time, so that only a true infinity overflows.
static double row_value(const workspace *work, int row, double t) {
  double loop = 0, thermal = 0, cubes = 0;
  for (int s = 0; s < work->m->species; s++) {
    const species_place *one = work->species + s;
    for (int i = 0; i < one->bare.size; i++) {
      ptrdiff_t at = (one->bare.slot + i) * work->rows + row;
      loop += one->weight * work->loop[at];
      thermal += one->weight * work->j[0][at];
      if (one->dressed.size > 0) {
        double bare = work->eigenvalues[at];
        double dressed = work->eigenvalues[(one->dressed.slot + i) * work->rows + row];
        cubes += one->weight * (dressed * real_root(dressed) - bare * real_root(bare));
      }
    }
  }
  double hot = (thermal * (0.5 / (pi * pi)) * t * t * t - cubes * (1 / (12 * pi))) * t;
  return output(work, 0, 0, row) + loop + hot;
}

// Where the value is NaN, so is everything. Returns whether anything is.
static bool finish_derivatives(const workspace *work, int row, model_results results,
                               ptrdiff_t at) {
  const ptrdiff_t v = work->code.variables;
  const double value = results.value[at];
  if (!isnan(value))
    differentiate_row(work, row, results, at);
  bool any_nan = false;
  for (ptrdiff_t k = 0; k < v + v * v; k++) {
    double *entry =
        (k < v ? results.gradient + k * results.rows : results.hessian + (k - v) * results.rows) +
        at;
    if (isnan(value))
      *entry = value;
    any_nan |= isnan(*entry);
  }
  return any_nan;
}

model_status evaluate_block(workspace *work, int rows, model_results results, ptrdiff_t start) {
  work->rows = rows;
  const double *temperature = work->variables + (ptrdiff_t)(work->code.variables - 1) * rows;
  run_formulas(work);
  for (int s = 0; s < work->m->species; s++)
    if (!find_eigenvalues(work, work->species[s].bare) ||
        !find_eigenvalues(work, work->species[s].dressed))
      return MODEL_EIGEN_FAILED;
  find_thermal_functions(work, temperature);
  find_loop_terms(work);
  bool made_nan = false;
  for (int row = 0; row < rows; row++) {
    double missing = missing_variable(work, row);
    results.value[start + row] = isnan(missing) ? missing : row_value(work, row, temperature[row]);
    bool has_nan = work->derivatives ? finish_derivatives(work, row, results, start + row)
                                     : isnan(results.value[start + row]);
    made_nan |= has_nan && !isnan(missing);
  }
  return made_nan ? MODEL_MADE_NAN : MODEL_OK;
}
