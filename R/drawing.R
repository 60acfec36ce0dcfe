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

title_lines <- c(2.5, 0.8, 0) # they leave room for an exponent

# As draw_with(), with that power in the title of the y axis, whose ticks are then short and round.
draw_scaled <- function(draw, users, ours) {
  power <- common_power(if (is.null(users$ylim)) c(ours$y, ours$ylim) else users$ylim)
  ours$mgp <- title_lines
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
      style["mgp"],
      users[intersect(names(users), c("las", "cex.axis", "col.axis"))]
    ))
  }
  invisible(style)
}

legend_places <- c(
  "topleft", "bottomleft", "topright", "bottomright", "top", "bottom", "left", "right", "center"
)

check_legend <- function(legend) {
  require_that(
    isTRUE(legend) || isFALSE(legend) || is_choice(legend, legend_places),
    "legend", legend, "TRUE, FALSE or a place such as \"topright\""
  )
}

# With `place` TRUE, at the edge where it covers the least of the curves in `style`.
draw_legend <- function(place, labels, style, columns = 1) {
  if (isFALSE(place)) return(invisible())
  at <- function(place, plot) {
    graphics::legend(
      place,
      legend = labels, col = style$col, lty = style$lty, lwd = style$lwd, cex = 0.85, bty = "n",
      ncol = columns, plot = plot
    )$rect
  }
  x <- if (graphics::par("xlog")) log10(pmax(style$x, 0)) else style$x
  y <- as.matrix(if (graphics::par("ylog")) log10(pmax(style$y, 0)) else style$y)
  along_lines <- function(z) {
    do.call(rbind, lapply(0:9 / 10, function(w) (1 - w) * z + w * rbind(z[-1, , drop = FALSE], NA)))
  }
  x <- c(along_lines(matrix(x)))
  y <- along_lines(y)
  covered <- vapply(legend_places[1:8], function(place) {
    box <- at(place, FALSE)
    is_near <- abs((x - box$left) / box$w - 0.5) < 0.6 & abs((box$top - y) / box$h - 0.5) < 0.6
    sum(is_near, na.rm = TRUE)
  }, 0)
  at(if (isTRUE(place)) legend_places[which.min(covered)] else place, TRUE)
}

# Calls draw(k, users) for panels that share the plot's region and its x axis, from the top down.
# Afterwards x holds across all of them, and y in the last, so that abline() and its kin work.
draw_stacked <- function(count, users, draw) {
  if (count == 1) return(draw(1, users))
  margins <- graphics::par("mar")
  whole <- graphics::par("plt")
  on.exit(graphics::par(mar = margins))
  share <- 1 / (count + 0.08 * (count - 1))
  for (k in seq_len(count)) {
    low <- whole[3] + diff(whole[3:4]) * share * 1.08 * (count - k)
    graphics::par(plt = c(whole[1:2], low, low + diff(whole[3:4]) * share))
    if (k > 1) graphics::par(new = TRUE)
    own <- users
    if (k < count) own[c("xaxt", "xlab", "sub")] <- list("n", "", "")
    if (k > 1) own$main <- ""
    draw(k, own)
  }
  limits <- graphics::par("usr")
  limits[4] <- limits[3] + diff(limits[3:4]) / share
  graphics::par(mar = margins)
  graphics::par(usr = limits)
  ends <- c(graphics::grconvertX(0:1, "npc"), graphics::grconvertY(0:1, "npc"))
  graphics::clip(ends[1], ends[2], ends[3], ends[4])
}

has_log_x <- function(users) {
  is.character(users$log) && grepl("x", users$log[1])
}

# A smooth curve through a phase's rows. Near its end a field moves like the root of the distance in
# T, so both are splines in the length along the curve.
smooth_curve <- function(x, y) {
  is_kept <- is.finite(y) & !duplicated(x)
  x <- x[is_kept]
  y <- y[is_kept]
  if (length(x) < 3 || all(y == y[1])) return(list(x = x, y = y))
  along <- c(0, cumsum(sqrt((diff(x) / diff(range(x)))^2 + (diff(y) / diff(range(y)))^2)))
  finer <- stats::approx(seq_along(along), along, seq(1, length(along), 1 / 8))$y
  lapply(list(x = x, y = y), function(z) stats::splinefun(along, z, "monoH.FC", ties = mean)(finer))
}

temperature_colours <- function(temperature) {
  colours <- grDevices::hcl.colors(max(2, length(temperature)), "Zissou 1")
  colours[rank(temperature, ties.method = "first")]
}

temperature_labels <- function(temperature) {
  digits <- 4
  while (digits < 15 && anyDuplicated(signif(unique(temperature), digits))) digits <- digits + 1
  paste("T =", signif(temperature, digits))
}

# `depth` is V less some value of it, on the grid of the two `axes`.
draw_contour_map <- function(axes, depth, title, users) {
  # Even steps would all be on the walls. These crowd into the valleys.
  levels <- unique(signif(stats::quantile(depth, (1:14 / 15)^2, na.rm = TRUE, names = FALSE), 3))
  power <- common_power(stats::median(abs(levels)))
  draw_with(graphics::contour, users, list(
    x = axes[[1]], y = axes[[2]], z = depth, levels = levels, xlab = names(axes)[1],
    ylab = names(axes)[2], col = grDevices::hcl.colors(2 * length(levels), "viridis"),
    labels = sprintf("%.3g", levels / 10^power), labcex = 0.9, vfont = NULL, mgp = title_lines,
    xaxs = "i", yaxs = "i",
    main = if (power == 0) title else bquote(Delta * V ~ "/" ~ 10^.(power) ~ "at" ~ .(title))
  ))
}

phase_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#666666")
