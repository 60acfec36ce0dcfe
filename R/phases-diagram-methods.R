#' Methods for a phase diagram
#'
#' `print()` tells the history of the deepest phase, on cooling. `plot()` draws each field against
#' the temperature, a panel each. A phase has one colour, and is drawn thick where it is the deepest
#' and dashed elsewhere. A vertical line marks each transition of the deepest phase, and dots mark
#' its minima: filled for a first-order one, and open for a second-order one or a cusp. What you add
#' afterwards, as with [abline()], goes into the bottom panel, and a vertical line crosses them all.
#'
#' @param x A result of [phase_diagram()].
#' @param which The names of the columns of `x$paths` to draw, by default the fields.
#' @param digits The number of significant digits.
#' @param row.names,optional As in [as.data.frame()].
#' @param ... For `plot()`, passed to [graphics::matplot()].
#' @param legend Where the legend goes, such as `"topright"`. `TRUE` finds a free place, and `FALSE`
#'   leaves it out.
#' @return `as.data.frame()` gives `x$transitions`. The others return `x`, invisibly.
#' @examples
#' V <- effective_potential(~ (0.1 * T^2 - 100) * h^2 - 10 * abs(h)^3 + 0.1 * h^4 - 10 * T^4, "h")
#' diagram <- phase_diagram(V, c(20, 80), limits = 200)
#' print(diagram, digits = 4)
#' plot(diagram, c("h", "sound_speed_sq"))
#' @export
plot.thermalfuncs_diagram <- function(x, which = NULL, ..., legend = TRUE) {
  x <- current_diagram(x)
  draw_diagram(x, which, x$deepest, legend, list(...), function(field, style) {
    mark_transitions(x, field, style)
  })
  invisible(x)
}

diagram_fields <- function(x) {
  names(x$paths)[2 + seq_len(ncol(x$limits))]
}

# The phases are thick in the ranges of `thick`. mark() gets each panel's field, or NA, and style.
draw_diagram <- function(x, which, thick, legend, users, mark) {
  fields <- diagram_fields(x)
  if (is.null(which)) which <- fields
  require_that(
    is.character(which) && length(which) > 0 && all(which %in% names(x$paths)),
    "which", which, "names of columns of the diagram's `paths`"
  )
  check_legend(legend)
  draw_stacked(length(which), users, function(k, users) {
    style <- draw_paths(x, which[k], thick, users)
    mark(match(which[k], fields), style)
    if (k == 1 && nrow(x$phases) %in% 2:10) {
      style[c("lty", "lwd")] <- list(1, 3)
      draw_legend(legend, paste("phase", x$phases$phase), style, ceiling(nrow(x$phases) / 4))
    }
  })
}

draw_paths <- function(x, column, thick, users) {
  count <- max(1, nrow(x$phases))
  curves <- lapply(seq_len(count), function(phase) {
    is_own <- x$paths$phase == phase
    smooth_curve(x$paths$temperature[is_own], x$paths[[column]][is_own])
  })
  t <- unlist(lapply(curves, `[[`, "x"))
  owner <- rep(seq_len(count), vapply(curves, function(curve) length(curve$x), 0))
  heights <- matrix(NA_real_, length(t) + 1, count)
  heights[cbind(seq_along(t), owner)] <- unlist(lapply(curves, `[[`, "y"))
  range <- x$interval
  if (has_log_x(users) && range[1] == 0) {
    # From well below the coldest thing that happens
    events <- c(x$transitions$temperature, thick$from, range[2])
    range[1] <- min(events[events > 0]) / 30
    t <- pmax(t, range[1] / 10)
  }
  style <- draw_scaled(graphics::matplot, users, list(
    x = c(t, range[2]), y = heights, type = "l", lty = 2, lwd = 1, xlim = range,
    col = rep_len(phase_colours, count), xlab = "temperature", ylab = column,
    ylim = if (any(is.finite(heights))) range(heights, finite = TRUE) else 0:1
  ))
  style$col <- rep_len(style$col, count)
  for (k in which(!is.na(thick$phase))) {
    phase <- thick$phase[k]
    own <- t[owner == phase]
    if (length(unique(own)) < 2) next
    ends <- pmin(pmax(c(thick$from[k], thick$to[k]), min(own)), max(own))
    at <- c(ends[1], own[own > ends[1] & own < ends[2]], ends[2])
    line <- stats::approx(own, heights[which(owner == phase), phase], at, ties = mean)
    graphics::lines(line, col = style$col[phase], lwd = 3)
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
  point <- function(phi) point_in_words(phi, digits)
  rows <- x$transitions[x$transitions$global, ]
  cat(sprintf(
    "Phase diagram in (%s): %s and %s\n", toString(colnames(x$limits)),
    counted(nrow(x$phases), "phase"), counted(nrow(x$transitions), "transition")
  ))
  end_line <- function(range, pick) {
    path <- x$paths[x$paths$phase %in% range$phase, ]
    if (nrow(path) == 0) return("no phase")
    sprintf("phase %d at %s", range$phase, point(path[pick(path$temperature), diagram_fields(x)]))
  }
  changes <- vapply(seq_len(nrow(rows)), function(k) {
    at <- function(side) point(rows[k, paste0(side, ".", colnames(x$limits))])
    how <- if (isTRUE(rows$cusp[k])) "cusp" else rows$type[k]
    before <- if (how == "second order") "at" else paste(at("hot"), "->")
    sprintf("%s to phase %d, %s %s", how, rows$cold[k], before, at("cold"))
  }, "")
  ends <- c(end_line(x$deepest[1, ], which.max), end_line(x$deepest[nrow(x$deepest), ], which.min))
  write_story(c(x$interval[2], rows$temperature, x$interval[1]), append(ends, changes, 1), digits)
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
  with_row_names(current_diagram(x)$transitions, row.names)
}

current_diagram <- function(x) {
  check_version(x, "diagram")
}
