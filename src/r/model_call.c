// A call of a model: its points and temperatures in, and its values out.
#define USE_FC_LEN_T
#include "model.h"

#include <R_ext/Lapack.h>
#include <stdatomic.h>

#include "../potentials/block.h"
#include "../potentials/spectrum.h"
#include "outcomes.h"
#include "pages.h"
#include "species.h"
#include "tables.h"
#include "tasks.h"

enum { LEAST_STACK = 1 << 15, STACK_PER_STEP = 64, MOST_STACK = 1 << 19 }; // bytes

static bool solve_with_lapack(int n, double *matrix, double *values, double *work) {
  int work_size = 3 * n, status = 0;
  F77_CALL(dsyev)
  ("V", "L", &n, matrix, &n, values, work, &work_size, &status FCONE FCONE);
  return status == 0;
}

model_host host_in_r(arena *memory) {
  return (model_host){current_path(), solve_with_lapack, memory};
}

static bool are_first_names(SEXP names, SEXP variables) {
  for (R_xlen_t i = 0; i < XLENGTH(names); i++)
    if (STRING_ELT(names, i) != STRING_ELT(variables, i))
      return false;
  return true;
}

// A row for each point, and a column for each field. R words the errors, and matches unusual names.
static mass_table read_points(SEXP phi, SEXP variables) {
  const R_xlen_t fields = XLENGTH(variables) - 1;
  mass_table points = read_masses("phi", phi);
  SEXP names = column_names(phi);
  if (fields == 1 && TYPEOF(phi) != VECSXP && !Rf_isMatrix(phi)) {
    if (!Rf_isNull(names) && XLENGTH(names) > 1)
      call_helper("check_point_names", Rf_list2(names, variables));
    return (mass_table){points.species, 1, points.matrix, NULL, points.missing};
  }
  if (points.species == fields && (Rf_isNull(names) || are_first_names(names, variables)))
    return points;
  SEXP count = PROTECT(Rf_ScalarReal((double)points.species));
  SEXP places = PROTECT(call_helper("field_places", Rf_list3(count, names, variables)));
  numbers *columns = allocate_for_call((size_t)fields, sizeof(numbers));
  for (R_xlen_t j = 0; j < fields; j++)
    columns[j] = mass_column(&points, INTEGER_ELT(places, j) - 1);
  points.columns = columns;
  UNPROTECT(2);
  return points;
}

// An attribute with a row for each point, and `rank` more dimensions for the variables.
static double *attach_array(SEXP result, const char *name, int rank, SEXP variables) {
  const int rows = (int)XLENGTH(result), v = (int)XLENGTH(variables);
  SEXP array =
      PROTECT(rank == 1 ? Rf_allocMatrix(REALSXP, rows, v) : Rf_alloc3DArray(REALSXP, rows, v, v));
  SEXP names = PROTECT(Rf_allocVector(VECSXP, 1 + rank));
  for (int k = 1; k <= rank; k++)
    SET_VECTOR_ELT(names, k, variables);
  Rf_setAttrib(array, R_DimNamesSymbol, names);
  Rf_setAttrib(result, Rf_install(name), array);
  UNPROTECT(2);
  return REAL(array);
}

typedef struct {
  workspace *work;
  atomic_bool is_taken;
} workplace;

typedef struct {
  const mass_table *points;
  recycled temperature;
  model_results results;
  workplace *places; // one for each thread
} model_job;

static void fill_column(const mass_table *points, ptrdiff_t field, ptrdiff_t start, int rows,
                        double *column) {
  const double *real = points->rows > 1 ? mass_column(points, field).real : NULL;
  for (int i = 0; i < rows; i++)
    column[i] = real ? real[start + i] : mass_at(points, start + i, field);
}

static model_status evaluate_from(const model_job *job, workspace *work, ptrdiff_t start,
                                  ptrdiff_t end) {
  const int rows = (int)(end - start < work->most_rows ? end - start : work->most_rows);
  for (ptrdiff_t field = 0; field < job->points->species; field++)
    fill_column(job->points, field, start, rows, variable_column(work, field));
  double *temperature = variable_column(work, job->points->species);
  for (int i = 0; i < rows; i++)
    temperature[i] = entry(job->temperature, start + i) + 0.0; // + 0 mends -0
  return evaluate_model_block(work, rows, job->results, start);
}

static bool evaluate_task(const void *data, ptrdiff_t start, ptrdiff_t count) {
  const model_job *job = data;
  workplace *place = job->places;
  while (atomic_exchange(&place->is_taken, true))
    place = place[1].work ? place + 1 : job->places;
  bool made_nan = false;
  for (ptrdiff_t end = start + count; start < end; start += place->work->most_rows)
    made_nan |= evaluate_from(job, place->work, start, end) != MODEL_OK;
  place->is_taken = false;
  return made_nan;
}

static void evaluate_in_turn(const model_job *job, workspace *work) {
  bool made_nan = false;
  for (ptrdiff_t start = 0; start < job->results.rows; start += work->most_rows) {
    const model_status status = evaluate_from(job, work, start, job->results.rows);
    if (status == MODEL_EIGEN_FAILED)
      Rf_error("LAPACK's dsyev found no eigenvalues for a mass matrix, from row %.0f of `phi` on.",
               (double)start + 1);
    made_nan |= status == MODEL_MADE_NAN;
    if (start > 0)
      R_CheckUserInterrupt();
  }
  if (made_nan)
    warn_of_nans();
}

