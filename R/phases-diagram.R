#' Every phase and transition of a model
#'
#' Finds the minima of a potential at all temperatures of an interval, with no guesses, and the
#' transitions between them.
#'
#' The box of `limits` is surveyed at a ladder of temperatures, on points that are denser near 0 and
#' where some fields are 0. Each new minimum is followed to its ends, and where it ends the search
#' goes on downhill. The result is then audited at each transition. No random numbers are used, and
#' a wider `interval` has the same transitions within the narrower one.
#'
#' Minima that are equally deep at every temperature, as mirror images and orbits are, count as one
#' phase. Of mirror images, the one with positive fields is given. A path keeps to one image even
#' if a field changes its sign, and a transition has the hot image whose signs are most like the
#' cold one's.
#'
#' No search can promise to find a narrow well that is far from every other phase. Keep `limits` at
#' a few times the largest field that you expect: `vignette("accuracy-and-speed")` has the smallest
#' well that is found, and counts for seeded families of models.
#'
#' @section Cusps:
#' Where a boson's squared mass passes through 0, the term \eqn{-T (m^2)^{3/2} / 12\pi}{-T
#' (m^2)^(3/2) / (12 pi)} gives the potential an infinitely negative curvature. The same happens at
#' the thresholds \eqn{m^2 = -(2 \pi k T)^2}{m^2 = -(2 pi k T)^2}. No minimum can pass through
#' smoothly, so it jumps. Such a transition says more about the one-loop formula than about physics.
#'
#' `cusp` is `TRUE` if a squared mass is on different sides of such a point in the two minima, and
#' without those terms there would be no barrier on the straight line between them.
#'
#' A negative squared mass passes infinitely many thresholds as \eqn{T} falls, with ever smaller
#' jumps. So a jump over a cusp by less than 0.1% of every field is no transition here, and one of
#' up to 0.4% may not be. A plain function does not tell its masses, so a jump of a few percent can
#' be stepped over unseen: give a one-loop potential as a model if you can.
#'
#' @section Accuracy:
#' First-order transitions have the accuracy of [critical_temperature()]. Where the two minima are
#' very close, as at a cusp, a model's fields and latent heat can lose a few of their 11 digits; the
#' warning comes only below 6, or if the temperature loses any. The temperature of a
#' second-order transition is good to 1e-10 for a model, and to 1e-4 for a plain function, whose
#' rounding can also make a very weak first-order transition look like one.
#'
#' @section Doubts:
#' If the deepest phase may be missing at some temperatures, there is a warning of class
#' `thermalfuncs_diagram_warning`. Its field `doubts`, and the result's, has a row for each range:
#'
#' | `reason` | Meaning |
#' |:--|:--|
#' | `"limits"` | The potential is lower on the limits than at every minimum |
#' | `"unaccounted"` | A point is below every phase, or the deepest changes with no transition |
#' | `"unfinished"` | The search ran out of its budget, or there are scores of phases |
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
#' * `phases`: each `phase`, numbered as they appear on cooling, lasts `from` one temperature `to` a
#'   higher. `begins` and `ends` say what happens at those two: `"interval"` if it goes on,
#'   `"vanished"` or `"merged"` as in [trace_phase()], `"limits"` if it leaves them, or `"lost"` if
#'   it could be followed no further.
#' * `paths`: points along each `phase`, with the columns of [trace_phase()].
#' * `deepest`: which `phase` is the deepest `from` one temperature `to` another.
#' * `doubts`: see below. It has no rows if all is well.
#' @seealso `vignette("phase-transition")` has models from papers, and scans.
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
