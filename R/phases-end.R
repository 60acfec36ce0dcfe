# What happens where the tracer can take a phase no further.

# Where a phase that has ended in this direction does so, and the `landing` just beyond. The end is
# continuous, as in a second-order transition, if the tangents account for the way there.
examine_end <- function(probe, phase, direction) {
  ahead <- max(if (phase$ahead < 1e-3 * phase$t) phase$ahead, 10 * shortest_stride * phase$t)
  end <- list(temperature = phase$t + direction * ahead, resolution = ahead, is_continuous = FALSE)
  for (beyond in unique(pmin(ahead * 30^(1:6), 1e-2 * phase$t))) {
    landing <- descend(probe, position(phase), phase$t + direction * beyond, phase$steps)
    if (is.null(landing) || sum(landing$flat) > sum(phase$flat)) next
    allowed <- 4 * (abs(landing$tangent) * beyond + 2 * abs(phase$tangent) * ahead) +
      4 * (landing$error + phase$error) + 8 * phase$steps * (phase$softening > near_end)
    end$is_continuous <- all(abs(position(landing) - position(phase)) <= allowed)
    end$landing <- landing
    break
  }
  end
}

ended_at_zero <- function(phase) {
  replace(phase, "end", list(list(temperature = 0, resolution = 0, is_continuous = FALSE)))
}

# The phase with its `end`, or else beyond a kink that has only stopped it for a moment.
end_or_skip <- function(probe, phase, direction) {
  end <- examine_end(probe, phase, direction)
  landing <- end$landing
  if (!is.null(landing) && is_kink(line_curvatures(probe, position(phase), landing))) {
    skipped <- new_phase(landing, 4 * abs(position(landing) - position(phase)))
    return(replace(skipped, "softest", phase["softest"]))
  }
  replace(phase, "end", list(end))
}

# A function for the mean curvature around `centres` on the line from the point `from`, at 0, to the
# `landing`, at 1. It is NA where rounding could account for it. A model's slopes have far less of
# that than its values.
line_curvatures <- function(probe, from, landing) {
  jump <- position(landing) - from
  points <- function(shares) points_along(from, jump, shares)
  function(centres, width) {
    if (probe$is_exact) {
      jets <- probe$evaluate(points(c(centres - width / 2, centres + width / 2)), landing$t, TRUE)
      slopes <- matrix(attr(jets, "gradient") %*% c(jump, 0), ncol = 2)
      seen <- (slopes[, 2] - slopes[, 1]) / width
      error <- 2 * sum(abs(jump) * landing$gradient_error) / width
    } else {
      values <- probe$values(points(c(centres - width, centres, centres + width)), landing$t)
      seen <- drop(matrix(values, ncol = 3) %*% c(1, -2, 1)) / width^2
      error <- 4 * landing$noise / width^2
    }
    if (isTRUE(max(abs(seen)) > 4 * error)) seen else NA * seen
  }
}

# Where a boson's m^2 passes through 0, its term in m^3 puts a narrow ridge across the well, and the
# minimum skips over it. That is one well still: along the jump it has much the same curvature to
# both sides. And it is no smooth ridge, since its curvature grows as one looks closer.
is_kink <- function(curvatures) {
  # Each side is seen in several places, since another kink may be close.
  sides <- c(max(curvatures(c(-2, -3.5), 1 / 4)), max(curvatures(c(1.3, 2, 2.7), 1 / 4)))
  if (!isTRUE(min(sides) > 0 && max(sides) < 4 * min(sides))) return(FALSE)
  centre <- 1 / 2
  dips <- numeric(3)
  for (zoom in 1:3) {
    centres <- centre + (-10:10) / 3 / 4^zoom
    seen <- curvatures(centres, 1 / 4^zoom)
    if (anyNA(seen)) return(FALSE)
    dips[zoom] <- mean(sides) - min(seen)
    centre <- centres[which.min(seen)]
  }
  dips[1] > 0 && dips[3] > 2 * dips[1] && dips[3] > 1.25 * dips[2]
}
