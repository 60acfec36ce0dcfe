# Differences of a plain function along one axis. The axis finds its own step, where the error from
# the function's curving meets that from its rounding, and measures both.

# For the points -m..m: from their odd and even parts to the coefficients of x, x^3, ... and of
# x^2, x^4, ...
stencils <- lapply(c(NA, 2, 3), function(m) {
  if (!is.na(m)) {
    list(odd = solve(outer(1:m, 2 * 1:m - 1, `^`)), even = solve(outer(1:m, 2 * 1:m, `^`)))
  }
})

noise_points <- c(0.71, -1.12, 0.94, -0.6, 1.32, -0.84)

# So near the centre that the polynomial with these `powers` has no error of its own, what it misses
# is rounding. The points move out if the function, which then moves in jumps, has not changed.
measure_noise <- function(f, position, step, powers, least, count) {
  reach <- min(30 * least / abs(powers[1]), sqrt(30 * least / abs(powers[2])), 1 / 3, na.rm = TRUE)
  reach <- max(reach, 1 / 400)
  repeat {
    near <- (position + step * reach * noise_points[seq_len(count)]) - position
    seen <- vapply(near, f, 0)
    if (!any(seen == 0, na.rm = TRUE) || reach >= 1 / 3) break
    reach <- min(6 * reach, 1 / 3)
  }
  misses <- seen - vapply(near / step, function(x) sum(powers * x^seq_along(powers)), 0)
  largest <- max(abs(misses)) # whose square may overflow
  max(0, 2.2 * largest * sqrt(sum((misses / largest)^2) / count), na.rm = TRUE)
}

# `f(x)` is the function at x along the axis from `position`, less its value `centre` there.
# `terms` are the differences of order 1 to 6. The errors are in the same units.
sample_axis <- function(f, position, centre, step, precise) {
  m <- 2 + precise
  up <- vapply(step * 1:m, f, 0)
  down <- vapply(-step * 1:m, f, 0)
  largest <- max(abs(c(up, down)))
  if (!isTRUE(largest > 0 && largest < 1e300)) {
    return(list(step = step, is_idle = isTRUE(largest == 0), growth = 1 / 16))
  }
  powers <- c(rbind(
    drop(stencils[[m]]$odd %*% (up - down)), drop(stencils[[m]]$even %*% (up + down))
  )) / 2
  terms <- c(powers * factorial(1:(2 * m)), 0, 0)[1:6]
  least <- 0.6 * eps * max(abs(centre + c(0, up, down)))
  measured <- measure_noise(f, position, step, powers, least, if (precise) 6 else 2)
  c(
    list(
      step = step, is_idle = FALSE, up = up[1], down = down[1], terms = terms,
      noise = max(measured, least), own_noise = measured * (measured > least / 16)
    ),
    judge_axis(abs(terms), max(measured, least), precise)
  )
}

# The errors of the first two differences, and by what factor the step should grow.
judge_axis <- function(sizes, noise, precise) {
  signal <- max(sizes[1:3], noise)
  curving <- max(sizes[3] * (sizes[3] / signal), sizes[4])
  if (precise) {
    rest <- max(sizes[5], sizes[6] / 4)
    growth <- if (rest < 6 * noise) 4 else (20 * noise / rest)^0.2
    growth <- min(growth, max(1, sqrt(2 * signal / curving)))
    errors <- c(1.2 * noise + sizes[5] / 8, 4 * noise + sizes[6] / 8)
  } else {
    growth <- ((30 * noise)^0.8 * signal^0.2 / max(curving, noise))^0.25
    if (curving < 30 * noise) growth <- max(growth, min(16, sqrt(1e3 * noise / signal)))
    if (curving > max(signal / 20, 1e3 * noise)) growth <- min(growth, 1 / 4)
    errors <- c(1.5, 5) * noise + curving * c(min(1, sqrt(curving / signal)) / 10, 1 / 3)
  }
  list(errors = errors, growth = if (sizes[2] > 1e10 * noise) min(growth, 1) else growth)
}

# Samples an axis until its step suits it. Steps are powers of 2, so that the points are exact.
# `size` is where to look if nothing changes nearby, and the step stays below `longest`.
tuned_axis <- function(f, position, centre, step, size, precise, longest = Inf) {
  limits <- c(max(4096 * eps * abs(position), 1e-40 * size), longest)
  axis <- NULL
  for (attempt in 1:16) {
    step <- 2^floor(log2(min(max(step, 2 * limits[1]), limits[2])))
    tried <- sample_axis(f, position, centre, step, precise)
    if (tried$is_idle) tried$growth <- growth_to_change(f, step, size, limits[2])
    axis <- better_axis(axis, tried, precise)
    if (isTRUE(axis$is_idle) || is_good_enough(tried, precise)) break
    grows <- tried$growth > 1
    limits[2 - grows] <- step / (2 - grows)
    if (limits[2] < 2 * limits[1]) break
    # Upwards no further than half way to a step that was too long.
    step <- min(step * tried$growth * sqrt(2), if (grows) max(2 * step, sqrt(prod(limits))))
  }
  axis
}

# The function has not changed within `step`. How much further out it does, or NA if nowhere.
growth_to_change <- function(f, step, size, longest) {
  distances <- pmin(max(16 * step, size / 64) * 1e4^(0:2), longest)
  further <- Find(function(x) !identical(f(x), 0), distances)
  if (is.null(further)) NA else max(2, further / step)
}

better_axis <- function(axis, tried, precise) {
  if (is.null(tried$terms)) return(if (is.null(axis) && is.na(tried$growth)) tried else axis)
  slope_error <- function(x) x$errors[1] / x$step
  if (precise && !is.null(axis) && slope_error(tried) > slope_error(axis)) axis else tried
}

is_good_enough <- function(axis, precise) {
  if (is.null(axis$terms)) return(is.na(axis$growth))
  abs(log2(axis$growth)) < (if (precise) 1 else 1.5) ||
    axis$errors[2] < (if (precise) 1e-8 else 1e-5) * abs(axis$terms[2])
}
