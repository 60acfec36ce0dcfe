#' Draw an effective potential
#'
#' Draws a model's potential along a field or a line, with a curve for each temperature, or its
#' contours in two fields, with a panel for each temperature. What is drawn is the potential less
#' its value at `from`.
#'
#' @param x A model from [effective_potential()].
#' @param temperature The temperatures. The default is a guess from the range of the fields.
#' @param along The name of one field for curves, or of two for contours; the other fields stay at
#'   `from`. Without it, curves follow the line from `from` to `to`. If `to` is missing as well, the
#'   first two fields get contours.
#' @param from,to The ends of the range: one number for all fields, one for each, or some of them by
#'   name. A field that is not named is 0 in `from`, and stays at `from` in `to`. The default of
#'   `to` is a little beyond the first minimum along each field.
#' @param n The number of points along each axis.
#' @param ... Passed to [graphics::matplot()] or [graphics::contour()].
#' @inheritParams plot.thermalfuncs_diagram
#' @return `x`, invisibly.
#' @examples
#' V <- effective_potential(
#'   ~ (0.1 * T^2 - 1000) * h^2 + (0.05 * T^2 - 700) * s^2 + (h^4 + s^4 + 3 * h^2 * s^2) / 50,
#'   fields = c("h", "s")
#' )
#' plot(V, temperature = c(0, 70, 110), along = "h")
#' plot(V, temperature = c(60, 70, 80), from = c(h = 115), to = c(h = 0, s = 110))
#' plot(V, temperature = 70)
#' @export
plot.thermalfuncs_potential <- function(x, temperature, along, from = 0, to, n = 201, ...,
                                        legend = TRUE) {
  check_legend(legend)
  fields <- fields_of(x)
  require_that(is_finite_number(n) && n >= 2, "n", n, "one number, 2 or more")
  if (!missing(temperature)) {
    require_that(is_finite_numbers(temperature), "temperature", temperature, "finite numbers")
  }
  if (missing(along)) {
    along <- if (missing(to)) utils::head(fields, 2)
  } else {
    check_along(along, fields)
  }
  from <- plot_point(from, "from", stats::setNames(numeric(length(fields)), fields))
  coldest <- if (missing(temperature)) 0 else min(temperature)
  to <- if (missing(to)) guess_ends(x, from, along, coldest) else plot_point(to, "to", from)
  if (!is.null(along)) to[!fields %in% along] <- from[!fields %in% along]
  if (any(to[along] == from[along]) || all(to == from)) {
    stop_with("`to` must differ from `from` in the fields that are drawn.")
  }
  if (missing(temperature)) {
    temperature <- if (length(along) == 2) 0 else signif(max(abs(to - from)) / 8, 1) * 0:4
  }
  if (length(along) == 2) {
    draw_contours(x, temperature, along, from, to, n, ...)
  } else {
    draw_line(x, temperature, from, to, n, legend, ...)
  }
  invisible(x)
}

check_along <- function(along, fields) {
  require_that(
    is.character(along) && length(along) %in% 1:2 && all(along %in% fields) &&
      !anyDuplicated(along),
    "along", along, paste("one or two of", quoted(fields))
  )
}

plot_point <- function(x, name, default) {
  fits <- if (is.null(names(x))) {
    length(x) %in% c(1, length(default))
  } else {
    all(names(x) %in% names(default)) && !anyDuplicated(names(x))
  }
  require_that(
    is_finite_numbers(x) && fits, name, x, paste("finite values of", quoted(names(default)))
  )
  replace(default, if (is.null(names(x))) TRUE else names(x), x)
}

# A field with no minimum of its own takes the range of the others, or the model's scale.
guess_ends <- function(potential, from, along, temperature) {
  distances <- 2^seq(-80, 80, 1 / 8)
  reach <- vapply(along, function(field) {
    points <- matrix(from, length(distances), length(from), TRUE, list(NULL, names(from)))
    points[, field] <- points[, field] + distances
    slope <- attr(suppressWarnings(potential(points, temperature, TRUE)), "gradient")[, field]
    1.35 * distances[which(diff(sign(slope)) == 2)[1]]
  }, 0)
  usual <- c(stats::na.omit(c(reach, model_of(potential)$scale)), 1)[[1]]
  replace(from, along, from[along] + ifelse(is.na(reach), usual, reach))
}

draw_line <- function(potential, temperature, from, to, n, legend, ...) {
  share <- seq(0, 1, length.out = n)
  points <- outer(1 - share, from) + outer(share, to)
  depth <- vapply(temperature, function(t) potential(points, t) - potential(from, t), share)
  moving <- which(to != from)
  ends <- vapply(list(from, to), function(end) toString(signif(end, 3)), "")
  line <- sprintf("(%s) from (%s) to (%s)", toString(names(from)), ends[1], ends[2])
  style <- draw_scaled(graphics::matplot, list(...), list(
    x = if (length(moving) == 1) points[, moving] else share, y = depth, type = "l", lty = 1,
    lwd = 2, col = temperature_colours(temperature), ylab = quote(Delta * V),
    xlab = if (length(moving) == 1) names(moving) else line
  ))
  graphics::abline(h = 0, col = "grey")
  draw_legend(legend, temperature_labels(temperature), style)
}

draw_contours <- function(potential, temperature, along, from, to, n, ...) {
  if (length(temperature) > 1) {
    saved <- graphics::par(
      mfrow = rev(grDevices::n2mfrow(length(temperature))), mar = c(3.6, 3.6, 2.5, 1)
    )
    on.exit(graphics::par(saved))
  }
  axes <- Map(function(start, end) sort(seq(start, end, length.out = n)), from[along], to[along])
  size <- length(axes[[1]])
  points <- matrix(from, size^2, length(from), TRUE, list(NULL, names(from)))
  points[, along] <- as.matrix(expand.grid(axes))
  for (k in seq_along(temperature)) {
    depth <- matrix(potential(points, temperature[k]) - potential(from, temperature[k]), size)
    draw_contour_map(axes, depth, temperature_labels(temperature)[k], list(...))
  }
}
