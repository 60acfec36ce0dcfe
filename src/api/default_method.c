// The public functions that need no GSL.
#include "../kernel/kernel.h"
#include "api.h"

int thermalfuncs_version(void) { return THERMALFUNCS_VERSION; }

const char *thermalfuncs_status_message(thermalfuncs_status status) {
  switch (status) {
  case THERMALFUNCS_OK: return "success";
  case THERMALFUNCS_INACCURATE: return "the tolerance may have been missed";
  case THERMALFUNCS_UNDEFINED: return "the function has no value at this argument";
  case THERMALFUNCS_INVALID: return "an option is out of range, or a pointer is NULL";
  default: return "not a status of thermalfuncs";
  }
}

static bool is_function(thermalfuncs_statistics statistics, int derivative) {
  return is_statistics(statistics) && derivative >= 0 && derivative <= 3;
}

thermalfuncs_status thermalfuncs_j(thermalfuncs_statistics statistics, int derivative, double ysq,
                                   double *result) {
  if (!is_function(statistics, derivative) || !result)
    return invalid(result, 1);
  return scalar_path()->value(statistics, derivative, ysq, result);
}

thermalfuncs_status thermalfuncs_j_array(thermalfuncs_statistics statistics, int derivative,
                                         size_t count, const double *ysq, double *result) {
  return thermalfuncs_j_variant_array(statistics, derivative, 0, count, ysq, result);
}

thermalfuncs_status thermalfuncs_j_variant(thermalfuncs_statistics statistics, int derivative,
                                           int variant, double ysq, double *result) {
  if (variant == 0)
    return thermalfuncs_j(statistics, derivative, ysq, result);
  return thermalfuncs_j_variant_array(statistics, derivative, variant, 1, &ysq, result);
}

thermalfuncs_status thermalfuncs_j_variant_array(thermalfuncs_statistics statistics, int derivative,
                                                 int variant, size_t count, const double *ysq,
                                                 double *result) {
  const int known =
      THERMALFUNCS_IMAGINARY_PART | THERMALFUNCS_EXPON_SCALED | THERMALFUNCS_SUBTRACT_MASSLESS;
  kernel_request request = {statistics, derivative, variant & THERMALFUNCS_IMAGINARY_PART,
                            variant & THERMALFUNCS_EXPON_SCALED,
                            variant & THERMALFUNCS_SUBTRACT_MASSLESS};
  if (!is_function(statistics, derivative) || (variant & ~known) ||
      (request.scaled && request.subtracted) || (count > 0 && (!ysq || !result)))
    return invalid(result, count);
  return supported_path(0)->array(request, count, ysq, result) ? THERMALFUNCS_UNDEFINED
                                                               : THERMALFUNCS_OK;
}
