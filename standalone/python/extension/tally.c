#include "glue.h"

#include <fenv.h>

// NULL where a loop runs outside any call of ours, as it does on dask's workers.
static _Thread_local tally *current = NULL;

void open_tally(tally *t) {
  *t = (tally){.outer = current};
  current = t;
}

PyObject *close_tally(tally *t, PyObject *result) {
  current = t->outer;
  if (t->error[0]) {
    Py_XDECREF(result);
    PyErr_Restore(t->error[0], t->error[1], t->error[2]);
    return NULL;
  }
  if (!result || t->missed == 0)
    return result;
  PyObject *none = PyObject_CallFunction(imported.warn_inaccurate, "nnsDs", t->missed, t->total,
                                         t->argument_name, &t->first, t->advice);
  if (!none)
    Py_CLEAR(result);
  Py_XDECREF(none);
  return result;
}

bool is_interrupted(void) { return current && current->error[0]; }

bool take_pause(void) {
  if (!current)
    return true;
  const PyGILState_STATE state = PyGILState_Ensure();
  PyObject *none = PyObject_CallNoArgs(imported.pause);
  if (!none)
    PyErr_Fetch(current->error, current->error + 1, current->error + 2);
  Py_XDECREF(none);
  PyGILState_Release(state);
  return none != NULL;
}

void clear_arithmetic_flags(void) {
  const int reported = FE_ALL_EXCEPT & ~FE_INEXACT;
  if (fetestexcept(reported))
    (void)feclearexcept(reported);
}

// The lock is the GIL, where Python has one.
static thermalfuncs_status exclusive_value(const slow_loop *loop, char *const *element,
                                           Py_complex *argument) {
#ifdef Py_GIL_DISABLED
  static PyMutex gsl_handler_lock;
  PyMutex_Lock(&gsl_handler_lock);
#endif
  const thermalfuncs_status status = loop->value(element, loop->data, argument);
#ifdef Py_GIL_DISABLED
  PyMutex_Unlock(&gsl_handler_lock);
#endif
  return status;
}

static void run_elements(const slow_loop *loop, char **arrays, Py_intptr_t count,
                         const Py_intptr_t *strides, tally *t) {
  t->argument_name = loop->argument_name;
  for (Py_intptr_t i = 0; i < count && !t->error[0]; i++) {
    char *element[MOST_INPUTS + 1];
    Py_complex argument = {0, 0};
    for (int k = 0; k < loop->arrays; k++)
      element[k] = arrays[k] + i * strides[k];
    if (exclusive_value(loop, element, &argument) == THERMALFUNCS_INACCURATE && t->missed++ == 0) {
      t->first = argument;
      t->advice = loop->advice(loop->data, argument);
    }
    if (++t->total % loop->between_pauses == 0 && t->total > 1)
      take_pause();
  }
}

// NumPy raises an exception that a loop has left set.
void run_slow_loop(const slow_loop *loop, char **arrays, Py_intptr_t count,
                   const Py_intptr_t *strides) {
  const PyGILState_STATE state = PyGILState_Ensure();
  if (current) {
    run_elements(loop, arrays, count, strides, current);
  } else if (!PyErr_Occurred()) {
    tally own;
    open_tally(&own);
    run_elements(loop, arrays, count, strides, &own);
    Py_INCREF(Py_None);
    Py_XDECREF(close_tally(&own, Py_None));
  }
  PyGILState_Release(state);
  clear_arithmetic_flags();
}
