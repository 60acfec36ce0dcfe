// A call of a model: its points and temperatures in, and its values out.
#define USE_FC_LEN_T
#include "model.h"

#include <R_ext/Lapack.h>

#include "outcomes.h"
#include "pages.h"
#include "species.h"
#include "tasks.h"

static bool solve_with_lapack(int n, bool with_vectors, double *matrix, double *values,
                              double *work) {
  int work_size = 3 * n, status = 0;
  F77_CALL(dsyev)
  (with_vectors ? "V" : "N", "L", &n, matrix, &n, values, work, &work_size, &status FCONE FCONE);
  return status == 0;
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

static void evaluate_rows(workspace *work, const mass_table *points, recycled temperature,
                          model_results results) {
  bool made_nan = false;
  for (R_xlen_t start = 0, most = block_rows(work); start < results.rows; start += most) {
    const int rows = (int)(results.rows - start < most ? results.rows - start : most);
    double *next = block_variables(work);
    for (R_xlen_t field = 0; field < points->species; field++)
      for (int i = 0; i < rows; i++)
        *next++ = mass_at(points, start + i, field);
    for (int i = 0; i < rows; i++)
      *next++ = entry(temperature, start + i) + 0.0; // + 0 mends -0
    model_status status = evaluate_block(work, rows, results, start);
    if (status == MODEL_EIGEN_FAILED)
      Rf_error(
          "LAPACK's dsyev found no eigenvalues for a mass matrix, in rows %.0f to %.0f of `phi`.",
          (double)start + 1, (double)start + rows);
    made_nan |= status == MODEL_MADE_NAN;
    if (start > 0)
      R_CheckUserInterrupt();
  }
  if (made_nan)
    warn_of_nans();
}

SEXP evaluate_model(SEXP stored, SEXP phi, SEXP temperature, SEXP derivatives) {
  SEXP variables = R_NilValue;
  const model m = read_stored_model(stored, &variables);
  const mass_table points = read_points(phi, variables);
  const recycled temperatures = read_per_row(temperature, true);
  const bool with_derivatives = flag_argument("derivatives", derivatives);
  model_results results = {
      .rows = join_rows(points.rows, XLENGTH(temperature), "temperature", "`phi`")};
  if (with_derivatives && results.rows > INT_MAX)
    Rf_error("`phi` has more points than a matrix of derivatives can have rows.");

  SEXP result = PROTECT(allocate_result(results.rows));
  results.value = REAL(result);
  if (with_derivatives) {
    results.gradient = attach_array(result, "gradient", 1, variables);
    results.hessian = attach_array(result, "hessian", 2, variables);
  }
  evaluate_rows(prepare_model(&m, results.rows, with_derivatives, current_path(), solve_with_lapack,
                              allocate_for_call),
                &points, temperatures, results);
  UNPROTECT(1);
  return result;
}
