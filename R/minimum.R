# Local minima of a function of the fields. `size` is the distance over which it has structure.

distance <- function(a, b) sqrt(sum((a - b)^2))

# Differences of `values` below this may be rounding alone.
rounding_noise <- function(values) 1000 * .Machine$double.eps * max(abs(values))

# Of fourth order, from values at -2, -1, 1 and 2 steps.
stencil <- c(-2, -1, 1, 2)
stencil_slope <- function(values, step) {
  (8 * (values[3] - values[2]) - (values[4] - values[1])) / (12 * step)
}

local_shape <- function(f, phi, size) {
  step <- size / 1000
  axes <- diag(step, length(phi))
  centre <- f(phi)
  along <- apply(axes, 2, function(axis) vapply(stencil, function(k) f(phi + k * axis) - centre, 0))
  bends <- diag(along[2, ] + along[3, ], length(phi))
  for (i in seq_along(phi)) {
    for (j in seq_len(i - 1)) {
      both <- axes[, i] + axes[, j]
      diagonal <- f(phi + both) + f(phi - both) - 2 * centre
      bends[i, j] <- bends[j, i] <- (diagonal - bends[i, i] - bends[j, j]) / 2
    }
  }
  list(phi = phi, gradient = apply(along, 2, stencil_slope, step), hessian = bends / step^2)
}

# A point lower than a saddle or maximum, which symmetry often gives a zero gradient; NULL at a
# minimum. Of two equal ways down it takes the one to `towards`, lest it invent a mirror phase.
way_down <- function(f, shape, size, towards) {
  softest <- eigen(shape$hessian, symmetric = TRUE)
  last <- length(shape$phi)
  if (softest$values[last] >= 0) {
    return(NULL)
  }
  nudge <- softest$vectors[, last] * size / 200
  if (sum(nudge * (towards - shape$phi)) < 0) {
    nudge <- -nudge
  }
  level <- f(shape$phi)
  is_lower <- function(phi) f(phi) < level - rounding_noise(level)
  Find(is_lower, list(shape$phi + nudge, shape$phi - nudge))
}

# The minimum downhill from `start`, or NULL if there is none within `reach` in each field.
local_minimum <- function(f, start, size, reach, towards) {
  shape <- NULL
  shape_at <- function(phi) {
    if (!identical(phi, shape$phi)) shape <<- local_shape(f, phi + 0, size)
    shape
  }
  phi <- start
  # nlminb()'s tolerance is relative, so the large constant in a thermal potential has to go.
  level <- f(start)
  for (attempt in 0:length(start)) {
    phi <- stats::nlminb(
      phi, function(x) f(x) - level,
      function(x) shape_at(x)$gradient, function(x) shape_at(x)$hessian,
      scale = 20 / size, # a short first step, which does not hop over a barrier
      lower = start - reach, upper = start + reach
    )$par
    if (max(abs(phi - start)) > 0.999 * reach) {
      return(NULL)
    }
    lower_point <- way_down(f, shape_at(phi), size, towards)
    if (is.null(lower_point)) {
      return(phi)
    }
    phi <- lower_point
  }
  NULL
}
