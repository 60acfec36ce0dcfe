#' The equation of state of a phase
#'
#' Follows one minimum of a potential through a list of temperatures, and gives its fields,
#' pressure, entropy, energy and sound speed.
#'
#' It starts from the minimum downhill of `phi` at the first temperature. It takes small steps in
#' between, so your temperatures may be far apart. With a plain function, the minimum must move by
#' less than the width of its well when \eqn{T} changes by 0.01%.
#'
#' The fields move with the temperature, and that changes the sound speed. With \eqn{H} the Hessian
#' in the fields, and \eqn{w} the derivative of their gradient by \eqn{T},
#' \deqn{c_s^2 = \frac{s}{T \, ds/dT}, \qquad \frac{ds}{dT} = -\partial_T^2 V + w^T H^{-1} w.}{c_s^2
#'   = s / (T ds/dT), ds/dT = -d2V/dT2 + w' H^-1 w.}
#' These describe the plasma only if the potential includes all the light species.
#'
#' A model gives about 11 digits, and fewer close to the end of a phase. A plain function gives 6.
#' If rounding errors may leave fewer than 6, there is a warning of class
#' `thermalfuncs_accuracy_warning`. That happens at low temperature, where the vacuum energy is far
#' larger than the thermal terms.
#'
#' Resummation can give a negative entropy at low temperature. In Parwani's scheme, for example, the
#' thermal masses enter the Coleman-Weinberg term, which then has a part in \eqn{T^2} that no
#' Boltzmann factor suppresses.
#'
#' @section The end of a phase:
#' A phase ends where it stops being a minimum. The rows after that are `NA`, apart from their
#' temperature. `attr(result, "end")` is a data frame with the `temperature` of the end and its
#' `reason`. It has no row if the phase lasts.
#'
#' * `"vanished"`: the fields would fall to another minimum, as at a spinodal.
#' * `"merged"`: it joins another phase continuously, in a second-order transition.
#'
#' `print()` shows it, and `plot()` marks it. `rbind()` keeps the ends of all its parts.
#'
#' Where a boson's squared mass passes through 0, a one-loop potential has a cusp (see
#' [phase_diagram()]), and the minimum makes a small jump across it. That does not count as an end.
#'
#' @inheritParams critical_temperature
#' @param phi A guess at the minimum, with an entry for each field.
#' @param temperature One or more temperatures, 0 or more, rising or falling.
#' @param ... Further arguments of a plain function. For `plot()`, those of [graphics::matplot()].
#' @param x A result of `trace_phase()`, or several joined by `rbind()`.
#' @param which The names of the columns to draw, a panel each.
#' @return A data frame of class `thermalfuncs_phase`, with these columns:
#'
#' | Column | Meaning |
#' |:--|:--|
#' | `temperature` | \eqn{T} |
#' | One for each field | The minimum |
#' | `pressure` | \eqn{p = -V} |
#' | `entropy` | The density \eqn{s = dp/dT} |
#' | `energy` | The density \eqn{e = T s - p} |
#' | `sound_speed_sq` | \eqn{dp/de}, or `NaN` where that is 0/0, as at \eqn{T = 0} |
#' @seealso [phase_diagram()] for all phases at once; [thermodynamics()] for a gas with fixed
#'   masses.
#' @examples
#' V <- effective_potential(~ (0.1 * T^2 - 100) * h^2 - 10 * h^3 + 0.1 * h^4 - 10 * T^4, "h")
#' broken <- trace_phase(V, 80, c(40, 50, 60, 70))
#' broken
#' plot(rbind(trace_phase(V, 80, seq(40, 70, 0.1)), trace_phase(V, 0, 70:20)))
#' @export
trace_phase <- function(potential, phi, temperature, ...) {
  check_potential(potential)
  phi <- read_point(potential, phi, "phi")
  require_that(
    is_finite_numbers(temperature) && all(temperature >= 0),
    "temperature", temperature, "one or more temperatures, finite and 0 or more"
  )
  temperature <- as.double(temperature) + 0 # + 0 mends -0
  bound <- function(phi, t) potential(phi, t, ...)
  probe <- new_probe(bound, potential, ...length(), phi, phi)
  found <- .Call(C_trace_phase, probe, phi, temperature)
  if (is.null(found)) {
    stop_with("No minimum lies downhill of `phi` at temperature %g.", temperature[1])
  }
  warn_of_rounding(found$errors, 2e-6, is_model(potential), sys.call())
  found$rows$temperature <- temperature
  as_phase(found$rows, found$end, length(temperature))
}

state_columns <- c("temperature", "pressure", "entropy", "energy", "sound_speed_sq")

# `parts` are the numbers of rows that came from each call.
as_phase <- function(frame, end, parts) {
  structure(frame, class = c("thermalfuncs_phase", "data.frame"), end = end, parts = parts)
}

#' @export
print.thermalfuncs_phase <- function(x, ...) {
  NextMethod()
  end <- attr(x, "end")
  endings <- c(vanished = "vanishes", merged = "merges with another")
  writeLines(sprintf("The phase %s at temperature %.7g.", endings[end$reason], end$temperature))
  invisible(x)
}

#' @export
rbind.thermalfuncs_phase <- function(..., deparse.level = 1) { # nolint: object_name_linter.
  frames <- Filter(is.data.frame, list(...))
  as_phase(
    rbind.data.frame(..., deparse.level = deparse.level),
    do.call(rbind, unname(lapply(frames, attr, "end"))),
    unlist(lapply(frames, phase_parts), use.names = FALSE)
  )
}

# NA once rows have been dropped or added, since the parts are then unknown.
phase_parts <- function(x) {
  parts <- attr(x, "parts")
  if (isTRUE(sum(parts) == nrow(x))) parts else NA
}

#' @rdname trace_phase
#' @export
plot.thermalfuncs_phase <- function(x, which = setdiff(names(x), state_columns[1:4]), ...) {
  require_that(
    is.character(which) && length(which) > 0 && all(c("temperature", which) %in% names(x)),
    "which", which, "names of columns, beside `temperature`"
  )
  if (length(which) > 1) {
    saved <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(which))))
    on.exit(graphics::par(saved))
  }
  parts <- phase_parts(x)
  part <- if (anyNA(parts)) rep(1, nrow(x)) else rep(seq_along(parts), parts)
  for (column in which) {
    curves <- matrix(NA_real_, nrow(x), max(part))
    curves[cbind(seq_along(part), part)] <- x[[column]]
    draw_scaled(graphics::matplot, list(...), list(
      x = x$temperature, y = curves, type = if (anyNA(parts) || min(parts) == 1) "p" else "l",
      ylim = if (any(is.finite(curves))) range(curves, finite = TRUE) else 0:1,
      lty = 1, lwd = 2, pch = 20, col = phase_colours, xlab = "temperature", ylab = column
    ))
    graphics::abline(v = attr(x, "end")$temperature, lty = 3)
  }
  invisible(x)
}
