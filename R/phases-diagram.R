#' Every phase and transition of a model
#'
#' Finds the minima of a potential at all temperatures of an interval, and the transitions between
#' them. It needs no guesses. It tells which phase is the deepest; [thermal_history()] tells whether
#' the Universe gets there.
#'
#' At a series of temperatures, the potential is evaluated at many points within `limits`, and the
#' low ones are moved downhill to minima. Each new minimum is followed in temperature until it ends.
#' At each transition, the search is repeated for a deeper phase. No random numbers are used. The
#' result does not depend on the fields' units or origins, and a wider `interval` gives the same
#' transitions within the narrower one.
#'
#' Minima that a symmetry relates, such as \eqn{h} and \eqn{-h}, count as one phase, and the one
#' with positive fields is shown. A field is still shown negative after it has passed smoothly
#' through 0. In a transition, the hot minimum is then the mirror image on the same side as the cold
#' one. If the minima form a ring or a sphere, an arbitrary point of it is shown.
#'
#' @section What can be missed:
#' No search can promise to find a narrow well that is far from every other phase. Keep `limits` at
#' a few times the largest field that you expect. A phase can also be missed if it exists only
#' briefly, and the potential shows no sign of it at nearby temperatures.
#' `vignette("accuracy-and-speed")` says how narrow and how brief.
#'
#' @section Cusps:
#' Where a boson's squared mass passes through 0, the term \eqn{-T (m^2)^{3/2} / 12\pi}{-T
#' (m^2)^(3/2) / (12 pi)} gives the potential an infinitely negative curvature. The same happens at
#' \eqn{m^2 = -(2 \pi k T)^2}{m^2 = -(2 pi k T)^2}, for a whole number \eqn{k}. A minimum cannot
#' pass such a point smoothly, so it jumps over it. That looks like a weak first-order transition,
#' but it comes from the one-loop formula rather than from physics.
#'
#' The column `cusp` marks these transitions, whose barrier would not exist without such a term. You
#' will usually set them aside. It is `NA` for a plain function, and for a model that has `J_B()` of
#' a field in its own formulas, since the masses are then unknown.
#'
#' As \eqn{T} falls, a negative squared mass passes infinitely many such points, with ever smaller
#' jumps. So a jump of less than 0.1% of every field is not listed, and one of up to 0.4% may not
#' be. In a plain function, a jump of a few percent can go unseen: write a one-loop potential with
#' [effective_potential()] if you can.
#'
#' @section Accuracy:
#' First-order transitions are as accurate as those of [critical_temperature()], and warn in the
#' same way. Where the two minima are very close, as at a cusp, a model's fields and latent heat may
#' have as few as 6 digits without a warning. The temperature of a second-order transition is good
#' to 1e-10 for a model, and to 1e-4 for a plain function. In a plain function, rounding errors can
#' make a very weak first-order transition look like a second-order one.
#'
#' @section Doubts:
#' If the result may be wrong at some temperatures, there is a warning of class
#' `thermalfuncs_diagram_warning`. In a scan, look at the result's `doubts`, which the warning
#' carries too. It has a row for each range of temperatures, `from` one `to` another:
#'
#' | `reason` | Meaning |
#' |:--|:--|
#' | `"limits"` | The potential is lower at `limits` than at every minimum. Try wider ones |
#' | `"unaccounted"` | The deepest phase may be missing, or could not be followed |
#' | `"unfinished"` | The potential is too rough, or has too many phases, to finish the search |
#' | `"rounding"` | Rounding errors hide which phase is the deepest |
#' | `"unstable"` | A phase is unstable in a field of `at_zero`, which the column `field` names |
#' | `"range"` | The scale leaves the `range` of the [running()] couplings |
#'
#' `"unstable"` is judged from the tree potential and the thermal masses alone, since the loops are
#' not known in those directions. To be sure about a field, move it from `at_zero` to `fields`.
#'
#' @inheritParams critical_temperature
#' @param limits The bounds of the fields: one number, or one for each field, for `-limits` to
#'   `limits`; or a matrix of two rows, lower and upper, with a column for each field. Names are
#'   matched to a model's fields. For a plain function `limits` says how many fields there are, and
#'   its names are passed on.
#' @return A list of class `thermalfuncs_diagram`, with
#'   [methods][plot.thermalfuncs_diagram] to print and plot it. It is plain data, which later
#'   versions will read, and holds these data frames:
#'
#' * `transitions`, which `as.data.frame()` gives too: a row for each crossing or continuous joining
#'   of two phases, hottest first. With no transition it has its columns and no rows.
#'
#'   | Column | Meaning |
#'   |:--|:--|
#'   | `temperature` | Where the phases are equally deep, or join |
#'   | `type` | `"first order"` or `"second order"` |
#'   | `global` | Whether no phase is deeper there |
#'   | `cusp` | See below. It is `NA` for a plain function |
#'   | `cold`, `hot` | The phases that are the deeper below and above it |
#'   | `cold.h`, `hot.h` | Their fields, for a field `h` |
#'   | `latent_heat`, `alpha` | As from [critical_temperature()], and 0 at second order |
#'
#' * `phases`: a row for each `phase`, numbered as they appear on cooling. It exists `from` one
#'   temperature `to` a higher one. `begins` and `ends` say what happens at those two: `"interval"`
#'   if it goes on, `"vanished"` or `"merged"` as in [trace_phase()], `"limits"` if it leaves them,
#'   or `"lost"` if it could be followed no further. `flat` is the number of directions in which the
#'   potential is flat, such as 1 for a ring of minima.
#' * `paths`: points along each `phase`, with the columns of [trace_phase()].
#' * `deepest`: which `phase` is the deepest `from` one temperature `to` another.
#' * `doubts`: see below. It has no rows if all is well.
#' @seealso [thermal_history()], and `vignette("phase-transition")` for an example from a paper.
#' @examples
#' V <- effective_potential(
#'   ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 +
#'     0.2 * h^2 * s^2 - 11 * T^4,
#'   c("h", "s")
#' )
#' diagram <- phase_diagram(V, c(0, 250), limits = 500)
#' diagram
#' as.data.frame(diagram)
#' plot(diagram)
#' @export
phase_diagram <- function(potential, interval, limits, ...) {
  check_potential(potential)
  interval <- read_interval(interval)
  limits <- read_limits(potential, limits)
  bound <- function(phi, t) potential(phi, t, ...)
  found <- find_diagram(probe_within(bound, potential, ...length(), limits), interval, limits)
  warn_of_doubts(found$diagram$doubts, sys.call())
  promised <- if (is_model(potential)) c(2e-11, 2e-6, 2e-6) else crossing_limits(FALSE)
  warn_of_rounding(found$errors, promised, is_model(potential), sys.call())
  found$diagram
}

