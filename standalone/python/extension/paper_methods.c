// J_B() and J_F() by the paper's methods. After `ysq`, their ufuncs take abs_error, rel_error,
// max_n and the one option that is the method's own.
#include "glue.h"

enum { INPUTS = 5, ORDERS = 3 };

typedef struct {
  method_request request;
  ufunc ufunc;
} variant;

static variant variants[2][METHODS][ORDERS];

static thermalfuncs_status method_value(const method_request *request, double ysq, double *result) {
  thermalfuncs_statistics statistics = request->statistics;
  double absolute = request->goal.abs_error, relative = request->goal.rel_error;
  int max_n = request->goal.max_n, order = request->derivative;
  switch (request->name) {
  case QUAD: return thermalfuncs_quad(statistics, ysq, absolute, relative, max_n, result);
  case BESSEL:
    return thermalfuncs_bessel(statistics, order, ysq, absolute, relative, max_n, request->fast,
                               result);
  case TAYLOR: return thermalfuncs_taylor(statistics, ysq, absolute, relative, max_n, result);
  case ZETA: return thermalfuncs_zeta(statistics, ysq, request->terms, result);
  case LIM: return thermalfuncs_lim(ysq, request->upper, result);
  default:
    if (order == 0)
      return thermalfuncs_approx(statistics, ysq, result);
    return thermalfuncs_approx_derivative(statistics, order, ysq, request->step, absolute, relative,
                                          max_n, result);
  }
}

static double own_option(const method_request *request) {
  switch (request->name) {
  case BESSEL: return request->fast;
  case ZETA: return request->terms;
  case LIM: return request->upper;
  default: return request->step;
  }
}

// The options have been checked, unless someone has called the ufunc itself.
static int whole(double x) { return x >= 0 && x <= THERMALFUNCS_LARGEST_MAX_N ? (int)x : -1; }

static method_request request_at(char *const *element, const method_request *fixed) {
  const double own = *(const double *)element[4];
  method_request request = *fixed;
  request.goal.abs_error = *(const double *)element[1];
  request.goal.rel_error = *(const double *)element[2];
  request.goal.max_n = whole(*(const double *)element[3]);
  request.fast = request.upper = own != 0;
  request.terms = whole(own);
  request.step = own;
  return request;
}

static thermalfuncs_status paper_value(char *const *element, const void *data, Py_complex *ysq) {
  const method_request request = request_at(element, data);
  ysq->real = *(const double *)element[0];
  *(double *)element[INPUTS] = NAN;
  return method_value(&request, ysq->real, (double *)element[INPUTS]);
}

static const char *paper_advice(const void *request, Py_complex ysq) {
  return advice_on_missing(request, ysq.real);
}

static void paper_loop(char **arrays, const Py_intptr_t *count, const Py_intptr_t *strides,
                       void *data) {
  if (*count == 0)
    return;
  const method_request first = request_at(arrays, data);
  run_slow_loop(&(slow_loop){paper_value, data, INPUTS + 1, values_between_pauses(&first), "ysq",
                             paper_advice},
                arrays, *count, strides);
}

PyObject *call_paper_method(const thermal_call *call) {
  const method_request *request = &call->options.request;
  variant *v =
      &variants[request->statistics == THERMALFUNCS_FERMION][request->name][request->derivative];
  ufunc_call inputs = {
      {"ysq"},
      {call->ysq},
      {request->goal.abs_error, request->goal.rel_error, request->goal.max_n, own_option(request)},
      INPUTS - 1,
      call->keywords};
  if (!is_real_number(call->ysq) || has_ufunc_keywords(call->keywords))
    return call_ufunc(&v->ufunc, &inputs);
  double ysq = PyFloat_AsDouble(call->ysq), value[2] = {0, 0}, *settings = inputs.settings;
  if (ysq == -1 && PyErr_Occurred())
    return NULL;
  char *element[] = {(char *)&ysq,           (char *)settings,       (char *)(settings + 1),
                     (char *)(settings + 2), (char *)(settings + 3), (char *)value};
  tally t;
  open_tally(&t);
  paper_loop(element, &(Py_intptr_t){1}, (Py_intptr_t[INPUTS + 1]){0}, &v->request);
  return close_tally(&t, number_of(value, false, has_type(call->ysq, imported.generic)));
}

bool add_paper_methods(PyObject *module) {
  static const char *const names[METHODS] = {METHOD_NAMES}, *const orders[ORDERS] = {"", "_d1",
                                                                                     "_d2"};
  for (int k = 0; k < 2 * METHODS * ORDERS; k++) {
    const int order = k % ORDERS, name = k / ORDERS % METHODS, is_fermion = k / ORDERS / METHODS;
    if (name == AUTO || order > highest_derivative((method)name))
      continue;
    variant *v = &variants[is_fermion][name][order];
    v->request = default_options((method)name, order).request;
    v->request.statistics = is_fermion ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON;
    v->ufunc = (ufunc){.loops = {paper_loop}, {&v->request}, NULL};
    memset(v->ufunc.types, DOUBLE, sizeof v->ufunc.types);
    PyOS_snprintf(v->ufunc.name, sizeof v->ufunc.name, "J_%c_%s%s", is_fermion ? 'F' : 'B',
                  names[name], orders[order]);
    if (!add_ufunc(module, &v->ufunc, 1, INPUTS))
      return false;
  }
  return true;
}
