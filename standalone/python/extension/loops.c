// What every loop over arrays needs: their memory, pauses, and a tally of missed tolerances.
#include "glue.h"

bool fill_arrays(filler *fill, const void *job, PyObject *arrays) {
  Py_buffer views[3] = {0};
  Py_ssize_t count = PyTuple_GET_SIZE(arrays), held = 0;
  while (held < count &&
         PyObject_GetBuffer(PyTuple_GET_ITEM(arrays, held), views + held,
                            held ? PyBUF_C_CONTIGUOUS : PyBUF_C_CONTIGUOUS | PyBUF_WRITABLE) == 0)
    held++;
  bool filled = held > 0 && held == count &&
                fill(job, &(operands){views[0].len / views[0].itemsize,
                                      views[0].itemsize > 8,
                                      views[0].buf,
                                      {views[1].buf, views[2].buf}});
  while (held > 0)
    PyBuffer_Release(views + --held);
  return filled;
}

bool take_pause(void) {
  PyObject *none = PyObject_CallNoArgs(imported.pause);
  Py_XDECREF(none);
  return none != NULL;
}

void record_miss(misses *tally, thermalfuncs_status status, double re, double im) {
  if (status == THERMALFUNCS_INACCURATE && tally->missed++ == 0)
    tally->first = (Py_complex){re, im};
}

bool report_misses(misses tally, Py_ssize_t total, const char *argument_name, const char *advice) {
  if (tally.missed == 0)
    return true;
  PyObject *none = PyObject_CallFunction(imported.warn_inaccurate, "nnsDs", tally.missed, total,
                                         argument_name, &tally.first, advice);
  Py_XDECREF(none);
  return none != NULL;
}
