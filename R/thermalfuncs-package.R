#' @section Functions:
#' * [J_B()] and [J_F()]: the thermal functions and their derivatives.
#' * [thermal_potential()], [coleman_weinberg()] and [daisy_potential()]: one-loop potentials.
#' * [effective_potential()], [species()] and [on_shell()]: a model as a paper writes it.
#' * [thermodynamics()]: pressure, entropy, energy and sound speed of a free gas.
#' * [phase_diagram()]: every phase and transition of a model, with no guesses.
#' * [critical_temperature()]: where two phases of a potential are degenerate.
#' * [trace_phase()]: the fields and the equation of state of a phase, against temperature.
#' * [hurwitz_zeta()] and [polylog()]: the special functions behind the asymptotic formulas.
#'
#' @section Threads:
#' Vectors of more than about 30000 values, and more than about 500 rows of a model, are shared
#' among threads, which end with the call. The
#' results do not change, and a call finishes without any thread that cannot be started.
#' `options(thermalfuncs.threads = )` sets the number, a whole number from 1 up, and
#' `OMP_THREAD_LIMIT` and the number of processors cap it. The default is 2, or 1 if
#' `OMP_NUM_THREADS` is 1. The paper's methods and the searches for phases run on one thread, as
#' does a model that mixes more than 8 states or has a field in a gamma function.
#'
#' A child that is forked after the package was loaded, as in [parallel::mclapply()], uses one
#' thread. Each worker of a socket cluster has its own options: set this one to 1 there if the
#' workers already fill the machine.
#'
#' @section Installation:
#' The code needs IEEE arithmetic. Installing or loading stops, and says what to remove, if the
#' compiler was given `-ffast-math` or one of its parts. 32-bit x86 needs `-msse2 -mfpmath=sse`.
#' The variables `GSL_CFLAGS` and `GSL_LIBS` each override what `gsl-config` says.
#'
#' @useDynLib thermalfuncs, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
