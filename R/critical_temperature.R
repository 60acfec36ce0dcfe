#' Critical temperature of a first-order transition
#'
#' Follows two minima of a potential in temperature, and finds where they are equally deep.
#'
#' The guesses need only lead downhill to the two phases at some temperature in `interval`. From the
#' temperature that suits them best, both minima are followed in small steps with [stats::nlminb()]
#' until the deeper one changes, and [stats::uniroot()] finds the crossing. If there are several,
#' the first one met is returned: narrow `interval` to choose.
#'
#' Distances are measured in all fields together, so give the fields comparable units. Minima closer
#' than 1% of the distance between the guesses may count as one, and so may a jump of under 2% of
#' the distance between the phases. For a very weak transition, give close guesses. The potential
#' must be smooth to nearly full precision, as it is with the default method of [J_B()].
#'
#' @section When there is no transition:
#' The error then has class `thermalfuncs_no_transition`, and a field `reason`:
#'
#' | `reason` | Meaning |
#' |:--|:--|
#' | `"merged"` | The phases become one, as in a crossover or a second-order transition |
#' | `"vanished"` | A phase stops being a minimum before the two cross, or never is one |
#' | `"no_crossing"` | Both exist, but do not change places in `interval` |
#'
#' @param potential A function `potential(phi, temperature)` of a vector of fields and one
#'   temperature, which returns one finite number.
#' @param phase1,phase2 Guesses at the two minima, with an entry for each field. The names of
#'   `phase1` are passed on to `potential`.
#' @param interval The lowest and highest temperatures to search.
#' @return A list of class `thermalfuncs_transition`, with the critical `temperature`, the minima
#'   `phase1` and `phase2` there, and the `latent_heat`: the energy density released on cooling
#'   through the transition, \eqn{T |d(V_1 - V_2)/dT|}.
#' @seealso [thermal_potential()]
#' @examples
#' cubic <- function(phi, t) (0.1 * t^2 - 100) * phi^2 - 10 * phi^3 + 0.1 * phi^4
#' critical_temperature(cubic, phase1 = 0, phase2 = 60, interval = c(0, 100))
#'
#' # In a parameter scan, catch the points that have no transition
#' tryCatch(
#'   critical_temperature(cubic, 0, 60, c(40, 50)),
#'   thermalfuncs_no_transition = function(e) e$reason
#' )
#' @export
critical_temperature <- function(potential, phase1, phase2, interval) {
  check_guesses(phase1, phase2)
  require_that(is.function(potential), "potential", potential, "a function of phi and temperature")
  require_that(
    is_finite_numbers(interval) && length(interval) == 2 && interval[1] >= 0 && diff(interval) > 0,
    "interval", interval, "two increasing temperatures, finite and 0 or more"
  )
  interval <- as.double(interval)
  guesses <- list(as.double(phase1), as.double(phase2))
  potential <- checked_potential(potential, names(phase1))

  start <- find_coexistence(potential, guesses, interval)
  path <- trace_to_crossing(potential, start, interval, resolution * separation(guesses))
  state <- solve_crossing(potential, path)
  structure(class = "thermalfuncs_transition", list(
    temperature = state$temperature,
    phase1 = stats::setNames(state$minima[[1]], names(phase1)),
    phase2 = stats::setNames(state$minima[[2]], names(phase1)),
    latent_heat = state$temperature * abs(gap_slope(potential, state))
  ))
}

#' @export
print.thermalfuncs_transition <- function(x, digits = getOption("digits"), ...) {
  cat("First-order phase transition\n")
  cat("Critical temperature: ", format(x$temperature, digits = digits), "\n", sep = "")
  cat("Latent heat:          ", format(x$latent_heat, digits = digits), "\n\n", sep = "")
  minima <- rbind(phase1 = x$phase1, phase2 = x$phase2)
  if (is.null(colnames(minima))) {
    colnames(minima) <- sprintf("phi[%d]", seq_len(ncol(minima)))
  }
  print(zapsmall(minima, digits), digits = digits)
  invisible(x)
}

check_guesses <- function(phase1, phase2) {
  require_that(is_finite_numbers(phase1), "phase1", phase1, "finite numbers, one for each field")
  require_that(
    is_finite_numbers(phase2) && length(phase2) == length(phase1),
    "phase2", phase2, sprintf("finite numbers, as many as `phase1` has (%d)", length(phase1))
  )
  require_that(
    is.null(names(phase2)) || is.null(names(phase1)) || identical(names(phase2), names(phase1)),
    "names(phase2)", names(phase2), "the names of `phase1` in the same order"
  )
  if (all(phase1 == phase2)) {
    stop("`phase1` and `phase2` must be different points.", call. = FALSE)
  }
}

checked_potential <- function(potential, field_names) {
  force(potential)
  function(phi, temperature) {
    names(phi) <- field_names
    value <- potential(phi, temperature)
    if (!is.numeric(value) || length(value) != 1 || !is.finite(value)) {
      stop(call. = FALSE, sprintf(
        "`potential` must return one finite number, not %s at phi = (%s), temperature = %g.",
        describe(value), toString(signif(phi, 7)), temperature
      ))
    }
    as.double(value)
  }
}
