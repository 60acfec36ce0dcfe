#' Methods for a thermal history
#'
#' `print()` tells the story, with a line for each step. `summary()` gives one row, for a scan.
#' `plot()` draws the Universe's path on the phase diagram, or the course of one transition.
#'
#' @param x,object A result of [thermal_history()].
#' @param which `"path"` draws the [diagram][plot.thermalfuncs_diagram], thick where the Universe
#'   is, with an arrow at each jump. For one step, `"action"` draws \eqn{S_3/T}{S3/T}, and
#'   `"fraction"` the share of space that is still in the old phase. You may ask for both.
#' @param step The row of `x$steps` for those two. The default is the strongest step.
#' @inheritParams plot.thermalfuncs_diagram
#' @return `as.data.frame()` gives `x$steps`. `summary()` gives a data frame of one row, with the
#'   same columns for every model that has the same fields:
#'
#'   * The columns of `x$steps` for the strongest step, which is that of the largest `alpha`. If no
#'     step has an `alpha`, it is the last one. With no step they are `NA`.
#'   * `steps`: the number of steps.
#'   * `trapped`: whether the Universe ends up trapped.
#'   * `final_phase`, and `final.h` for a field `h`.
#'   * `doubt`: the reasons of any doubts, or `NA` if there are none.
#'
#'   The others return `x`, invisibly.
#' @examples
#' V <- effective_potential(~ 0.37 * (T^2 - 100^2) * h^2 - 0.06 * T * abs(h)^3 + h^4 / 30, "h")
#' history <- thermal_history(V, c(0, 200), limits = 500)
#' summary(history)
#' plot(history, c("action", "fraction"))
#' @export
plot.thermalfuncs_history <- function(x, which = "path", step = NULL, ..., legend = TRUE) {
  check_version(x, "history")
  require_that(
    identical(which, "path") ||
      is.character(which) && length(which) > 0 && all(which %in% c("action", "fraction")),
    "which", which, "\"path\", or one or both of \"action\" and \"fraction\""
  )
  check_legend(legend)
  if (identical(which, "path")) {
    diagram <- replace(x$diagram, "interval", list(x$interval))
    draw_diagram(diagram, NULL, x$path, legend, list(...), function(field, style) {
      mark_steps(x, field)
    })
  } else {
    draw_step(x, which, drawn_step(x, step), legend, list(...))
  }
  invisible(x)
}

# When most of space changes its phase. A trapped step has no such time.
step_temperatures <- function(x) {
  rows <- x$steps
  ends <- x$diagram$phases$from[rows$from]
  t <- ifelse(rows$status == "continuous", rows$critical, rows$percolation)
  ifelse(rows$status == "rolled", ends, ifelse(rows$status == "trapped", x$interval[1], t))
}

# A step may go to a mirror image, so the arrows join the phases as they are drawn.
mark_steps <- function(x, field) {
  t <- step_temperatures(x)
  for (k in which(x$steps$status != "trapped" & !is.na(x$steps$to))) {
    graphics::abline(v = t[k], lty = 3, col = "grey60")
    ends <- vapply(x$steps[k, c("from", "to")], function(phase) {
      path <- x$diagram$paths[x$diagram$paths$phase == phase, ]
      if (nrow(path) < 2) return(NA_real_)
      curve <- smooth_curve(path$temperature, path[[2 + field]])
      stats::approx(curve, xout = t[k], rule = 2, ties = mean)$y
    }, 0)
    if (isTRUE(abs(diff(graphics::grconvertY(ends, to = "inches"))) > 0.1)) {
      graphics::arrows(t[k], ends[1], y1 = ends[2], length = 0.08, lwd = 2)
    }
  }
}

strongest_step <- function(rows) {
  c(which.max(rows$alpha), if (nrow(rows) > 0) nrow(rows), NA_integer_)[1]
}

drawn_step <- function(x, step) {
  steps <- unique(x$curves$step)
  if (length(steps) == 0) stop_with("This history has no step with bubbles to draw.")
  if (is.null(step)) return(steps[strongest_step(x$steps[steps, ])])
  require_that(
    is_finite_number(step) && step %in% steps,
    "step", step, sprintf("a step with bubbles (%s)", toString(steps))
  )
  step
}

