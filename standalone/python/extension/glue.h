// What the files of the extension share. A false or NULL result means that an exception is set.
//
// Each function has a NumPy ufunc for every choice of its discrete options. Its other options are
// further inputs. Numbers go straight to the ufunc's loop, which is ten times faster.
#ifndef THERMALFUNCS_GLUE_H
#define THERMALFUNCS_GLUE_H

#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "api/conventions.h"

// Objects of other modules, found once at import.
typedef struct {
  PyObject *ndarray, *floating, *integer, *generic, *numpy_bool, *float64, *complex128;
  PyObject *apply, *pause, *warn_inaccurate;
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

// A result that is one number: NumPy's if an argument was.
PyObject *number_of(const double value[2], bool is_complex, bool for_numpy);

// ufuncs.c
#define UFUNC_KEYWORD_NAMES "out", "where", "casting", "order", "dtype", "subok"
enum { UFUNC_KEYWORDS = 6, MOST_INPUTS = 5 };

// NumPy's numbers for the types.
enum { DOUBLE = 12, COMPLEX_DOUBLE = 15 };

typedef void ufunc_loop(char **arrays, const Py_intptr_t *count, const Py_intptr_t *strides,
                        void *data);

// NumPy keeps pointers into this, so it must be static.
typedef struct {
  char name[48], types[2 * (MOST_INPUTS + 1)];
  ufunc_loop *loops[2];
  void *data[2];
  PyObject *object;
} ufunc;

// Makes the object, and adds it to the module, where pickle looks for it.
bool add_ufunc(PyObject *module, ufunc *u, int loops, int inputs);

typedef struct {
  const char *names[2]; // of the arrays, one or two
  PyObject *arrays[2];
  double settings[MOST_INPUTS - 1];
  int setting_count;
  PyObject *const *keywords; // NULL for those not given
} ufunc_call;

bool has_ufunc_keywords(PyObject *const keywords[UFUNC_KEYWORDS]);
PyObject *call_ufunc(const ufunc *u, const ufunc_call *call);

// tally.c: what a call's loops have met, which NumPy would run many times without telling.
typedef struct tally {
  struct tally *outer;
  Py_ssize_t total, missed;
  Py_complex first;
  const char *argument_name, *advice;
  PyObject *error[3]; // from an interrupt
} tally;

void open_tally(tally *t);
// Gives its warning or error, and then returns the result or drops it.
PyObject *close_tally(tally *t, PyObject *result);

// Runs `value` on each element in one thread at a time, since the paper's methods and the special
// functions switch GSL's process-wide error handler. Other threads get in between values.
typedef struct {
  thermalfuncs_status (*value)(char *const *element, const void *data, Py_complex *argument);
  const void *data;
  int arrays, between_pauses;
  const char *argument_name, *(*advice)(const void *data, Py_complex argument);
} slow_loop;

void run_slow_loop(const slow_loop *loop, char **arrays, Py_intptr_t count,
                   const Py_intptr_t *strides);

// Answers Ctrl-C, with or without the GIL. False if the call is to stop.
bool take_pause(void);
bool is_interrupted(void);

// NumPy would warn of what lanes that are thrown away have done.
void clear_arithmetic_flags(void);

// options.c
typedef struct {
  PyObject *ysq, *keywords[UFUNC_KEYWORDS]; // borrowed
  thermal_options options;
} thermal_call;

bool read_call(PyObject *const *arguments, Py_ssize_t count, PyObject *keywords,
               thermal_call *call);

// default_method.c and paper_methods.c
bool add_default_method(PyObject *module);
PyObject *call_default_method(const thermal_call *call);
bool add_paper_methods(PyObject *module);
PyObject *call_paper_method(const thermal_call *call);

// special.c
bool add_special_functions(PyObject *module);
PyObject *call_hurwitz_zeta(PyObject *module, PyObject *arguments, PyObject *keywords);
PyObject *call_polylog(PyObject *module, PyObject *arguments, PyObject *keywords);

#endif
