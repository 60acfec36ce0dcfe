#include "options.h"

#include <math.h>
#include <string.h>

#include "../special/constants.h"

static const char *const option_names[OPTIONS] = {OPTION_NAMES("expon.scaled")};
static const char *const method_names[METHODS] = {METHOD_NAMES};
static const char *const part_names[PARTS] = {PART_NAMES};

NO_RETURN static void reject_option(const char *name, const method_request *request) {
  unsigned taken = options_taken(request->name, request->derivative);
  char list[128];
  list_names(list, sizeof list, option_names, taken, '`');
  const char *method_name = method_names[request->name], *offer = taken ? list : "no options";
  if (*name == '\0')
    Rf_error("Options in `...` must be named. Method \"%s\" takes %s.", method_name, offer);
  Rf_error("`%s` is not an option of method \"%s\", which takes %s at `derivative = %d`.", name,
           method_name, offer, request->derivative);
}

static double size_argument(const char *name, SEXP x, bool may_be_zero) {
  double value = number_or_nan(x);
  if (!isfinite(value) || value < 0 || (value == 0 && !may_be_zero))
    reject(name, x, may_be_zero ? "one finite number, 0 or more" : "one finite number above 0");
  return value;
}

static void set_option(thermal_options *options, option which, SEXP x) {
  const char *name = option_names[which];
  method_request *request = &options->request;
  switch (which) {
  case ABS_ERROR: request->goal.abs_error = size_argument(name, x, true); break;
  case REL_ERROR: request->goal.rel_error = size_argument(name, x, true); break;
  case MAX_N: request->goal.max_n = whole_argument(name, x, 0, THERMALFUNCS_LARGEST_MAX_N); break;
  case FAST: request->fast = flag_argument(name, x); break;
  case TERMS: request->terms = whole_argument(name, x, 1, BERNOULLI_TERMS); break;
  case STEP: request->step = size_argument(name, x, false); break;
  case UPPER: request->upper = flag_argument(name, x); break;
  case PART: options->part = (complex_part)choice_argument(name, x, part_names, PARTS); break;
  case SCALED: options->scaled = flag_argument(name, x); break;
  default: options->subtracted = flag_argument(name, x);
  }
}

static void read_dots(thermal_options *options, SEXP dots) {
  const method_request *request = &options->request;
  unsigned taken = options_taken(request->name, request->derivative), seen = 0;
  SEXP names = PROTECT(Rf_getAttrib(dots, R_NamesSymbol));
  for (R_xlen_t i = 0; i < XLENGTH(dots); i++) {
    const char *name = Rf_isNull(names) ? "" : Rf_translateChar(STRING_ELT(names, i));
    int which = 0;
    while (which < OPTIONS && strcmp(name, option_names[which]) != 0)
      which++;
    if (!(taken >> which & 1))
      reject_option(name, request);
    if (seen >> which & 1)
      Rf_error("`%s` is given more than once.", name);
    seen |= 1U << which;
    set_option(options, (option)which, VECTOR_ELT(dots, i));
  }
  UNPROTECT(1);
  if (request->goal.abs_error == 0 && request->goal.rel_error == 0)
    Rf_error("`abs_error` and `rel_error` are both 0: at least one must be above 0.");
  if (options->scaled && options->subtracted)
    Rf_error(
        "`subtract_massless` and `expon.scaled` cannot both be TRUE: J - J(0) does not decay.");
  if (request->fast && request->derivative > 0)
    Rf_error("`fast = TRUE` needs `derivative = 0`, not %d.", request->derivative);
}

thermal_options read_options(SEXP method_name, SEXP derivative, SEXP dots) {
  method name = (method)choice_argument("method", method_name, method_names, METHODS);
  int order = whole_argument("derivative", derivative, 0, 3);
  if (order > highest_derivative(name))
    Rf_error("Method \"%s\" has no `derivative = %d`: it takes %s. Method \"auto\" takes 0 to 3.",
             method_names[name], order, highest_derivative(name) ? "0, 1 or 2" : "only 0");
  thermal_options options = default_options(name, order);
  if (XLENGTH(dots) > 0)
    read_dots(&options, dots);
  return options;
}