draw_step <- function(x, which, step, legend, users) {
  curve <- x$curves[x$curves$step == step, ]
  marks <- unlist(x$steps[step, c("threshold", "nucleation", "percolation", "completion")])
  marks <- marks[!is.na(marks)]
  panels <- list(
    action = list(y = curve$s3_over_t, ylab = quote(S[3] / italic("T"))),
    fraction = list(y = curve$false_fraction, ylab = "old phase's share", ylim = 0:1)
  )
  shared <- list(
    x = curve$temperature, type = "l", lty = 1, lwd = 2, col = "black", xlab = "temperature",
    xlim = range(curve$temperature, marks)
  )
  draw_stacked(length(which), users, function(k, users) {
    style <- draw_scaled(graphics::matplot, users, c(shared, panels[[which[k]]]))
    style[c("col", "lty", "lwd")] <- list(phase_colours[seq_along(marks)], 2, 1.5)
    graphics::abline(v = marks, col = style$col, lty = 2, lwd = 1.5)
    style$x <- c(style$x, rbind(NA, marks, marks))
    style$y <- c(style$y, rep(c(NA, range(style$y, finite = TRUE)), length(marks)))
    if (k == length(which) && length(marks) > 0) draw_legend(legend, names(marks), style)
  })
}

#' @rdname plot.thermalfuncs_history
#' @export
print.thermalfuncs_history <- function(x, digits = getOption("digits"), ...) {
  rows <- check_version(x, "history")$steps
  fields <- names(x$final)
  cat(sprintf("Thermal history in (%s): %s\n", toString(fields), counted(nrow(rows), "step")))
  events <- vapply(seq_len(nrow(rows)), function(k) step_in_words(rows[k, ], fields, digits), "")
  first <- if (nrow(x$path) > 0) paste("starts in phase", x$path$phase[1]) else "no phase"
  last <- sprintf("ends in phase %d at %s", x$final_phase, point_in_words(x$final, digits))
  if (is.na(x$final_phase)) last <- "the final phase is not known"
  write_story(c(x$interval[2], step_temperatures(x), x$interval[1]), c(first, events, last), digits)
  if (nrow(x$doubts) > 0) writeLines(doubts_in_words(x$doubts))
  invisible(x)
}

step_in_words <- function(row, fields, digits) {
  at <- function(side) point_in_words(row[paste0(side, ".", fields)], digits)
  brief <- function(number) format(number, digits = min(digits, 3))
  way <- sprintf("to phase %d, %s -> %s", row$to, at("from"), at("to"))
  bubbles <- sprintf("%s, alpha %s, beta/H %s", way, brief(row$alpha), brief(row$beta_over_h))
  switch(row$status,
    continuous = sprintf("continuous change to phase %d, at %s", row$to, at("to")),
    completed = paste("bubbles", bubbles),
    incomplete = paste("bubbles", bubbles, "(incomplete)"),
    rolled = paste("the phase ends, and the fields roll", way),
    trapped = sprintf(
      "trapped, though phase %d at %s is lower: vacuum action %s",
      row$to, at("to"), brief(row$vacuum_action)
    )
  )
}

#' @rdname plot.thermalfuncs_history
#' @export
summary.thermalfuncs_history <- function(object, ...) {
  rows <- check_version(object, "history")$steps
  reasons <- unique(object$doubts$reason)
  list2DF(c(
    lapply(rows, `[`, strongest_step(rows)),
    list(
      steps = nrow(rows),
      trapped = if (is.na(object$final_phase)) NA else any(rows$status == "trapped"),
      final_phase = object$final_phase
    ),
    stats::setNames(as.list(object$final), paste0("final.", names(object$final))),
    list(doubt = if (length(reasons) > 0) toString(reasons) else NA_character_)
  ))
}

#' @rdname plot.thermalfuncs_history
#' @export
as.data.frame.thermalfuncs_history <- function(x, row.names = NULL, # nolint: object_name_linter.
                                               optional = FALSE, ...) {
  with_row_names(check_version(x, "history")$steps, row.names)
}
