// Reads single arguments. A wrong type is a TypeError and a wrong value a ValueError, and both name
// the argument.
#include "glue.h"

// NumPy counts a time difference as an integer, but does not let it be an index.
bool is_real_number(PyObject *x) {
  return PyFloat_Check(x) || PyLong_Check(x) || has_type(x, imported.floating) ||
         (has_type(x, imported.integer) && PyIndex_Check(x));
}

static bool reject(const char *name, PyObject *x, bool has_right_type, const char *allowed) {
  PyErr_Format(has_right_type ? PyExc_ValueError : PyExc_TypeError, "`%s` must be %s, not %.80R.",
               name, allowed, x);
  return false;
}

static bool is_quantity(PyObject *x) { return is_real_number(x) && !PyBool_Check(x); }

static double quantity_or_nan(PyObject *x) {
  double value = is_quantity(x) ? PyFloat_AsDouble(x) : NAN;
  if (value != -1 || !PyErr_Occurred())
    return value;
  PyErr_Clear(); // an integer too large for a double
  return NAN;
}

bool read_whole(const char *name, PyObject *x, int lowest, int highest, int *value) {
  double number = quantity_or_nan(x);
  if (number >= lowest && number <= highest && number == (int)number) {
    *value = (int)number;
    return true;
  }
  char allowed[64];
  PyOS_snprintf(allowed, sizeof allowed, "a whole number from %d to %d", lowest, highest);
  return reject(name, x, is_quantity(x), allowed);
}

bool read_size(const char *name, PyObject *x, bool may_be_zero, double *value) {
  *value = quantity_or_nan(x);
  return (isfinite(*value) && (*value > 0 || (*value == 0 && may_be_zero))) ||
         reject(name, x, is_quantity(x),
                may_be_zero ? "a finite number, 0 or more" : "a finite number above 0");
}

bool read_flag(const char *name, PyObject *x, bool *value) {
  if (!PyBool_Check(x) && !has_type(x, imported.numpy_bool))
    return reject(name, x, false, "True or False");
  *value = PyObject_IsTrue(x) == 1;
  return true;
}

int find_name(PyObject *text, const char *const *names, int count) {
  int i = 0;
  while (i < count && PyUnicode_CompareWithASCIIString(text, names[i]) != 0)
    i++;
  return i;
}

bool read_choice(const char *name, PyObject *x, const char *const *choices, int count, int *value) {
  if (PyUnicode_Check(x) && (*value = find_name(x, choices, count)) < count)
    return true;
  char allowed[128];
  list_names(allowed, sizeof allowed, choices, (1U << count) - 1, '\'');
  return reject(name, x, PyUnicode_Check(x), allowed);
}

PyObject *number_of(const double value[2], bool is_complex, bool for_numpy) {
  PyObject *plain =
      is_complex ? PyComplex_FromDoubles(value[0], value[1]) : PyFloat_FromDouble(value[0]);
  if (!plain || !for_numpy)
    return plain;
  PyObject *number =
      PyObject_CallOneArg(is_complex ? imported.complex128 : imported.float64, plain);
  Py_DECREF(plain);
  return number;
}
