# What the plot methods share.

# Draws with the user's arguments in place of our own, and returns them all.
draw_with <- function(draw, users, ours) {
  arguments <- c(ours[setdiff(names(ours), names(users))], users)
  do.call(draw, arguments, quote = TRUE)
  invisible(arguments)
}

# The power of 10 to take out of numbers that have five digits or more, or are below 0.001.
common_power <- function(x) {
  power <- floor(log10(max(0, abs(x[is.finite(x)]))))
  if (is.finite(power) && !power %in% -3:3) power else 0
}

# As draw_with(), with that power in the title of the y axis, whose ticks are then short and round.
draw_scaled <- function(draw, users, ours) {
  power <- common_power(if (is.null(users$ylim)) c(ours$y, ours$ylim) else users$ylim)
  is_plain <- power == 0 || any(c("yaxt", "axes", "log") %in% names(users))
  if (!is_plain) {
    title <- if (is.null(users$ylab)) ours$ylab else users$ylab
    if (is.expression(title)) title <- title[[1]]
    ours$ylab <- bquote(.(title) ~ "/" ~ 10^.(power))
    ours$yaxt <- "n"
    users$ylab <- NULL
  }
  style <- draw_with(draw, users, ours)
  if (!is_plain) {
    ticks <- graphics::axTicks(2)
    do.call(graphics::axis, c(
      list(2, ticks, format(zapsmall(ticks / 10^power, 12), digits = 12, trim = TRUE)),
      users[intersect(names(users), c("las", "cex.axis", "col.axis"))]
    ))
  }
  invisible(style)
}

# At the edge where it covers the least of the curves, whose points are `x` and `y`.
draw_legend <- function(labels, style, x, y) {
  at <- function(place, plot) {
    graphics::legend(
      place,
      cex = 0.85,
      legend = labels, col = style$col, lty = style$lty, lwd = style$lwd, bty = "n", plot = plot
    )$rect
  }
  places <- c("topleft", "bottomleft", "topright", "bottomright", "top", "bottom", "left", "right")
  covered <- vapply(places, function(place) {
    box <- at(place, FALSE)
    is_near <- abs((x - box$left) / box$w - 0.5) < 0.6 & abs((box$top - y) / box$h - 0.5) < 0.6
    sum(is_near, na.rm = TRUE)
  }, 0)
  at(places[which.min(covered)], TRUE)
}

phase_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#666666")
