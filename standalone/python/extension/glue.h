// What the files of the extension share. A false or NULL result means that an exception is set.
//
// The paper's methods and the special functions switch GSL's process-wide error handler, so they
// run with the GIL held, and let other threads in only between values.
#ifndef THERMALFUNCS_GLUE_H
#define THERMALFUNCS_GLUE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "api/conventions.h"

// Objects of other modules, found once at import.
typedef struct {
  PyObject *ndarray, *empty, *floating, *integer, *numpy_bool, *shape_name;
  PyObject *prepare_thermal, *prepare_special, *deliver, *pause, *warn_inaccurate;
} imports;

extern imports imported;

static inline bool has_type(PyObject *x, PyObject *type) {
  return PyObject_TypeCheck(x, (PyTypeObject *)type);
}

// arguments.c
bool is_real_number(PyObject *x);
bool read_whole(const char *name, PyObject *x, int lowest, int highest, int *value);
bool read_size(const char *name, PyObject *x, bool may_be_zero, double *value);
bool read_flag(const char *name, PyObject *x, bool *value);
bool read_choice(const char *name, PyObject *x, const char *const *choices, int count, int *value);
int find_name(PyObject *text, const char *const *names, int count); // `count` if it is not there

// options.c
typedef struct {
  PyObject *ysq, *out; // borrowed
  thermal_options options;
} thermal_call;

bool read_call(PyObject *const *arguments, Py_ssize_t count, PyObject *keywords,
               thermal_call *call);

// loops.c
typedef struct {
  Py_ssize_t count;
  bool is_complex; // whether a result is a pair of doubles
  double *result;
  const double *inputs[2];
} operands;

typedef bool filler(const void *job, const operands *data);

// `arrays` is a tuple of the result and the inputs: aligned, in C order, and of one shape.
bool fill_arrays(filler *fill, const void *job, PyObject *arrays);

// Answers Ctrl-C, and lets other threads run.
bool take_pause(void);

typedef struct {
  Py_ssize_t missed;
  Py_complex first;
} misses;

void record_miss(misses *tally, thermalfuncs_status status, double re, double im);
bool report_misses(misses tally, Py_ssize_t total, const char *argument_name, const char *advice);

// thermal.c and special.c
PyObject *call_boson(PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                     PyObject *keywords);
PyObject *call_fermion(PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                       PyObject *keywords);
PyObject *call_hurwitz_zeta(PyObject *module, PyObject *arguments, PyObject *keywords);
PyObject *call_polylog(PyObject *module, PyObject *arguments, PyObject *keywords);

#endif
