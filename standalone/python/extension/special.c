// hurwitz_zeta() and polylog(), on the public header.
#include "glue.h"

#include "special/constants.h"

typedef struct {
  thermalfuncs_status (*evaluate)(double s, double re, double im, int n, double *, double *);
  bool (*is_real)(double s, double argument);
  char *argument_name, *format;
  int terms;
} special_job;

static bool fill_special(const void *job, const operands *data) {
  const special_job *function = job;
  int width = data->is_complex ? 2 : 1;
  misses tally = {0};
  for (Py_ssize_t i = 0; i < data->count; i++) {
    if (i % 64 == 63 && !take_pause())
      return false;
    double s = data->inputs[0][i], re = data->inputs[1][width * i];
    double im = data->is_complex ? data->inputs[1][2 * i + 1] : 0, value[2] = {NAN, NAN};
    if (data->is_complex || function->is_real(s, re))
      record_miss(&tally, function->evaluate(s, re, im, function->terms, value, value + 1), re, im);
    memcpy(data->result + width * i, value, width * sizeof *value);
  }
  return report_misses(tally, data->count, function->argument_name, ADVICE_ON_SPECIAL_FUNCTIONS);
}

static PyObject *of_numbers(const special_job *job, PyObject *s, PyObject *argument) {
  double order = PyFloat_AsDouble(s), value[2] = {0};
  if (PyErr_Occurred())
    return NULL;
  Py_complex at = PyComplex_AsCComplex(argument);
  operands data = {1, PyComplex_Check(argument), value, {&order, (double[]){at.real, at.imag}}};
  if (PyErr_Occurred() || !fill_special(job, &data))
    return NULL;
  return data.is_complex ? PyComplex_FromDoubles(value[0], value[1]) : PyFloat_FromDouble(value[0]);
}

static PyObject *special(special_job job, PyObject *arguments, PyObject *keywords) {
  PyObject *s = NULL, *argument = NULL, *n = NULL, *out = Py_None, *result = NULL;
  char *names[] = {"s", job.argument_name, "n", "out", NULL};
  if (!PyArg_ParseTupleAndKeywords(arguments, keywords, job.format, names, &s, &argument, &n,
                                   &out) ||
      (n && !read_whole("n", n, 1, BERNOULLI_TERMS, &job.terms)))
    return NULL;
  if (out == Py_None && is_real_number(s) &&
      (is_real_number(argument) || PyComplex_Check(argument)))
    return of_numbers(&job, s, argument);
  PyObject *arrays =
      PyObject_CallFunction(imported.prepare_special, "OsOO", s, job.argument_name, argument, out);
  if (arrays && fill_arrays(fill_special, &job, arrays))
    result = PyObject_CallFunctionObjArgs(imported.deliver, PyTuple_GET_ITEM(arrays, 0), out, s,
                                          argument, NULL);
  Py_XDECREF(arrays);
  return result;
}

PyObject *call_hurwitz_zeta(PyObject *module, PyObject *arguments, PyObject *keywords) {
  (void)module;
  special_job job = {thermalfuncs_hurwitz_zeta, hurwitz_is_real, "a", "OO|O$O:hurwitz_zeta",
                     USUAL_TERMS};
  return special(job, arguments, keywords);
}

PyObject *call_polylog(PyObject *module, PyObject *arguments, PyObject *keywords) {
  (void)module;
  special_job job = {thermalfuncs_polylog, polylog_is_real, "z", "OO|O$O:polylog", USUAL_TERMS};
  return special(job, arguments, keywords);
}
