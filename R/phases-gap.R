# The difference in depth of two phases at one temperature, and its slope in T, with their errors.

depth_gap <- function(phases) {
  part <- function(value) vapply(phases, value, 0)
  values <- part(function(p) p$depth)
  slopes <- part(depth_slope)
  gains <- part(function(p) p$value - p$depth)
  placing <- part(function(p) sum(abs(p$mixed) * (p$error * (!p$vague) + abs(p$step) / 8)))
  list(
    value = values[1] - values[2], slope = slopes[1] - slopes[2],
    error = sum(part(function(p) p$noise), gains / 8),
    slope_error = sum(part(function(p) p$slope_error), placing)
  )
}

# At high temperature the gap is a small difference of large values. A model's gradient knows
# nothing of the large part, so its integral from one minimum to the other does better.
precise_gap <- function(probe, phases) {
  gap <- depth_gap(phases)
  if (!probe$is_exact) return(gap)
  errors <- describe_crossing(phases, gap, 0, gap$error / abs(gap$slope))$errors
  if (isTRUE(sum(errors) < 1e-12)) return(gap)
  integral <- gap_integral(probe, phases, gap$slope)
  if (isTRUE(integral$errors[1] < gap$error)) {
    gap[c("value", "error")] <- list(integral$values[1], integral$errors[1])
  }
  if (isTRUE(integral$errors[2] < gap$slope_error)) {
    gap[c("slope", "slope_error")] <- list(integral$values[2], integral$errors[2])
  }
  gap
}

gap_integral <- function(probe, phases, slope) {
  from <- position(phases[[2]])
  apart <- position(phases[[1]]) - from
  last <- length(apart) + 1
  integrand <- function(x) {
    jets <- probe$evaluate(points_along(from, apart, x), phases[[1]]$t, TRUE)
    cbind(
      attr(jets, "gradient")[, -last, drop = FALSE] %*% apart,
      matrix(attr(jets, "hessian")[, -last, last], length(x)) %*% apart
    )
  }
  noise <- max(vapply(phases, function(p) sum(abs(apart) * p$gradient_error), 0)) / 4
  placing <- sum(vapply(phases, function(p) sum(abs(p$mixed) * p$error), 0))
  integral <- integrate_pair(integrand, c(noise, 200 * eps * abs(slope)))
  replace(integral, "errors", list(integral$errors + c(noise, placing)))
}

# By Golub and Welsch, on [0, 1].
gauss_rule <- local({
  jacobi <- diag(0, 12)
  jacobi[cbind(2:12, 1:11)] <- 1:11 / sqrt(4 * (1:11)^2 - 1)
  spectrum <- eigen(jacobi, symmetric = TRUE)
  list(nodes = (1 + spectrum$values) / 2, weights = spectrum$vectors[1, ]^2)
})

# The integrals over [0, 1] of the two columns of `f`. integrate() cannot go below 1e-14 or so of
# the integrand, nor share its points. This halves the pieces with the most error, up to 60 times.
integrate_pair <- function(f, tolerances) {
  sums <- function(starts, widths) {
    values <- f(c(outer(gauss_rule$nodes, widths) + rep(starts, each = 12)))
    matrix(gauss_rule$weights %*% matrix(values, 12), ncol = 2) * widths
  }
  pieces <- cbind(0, 1, sums(0, 1), Inf, Inf) # start, width, both sums, both errors
  for (round in 1:60) {
    errors <- colSums(pieces[, 5:6, drop = FALSE])
    if (anyNA(errors) || all(errors <= tolerances) || nrow(pieces) > 200) break
    excess <- pmax(pieces[, 5] / tolerances[1], pieces[, 6] / tolerances[2], 0, na.rm = TRUE)
    worst <- which(excess >= max(excess) / 8)
    widths <- rep(pieces[worst, 2] / 2, 2)
    starts <- pieces[worst, 1] + widths * rep(0:1, each = length(worst))
    halves <- sums(starts, widths)
    wholes <- rowsum(halves, rep(seq_along(worst), 2))
    changes <- abs(wholes - pieces[worst, 3:4, drop = FALSE]) / 2
    split <- cbind(starts, widths, halves, rbind(changes, changes))
    pieces <- rbind(pieces[-worst, , drop = FALSE], split)
  }
  totals <- unname(colSums(pieces))
  list(values = totals[3:4], errors = totals[5:6])
}
