// The routines of running().
#include "../formulas/coupling_table.h"
#include "../potentials/running.h"
#include "../support/vectors.h"
#include "model.h"
#include "tables.h"

SEXP integrate_couplings(SEXP betas, SEXP start, SEXP at, SEXP range) {
  arena memory = arena_for_call();
  const int count = Rf_length(betas);
  model *models = NEW(&memory, model, count);
  SEXP unused = NULL;
  EACH(k, count) models[k] = read_stored_model(VECTOR_ELT(betas, k), &unused);
  const running_couplings found = run_couplings(models, count, REAL(start), Rf_asReal(at),
                                                REAL(range), &memory, R_CheckUserInterrupt);
  const table result = start_table(1);
  add_entry(&result, "table", doubles_of(found.table, found.length));
  *add_doubles(&result, "end") = found.end;
  add_entry(&result, "there", doubles_of(found.there, found.there ? count : 0));
  return finish_list(&result);
}

const double *checked_coupling_table(SEXP numbers, int couplings) {
  if (TYPEOF(numbers) != REALSXP || XLENGTH(numbers) == 0 ||
      coupling_table_length(REAL(numbers), XLENGTH(numbers)) != XLENGTH(numbers) ||
      *REAL(numbers) != couplings)
    Rf_errorcall(R_NilValue, "These couplings are damaged. Make them again with running().");
  return REAL(numbers);
}

SEXP evaluate_couplings(SEXP numbers, SEXP count, SEXP u) {
  const int couplings = Rf_asInteger(count), rows = Rf_length(u);
  const double *series = checked_coupling_table(numbers, couplings);
  SEXP values = Rf_allocMatrix(REALSXP, rows, couplings);
  EACH(k, couplings) EACH(row, rows) {
    const double at = REAL(u)[row];
    REAL(values)
    [k * rows + row] = isnan(at) ? at : coupling_at(series, at, (double)k * COUPLING_ORDERS);
  }
  return values;
}
