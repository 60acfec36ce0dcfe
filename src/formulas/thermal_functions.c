#include "thermal_functions.h"

#include <math.h>

#include "../kernel/kernel.h"

double thermal_function(bool is_fermion, double z, double order) {
  const thermalfuncs_statistics statistics = is_fermion ? THERMALFUNCS_FERMION : THERMALFUNCS_BOSON;
  double result = NAN;
  if (order == SUBTRACTED_ORDER)
    scalar_path()->array((kernel_request){statistics, .subtracted = true}, 1, &z, &result);
  else if (order >= 0 && order <= HIGHEST_THERMAL_ORDER)
    scalar_path()->value(statistics, (int)order, z, &result);
  return result;
}
