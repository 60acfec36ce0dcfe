// hurwitz_zeta() and polylog(). There is a ufunc for each n, since pandas aligns two Series only if
// they are all the inputs.
#include "glue.h"

#include "special/constants.h"

enum { INPUTS = 2, BETWEEN_PAUSES = 64 };

typedef struct {
  thermalfuncs_status (*evaluate)(double s, double re, double im, int n, double *, double *);
  bool (*is_real)(double s, double argument);
  char *name, *argument_name, *format;
  int terms;
  ufunc ufunc;
} special_function;

static special_function hurwitz[BERNOULLI_TERMS], polylog[BERNOULLI_TERMS];

static thermalfuncs_status special_value(char *const *element, const special_function *f,
                                         bool is_complex, Py_complex *at) {
  const double s = *(const double *)element[0], *argument = (const double *)element[1];
  double value[2] = {NAN, NAN};
  thermalfuncs_status status = THERMALFUNCS_OK;
  *at = (Py_complex){argument[0], is_complex ? argument[1] : 0};
  if (is_complex || f->is_real(s, at->real))
    status = f->evaluate(s, at->real, at->imag, f->terms, value, value + 1);
  memcpy(element[INPUTS], value, (is_complex ? 2 : 1) * sizeof *value);
  return status;
}

static thermalfuncs_status real_value(char *const *element, const void *f, Py_complex *at) {
  return special_value(element, f, false, at);
}

static thermalfuncs_status complex_value(char *const *element, const void *f, Py_complex *at) {
  return special_value(element, f, true, at);
}

static const char *special_advice(const void *f, Py_complex at) {
  (void)f, (void)at;
  return ADVICE_ON_SPECIAL_FUNCTIONS;
}

static slow_loop loop_of(const special_function *f, bool is_complex) {
  return (slow_loop){is_complex ? complex_value : real_value,
                     f,
                     INPUTS + 1,
                     BETWEEN_PAUSES,
                     f->argument_name,
                     special_advice};
}

static void real_loop(char **arrays, const Py_intptr_t *count, const Py_intptr_t *strides,
                      void *f) {
  const slow_loop loop = loop_of(f, false);
  run_slow_loop(&loop, arrays, *count, strides);
}

static void complex_loop(char **arrays, const Py_intptr_t *count, const Py_intptr_t *strides,
                         void *f) {
  const slow_loop loop = loop_of(f, true);
  run_slow_loop(&loop, arrays, *count, strides);
}

static PyObject *of_numbers(special_function *f, PyObject *s, PyObject *argument) {
  double order = PyFloat_AsDouble(s), value[2] = {0, 0};
  if (PyErr_Occurred())
    return NULL;
  const Py_complex at = PyComplex_AsCComplex(argument);
  if (PyErr_Occurred())
    return NULL;
  const bool is_complex = PyComplex_Check(argument);
  char *element[] = {(char *)&order, (char *)(double[]){at.real, at.imag}, (char *)value};
  tally t;
  open_tally(&t);
  f->ufunc.loops[is_complex](element, &(Py_intptr_t){1}, (Py_intptr_t[INPUTS + 1]){0}, f);
  const bool for_numpy = has_type(s, imported.generic) || has_type(argument, imported.generic);
  return close_tally(&t, number_of(value, is_complex, for_numpy));
}

static PyObject *special(special_function *f, PyObject *arguments, PyObject *keywords) {
  PyObject *s = NULL, *argument = NULL, *n = NULL, *more[UFUNC_KEYWORDS] = {NULL};
  char *names[] = {"s", f->argument_name, "n", UFUNC_KEYWORD_NAMES, NULL};
  int terms = USUAL_TERMS;
  if (!PyArg_ParseTupleAndKeywords(arguments, keywords, f->format, names, &s, &argument, &n, more,
                                   more + 1, more + 2, more + 3, more + 4, more + 5) ||
      (n && !read_whole("n", n, 1, BERNOULLI_TERMS, &terms)))
    return NULL;
  f += terms - 1;
  if (!has_ufunc_keywords(more) && is_real_number(s) &&
      (is_real_number(argument) || PyComplex_Check(argument)))
    return of_numbers(f, s, argument);
  return call_ufunc(&f->ufunc,
                    &(ufunc_call){{"s", f->argument_name}, {s, argument}, .keywords = more});
}

PyObject *call_hurwitz_zeta(PyObject *module, PyObject *arguments, PyObject *keywords) {
  (void)module;
  return special(hurwitz, arguments, keywords);
}

PyObject *call_polylog(PyObject *module, PyObject *arguments, PyObject *keywords) {
  (void)module;
  return special(polylog, arguments, keywords);
}

static bool add_function(PyObject *module, special_function *f, special_function common) {
  for (int n = 1; n <= BERNOULLI_TERMS; n++, f++) {
    *f = common;
    f->terms = n;
    f->ufunc = (ufunc){.types = {DOUBLE, DOUBLE, DOUBLE, DOUBLE, COMPLEX_DOUBLE, COMPLEX_DOUBLE},
                       {real_loop, complex_loop},
                       {f, f},
                       NULL};
    PyOS_snprintf(f->ufunc.name, sizeof f->ufunc.name, "%s_n%d", f->name, n);
    if (!add_ufunc(module, &f->ufunc, 2, INPUTS))
      return false;
  }
  return true;
}

bool add_special_functions(PyObject *module) {
  return add_function(module, hurwitz,
                      (special_function){thermalfuncs_hurwitz_zeta, hurwitz_is_real, "hurwitz_zeta",
                                         "a", .format = "OO|O$OOOOOO:hurwitz_zeta"}) &&
         add_function(module, polylog,
                      (special_function){thermalfuncs_polylog, polylog_is_real, "polylog", "z",
                                         .format = "OO|O$OOOOOO:polylog"});
}
