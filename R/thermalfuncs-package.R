#' @section Functions:
#' * [J_B()] and [J_F()]: the thermal functions and their derivatives.
#' * [thermal_potential()], [coleman_weinberg()] and [daisy_potential()]: the terms of a one-loop
#'   potential.
#' * [thermodynamics()]: the pressure, entropy, energy and sound speed of a free gas.
#' * [effective_potential()], with [species()], [on_shell()] and [running()]: a model as a paper
#'   writes it. [masses()] lists its masses.
#' * [phase_diagram()]: every phase and transition of a model, with no guesses.
#' * [critical_temperature()] and [trace_phase()]: one transition, or one phase, from your guesses.
#' * [bounce()]: the critical bubble of a transition, and its action.
#' * [thermal_history()]: which transitions happen as the Universe cools, when, and how strongly.
#' * [hurwitz_zeta()] and [polylog()]: the special functions behind the asymptotic formulas.
#'
#' @section Threads:
#' A vector of more than about 30000 values, or more than about 500 points of a model, is shared
#' between two threads. That does not change the results. Set the number with
#' `options(thermalfuncs.threads = 8)`. It is capped by the number of processors and by
#' `OMP_THREAD_LIMIT`, and the default is 1 if `OMP_NUM_THREADS` is 1.
#'
#' The paper's methods, and the searches for phases and bubbles, use one thread. So does a model
#' that mixes more than 8 states, or has a field inside a gamma function.
#'
#' The workers of [parallel::mclapply()] use one thread each. Those of a socket cluster have their
#' own options: set this one to 1 there if the workers already fill the machine.
#'
#' @section Installation:
#' The code needs IEEE arithmetic. Installing or loading stops, and says what to remove, if the
#' compiler was given `-ffast-math` or one of its parts. 32-bit x86 needs `-msse2 -mfpmath=sse`.
#' The variables `GSL_CFLAGS` and `GSL_LIBS` each override what `gsl-config` says.
#'
#' @useDynLib thermalfuncs, .registration = TRUE, .fixes = "C_"
"_PACKAGE"
