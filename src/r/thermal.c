#include "thermal.h"

#include "options.h"
#include "outcomes.h"
#include "pages.h"
#include "tasks.h"

typedef struct {
  const kernel_path *path;
  kernel_request request;
  const double *ysq;
  void *result;
} kernel_job;

static bool one_part(const void *data, ptrdiff_t start, ptrdiff_t count) {
  const kernel_job *job = data;
  double *result = job->result;
  kernel_request request = job->request;
  if (count == 1 && !request.imaginary && !request.scaled && !request.subtracted)
    return job->path->value(request.statistics, request.derivative, job->ysq[start],
                            result + start) != THERMALFUNCS_OK;
  return job->path->array(request, (size_t)count, job->ysq + start, result + start);
}

static bool both_parts(const void *data, ptrdiff_t start, ptrdiff_t count) {
  enum { BUFFER = 256 };
  const kernel_job *job = data;
  Rcomplex *result = job->result;
  kernel_request imaginary_request = job->request;
  imaginary_request.imaginary = true;
  bool made_nan = false;
  for (R_xlen_t first = start, end = start + count; first < end; first += BUFFER) {
    double real[BUFFER], imaginary[BUFFER];
    R_xlen_t size = end - first < BUFFER ? end - first : BUFFER;
    made_nan |= job->path->array(job->request, (size_t)size, job->ysq + first, real);
    job->path->array(imaginary_request, (size_t)size, job->ysq + first, imaginary);
    for (R_xlen_t i = 0; i < size; i++) {
      result[first + i].r = real[i];
      result[first + i].i = imaginary[i];
    }
  }
  return made_nan;
}

static void run_kernel(const thermal_options *options, const double *ysq, SEXP result) {
  bool both = options->part == BOTH_PARTS;
  kernel_request request = {options->request.statistics, options->request.derivative,
                            options->part == IMAGINARY_PART, options->scaled, options->subtracted};
  kernel_job job = {current_path(), request, ysq, both ? (void *)COMPLEX(result) : REAL(result)};
  run_tasks(both ? both_parts : one_part, &job, XLENGTH(result), both ? 2 : 1);
}

static void run_method(method_request request, const double *ysq, SEXP result) {
  request.pause = R_CheckUserInterrupt;
  R_xlen_t between_interrupts = values_between_pauses(&request), length = XLENGTH(result);
  double *values = REAL(result);
  outcomes tally = {0};
  for (R_xlen_t i = 0; i < length; i++) {
    if ((i + 1) % between_interrupts == 0)
      R_CheckUserInterrupt();
    double argument = ysq[i]; // which values[i] may be about to replace
    record_outcome(&tally, evaluate_method(&request, argument, values + i), argument);
  }
  report_outcomes(&tally, length, "ysq", advice_on_missing(&request, creal(tally.first_missed)));
}

static SEXP thermal(thermalfuncs_statistics statistics, SEXP ysq, SEXP method_name, SEXP derivative,
                    SEXP dots) {
  if (!is_real_vector(ysq))
    reject("ysq", ysq,
           TYPEOF(ysq) == CPLXSXP
               ? "numeric (the argument is y squared, which is real: negative for imaginary y)"
               : "a numeric or logical vector");
  thermal_options options = read_options(method_name, derivative, dots);
  options.request.statistics = statistics;

  bool both = options.part == BOTH_PARTS;
  SEXP result =
      PROTECT(both ? Rf_allocVector(CPLXSXP, XLENGTH(ysq)) : allocate_result(XLENGTH(ysq)));
  inherit_attributes(result, ysq);
  const double *values = real_values(ysq, both ? NULL : REAL(result));
  if (options.request.name == AUTO)
    run_kernel(&options, values, result);
  else
    run_method(options.request, values, result);
  UNPROTECT(1);
  return result;
}

SEXP thermal_boson(SEXP ysq, SEXP method_name, SEXP derivative, SEXP dots) {
  return thermal(THERMALFUNCS_BOSON, ysq, method_name, derivative, dots);
}

SEXP thermal_fermion(SEXP ysq, SEXP method_name, SEXP derivative, SEXP dots) {
  return thermal(THERMALFUNCS_FERMION, ysq, method_name, derivative, dots);
}
