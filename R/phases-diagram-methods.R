#' Methods for a phase diagram
#'
#' `print()` tells the history of the deepest phase, on cooling. `plot()` draws each field against
#' the temperature, a panel each. A phase has one colour, and is drawn thick where it is the deepest
#' and dashed elsewhere. A vertical line marks each transition of the deepest phase, and dots mark
#' its minima: filled for a first-order one, and open for a second-order one or a cusp.
#'
#' @param x A result of [phase_diagram()].
#' @param which The names of the columns of `x$paths` to draw, by default the fields.
#' @param digits The number of significant digits.
#' @param row.names,optional As in [as.data.frame()].
#' @param ... For `plot()`, passed to [graphics::matplot()].
#' @return `as.data.frame()` gives `x$transitions`. The others return `x`, invisibly.
#' @examples
#' V <- effective_potential(~ (0.1 * T^2 - 100) * h^2 - 10 * abs(h)^3 + 0.1 * h^4 - 10 * T^4, "h")
#' diagram <- phase_diagram(V, c(20, 80), limits = 200)
#' print(diagram, digits = 4)
#' plot(diagram, c("h", "sound_speed_sq"))
#' @export
plot.thermalfuncs_diagram <- function(x, which = NULL, ...) {
  x <- current_diagram(x)
  fields <- diagram_fields(x)
  if (is.null(which)) which <- fields
  require_that(
    is.character(which) && length(which) > 0 && all(which %in% names(x$paths)),
    "which", which, "names of columns of `x$paths`"
  )
  if (length(which) > 1) {
    saved <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(which))))
    on.exit(graphics::par(saved))
  }
  for (column in which) {
    style <- draw_paths(x, column, list(...))
    mark_transitions(x, match(column, fields), style)
    if (column == which[1] && nrow(x$phases) %in% 2:10) {
      legend_style <- list(col = style$col, lty = 1, lwd = 3)
      draw_legend(paste("phase", x$phases$phase), legend_style, style$x, style$y)
    }
  }
  invisible(x)
}

diagram_fields <- function(x) {
  names(x$paths)[2 + seq_len(ncol(x$limits))]
}

draw_paths <- function(x, column, users) {
  paths <- x$paths
  count <- max(1, nrow(x$phases))
  curves <- matrix(NA_real_, nrow(paths) + 1, count)
  curves[cbind(seq_len(nrow(paths)), paths$phase)] <- paths[[column]]
  style <- draw_scaled(graphics::matplot, users, list(
    x = c(paths$temperature, x$interval[1]), y = curves, type = "l", lty = 2, lwd = 1,
    col = rep_len(phase_colours, count), xlim = x$interval, xlab = "temperature", ylab = column,
    ylim = if (any(is.finite(curves))) range(curves, finite = TRUE) else 0:1
  ))
  style$col <- rep_len(style$col, count)
  for (k in which(!is.na(x$deepest$phase))) {
    era <- x$deepest[k, ]
    is_in <- paths$phase == era$phase & paths$temperature >= era$from * (1 - 1e-6) &
      paths$temperature <= era$to * (1 + 1e-6)
    graphics::lines(
      paths$temperature[is_in], paths[[column]][is_in], col = style$col[era$phase], lwd = 3
    )
  }
  style
}

mark_transitions <- function(x, field, style) {
  rows <- x$transitions[x$transitions$global, ]
  is_plain <- rows$type == "first order" & !(rows$cusp %in% TRUE)
  graphics::abline(v = rows$temperature, lty = 3, col = ifelse(is_plain, "black", "grey60"))
  for (side in if (!is.na(field)) c("cold", "hot")) {
    colours <- style$col[rows[[side]]]
    graphics::points(
      rows$temperature, rows[[paste0(side, ".", colnames(x$limits)[field])]],
      pch = 21, col = colours, bg = ifelse(is_plain, colours, "white")
    )
  }
}

#' @rdname plot.thermalfuncs_diagram
#' @export
print.thermalfuncs_diagram <- function(x, digits = getOption("digits"), ...) {
  current_diagram(x)
  counted <- function(count, noun) paste0(count, " ", noun, if (count != 1) "s")
  number <- function(t) vapply(t, format, "", digits = digits)
  point <- function(phi) {
    sprintf("(%s)", toString(vapply(unlist(phi), format, "", digits = min(digits, 5))))
  }
  rows <- x$transitions[x$transitions$global, ]
  cat(sprintf(
    "Phase diagram in (%s): %s and %s\n", toString(colnames(x$limits)),
    counted(nrow(x$phases), "phase"), counted(nrow(x$transitions), "transition")
  ))
  end_line <- function(era, pick) {
    path <- x$paths[x$paths$phase %in% era$phase, ]
    if (nrow(path) == 0) return("no phase")
    sprintf("phase %d at %s", era$phase, point(path[pick(path$temperature), diagram_fields(x)]))
  }
  changes <- vapply(seq_len(nrow(rows)), function(k) {
    at <- function(side) point(rows[k, paste0(side, ".", colnames(x$limits))])
    how <- if (isTRUE(rows$cusp[k])) "cusp" else rows$type[k]
    before <- if (how == "second order") "at" else paste(at("hot"), "->")
    sprintf("%s to phase %d, %s %s", how, rows$cold[k], before, at("cold"))
  }, "")
  ends <- c(end_line(x$deepest[1, ], which.max), end_line(x$deepest[nrow(x$deepest), ], which.min))
  temperatures <- format(number(c(x$interval[2], rows$temperature, x$interval[1])))
  writeLines(paste0("T = ", temperatures, "  ", append(ends, changes, 1)))
  others <- nrow(x$transitions) - nrow(rows)
  if (others > 0) cat("Not shown:", counted(others, "transition"), "of metastable phases\n")
  for (k in which(x$phases$flat > 0)) {
    cat(sprintf(
      "Phase %d has %s: the point shown is one of many that are equally deep.\n",
      k, counted(x$phases$flat[k], "flat direction")
    ))
  }
  if (nrow(x$doubts) > 0) writeLines(doubts_in_words(x$doubts))
  invisible(x)
}

#' @rdname plot.thermalfuncs_diagram
#' @export
as.data.frame.thermalfuncs_diagram <- function(x, row.names = NULL, # nolint: object_name_linter.
                                               optional = FALSE, ...) {
  rows <- current_diagram(x)$transitions
  if (!is.null(row.names)) rownames(rows) <- row.names
  rows
}

current_diagram <- function(x) {
  if (!identical(x[["version"]], 1L)) {
    stop_with(
      "This diagram has format version %s, which needs a newer thermalfuncs.",
      describe(x[["version"]])
    )
  }
  x
}
