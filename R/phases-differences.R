# The jet of a plain function, from differences along its axes and across them.

# The first two derivatives along each axis, and their errors.
axis_summary <- function(axes) {
  table <- vapply(axes, function(axis) {
    step <- axis$step
    if (axis$is_idle) return(c(0, 0, 0, 0, 0, 0, step, step))
    derivatives <- c(axis$terms[1:2], axis$errors) / c(1, step) / step
    c(derivatives, axis$noise, axis$own_noise, step, step * axis$growth * sqrt(2))
  }, numeric(8))
  list(
    first = table[1, ], second = table[2, ], first_error = table[3, ], second_error = table[4, ],
    noise = table[5, ], own_noise = table[6, ], step = table[7, ], next_step = table[8, ],
    idle = vapply(axes, `[[`, NA, "is_idle")
  )
}

# The mixed derivative in two axes, and its error if that is more than theirs. Its four corners keep
# a symmetry exact.
cross_difference <- function(f, steps, precise) {
  corners <- function(a, b) ((f(a, b) - f(a, -b)) - (f(-a, b) - f(-a, -b))) / (4 * a) / b
  near <- corners(steps[1], steps[2])
  if (!precise) return(c(near, 0))
  change <- (near - corners(2 * steps[1], 2 * steps[2])) / 3
  c(near + change, abs(change) * min(1, 10 * abs(change / near), na.rm = TRUE))
}

difference_jet <- function(at, phi, t, steps, sizes, detail) {
  value <- at(phi, t)
  if (is.na(value)) return(NULL)
  precise <- detail == "precise"
  moved <- function(i, by, t) {
    phi[i] <- phi[i] + by
    at(phi, t) - value
  }
  axes <- lapply(seq_along(phi), function(i) {
    tuned_axis(function(x) moved(i, x, t), phi[i], value, steps[i], sizes[i], precise)
  })
  if (any(lengths(axes) == 0)) return(NULL)
  along <- axis_summary(axes)
  noise <- max(along$own_noise, 0.6 * eps * abs(value))
  # Along a parabola any step will do, but one with far more energy would drown the others.
  energies <- abs(along$second) * along$step^2
  most <- max(1e8 * min(Inf, energies[abs(along$second) > along$second_error]), 1e11 * noise)
  jet <- list(
    phi = phi, t = t, value = value, gradient = along$first,
    hessian = difference_hessian(moved, t, along, precise),
    noise = noise, gradient_error = along$first_error, blur = sqrt(along$second_error),
    idle = along$idle, steps = pmin(along$next_step, along$step * sqrt(most / energies))
  )
  jet <- c(jet, switch(detail,
    fields = list(),
    tracing = rough_slopes(moved, t, axes, noise),
    precise = precise_slopes(moved, t, value, along)
  ))
  if (!anyNA(jet, recursive = TRUE) && all(is.finite(jet$hessian))) jet
}

# A coupling that is lost in the rounding is made 0, so that separate fields stay separate.
difference_hessian <- function(moved, t, along, precise) {
  hessian <- diag(along$second, length(along$second))
  active <- which(!along$idle)
  for (i in active) {
    for (j in active[active > i]) {
      pair <- c(i, j)
      steps <- along$step[pair]
      cross <- cross_difference(function(a, b) moved(pair, c(a, b), t), steps, precise)[1]
      rounding <- max(
        prod(sqrt(along$second_error[pair])) / 4,
        eps * max(abs(along$second[pair]) * steps^2) / prod(steps)
      )
      hessian[i, j] <- hessian[j, i] <- cross * (abs(cross) > rounding)
    }
  }
  hessian
}

# One short step up in T, or down if V is not finite there, which is enough to steer by. There is no
# scale for one from T = 0.
rough_slopes <- function(moved, t, axes, noise) {
  rise <- (t + t * 2^-13) - t
  none <- numeric(length(axes))
  if (rise == 0) return(list(slope = 0, slope_error = Inf, mixed = none, mixed_error = none))
  change <- moved(1, 0, t + rise)
  if (is.na(change)) {
    rise <- -rise
    change <- moved(1, 0, t + rise)
  }
  mixed <- vapply(seq_along(axes), function(i) {
    axis <- axes[[i]]
    if (axis$is_idle) return(c(0, 0))
    odd <- (moved(i, axis$step, t + rise) - moved(i, -axis$step, t + rise)) - (axis$up - axis$down)
    c(odd * (abs(odd) >= 4 * axis$noise) / rise, 4 * axis$noise / abs(rise)) / (2 * axis$step)
  }, numeric(2))
  list(
    slope = change / rise, slope_error = 2 * noise / abs(rise),
    mixed = mixed[1, ], mixed_error = mixed[2, ]
  )
}

precise_slopes <- function(moved, t, value, along) {
  if (t == 0) return(slopes_at_zero(moved, value, 0 * along$first))
  axis <- tuned_axis(function(x) moved(1, 0, t + x), t, value, t / 256, t, TRUE, t / 4)
  if (is.null(axis)) return(list(slope = NA))
  heat <- axis_summary(list(axis))
  rise <- min(heat$step, if (axis$is_idle) t / 1024)
  mixed <- vapply(seq_along(along$step), function(i) {
    if (along$idle[i]) return(c(0, 0))
    cross <- cross_difference(function(a, b) moved(i, a, t + b), c(along$step[i], rise), TRUE)
    cross + c(0, max(along$noise[i], heat$noise) / along$step[i] / rise)
  }, numeric(2))
  list(
    slope = heat$first, slope_error = heat$first_error, mixed = mixed[1, ],
    mixed_error = mixed[2, ], bend = heat$second, bend_error = heat$second_error
  )
}

# V at T = x^2 is even in x, and its curvature is twice the slope in T.
slopes_at_zero <- function(moved, value, none) {
  axis <- tuned_axis(function(x) moved(1, 0, x^2), 0, value, 1 / 256, 1, TRUE)
  if (is.null(axis)) return(list(slope = NA))
  heat <- axis_summary(list(axis))
  list(
    slope = heat$second / 2 * (abs(heat$second) > heat$second_error), slope_error = 0,
    mixed = none, mixed_error = none, bend = 0, bend_error = 0
  )
}
