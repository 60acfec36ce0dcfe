#' Critical temperature of a first-order transition
#'
#' Follows two minima of a potential in temperature, and finds where they are equally deep. Use it
#' when you know which two phases you want. [phase_diagram()] needs no guesses, and finds them all.
#'
#' The guesses may be rough. They are moved downhill to minima at many temperatures, and those
#' minima are followed as by [trace_phase()]. The result is the crossing at which your guesses roll
#' down into the two minima. If there is none, it is the crossing of the two phases that come
#' nearest to your guesses. If the phases cross twice, you get the crossing that is nearer to the
#' guesses: narrow `interval` to choose the other.
#'
#' A third phase may be deeper at that temperature, and then the Universe does not make this
#' transition. For a model, the result's `global` is `FALSE` if a deeper minimum is found. That
#' search goes out to twice the largest field of the two phases and your guesses.
#'
#' The fields may have any units and sizes. A field that the potential does not depend on stays at
#' its guess. Where a continuous symmetry gives a ring of minima, any point of it may be returned.
#'
#' @section Accuracy:
#' | `potential` | Temperature | Fields | Latent heat |
#' |:--|:--|:--|:--|
#' | A model | 1e-11 | 1e-11 | 1e-11 |
#' | A plain function | 1e-8 | 1e-5 | 1e-4 |
#'
#' These are relative errors. For a field, the error is relative to the larger of its two values. If
#' rounding errors in the potential may be too large for this, there is a warning of class
#' `thermalfuncs_accuracy_warning`, whose field `errors` has the estimates. The usual cause is a
#' weak transition beside a large \eqn{T^4} term. Use a model then, or `subtract_massless` in
#' [thermal_potential()]. If rounding hides the barrier itself, no transition is found, and the
#' error says that this may be why.
#'
#' A plain function is differentiated numerically, so it must be smooth. With two fields it is
#' called one or two thousand times, and more if there is no transition. It is also called a little
#' outside `interval`. If its fields mix, keep their masses within a factor of 1e8 of each other.
#' Beyond that the light one can look massless, and the result can be wrong with no warning.
#'
#' @section The strength:
#' `alpha` is \eqn{\Delta\theta / \rho}{Delta theta / rho} at the critical temperature. The trace
#' anomaly is \eqn{\theta = (e - 3p)/4}{theta = (e - 3p)/4}, and the radiation energy is \eqn{\rho =
#' 3Ts/4}{rho = 3 T s/4} in the high-temperature phase. So `alpha` is the latent heat over
#' \eqn{3Ts}. It means nothing unless the potential holds all the light species, with their
#' \eqn{T^4} term. It is `NA` if that entropy is not positive.
#'
#' @section When there is no transition:
#' The error then has class `thermalfuncs_no_transition`, and the fields `reason` and `temperature`:
#'
#' | `reason` | Meaning | `temperature` |
#' |:--|:--|:--|
#' | `"merged"` | A second-order transition | Where it is, to 1e-4 or better |
#' | `"merged"` | A crossover | Roughly where the phase is softest |
#' | `"vanished"` | A phase stops being a minimum before the two cross | Where it does |
#' | `"vanished"` | A guess leads to no minimum of its own | `NA` |
#' | `"no_crossing"` | Both exist, but do not change places in `interval` | `NA` |
#'
#' @param potential A model from [effective_potential()], or a function `potential(phi,
#'   temperature)` of a vector of fields and one temperature, which returns one finite number.
#' @param phase1,phase2 Guesses at the two minima, with an entry for each field. The names of
#'   `phase1` are passed on to a plain function. For a model, names are matched to its fields.
#' @param interval The lowest and highest temperatures to search.
#' @param ... Further arguments of a plain function.
#' @return A list of class `thermalfuncs_transition`, with the critical `temperature`, the minima
#'   `phase1` and `phase2` there, the strength `alpha`, and the `latent_heat`: the energy density
#'   released on cooling through the transition, \eqn{T |d(V_1 - V_2)/dT|}. `global` says whether no
#'   other phase is deeper. It is `NA` for a plain function, and if that search could not be
#'   finished. The result has [methods][plot.thermalfuncs_transition] to print it, plot it and make
#'   it a row of a data frame.
#' @seealso [phase_diagram()], [trace_phase()], `vignette("phase-transition")`
#' @examples
#' cubic <- function(phi, t, e = 10) (0.1 * t^2 - 100) * phi^2 - e * phi^3 + 0.1 * phi^4 - 10 * t^4
#' transition <- critical_temperature(cubic, phase1 = 0, phase2 = 60, interval = c(0, 100))
#' transition
#' plot(transition)
#'
#' # In a parameter scan, catch the points that have no transition
#' scan <- lapply(c(0, 5, 10), function(e) {
#'   tryCatch(
#'     cbind(e, as.data.frame(critical_temperature(cubic, 0, 60, c(0, 100), e = e))),
#'     thermalfuncs_no_transition = function(refusal) message(conditionMessage(refusal))
#'   )
#' })
#' do.call(rbind, scan)
#' @export
critical_temperature <- function(potential, phase1, phase2, interval, ...) {
  check_potential(potential)
  guesses <- read_guesses(potential, phase1, phase2, c("phase1", "phase2"))
  interval <- read_interval(interval)
  bound <- function(phi, t) potential(phi, t, ...)
  probe <- new_probe(bound, potential, ...length(), guesses[[1]], guesses[[2]])
  found <- .Call(C_critical_temperature, probe, unlist(guesses), interval)
  if (!is.null(found$refusal)) raise_refusal(found, sys.call())
  is_exact <- is_model(potential)
  warn_of_rounding(found$errors, crossing_limits(is_exact), is_exact, sys.call())
  if (is_exact && is.na(found$global)) {
    t <- found$temperature
    doubt <- list(from = t, to = t, reason = "unfinished", field = NA_character_)
    warn_of_doubts(list2DF(doubt), sys.call())
  }
  names(found$phase1) <- names(found$phase2) <- probe$names
  structure(class = "thermalfuncs_transition", c(
    found[c("temperature", "phase1", "phase2", "latent_heat", "alpha", "sketch")],
    list(version = 3L, global = found$global)
  ))
}
