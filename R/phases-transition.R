#' Methods for a phase transition
#'
#' `as.data.frame()` gives one row, for scans. `plot()` draws the fields of both phases and the
#' difference of their potentials against the temperature, with the critical one marked. It
#' interpolates between three points: [trace_phase()] gives a wider range, and more digits.
#'
#' Results that earlier versions saved have `NA` for `global`. One from version 0.1.0 has `NA` for
#' `alpha` too, and its plot has the critical point alone.
#'
#' @param x A result of [critical_temperature()].
#' @param digits The number of significant digits.
#' @param row.names,optional As in [as.data.frame()].
#' @param ... For `plot()`, passed to [graphics::matplot()].
#' @inheritParams plot.thermalfuncs_diagram
#' @return `as.data.frame()` gives the columns `temperature`, `latent_heat` and `alpha`, for a field
#'   `h` the columns `phase1.h` and `phase2.h`, and `global`. The others return `x`, invisibly.
#' @examples
#' cubic <- function(phi, t) (0.1 * t^2 - 100) * phi^2 - 10 * phi^3 + 0.1 * phi^4 - 10 * t^4
#' transition <- critical_temperature(cubic, c(h = 0), c(h = 60), c(0, 100))
#' as.data.frame(transition)
#' plot(transition)
#' @export
plot.thermalfuncs_transition <- function(x, ..., legend = TRUE) {
  check_legend(legend)
  x <- current_transition(x)
  fields <- field_labels(x$phase1)
  count <- length(fields)
  curves <- sketch_curves(x$sketch)
  values <- curves$values[, seq_len(2 * count), drop = FALSE]
  panels <- list(
    list(
      y = values, lty = rep(seq_len(count), 2), col = rep(phase_colours[1:2], each = count),
      ylab = toString(fields),
      ylim = range(values) + c(0, 0.25 * count * diff(range(values))) # with room for the legend
    ),
    list(y = curves$values[, 2 * count + 1], lty = 1, col = "black", ylab = quote(V[1] - V[2]))
  )
  draw_stacked(2, list(...), function(k, users) {
    shared <- list(x = curves$temperature, type = "l", lwd = 2, xlab = "temperature")
    style <- draw_scaled(graphics::matplot, users, c(shared, panels[[k]]))
    graphics::abline(v = x$temperature, lty = 3)
    heights <- if (k == 1) c(x$phase1, x$phase2) else 0
    graphics::points(rep(x$temperature, length(heights)), heights, pch = 19, col = style$col)
    if (k == 2) return(graphics::abline(h = 0, col = "grey"))
    graphics::mtext(quote(italic("T")[c]), at = x$temperature, line = 0.2)
    labels <- paste0(rep(c("phase1", "phase2"), each = count), if (count > 1) paste(":", fields))
    draw_legend(legend, labels, style, 2)
  })
  invisible(x)
}

#' @rdname plot.thermalfuncs_transition
#' @export
print.thermalfuncs_transition <- function(x, digits = getOption("digits"), ...) {
  alpha <- current_transition(x)$alpha
  cat("First-order phase transition\n")
  cat("Critical temperature: ", format(x$temperature, digits = digits), "\n", sep = "")
  cat("Latent heat:          ", format(x$latent_heat, digits = digits), "\n", sep = "")
  if (!is.na(alpha)) cat("Strength alpha:       ", format(alpha, digits = digits), "\n", sep = "")
  cat("\n")
  minima <- rbind(phase1 = x$phase1, phase2 = x$phase2)
  if (is.null(colnames(minima))) {
    colnames(minima) <- sprintf("phi[%d]", seq_len(ncol(minima)))
  }
  minima[] <- apply(minima, 2, zapsmall, digits)
  print(minima, digits = digits)
  if (isFALSE(x[["global"]])) {
    cat("\nA third minimum is deeper, so this transition is not global: see phase_diagram().\n")
  }
  invisible(x)
}

#' @rdname plot.thermalfuncs_transition
#' @export
as.data.frame.thermalfuncs_transition <- function(x, row.names = NULL, # nolint: object_name_linter.
                                                  optional = FALSE, ...) {
  x <- current_transition(x)
  fields <- field_labels(x$phase1)
  minima <- c(x$phase1, x$phase2)
  names(minima) <- c(paste0("phase1.", fields), paste0("phase2.", fields))
  row <- list2DF(c(x[c("temperature", "latent_heat", "alpha")], as.list(minima), x["global"]))
  with_row_names(row, row.names)
}

# Format 1 had no `version`, `alpha` or `sketch`, and format 2 no `global`.
current_transition <- function(x) {
  if (is.null(x[["version"]])) {
    values <- rbind(unname(c(x$phase1, x$phase2, 0)))
    x$alpha <- NA_real_
    x$sketch <- list(temperature = x$temperature, values = values, slopes = 0 * values)
  }
  if (is.null(x[["global"]])) x$global <- NA
  x
}

# A *sketch* has, for the `temperature` of the crossing and one to either side, the `values` of both
# phases' fields and of the gap in V, and their `slopes`.
sketch_curves <- function(sketch) {
  if (length(sketch$temperature) == 1) return(sketch)
  t <- seq(min(sketch$temperature), max(sketch$temperature), length.out = 200)
  list(temperature = t, values = vapply(seq_len(ncol(sketch$values)), function(k) {
    stats::splinefunH(sketch$temperature, sketch$values[, k], sketch$slopes[, k])(t)
  }, t))
}
