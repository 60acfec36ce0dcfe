#' Methods for bubbles
#'
#' `print()` shows the actions, as \eqn{S/T} in three dimensions. `plot()` draws the bubbles.
#'
#' @param x A result of [bounce()].
#' @param which `"profiles"` for the fields against the radius, with a colour for each temperature.
#'   `"action"` for \eqn{S/T} against the temperature, or \eqn{S} in four dimensions. `"path"` for
#'   the way through two fields, over the contours of the potential at the first temperature that
#'   has a bubble.
#' @param fields The names of the fields to draw. The default is all of them, and for a path the two
#'   that change most.
#' @param ... For `plot()`, passed to [graphics::matplot()] or [graphics::contour()].
#' @inheritParams plot.thermalfuncs_diagram
#' @return `as.data.frame()` gives `x$actions`. The others return `x`, invisibly.
#' @examples
#' V <- effective_potential(
#'   ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 +
#'     0.2 * h^2 * s^2,
#'   c("h", "s")
#' )
#' b <- bounce(V, seq(50, 90, 10), from = c(0, 150), to = c(240, 0))
#' plot(b, "action")
#' plot(b, "path")
#' @export
plot.thermalfuncs_bounce <- function(x, which = "profiles", fields = NULL, ..., legend = TRUE) {
  check_version(x, "bounce")
  require_that(
    is_choice(which, c("profiles", "action", "path")),
    "which", which, "\"profiles\", \"action\" or \"path\""
  )
  all_fields <- names(x$profiles)[-(1:2)]
  require_that(
    is.null(fields) || is.character(fields) && length(fields) > 0 && all(fields %in% all_fields),
    "fields", fields, paste("some of", quoted(all_fields))
  )
  check_legend(legend)
  rows <- x$actions[x$actions$status == "ok" & !duplicated(x$actions$temperature), ]
  if (nrow(rows) == 0) stop_with("There is no bubble to draw: no row has the status \"ok\".")
  profiles <- lapply(rows$temperature, function(t) {
    own <- x$profiles[x$profiles$temperature == t, ]
    own[!duplicated(own$r), -1]
  })
  switch(which,
    profiles = draw_profiles(rows, profiles, fields, legend, ...),
    action = draw_actions(rows[order(rows$temperature), ], x$dimension, ...),
    path = draw_bubble_path(x, rows$temperature, profiles, fields, legend, ...)
  )
  invisible(x)
}

draw_profiles <- function(rows, profiles, fields, legend, ...) {
  if (is.null(fields)) fields <- names(profiles[[1]])[-1]
  r <- seq(0, max(rows$radius + 4 * rows$thickness), length.out = 400)
  r <- sort(c(r, pmax(0, rows$radius + outer(rows$thickness, seq(-4, 4, 0.2)))))
  values <- do.call(cbind, lapply(profiles, function(profile) {
    vapply(profile[fields], function(phi) {
      stats::splinefun(profile$r, phi, "monoH.FC")(pmin(r, max(profile$r)))
    }, r)
  }))
  colours <- if (nrow(rows) > 1) temperature_colours(rows$temperature) else "black"
  style <- draw_scaled(graphics::matplot, list(...), list(
    x = r, y = values, type = "l", lwd = 2, lty = seq_along(fields), xlab = "r",
    col = rep(colours, each = length(fields)), ylab = toString(fields, 40)
  ))
  shown <- unique(round(seq(1, nrow(rows), length.out = min(nrow(rows), 6))))
  named <- if (length(fields) %in% 2:6) fields
  style$col <- c(
    rep_len(style$col, ncol(values))[shown * length(fields)], rep("grey30", length(named))
  )
  style$lty <- c(rep(1, length(shown)), rep_len(style$lty, length(named)))
  draw_legend(legend, c(temperature_labels(rows$temperature)[shown], named), style)
}

draw_actions <- function(rows, dimension, ...) {
  is_thermal <- dimension == 3 && all(rows$temperature > 0)
  draw_with(graphics::matplot, list(...), list(
    x = rows$temperature, y = rows$action / if (is_thermal) rows$temperature else 1, type = "o",
    pch = 19, lty = 1, col = phase_colours[1], log = "y", xlab = "temperature",
    ylab = if (is_thermal) quote(S[3] / italic("T")) else bquote(S[.(dimension)]), mgp = title_lines
  ))
}

# Any other field is where it is at the nearest point of the path.
draw_bubble_path <- function(x, temperatures, profiles, fields, legend, ...) {
  row <- x$actions[match(temperatures[1], x$actions$temperature), ]
  path <- rbind(unlist(row[startsWith(names(row), "to.")]), as.matrix(profiles[[1]][-1]))
  colnames(path) <- names(profiles[[1]])[-1]
  moves <- apply(path, 2, function(phi) diff(range(phi)))
  if (is.null(fields)) fields <- colnames(path)[sort(utils::head(order(-moves), 2))]
  if (length(unique(fields)) != 2) stop_with("A path is drawn in two fields.")
  size <- if (is_model(x$potential)) 121 else 41
  axes <- lapply(stats::setNames(fields, fields), function(field) {
    seq(min(path[, field]) - max(moves) / 5, max(path[, field]) + max(moves) / 5, length.out = size)
  })
  grid <- as.matrix(expand.grid(axes))
  nearest <- apply(grid, 1, function(point) which.min(colSums((t(path[, fields]) - point)^2)))
  points <- path[c(nrow(path), nearest), ]
  points[-1, fields] <- grid
  values <- if (is_model(x$potential)) {
    suppressWarnings(x$potential(unname(points), temperatures[1]))
  } else {
    apply(unname(points), 1, function(phi) {
      names(phi) <- x$field_names
      do.call(x$potential, c(list(phi, temperatures[1]), x$arguments), quote = TRUE)
    })
  }
  depth <- matrix(values[-1] - values[1], size)
  draw_contour_map(axes, depth, temperature_labels(temperatures[1]), list(...))
  graphics::lines(profiles[[1]][fields], lwd = 3, col = phase_colours[2])
  style <- list(pch = c(21, 19, 4), col = c("black", phase_colours[2], "black"), bg = "white")
  do.call(graphics::points, c(list(path[c(nrow(path), 2, 1), fields], lwd = 2), style))
  if (!isFALSE(legend)) {
    graphics::legend(
      if (isTRUE(legend)) "topright" else legend, c("false vacuum", "centre", "true vacuum"),
      pch = style$pch, col = style$col, bg = "white", cex = 0.85
    )
  }
}

#' @rdname plot.thermalfuncs_bounce
#' @export
print.thermalfuncs_bounce <- function(x, digits = getOption("digits"), ...) {
  rows <- check_version(x, "bounce")$actions
  fields <- toString(names(x$profiles)[-(1:2)])
  cat(sprintf("Bubbles in (%s), in %d dimensions\n", fields, x$dimension))
  shown <- rows[c("temperature", "action")]
  if (x$dimension == 3) {
    shown[["S/T"]] <- ifelse(rows$temperature > 0, rows$action / rows$temperature, NA)
  }
  shown$error <- signif(rows$error, 1)
  shown[c("radius", "thickness")] <- signif(rows[c("radius", "thickness")], min(digits, 4))
  shown$status <- rows$status
  print(shown, digits = digits, row.names = FALSE)
  invisible(x)
}

#' @rdname plot.thermalfuncs_bounce
#' @export
as.data.frame.thermalfuncs_bounce <- function(x, row.names = NULL, # nolint: object_name_linter.
                                              optional = FALSE, ...) {
  with_row_names(check_version(x, "bounce")$actions, row.names)
}
