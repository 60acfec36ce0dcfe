#' Critical temperature of a first-order transition
#'
#' Follows two minima of a potential in temperature, and finds where they are equally deep.
#'
#' The guesses are taken downhill at many temperatures, and their minima are followed as by
#' [trace_phase()]. So they may be rough. A crossing is theirs if, at its own temperature, they lead
#' downhill to its two minima; or failing that, if it is between the phases that pass nearest to
#' them. The answer is the same for every `interval` that holds it. If they have two crossings, the
#' one nearer to the guesses is given: narrow `interval` to choose.
#'
#' A third phase may be deeper there, and then the crossing is not the transition that takes place.
#' For a model, `global` is `FALSE` if a deeper minimum is found at that temperature, where no field
#' is above twice the largest of the phases and guesses. [phase_diagram()] needs no guesses, and
#' tells the whole history.
#'
#' The fields may have any units and sizes. One that the potential does not depend on stays at its
#' guess, and on an orbit of minima any point may be returned. A result has been checked to be two
#' distinct minima, each stationary and stable, and equally deep.
#'
#' @section Accuracy:
#' | `potential` | Temperature | Fields | Latent heat |
#' |:--|:--|:--|:--|
#' | A model | 1e-11 | 1e-11 | 1e-11 |
#' | A plain function | 1e-8 | 1e-5 | 1e-4 |
#'
#' These are relative errors, and a field's is relative to its larger value in the two phases. If
#' rounding may forbid them, there is a warning of class `thermalfuncs_accuracy_warning`, whose
#' field `errors` has the estimates. The usual cause is a weak transition beside a large \eqn{T^4}
#' term: use a model, or `subtract_massless` in [thermal_potential()]. If rounding hides the barrier
#' itself, no transition is found, and the error's message says that this may be why.
#'
#' A plain function is differentiated numerically, so it must be smooth. It is called one or two
#' thousand times for two fields, and also a little outside `interval`. A refusal takes more.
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
#'   released on cooling through the transition, \eqn{T |d(V_1 - V_2)/dT|}. `global` is as
#'   above, and `NA` for a plain function. The result has
#'   [methods][plot.thermalfuncs_transition] to print it, plot it and make it a row of a data frame.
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
