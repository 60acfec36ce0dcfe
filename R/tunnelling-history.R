#' What the Universe does as it cools
#'
#' Follows the Universe from the top of an interval to the bottom. It finds the phases, as
#' [phase_diagram()] does, and the bubbles that lead out of each, as [bounce()] does. The result
#' says which transitions really happen, at what temperatures, and how strong and fast they are.
#'
#' The Universe starts in the deepest phase, and passes through second-order changes at once. It
#' leaves a phase for any lower one by bubbles. If there are several lower phases, their bubbles add
#' up, and the phase that has the most volume at percolation wins. Mirror images count as one phase.
#' The next step starts when this one is complete.
#'
#' @section Definitions:
#' With \eqn{S = S_3/T}{S = S3/T}, bubbles appear at the rate
#' \eqn{\Gamma = T^4 (S/2\pi)^{3/2} e^{-S}}{Gamma = T^4 (S / 2 pi)^(3/2) exp(-S)} for each unit of
#' volume. The Hubble rate is given by \eqn{3 M^2 H^2 = \rho_R + \Delta V}{3 M^2 H^2 = rho + dV},
#' where \eqn{M} is `planck_mass`, \eqn{\rho_R = \pi^2 g_* T^4 / 30}{rho = pi^2 g_star T^4 / 30},
#' and \eqn{\Delta V}{dV} is the height of the present phase above the deepest one. The temperature
#' falls as \eqn{dT/dt = -HT}. These are the definitions of Athron and others (2024).
#'
#' | Column | Meaning |
#' |:--|:--|
#' | `critical` | The two phases are equally deep, or join |
#' | `threshold` | The highest temperature at which \eqn{S} is `threshold`: the usual shortcut |
#' | `nucleation` | One bubble has appeared in each Hubble volume |
#' | `percolation` | 71% of space is still in the old phase |
#' | `completion` | 1% is |
#' | `reheating` | `percolation * (1 + alpha)^(1/4)`, an estimate that does not act on the history |
#'
#' The other columns are taken at percolation:
#'
#' | Column | Meaning |
#' |:--|:--|
#' | `s3_over_t` | \eqn{S} |
#' | `alpha` | The strength: the jump in `V - (T / 4) dV/dT`, over \eqn{\rho_R}{rho} |
#' | `beta_over_h` | \eqn{T\, dS/dT}{T dS/dT}. It can be negative if the transition is very slow |
#' | `separation` | The mean distance between bubbles, times \eqn{H} |
#' | `shrinking` | Whether the old phase's volume falls, although the Universe expands |
#' | `from.h`, `to.h` | A field `h` in the old and the new phase |
#'
#' A diagram's `alpha` is taken at the critical temperature, and is divided by the radiation that
#' the potential itself holds. This one is taken at percolation, and uses `g_star`.
#'
#' @section Status:
#' | `status` | Meaning |
#' |:--|:--|
#' | `"completed"` | Bubbles have filled space |
#' | `"continuous"` | A second-order change, at `critical` |
#' | `"rolled"` | The phase ended before bubbles filled space, and the fields rolled downhill |
#' | `"incomplete"` | The interval ended between percolation and completion |
#' | `"trapped"` | It ended before percolation, although the phase `to` is lower |
#'
#' A trapped row has the fields at the bottom of the interval, and the least four-dimensional action
#' there as `vacuum_action`. For a phase at the weak scale, a value above about 400 means that it
#' outlives today's Universe.
#'
#' @section Doubts:
#' If the history may be wrong, there is one warning of class `thermalfuncs_history_warning`, which
#' is also a `thermalfuncs_diagram_warning`. `$doubts` has those of the [diagram][phase_diagram],
#' and these:
#'
#' | `reason` | Meaning |
#' |:--|:--|
#' | `"bounce"` | A bounce failed or missed its tolerance where its rate could matter |
#' | `"channels"` | A second phase has over 1% of the bubbles' volume at percolation |
#' | `"short-lived"` | The new phase ends before the step is complete |
#' | `"reheating"` | The new phase does not exist up to `reheating` |
#' | `"vacuum decay"` | Four-dimensional bubbles would have emptied the phase earlier |
#' | `"lost"` | The fields go to no phase of the diagram |
#'
#' If a bounce fails, the history does not claim that the Universe is trapped. It has no row for
#' that step, and `$final` is `NA`.
#'
#' Two kinds of step are less accurate than the rest. If the bubbles only just manage to fill space,
#' the temperatures can miss `tolerance` by about ten times. If a step is over within `tolerance` of
#' its critical temperature, its `beta_over_h` is only rough.
#'
#' @inheritParams phase_diagram
#' @param g_star The effective number of relativistic species: a number, or a function that gives
#'   it for one temperature.
#' @param wall_speed The speed of the bubbles' walls, as a share of light's.
#' @param planck_mass The reduced Planck mass. It sets the unit of temperatures and fields, which is
#'   GeV by default.
#' @param threshold The value of \eqn{S_3/T}{S3/T} for the column `threshold`.
#' @param tolerance The relative error that is allowed in the temperatures.
#' @param diagram A result of [phase_diagram()] for this `potential`, to save that search. Then
#'   `limits` is not needed, and `interval` is the diagram's unless you give a narrower one.
#' @return A list of class `thermalfuncs_history`, with [methods][plot.thermalfuncs_history] to
#'   print, plot and summarise it. It is plain data, which later versions will read.
#'
#' * `steps`, which `as.data.frame()` gives too: a row for each step, hottest first, with its
#'   `status`, the diagram's phases that it goes `from` and `to`, and the columns below. What does
#'   not exist is `NA`.
#' * `final` and `final_phase`: the fields and the phase at the bottom of the interval.
#' * `path`: which `phase` most of space is in, `from` one temperature `to` a higher.
#' * `rates`: each bounce that was computed, with its `step`, its phases and its `dimension`. The
#'   other columns are as in [bounce()]. Those that could not matter are only rough.
#' * `curves`: `s3_over_t` and the old phase's `false_fraction` of space during each `step`.
#' * `diagram`: the phase diagram. If a bubble has led to a minimum that it lacked, that is added.
#' * `doubts`: see below. It has no rows if all is well.
#' @references Athron, Balázs, Fowlie, Morris and Wu (2024), "Cosmological phase transitions: from
#'   perturbative particle physics to gravitational waves", \doi{10.1016/j.ppnp.2023.104094}.
#' @seealso `vignette("cooling")`, and `vignette("scans")` for many models.
#' @examples
#' V <- effective_potential(
#'   ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 +
#'     0.14 * h^2 * s^2,
#'   c("h", "s")
#' )
#' history <- thermal_history(V, interval = c(0, 300), limits = 600)
#' history
#' summary(history)
#' plot(history)
#'
#' # Slower walls need no second search for the phases
#' thermal_history(V, diagram = history$diagram, wall_speed = 0.3)
#' @export
thermal_history <- function(potential, interval, limits, ..., g_star = 106.75, wall_speed = 1,
                            planck_mass = 2.435e18, threshold = 140, tolerance = 1e-6,
                            diagram = NULL) {
  check_potential(potential)
  settings <- read_cosmology(wall_speed, planck_mass, threshold, tolerance)
  g_star <- read_g_star(g_star)
  if (!is.null(diagram)) {
    check_diagram(diagram, potential)
    if (missing(interval)) interval <- diagram$interval
    if (missing(limits)) limits <- limits_of(diagram)
  }
  interval <- read_interval(interval)
  limits <- read_limits(potential, limits)
  check_field_count(ncol(limits))
  bound <- function(phi, t) potential(phi, t, ...)
  probe <- probe_within(bound, potential, ...length(), limits)
  if (is.null(diagram)) {
    found <- find_diagram(probe, interval, limits)
    diagram <- found$diagram
    warn_of_rounding(found$errors["temperature"], tolerance, is_model(potential), sys.call())
  } else {
    check_diagram_fits(diagram, probe, interval, limits)
  }
  history <- follow_cooling(probe, diagram, interval, g_star, settings)
  names(history$final) <- probe$labels
  history$doubts <- join_doubts(history$diagram$doubts, history$doubts, interval)
  history <- c(history, list(interval = interval, version = 1L))
  class(history) <- "thermalfuncs_history"
  warn_of_doubts(history$doubts, sys.call(), "thermalfuncs_history_warning")
  history
}

# A bubble may lead to a minimum that the diagram has missed. Then that is made again, with it.
follow_cooling <- function(probe, diagram, interval, g_star, settings, hints = numeric()) {
  history <- .Call(C_thermal_history, probe, lay_out_diagram(diagram), interval, g_star, settings)
  missed <- history$missed
  history$missed <- NULL
  if (length(missed) > 0 && length(hints) < 5 * length(missed)) {
    hints <- c(hints, missed)
    fuller <- find_diagram(probe, diagram$interval, diagram$limits, hints)$diagram
    if (nrow(fuller$phases) > nrow(diagram$phases)) {
      return(follow_cooling(probe, fuller, interval, g_star, settings, hints))
    }
  }
  c(history, list(diagram = diagram))
}

# A diagram of version 0.3.0 has no column `field`.
join_doubts <- function(diagrams, own, interval) {
  if (length(diagrams$reason) == 0) return(own)
  if (is.null(diagrams$field)) diagrams$field <- NA_character_
  is_within <- diagrams$to >= interval[1] & diagrams$from <= interval[2]
  rbind(diagrams[is_within, ], own, make.row.names = FALSE)
}
