// J_B() and J_F(), on the public header.
#include "glue.h"

enum {
  LONG_ARRAY = 8192,        // from here, the GIL is released: the work is worth some microseconds
  BETWEEN_PAUSES = 1 << 22, // values of the default method: milliseconds
  BUFFER = 256
};

static int variant_of(const thermal_options *options, bool imaginary) {
  return (imaginary ? THERMALFUNCS_IMAGINARY_PART : 0) |
         (options->scaled ? THERMALFUNCS_EXPON_SCALED : 0) |
         (options->subtracted ? THERMALFUNCS_SUBTRACT_MASSLESS : 0);
}

static void one_part(const thermal_options *options, bool imaginary, Py_ssize_t count,
                     const double *ysq, double *result) {
  const method_request *request = &options->request;
  int variant = variant_of(options, imaginary);
  if (count == 1)
    thermalfuncs_j_variant(request->statistics, request->derivative, variant, *ysq, result);
  else
    thermalfuncs_j_variant_array(request->statistics, request->derivative, variant, (size_t)count,
                                 ysq, result);
}

static void both_parts(const thermal_options *options, Py_ssize_t count, const double *ysq,
                       double *pairs) {
  for (Py_ssize_t first = 0; first < count; first += BUFFER) {
    Py_ssize_t size = Py_MIN(count - first, BUFFER);
    for (int imaginary = 0; imaginary < 2; imaginary++) {
      double part[BUFFER];
      one_part(options, imaginary, size, ysq + first, part);
      for (Py_ssize_t i = 0; i < size; i++)
        pairs[2 * (first + i) + imaginary] = part[i];
    }
  }
}

static bool by_default_method(const void *job, const operands *data) {
  const thermal_options *options = job;
  for (Py_ssize_t first = 0; first < data->count; first += BETWEEN_PAUSES) {
    if (first > 0 && !take_pause())
      return false;
    Py_ssize_t size = Py_MIN(data->count - first, BETWEEN_PAUSES);
    const double *ysq = data->inputs[0] + first;
    PyThreadState *released = size >= LONG_ARRAY ? PyEval_SaveThread() : NULL;
    if (data->is_complex)
      both_parts(options, size, ysq, data->result + 2 * first);
    else
      one_part(options, options->part == IMAGINARY_PART, size, ysq, data->result + first);
    if (released)
      PyEval_RestoreThread(released);
  }
  return true;
}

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

static bool by_paper_method(const void *job, const operands *data) {
  const method_request *request = &((const thermal_options *)job)->request;
  int between_pauses = values_between_pauses(request);
  misses tally = {0};
  for (Py_ssize_t i = 0; i < data->count; i++) {
    if (i > 0 && i % between_pauses == 0 && !take_pause())
      return false;
    double ysq = data->inputs[0][i];
    record_miss(&tally, method_value(request, ysq, data->result + i), ysq, 0);
  }
  return report_misses(tally, data->count, "ysq", advice_on_missing(request->name));
}

static PyObject *of_number(filler *fill, const thermal_call *call) {
  double ysq = PyFloat_AsDouble(call->ysq), value[2] = {0};
  bool is_complex = call->options.part == BOTH_PARTS;
  if ((ysq == -1 && PyErr_Occurred()) ||
      !fill(&call->options, &(operands){1, is_complex, value, {&ysq}}))
    return NULL;
  return is_complex ? PyComplex_FromDoubles(value[0], value[1]) : PyFloat_FromDouble(value[0]);
}

// Whether the array needs no preparation. Optimisers pass short ones, for which that would be most
// of the cost.
static bool is_plain_array(PyObject *x) {
  Py_buffer view;
  if ((PyObject *)Py_TYPE(x) != imported.ndarray)
    return false;
  if (PyObject_GetBuffer(x, &view, PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0) {
    PyErr_Clear();
    return false;
  }
  bool plain =
      view.ndim > 0 && strcmp(view.format, "d") == 0 && (uintptr_t)view.buf % sizeof(double) == 0;
  PyBuffer_Release(&view);
  return plain;
}

static PyObject *of_plain_array(filler *fill, const thermal_call *call) {
  PyObject *shape = PyObject_GetAttr(call->ysq, imported.shape_name);
  PyObject *result = shape ? PyObject_CallOneArg(imported.empty, shape) : NULL;
  PyObject *arrays = result ? PyTuple_Pack(2, result, call->ysq) : NULL;
  if (!arrays || !fill_arrays(fill, &call->options, arrays))
    Py_CLEAR(result);
  Py_XDECREF(shape);
  Py_XDECREF(arrays);
  return result;
}

static PyObject *of_anything(filler *fill, const thermal_call *call) {
  PyObject *is_complex = call->options.part == BOTH_PARTS ? Py_True : Py_False, *result = NULL;
  PyObject *arrays = PyObject_CallFunctionObjArgs(imported.prepare_thermal, call->ysq, call->out,
                                                  is_complex, NULL);
  if (arrays && fill_arrays(fill, &call->options, arrays))
    result = PyObject_CallFunctionObjArgs(imported.deliver, PyTuple_GET_ITEM(arrays, 0), call->out,
                                          call->ysq, NULL);
  Py_XDECREF(arrays);
  return result;
}

static PyObject *thermal(thermalfuncs_statistics statistics, PyObject *const *arguments,
                         Py_ssize_t count, PyObject *keywords) {
  thermal_call call;
  if (!read_call(arguments, count, keywords, &call))
    return NULL;
  call.options.request.statistics = statistics;
  filler *fill = call.options.request.name == AUTO ? by_default_method : by_paper_method;
  if (call.out == Py_None && is_real_number(call.ysq))
    return of_number(fill, &call);
  if (call.out == Py_None && call.options.part != BOTH_PARTS && is_plain_array(call.ysq))
    return of_plain_array(fill, &call);
  return of_anything(fill, &call);
}

PyObject *call_boson(PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                     PyObject *keywords) {
  (void)module;
  return thermal(THERMALFUNCS_BOSON, arguments, count, keywords);
}

PyObject *call_fermion(PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                       PyObject *keywords) {
  (void)module;
  return thermal(THERMALFUNCS_FERMION, arguments, count, keywords);
}
