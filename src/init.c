// Registers the routines that R code calls, and those that other packages may.
#include <R_ext/Rdynload.h>
#include <R_ext/Visibility.h>

#include "r/model.h"
#include "r/phases.h"
#include "r/potentials.h"
#include "r/reader/reader.h"
#include "r/special_functions.h"
#include "r/tasks.h"
#include "r/thermal.h"
#include "r/threads.h"
#include "r/tunnelling.h"

// The detour through void (*)(void) tells the compiler that the cast is meant.
#define ERASED(function) ((DL_FUNC)(void (*)(void))(function))
#define ROUTINE(name, arguments)                                                                   \
  { #name, ERASED(name), arguments }
#define OFFER(name) R_RegisterCCallable("thermalfuncs", #name, ERASED(name))

static const R_CallMethodDef routines[] = {
    ROUTINE(thermal_boson, 4),      ROUTINE(thermal_fermion, 4),   ROUTINE(hurwitz_zeta_vector, 3),
    ROUTINE(polylog_vector, 3),     ROUTINE(thermal_potential, 6), ROUTINE(thermodynamics, 4),
    ROUTINE(coleman_weinberg, 5),   ROUTINE(daisy_potential, 4),   ROUTINE(compile_model, 1),
    ROUTINE(prune_call, 1),         ROUTINE(read_deferred, 3),     ROUTINE(evaluate_at_vacuum, 4),
    ROUTINE(evaluate_model, 4),     ROUTINE(model_masses, 3),      ROUTINE(integrate_couplings, 4),
    ROUTINE(evaluate_couplings, 3), ROUTINE(trace_phase, 3),       ROUTINE(critical_temperature, 3),
    ROUTINE(phase_diagram, 4),      ROUTINE(find_bounces, 5),      ROUTINE(thermal_history, 5),
    ROUTINE(check_arithmetic, 0),   ROUTINE(choose_path, 1),       {NULL, NULL, 0},
};

attribute_visible void R_init_thermalfuncs(DllInfo *library) {
  R_registerRoutines(library, NULL, routines, NULL, NULL);
  R_useDynamicSymbols(library, FALSE);
  R_forceSymbols(library, TRUE);
  note_process();

  OFFER(thermalfuncs_version);
  OFFER(thermalfuncs_status_message);
  OFFER(thermalfuncs_j);
  OFFER(thermalfuncs_j_array);
  OFFER(thermalfuncs_j_variant);
  OFFER(thermalfuncs_j_variant_array);
  OFFER(thermalfuncs_quad);
  OFFER(thermalfuncs_bessel);
  OFFER(thermalfuncs_taylor);
  OFFER(thermalfuncs_zeta);
  OFFER(thermalfuncs_approx);
  OFFER(thermalfuncs_approx_derivative);
  OFFER(thermalfuncs_lim);
  OFFER(thermalfuncs_hurwitz_zeta);
  OFFER(thermalfuncs_polylog);
}
