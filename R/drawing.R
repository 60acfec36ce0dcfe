# What the plot methods share.

# Draws with the user's arguments in place of our own, and returns them all.
draw_with <- function(draw, users, ours) {
  arguments <- c(ours[setdiff(names(ours), names(users))], users)
  do.call(draw, arguments, quote = TRUE)
  invisible(arguments)
}

# At the edge where it covers the least of the curves, which are the columns of `y`.
draw_legend <- function(labels, style, x, y) {
  at <- function(place, plot) {
    graphics::legend(
      place, legend = labels, col = style$col, lty = style$lty, lwd = style$lwd, bty = "n", plot = plot
    )$rect
  }
  places <- c("topleft", "bottomleft", "topright", "bottomright", "top", "bottom", "left", "right")
  covered <- vapply(places, function(place) {
    box <- at(place, FALSE)
    sum(x >= box$left & x <= box$left + box$w & y <= box$top & y >= box$top - box$h, na.rm = TRUE)
  }, 0)
  at(places[which.min(covered)], TRUE)
}
