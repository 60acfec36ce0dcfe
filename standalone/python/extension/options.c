// Reads the arguments of J_B() and J_F(), which Python's own parser would take longer over than the
// functions take to compute.
#include "glue.h"

#include "special/constants.h"

enum {
  YSQ,
  METHOD,
  DERIVATIVE,
  OUT,
  FIRST_OPTION = OUT + UFUNC_KEYWORDS,
  PARAMETERS = FIRST_OPTION + OPTIONS
};

static const char *const parameter_names[PARAMETERS] = {
    "ysq", "method", "derivative", UFUNC_KEYWORD_NAMES, OPTION_NAMES("expon_scaled")};
static const char *const *const option_names = parameter_names + FIRST_OPTION;
static const char *const method_names[METHODS] = {METHOD_NAMES};
static const char *const part_names[PARTS] = {PART_NAMES};

// Puts each argument at its parameter's place in `given`, and finds a keyword that has no place.
static bool match(PyObject *const *arguments, Py_ssize_t count, PyObject *keywords,
                  PyObject *given[PARAMETERS], PyObject **unknown) {
  if (count > OUT) {
    PyErr_SetString(PyExc_TypeError,
                    "Only `ysq`, `method` and `derivative` can be given by position.");
    return false;
  }
  for (Py_ssize_t i = 0; i < count; i++)
    given[i] = arguments[i];
  for (Py_ssize_t i = 0; keywords && i < PyTuple_GET_SIZE(keywords); i++) {
    PyObject *keyword = PyTuple_GET_ITEM(keywords, i);
    int place = find_name(keyword, parameter_names, PARAMETERS);
    if (place == PARAMETERS) {
      *unknown = keyword;
    } else if (given[place]) {
      PyErr_Format(PyExc_TypeError, "`%U` is given more than once.", keyword);
      return false;
    } else {
      given[place] = arguments[count + i];
    }
  }
  if (!given[YSQ])
    PyErr_SetString(PyExc_TypeError, "`ysq` is missing.");
  return given[YSQ] != NULL;
}

// The name is `keyword`, or `text` if that is NULL.
static bool reject_option(PyObject *keyword, const char *text, const method_request *request) {
  char list[128];
  list_names(list, sizeof list, option_names, options_taken(request->name, request->derivative),
             '`');
  PyErr_Format(PyExc_TypeError,
               "`%V` is not an option of method '%s', which takes %s at `derivative=%d`.", keyword,
               text, method_names[request->name], *list ? list : "no options", request->derivative);
  return false;
}

static bool set_option(thermal_options *options, option which, PyObject *x) {
  const char *name = option_names[which];
  method_request *request = &options->request;
  int part = REAL_PART;
  switch (which) {
  case ABS_ERROR: return read_size(name, x, true, &request->goal.abs_error);
  case REL_ERROR: return read_size(name, x, true, &request->goal.rel_error);
  case MAX_N: return read_whole(name, x, 0, THERMALFUNCS_LARGEST_MAX_N, &request->goal.max_n);
  case FAST: return read_flag(name, x, &request->fast);
  case TERMS: return read_whole(name, x, 1, BERNOULLI_TERMS, &request->terms);
  case STEP: return read_size(name, x, false, &request->step);
  case UPPER: return read_flag(name, x, &request->upper);
  case SCALED: return read_flag(name, x, &options->scaled);
  case SUBTRACTED: return read_flag(name, x, &options->subtracted);
  default:
    if (!read_choice(name, x, part_names, PARTS, &part))
      return false;
    options->part = (complex_part)part;
    return true;
  }
}

static bool read_options(PyObject *const given[OPTIONS], thermal_options *options) {
  const method_request *request = &options->request;
  unsigned taken = options_taken(request->name, request->derivative);
  for (int i = 0; i < OPTIONS; i++) {
    if (given[i] && !(taken >> i & 1))
      return reject_option(NULL, option_names[i], request);
    if (given[i] && !set_option(options, (option)i, given[i]))
      return false;
  }
  const char *conflict = NULL;
  if (request->goal.abs_error == 0 && request->goal.rel_error == 0)
    conflict = "`abs_error` and `rel_error` are both 0: at least one must be above 0.";
  if (options->scaled && options->subtracted)
    conflict =
        "`subtract_massless` and `expon_scaled` cannot both be True: J - J(0) does not decay.";
  if (request->fast && request->derivative > 0)
    conflict = "`fast=True` needs `derivative=0`.";
  if (conflict)
    PyErr_SetString(PyExc_ValueError, conflict);
  return !conflict;
}

bool read_call(PyObject *const *arguments, Py_ssize_t count, PyObject *keywords,
               thermal_call *call) {
  PyObject *given[PARAMETERS] = {NULL}, *unknown = NULL;
  int name = AUTO, order = 0;
  if (!match(arguments, count, keywords, given, &unknown) ||
      (given[METHOD] && !read_choice("method", given[METHOD], method_names, METHODS, &name)) ||
      (given[DERIVATIVE] && !read_whole("derivative", given[DERIVATIVE], 0, 3, &order)))
    return false;
  int highest = highest_derivative((method)name);
  if (order > highest) {
    PyErr_Format(PyExc_ValueError,
                 "Method '%s' has no `derivative=%d`: it takes %s. Method 'auto' takes 0 to 3.",
                 method_names[name], order, highest ? "0, 1 or 2" : "only 0");
    return false;
  }
  call->ysq = given[YSQ];
  memcpy(call->keywords, given + OUT, sizeof call->keywords);
  call->options = default_options((method)name, order);
  if (unknown)
    return reject_option(unknown, NULL, &call->options.request);
  return !keywords || read_options(given + FIRST_OPTION, &call->options);
}
