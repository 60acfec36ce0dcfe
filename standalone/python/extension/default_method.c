// J_B() and J_F() by the default method, whose loop needs no GIL.
#include "glue.h"

enum { BETWEEN_PAUSES = 1 << 22, BUFFER = 256 }; // the first takes milliseconds
enum { PLAIN, IS_SCALED, IS_SUBTRACTED, FORMS, ORDERS = 4 };

typedef struct {
  thermal_options options;
  ufunc ufunc;
} variant;

static variant variants[2 * ORDERS * PARTS * FORMS];

static int flags_of(const thermal_options *options, bool imaginary) {
  return (imaginary ? THERMALFUNCS_IMAGINARY_PART : 0) |
         (options->scaled ? THERMALFUNCS_EXPON_SCALED : 0) |
         (options->subtracted ? THERMALFUNCS_SUBTRACT_MASSLESS : 0);
}

// Of a complex result's two parts, or of the one that is asked for.
static void one_part(const thermal_options *options, int part, Py_intptr_t count, const double *ysq,
                     double *result) {
  const method_request *request = &options->request;
  const int flags = flags_of(options, part == 1 || options->part == IMAGINARY_PART);
  if (count == 1)
    thermalfuncs_j_variant(request->statistics, request->derivative, flags, *ysq, result);
  else
    thermalfuncs_j_variant_array(request->statistics, request->derivative, flags, (size_t)count,
                                 ysq, result);
}

static void through_buffers(const thermal_options *options, const char *from, char *to,
                            Py_intptr_t count, const Py_intptr_t *strides) {
  double ysq[BUFFER], values[BUFFER];
  for (Py_intptr_t first = 0; first < count; first += BUFFER) {
    const Py_intptr_t size = Py_MIN(count - first, BUFFER);
    for (Py_intptr_t i = 0; i < size; i++)
      ysq[i] = *(const double *)(from + (first + i) * strides[0]);
    for (int part = 0; part < (options->part == BOTH_PARTS ? 2 : 1); part++) {
      one_part(options, part, size, ysq, values);
      for (Py_intptr_t i = 0; i < size; i++)
        ((double *)(to + (first + i) * strides[1]))[part] = values[i];
    }
  }
}

// NumPy lets the results overlap arguments that a plain loop would already have read.
static void default_loop(char **arrays, const Py_intptr_t *count, const Py_intptr_t *strides,
                         void *data) {
  const thermal_options *options = data;
  const Py_intptr_t apart = (Py_intptr_t)arrays[1] - (Py_intptr_t)arrays[0], width = sizeof(double);
  const bool is_direct = strides[0] == width && strides[1] == width &&
                         options->part != BOTH_PARTS &&
                         (apart == 0 || Py_ABS(apart) >= *count * width);
  for (Py_intptr_t first = 0; first < *count && !is_interrupted(); first += BETWEEN_PAUSES) {
    if (first > 0 && !take_pause())
      break;
    const Py_intptr_t size = Py_MIN(*count - first, BETWEEN_PAUSES);
    char *from = arrays[0] + first * strides[0], *to = arrays[1] + first * strides[1];
    if (is_direct)
      one_part(options, 0, size, (const double *)from, (double *)to);
    else
      through_buffers(options, from, to, size, strides);
  }
  clear_arithmetic_flags();
}

PyObject *call_default_method(const thermal_call *call) {
  const thermal_options *options = &call->options;
  if (is_real_number(call->ysq) && !has_ufunc_keywords(call->keywords)) {
    double ysq = PyFloat_AsDouble(call->ysq), value[2] = {0, 0};
    if (ysq == -1 && PyErr_Occurred())
      return NULL;
    for (int part = 0; part < (options->part == BOTH_PARTS ? 2 : 1); part++)
      one_part(options, part, 1, &ysq, value + part);
    return number_of(value, options->part == BOTH_PARTS,
                     !PyFloat_CheckExact(call->ysq) && has_type(call->ysq, imported.generic));
  }
  const int form = options->scaled ? IS_SCALED : (options->subtracted ? IS_SUBTRACTED : PLAIN);
  const int function =
      (options->request.statistics == THERMALFUNCS_FERMION) * ORDERS + options->request.derivative;
  return call_ufunc(&variants[(function * PARTS + (int)options->part) * FORMS + form].ufunc,
                    &(ufunc_call){{"ysq"}, {call->ysq}, .keywords = call->keywords});
}

// For numba, which knows C functions by their addresses.
static double value_for_numba(int is_fermion, int derivative, double ysq) {
  thermalfuncs_j(is_fermion ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON, derivative, ysq, &ysq);
  return ysq;
}

static void array_for_numba(int is_fermion, int derivative, Py_intptr_t count, double *values) {
  thermalfuncs_j_array(is_fermion ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON, derivative,
                       (size_t)count, values, values);
}

bool add_default_method(PyObject *module) {
  static const char *const orders[ORDERS] = {"", "_d1", "_d2", "_d3"};
  static const char *const parts[PARTS] = {"", "_imaginary", "_complex"};
  static const char *const forms[FORMS] = {"", "_scaled", "_subtracted"};
  for (int k = 0; k < 2 * ORDERS * PARTS * FORMS; k++) {
    const int form = k % FORMS, part = k / FORMS % PARTS, function = k / FORMS / PARTS;
    variant *v = variants + k;
    v->options = (thermal_options){default_options(AUTO, function % ORDERS).request,
                                   (complex_part)part, form == IS_SCALED, form == IS_SUBTRACTED};
    v->options.request.statistics = function < ORDERS ? THERMALFUNCS_BOSON : THERMALFUNCS_FERMION;
    v->ufunc = (ufunc){.types = {DOUBLE, part == BOTH_PARTS ? COMPLEX_DOUBLE : DOUBLE},
                       {default_loop},
                       {&v->options},
                       NULL};
    PyOS_snprintf(v->ufunc.name, sizeof v->ufunc.name, "J_%c_auto%s%s%s",
                  function < ORDERS ? 'B' : 'F', orders[function % ORDERS], parts[part],
                  forms[form]);
    if (!add_ufunc(module, &v->ufunc, 1, 1))
      return false;
  }
  PyObject *addresses = Py_BuildValue("KK", (unsigned long long)(uintptr_t)value_for_numba,
                                      (unsigned long long)(uintptr_t)array_for_numba);
  const bool is_added = addresses && PyObject_SetAttrString(module, "addresses", addresses) == 0;
  Py_XDECREF(addresses);
  return is_added;
}