probe_within <- function(bound, potential, extras, limits) {
  lower <- stats::setNames(limits[1, ], colnames(limits))
  new_probe(bound, potential, extras, lower, limits[2, ], "phase")
}

# The `diagram`, and the worst `errors` of its crossings. `hints` has the temperature and the fields
# of each minimum that is known beforehand.
find_diagram <- function(probe, interval, limits, hints = numeric()) {
  found <- .Call(C_phase_diagram, probe, c(limits[1, ], limits[2, ]), interval, hints)
  dimnames(limits) <- list(c("lower", "upper"), probe$labels)
  diagram <- c(
    found[c("phases", "paths", "transitions", "deepest", "doubts")],
    list(interval = interval, limits = limits, version = 1L)
  )
  class(diagram) <- "thermalfuncs_diagram"
  list(diagram = diagram, errors = found$errors)
}

# A matrix of two rows, with a column for each field.
read_limits <- function(potential, limits) {
  given <- limits
  if (is_finite_numbers(limits) && !is.matrix(limits)) {
    limits <- outer(c(-1, 1), stats::setNames(as.double(limits), names(limits)))
  }
  require_that(
    is_finite_numbers(limits) && nrow(limits) == 2 && all(limits[1, ] < limits[2, ]) &&
      all(is.finite(limits[2, ] - limits[1, ])),
    "limits", given, "finite numbers above 0, or a matrix of two rows, lower and then upper"
  )
  if (!is_model(potential)) {
    return(matrix(as.double(limits), 2, dimnames = list(NULL, colnames(limits))))
  }
  fields <- fields_of(potential)
  is_for_all <- ncol(limits) == 1 && is.null(colnames(limits))
  places <- if (is_for_all) 1 else match_fields("limits", ncol(limits), colnames(limits), fields)
  matrix(as.double(limits[, places]), 2, length(fields), dimnames = list(NULL, fields))
}
