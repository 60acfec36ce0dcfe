// Makes and calls ufuncs without NumPy's headers, so that one build serves NumPy 1 and 2. All it
// needs is PyUFunc_FromFuncAndData(), which has the same place and signature in both.
#include "glue.h"

enum { CONSTRUCTOR_PLACE = 1, NO_IDENTITY = -1 };

typedef PyObject *constructor(ufunc_loop **loops, void *const *data, const char *types, int count,
                              int inputs, int outputs, int identity, const char *name,
                              const char *doc, int unused);

static constructor *find_constructor(void) {
  PyObject *module = PyImport_ImportModule("numpy._core._multiarray_umath");
  if (!module && PyErr_ExceptionMatches(PyExc_ModuleNotFoundError)) {
    PyErr_Clear();
    module = PyImport_ImportModule("numpy.core._multiarray_umath");
  }
  PyObject *capsule = module ? PyObject_GetAttrString(module, "_UFUNC_API") : NULL;
  constructor **table = capsule ? PyCapsule_GetPointer(capsule, NULL) : NULL;
  Py_XDECREF(capsule);
  Py_XDECREF(module);
  return table ? table[CONSTRUCTOR_PLACE] : NULL;
}

bool add_ufunc(PyObject *module, ufunc *u, int loops, int inputs) {
  static constructor *make = NULL;
  if (!make && !(make = find_constructor()))
    return false;
  u->object = make(u->loops, u->data, u->types, loops, inputs, 1, NO_IDENTITY, u->name, NULL, 0);
  return u->object && PyObject_SetAttrString(module, u->name, u->object) == 0;
}

bool has_ufunc_keywords(PyObject *const keywords[UFUNC_KEYWORDS]) {
  bool any = keywords[0] && keywords[0] != Py_None;
  for (int k = 1; k < UFUNC_KEYWORDS; k++)
    any |= keywords[k] != NULL;
  return any;
}

static PyObject *inputs_of(const ufunc_call *call, int arrays) {
  PyObject *inputs = PyTuple_New(arrays + call->setting_count);
  for (int k = 0; inputs && k < arrays + call->setting_count; k++) {
    PyObject *item = k < arrays ? call->arrays[k] : PyFloat_FromDouble(call->settings[k - arrays]);
    if (k < arrays)
      Py_INCREF(item);
    PyTuple_SET_ITEM(inputs, k, item);
    if (!item)
      Py_CLEAR(inputs);
  }
  return inputs;
}

static PyObject *call_through_python(const ufunc *u, const ufunc_call *call, PyObject *inputs) {
  static const char *const names[UFUNC_KEYWORDS] = {UFUNC_KEYWORD_NAMES};
  PyObject *keywords = PyDict_New(), *result = NULL;
  for (int k = 0; keywords && k < UFUNC_KEYWORDS; k++)
    if (call->keywords[k] && PyDict_SetItemString(keywords, names[k], call->keywords[k]) != 0)
      Py_CLEAR(keywords);
  if (keywords)
    result = PyObject_CallFunction(imported.apply, "O(zz)OO", u->object, call->names[0],
                                   call->names[1], inputs, keywords);
  Py_XDECREF(keywords);
  return result;
}

// Optimisers pass short plain arrays, for which Python's checks would be most of the cost. If NumPy
// finds no loop for one, those checks convert it or word the error.
PyObject *call_ufunc(const ufunc *u, const ufunc_call *call) {
  const int arrays = call->arrays[1] ? 2 : 1;
  bool is_plain = !has_ufunc_keywords(call->keywords);
  for (int k = 0; k < arrays; k++)
    is_plain &= (PyObject *)Py_TYPE(call->arrays[k]) == imported.ndarray ||
                PyFloat_CheckExact(call->arrays[k]);
  PyObject *inputs = inputs_of(call, arrays);
  if (!inputs)
    return NULL;
  tally t;
  open_tally(&t);
  PyObject *result = is_plain ? PyObject_Call(u->object, inputs, NULL) : NULL;
  if (!result && (!is_plain || PyErr_ExceptionMatches(PyExc_TypeError))) {
    PyErr_Clear();
    result = call_through_python(u, call, inputs);
  }
  Py_DECREF(inputs);
  return close_tally(&t, result);
}
