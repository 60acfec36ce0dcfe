#include "landscape.h"

#include "../phases/model_landscape.h"
#include "model.h"

typedef struct {
  SEXP function, names;
  int fields;
} plain_function;

static double value_in_r(const plain_function *f, const double *point, double t) {
  SEXP call = PROTECT(Rf_lang3(f->function, R_NilValue, R_NilValue));
  SEXP phi = SETCADR(call, Rf_allocVector(REALSXP, f->fields));
  memcpy(REAL(phi), point, (size_t)f->fields * sizeof(double));
  if (f->names != R_NilValue)
    Rf_setAttrib(phi, R_NamesSymbol, f->names);
  SETCADDR(call, Rf_ScalarReal(t));
  SEXP value = PROTECT(Rf_eval(call, R_BaseEnv));
  if (TYPEOF(value) != REALSXP || XLENGTH(value) != 1 || Rf_isObject(value))
    value = call_helper("returned_number", Rf_list3(value, phi, CADDR(call)));
  const double number = REAL_ELT(value, 0);
  UNPROTECT(2);
  return number;
}

static void plain_values(void *data, int count, const double *points, double t, double *values) {
  const plain_function *f = data;
  EACH(k, count) values[k] = value_in_r(f, points + (ptrdiff_t)k * f->fields, t);
}

search search_of(SEXP probe, long plain_jets, long exact_jets) {
  SEXP sizes = list_entry(probe, "sizes"), stored = list_entry(probe, "model"), unused = NULL;
  if (stored != R_NilValue) {
    model *m = allocate_for_call(1, sizeof(model));
    *m = read_stored_model(stored, &unused);
    arena *memory = allocate_for_call(1, sizeof(arena));
    *memory = arena_for_call();
    return new_search(
        model_landscape(m, host_in_r(memory), allocate_for_call, R_CheckUserInterrupt), REAL(sizes),
        exact_jets);
  }
  plain_function *f = allocate_for_call(1, sizeof(plain_function));
  *f = (plain_function){list_entry(probe, "bound"), list_entry(probe, "names"), Rf_length(sizes)};
  const landscape land = {
      f->fields, f, plain_values, .thrift = 1, .allocate = allocate_for_call, R_CheckUserInterrupt};
  return new_search(land, REAL(sizes), plain_jets);
}

double *set_numbers(SEXP list, int place, const double *values, R_xlen_t count) {
  double *numbers = REAL(SET_VECTOR_ELT(list, place, Rf_allocVector(REALSXP, count)));
  return values && count > 0 ? memcpy(numbers, values, (size_t)count * sizeof(double)) : numbers;
}

void raise_fault(const search *s) {
  if (!s->fault.is_set)
    Rf_errorcall(R_NilValue,
                 "The derivatives of `potential` overflow or underflow: choose other units.");
  SEXP parts = PROTECT(Rf_allocVector(VECSXP, 3));
  set_numbers(parts, 0, &s->fault.value, 1);
  set_numbers(parts, 1, s->fault.phi, s->n);
  set_numbers(parts, 2, &s->fault.t, 1);
  call_helper("refuse_value",
              Rf_list3(VECTOR_ELT(parts, 0), VECTOR_ELT(parts, 1), VECTOR_ELT(parts, 2)));
  Rf_error("`potential` must return one finite number.");
}

void stop_if_given_up(const search *s) {
  if (has_given_up(s))
    Rf_errorcall(
        R_NilValue,
        "The search gave up at temperature %g: `potential` is too rough or too stiff to follow.",
        s->gave_up_at);
}
