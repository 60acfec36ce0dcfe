#include "potential.h"

#include "../evaluator/differences.h"
#include "../evaluator/model_evaluator.h"
#include "model.h"
#include "tables.h"

typedef struct {
  SEXP function, names;
  int fields;
} function_in_r;

static double value_in_r(void *data, const double *point, double t) {
  const function_in_r *f = data;
  SEXP call = PROTECT(Rf_lang3(f->function, R_NilValue, R_NilValue));
  SEXP phi = SETCADR(call, doubles_of(point, f->fields));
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

bool is_model_probe(SEXP probe) { return list_entry(probe, "model") != R_NilValue; }

static evaluator *evaluator_of(SEXP probe, arena *memory) {
  SEXP sizes = list_entry(probe, "sizes"), unused = NULL;
  if (is_model_probe(probe)) {
    model *m = NEW(memory, model, 1);
    *m = read_stored_model(list_entry(probe, "model"), &unused);
    return model_evaluator(m, REAL(sizes), host_in_r(memory), R_CheckUserInterrupt);
  }
  function_in_r *f = NEW(memory, function_in_r, 1);
  *f = (function_in_r){list_entry(probe, "bound"), list_entry(probe, "names"), Rf_length(sizes)};
  return function_evaluator((plain_function){value_in_r, f}, f->fields, REAL(sizes), memory,
                            R_CheckUserInterrupt);
}

// The evaluator has an arena of its own, since it prepares itself only as it is used.
search *search_of(SEXP probe, long most_jets) {
  enum { EVALUATOR, LASTING, SCRATCH, ARENAS };
  arena *arenas = allocate_for_call(ARENAS, sizeof(arena));
  EACH(k, ARENAS) arenas[k] = arena_for_call();
  search *s = NEW(arenas + LASTING, search, 1);
  evaluator *e = evaluator_of(probe, arenas + EVALUATOR);
  *s = (search){e,         e->fields,         arenas + LASTING,      arenas + SCRATCH,
                most_jets, .gave_up_at = NAN, .cold_below = INFINITY};
  return s;
}

void raise_fault(const search *s) {
  if (!s->e->fault.is_set)
    Rf_errorcall(R_NilValue,
                 "The derivatives of `potential` overflow or underflow: choose other units.");
  SEXP value = PROTECT(Rf_ScalarReal(s->e->fault.value)), t = PROTECT(Rf_ScalarReal(s->e->fault.t));
  call_helper("refuse_value", Rf_list3(value, PROTECT(doubles_of(s->e->fault.phi, s->n)), t));
  Rf_error("`potential` must return one finite number.");
}

void stop_if_given_up(const search *s) {
  if (has_given_up(s))
    Rf_errorcall(
        R_NilValue,
        "The search gave up at temperature %g: `potential` is too rough or too stiff to follow.",
        s->gave_up_at);
}
