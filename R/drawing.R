# What the plot methods share.

# Draws with the user's arguments in place of our own, and returns them all.
draw_with <- function(draw, users, ours) {
  arguments <- c(ours[setdiff(names(ours), names(users))], users)
  do.call(draw, arguments, quote = TRUE)
  invisible(arguments)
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

phase_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00")