// A task is a block of rows.
static void evaluate_rows(const model *m, model_job job) {
  const bool derivatives = job.results.gradient != NULL;
  arena memory = arena_for_call();
  // The stack spares a few points an allocation, whose fresh pages would double their cost.
  const size_t wanted = LEAST_STACK + STACK_PER_STEP * (size_t)m->code.length;
  const size_t bytes = wanted < MOST_STACK ? wanted : MOST_STACK;
  R_CheckStack2(bytes);
  double stack[bytes / sizeof(double)];
  lend_to_arena(&memory, stack, sizeof stack);
  workspace *work = prepare_model(m, job.results.rows, derivatives, host_in_r(&memory));
  const bool is_long = job.results.rows > work->most_rows && may_use_threads(m);
  const int threads = is_long ? threads_for(job.results.rows / work->most_rows) : 1;
  if (threads == 1) {
    evaluate_in_turn(&job, work);
    return;
  }
  job.places = allocate_for_call((size_t)threads + 1, sizeof(workplace));
  for (int k = 0; k <= threads; k++) {
    job.places[k].work = k == 0 ? work : NULL;
    if (0 < k && k < threads)
      job.places[k].work = prepare_model(m, job.results.rows, derivatives, host_in_r(&memory));
    atomic_init(&job.places[k].is_taken, false);
  }
  run_tasks_of_size(evaluate_task, &job, job.results.rows, work->most_rows, threads);
}

static SEXP allocate_results(model_results *results, bool with_derivatives, SEXP variables) {
  SEXP result = PROTECT(allocate_result(results->rows));
  results->value = REAL(result);
  if (with_derivatives) {
    results->gradient = attach_array(result, "gradient", 1, variables);
    results->hessian = attach_array(result, "hessian", 2, variables);
  }
  UNPROTECT(1);
  return result;
}

SEXP evaluate_model(SEXP stored, SEXP phi, SEXP temperature, SEXP derivatives) {
  SEXP variables = R_NilValue;
  const bool with_derivatives = flag_argument("derivatives", derivatives);
  const model m = read_model_to_call(stored, with_derivatives, &variables);
  const mass_table points = read_points(phi, variables);
  const recycled temperatures = read_per_row(temperature, true);
  model_results results = {
      .rows = join_rows(points.rows, XLENGTH(temperature), "temperature", "`phi`")};
  if (with_derivatives && results.rows > INT_MAX)
    Rf_error("`phi` has more points than a matrix of derivatives can have rows.");

  SEXP result = PROTECT(allocate_results(&results, with_derivatives, variables));
  evaluate_rows(&m, (model_job){&points, temperatures, results, NULL});
  UNPROTECT(1);
  return result;
}

SEXP evaluate_at_vacuum(SEXP stored, SEXP phi, SEXP infrared, SEXP goldstone_below) {
  SEXP variables = R_NilValue;
  const model m = read_stored_model(stored, &variables);
  const mass_table point = read_points(phi, variables);
  model_results results = {.rows = 1};
  SEXP result = PROTECT(allocate_results(&results, true, variables));
  arena memory = arena_for_call();
  workspace *work = prepare_model(&m, 1, true, host_in_r(&memory));
  work->infrared_msq = Rf_asReal(infrared) * Rf_asReal(infrared);
  work->goldstone_below = Rf_asReal(goldstone_below);
  evaluate_in_turn(&(model_job){&point, {&(double){0}, 0}, results, NULL}, work);
  UNPROTECT(1);
  return result;
}

SEXP model_masses(SEXP stored, SEXP phi, SEXP temperature) {
  SEXP variables = R_NilValue;
  const model m = read_stored_model(stored, &variables);
  const mass_table points = read_points(phi, variables);
  const recycled temperatures = read_per_row(temperature, true);
  const R_xlen_t rows = join_rows(points.rows, XLENGTH(temperature), "temperature", "`phi`");
  if (!m.listed_blocks)
    return R_NilValue;
  arena memory = arena_for_call();
  const spectrum_reader r = new_spectrum_reader(&m, host_in_r(&memory));
  const table result = start_table(rows * r.count);
  int *point = add_integers(&result, "point"), *species = add_integers(&result, "species");
  double *bare = add_doubles(&result, "msq"), *dressed = add_doubles(&result, "dressed_msq");
  bool made_nan = false;
  for (R_xlen_t row = 0, at = 0; row < rows; row++) {
    double missing = 0;
    for (ptrdiff_t i = 0; i <= points.species; i++) {
      const double x =
          i < points.species ? mass_at(&points, row, i) : entry(temperatures, row) + 0.0;
      missing = isnan(r.formulas.variables[i] = x) ? x : missing;
    }
    if (!list_spectrum(&r, bare + at, dressed + at))
      Rf_error("LAPACK's dsyev found no eigenvalues for a mass matrix, in row %.0f of `phi`.",
               (double)row + 1);
    for (ptrdiff_t k = 0; k < r.count; k++, at++) {
      point[at] = (int)row + 1;
      species[at] = r.species[k];
      if (isnan(missing))
        bare[at] = dressed[at] = missing;
      made_nan |= !isnan(missing) && isunordered(bare[at], dressed[at]);
    }
    R_CheckUserInterrupt();
  }
  if (made_nan)
    warn_of_nans();
  return finish_list(&result);
}
