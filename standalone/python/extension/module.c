// The module thermalfuncs._core.
#include "glue.h"

#include "docstrings.h"
#include "kernel/kernel.h"

imports imported;

static PyObject *thermal(thermalfuncs_statistics statistics, PyObject *const *arguments,
                         Py_ssize_t count, PyObject *keywords) {
  thermal_call call;
  if (!read_call(arguments, count, keywords, &call))
    return NULL;
  call.options.request.statistics = statistics;
  return call.options.request.name == AUTO ? call_default_method(&call) : call_paper_method(&call);
}

static PyObject *call_boson(PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                            PyObject *keywords) {
  (void)module;
  return thermal(THERMALFUNCS_BOSON, arguments, count, keywords);
}

static PyObject *call_fermion(PyObject *module, PyObject *const *arguments, Py_ssize_t count,
                              PyObject *keywords) {
  (void)module;
  return thermal(THERMALFUNCS_FERMION, arguments, count, keywords);
}

// The detour through void (*)(void) tells the compiler that the cast is meant.
#define FUNCTION(name, function, convention)                                                       \
  { #name, (PyCFunction)(void (*)(void))(function), (convention) | METH_KEYWORDS, name##_help }

static PyMethodDef functions[] = {
    FUNCTION(J_B, call_boson, METH_FASTCALL),
    FUNCTION(J_F, call_fermion, METH_FASTCALL),
    FUNCTION(hurwitz_zeta, call_hurwitz_zeta, METH_VARARGS),
    FUNCTION(polylog, call_polylog, METH_VARARGS),
    {NULL, NULL, 0, NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "thermalfuncs._core",
                                 .m_size = -1, .m_methods = functions};

static bool import_from(const char *module_name, const char *name, PyObject **object) {
  PyObject *module = PyImport_ImportModule(module_name);
  *object = module ? PyObject_GetAttrString(module, name) : NULL;
  Py_XDECREF(module);
  return *object != NULL;
}

static bool import_all(void) {
  return import_from("numpy", "ndarray", &imported.ndarray) &&
         import_from("numpy", "floating", &imported.floating) &&
         import_from("numpy", "integer", &imported.integer) &&
         import_from("numpy", "generic", &imported.generic) &&
         import_from("numpy", "bool_", &imported.numpy_bool) &&
         import_from("numpy", "float64", &imported.float64) &&
         import_from("numpy", "complex128", &imported.complex128) &&
         import_from("thermalfuncs._arrays", "apply", &imported.apply) &&
         import_from("thermalfuncs._arrays", "pause", &imported.pause) &&
         import_from("thermalfuncs._accuracy", "warn_inaccurate", &imported.warn_inaccurate);
}

PyMODINIT_FUNC PyInit__core(void) {
  if (!arithmetic_holds()) {
    PyErr_SetString(PyExc_ImportError, BROKEN_ARITHMETIC);
    return NULL;
  }
  PyObject *module = import_all() ? PyModule_Create(&definition) : NULL;
  if (module &&
      (PyModule_AddStringConstant(module, "__version__", PACKAGE_VERSION) != 0 ||
       !add_default_method(module) || !add_paper_methods(module) || !add_special_functions(module)))
    Py_CLEAR(module);
#ifdef Py_GIL_DISABLED
  if (module && PyUnstable_Module_SetGIL(module, Py_MOD_GIL_NOT_USED) != 0)
    Py_CLEAR(module);
#endif
  return module;
}
