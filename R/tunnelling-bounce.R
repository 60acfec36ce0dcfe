#' The action of a bubble
#'
#' A first-order transition goes by bubbles of the true vacuum that appear inside the false one.
#' `bounce()` finds the critical bubble and its action \eqn{S}. Bubbles appear at a rate of about
#' \eqn{T^4 e^{-S/T}}{T^4 exp(-S/T)} for each unit of volume, or \eqn{e^{-S}}{exp(-S)} over the
#' radius to the fourth power when the vacuum decays at \eqn{T = 0}.
#'
#' The bubble, or *bounce*, is the profile \eqn{\phi(r)}{phi(r)} that ends in the false vacuum at
#' large \eqn{r} and makes this action stationary:
#' \deqn{S = \int d^dx \left(\frac12 |\nabla\phi|^2 + V(\phi) - V(\phi_{\rm false})\right).}{S =
#' integral of (|grad phi|^2 / 2 + V(phi) - V(false vacuum)) d^d x.}
#' The fields must be canonically normalised, and there may be up to 50. Two things are left out:
#' the determinant that multiplies the rate, and the loops' corrections to the gradient term.
#'
#' There can be several bubbles, for example one to each side of a hill in the potential. The result
#' is the one of least action among those whose centre rolls down to `to`. That is the minimum that
#' you name, and not its mirror image. If `to` lies on a ring of minima, any point of the ring
#' counts. So does a minimum close beside `to` that only a cusp (see [phase_diagram()]) divides from
#' it. The search starts from the straight path and from up to eight bent ones. No finite search can
#' prove that it has found the least action.
#'
#' @section Status:
#' | `status` | `action` | Meaning |
#' |:--|:--|:--|
#' | `"ok"` | \eqn{S} | |
#' | `"stable"` | `Inf` | `to` is not lower than `from` |
#' | `"no barrier"` | 0 | The false vacuum has ended |
#' | `"no true vacuum"` | `NA` | The true vacuum has ended |
#' | `"elsewhere"` | `NA` | Every bubble leads to another minimum |
#' | `"failed"` | `NA` | No bubble was found, as where the potential is not finite on the way |
#'
#' A vacuum ends where it vanishes, and also where it merges with another at a second-order
#' transition. To go on from there, give a guess for the new minimum.
#'
#' The last two statuses give one warning of class `thermalfuncs_bounce_warning` for the call. So
#' does an `error` above `tolerance`, which means that the potential's rounding allows no better.
#'
#' @param potential A model from [effective_potential()], or a function of `phi` and `temperature`
#'   that returns one number. A model is faster and more exact.
#' @param temperature One or more temperatures, 0 or above, in any order.
#' @param from,to Guesses for the false and the true vacuum, by name or in the fields' order. They
#'   are moved to the nearest minima at the first temperature, where both must exist, and those are
#'   followed to the other temperatures.
#' @param dimension 3 for a thermal transition, or 4 for the decay of the vacuum.
#' @param tolerance The relative error that is allowed in the action.
#' @param ... Passed to a `potential` that is a plain function.
#' @return A list of class `thermalfuncs_bounce`, with [methods][plot.thermalfuncs_bounce] to print
#'   and plot it. Later versions will read it. It holds the `potential` and two data frames:
#'
#' * `actions`, which `as.data.frame()` gives too, has a row for each temperature.
#'
#'   | Column | Meaning |
#'   |:--|:--|
#'   | `temperature` | As given |
#'   | `action`, `slope` | \eqn{S} itself, not \eqn{S/T}, and \eqn{dS/dT} |
#'   | `error` | An estimate of the relative error of `action` |
#'   | `status` | See below |
#'   | `radius` | Where the fields have gone half of their way from the centre |
#'   | `thickness` | The wall's width: \eqn{L} for a wall like `tanh(r / L)` |
#'   | `from.h`, `to.h`, `centre.h` | A field `h` in the two vacua, and at the bubble's centre |
#'
#' * `profiles` has the fields at each `temperature` and radius `r`.
#' @seealso [thermal_history()] finds the vacua itself, and when the bubbles fill space.
#' @examples
#' V <- effective_potential(
#'   ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 +
#'     0.2 * h^2 * s^2,
#'   c("h", "s")
#' )
#' b <- bounce(V, temperature = c(70, 80, 90), from = c(h = 0, s = 140), to = c(h = 220, s = 0))
#' b
#' plot(b)
#' @export
bounce <- function(potential, temperature, from, to, dimension = 3, tolerance = 1e-6, ...) {
  check_potential(potential)
  require_that(
    is_finite_numbers(temperature) && all(temperature >= 0),
    "temperature", temperature, "finite numbers, 0 or more"
  )
  guesses <- read_guesses(potential, from, to, c("from", "to"))
  require_that(is_finite_number(dimension) && dimension %in% 3:4, "dimension", dimension, "3 or 4")
  check_tolerance(tolerance)
  check_field_count(length(from))
  bound <- function(phi, t) potential(phi, t, ...)
  probe <- new_probe(bound, potential, ...length(), guesses[[1]], guesses[[2]], "r")
  temperature <- as.double(temperature) + 0
  found <- .Call(
    C_find_bounces, probe, unlist(guesses), temperature, as.integer(dimension), as.double(tolerance)
  )
  if (!is.null(found$refused)) refuse_vacua(found$refused, temperature[1])
  warn_of_bounces(found, tolerance, sys.call())
  result <- list(
    actions = found$actions, profiles = found$profiles, dimension = as.integer(dimension),
    potential = potential, arguments = list(...), field_names = probe$names, version = 1L
  )
  class(result) <- "thermalfuncs_bounce"
  result
}

refuse_vacua <- function(which, temperature) {
  if (which == "both") {
    stop_with(
      "`from` and `to` lead to the same minimum at temperature %g. %s", temperature,
      "Give better guesses, or start at a temperature where both vacua exist."
    )
  }
  stop_with("`%s` leads to no minimum of `potential` at temperature %g.", which, temperature)
}

warn_of_bounces <- function(found, tolerance, call) {
  rows <- unclass(found$actions)
  faults <- list(
    "`potential` is not finite on the way, so there is no action" = found$meets_fault,
    "no bubble was found" = rows$status == "failed" & !found$meets_fault,
    "every bubble leads to another minimum than `to`" = rows$status == "elsewhere",
    "the action's `error` is above `tolerance`" = rows$status == "ok" & rows$error > tolerance
  )
  faults <- faults[vapply(faults, any, NA)]
  if (length(faults) == 0) return(invisible())
  where <- vapply(faults, function(is_there) {
    toString(signif(rows$temperature[is_there], 7), width = 60)
  }, "")
  warning(warningCondition(
    paste(sprintf("At temperature %s, %s.", where, names(faults)), collapse = " "),
    rows = which(Reduce(`|`, faults)), class = "thermalfuncs_bounce_warning", call = call
  ))
}
