# A minimum at one temperature, and Newton's method for it. A *state* is a jet, with what examine()
# makes of it:
#
#   step, error, depth       Newton's step, the error of where it leads, and V there
#   tangent, tangent_error   dphi/dT
#   vague                    the fields whose own curvature is lost in the rounding
#
# Each field is measured by its own curvature, so no decision depends on a unit. In those terms the
# Hessian has *directions* with *curvatures*, and one is flat if its curvature is lost in its error.

# diag(), eigen() and order() would take most of a model's time, and symmetries often make the
# Hessian diagonal.
diagonal_of <- function(matrix) {
  size <- dim(matrix)[1]
  matrix[seq.int(1, by = size + 1, length.out = size)]
}

spectrum_of <- function(matrix) {
  values <- diagonal_of(matrix)
  if (sum(matrix != 0) > sum(values != 0)) return(eigen(matrix, symmetric = TRUE))
  list(values = values, vectors = (.row(dim(matrix)) == .col(dim(matrix))) + 0)
}

ascending <- function(x) {
  if (!is.unsorted(x)) x else if (length(x) == 2) x[2:1] else x[order(x)]
}

examine <- function(jet) {
  if (is.null(jet)) return(NULL)
  own <- abs(diagonal_of(jet$hessian))
  unit <- sqrt(own + jet$blur^2)
  unit[unit == 0] <- 1
  vague <- own <= 2 * jet$blur^2 & !jet$idle
  # A field cannot be placed more finely than doubles are spaced.
  doubt <- jet$gradient_error + 2 * eps * own * abs(jet$phi)
  frame <- find_directions(jet, jet$hessian / tcrossprod(unit), unit, doubt)
  stiff <- frame$directions[, !frame$flat, drop = FALSE]
  if (sum(frame$flat) > sum(vague | jet$idle)) stiff <- across_orbit(stiff, frame, jet$phi, unit)
  inverse <- stiff %*% (t.default(stiff) / frame$curvatures[!frame$flat])
  step <- -drop(inverse %*% jet$gradient)
  error <- drop(abs(inverse) %*% doubt) + vague * 2 * jet$steps
  tangent <- if (!is.null(jet[["mixed"]])) -drop(inverse %*% jet$mixed)
  is_sliding <- any(frame$flat & frame$pulled)
  c(jet, frame, list(
    unit = unit, vague = vague, doubt = doubt, step = step, error = error,
    depth = jet$value + sum(jet$gradient * step) / 2,
    tangent = tangent, tangent_error = if (!is.null(tangent)) {
      drop(abs(inverse) %*% (jet$mixed_error + jet$blur * sum(jet$blur * abs(tangent))))
    },
    is_stationary = !any(frame$pulled) && all(abs(step) <= error),
    is_stable = !is_sliding && all(frame$flat | frame$curvatures > 0)
  ))
}

find_directions <- function(jet, scaled_hessian, unit, doubt) {
  spectrum <- spectrum_of(scaled_hessian)
  directions <- spectrum$vectors / unit
  blurs <- drop(jet$blur %*% abs(directions))
  flat <- abs(spectrum$values) <= 2 * blurs^2
  pulls <- drop(jet$gradient %*% directions)
  # Along a flat direction, a pull counts only if there is more than rounding to gain from it.
  least <- drop(doubt %*% abs(directions)) * (1 + 2 * flat) + flat * 20 * blurs * sqrt(jet$noise)
  list(
    directions = directions, curvatures = spectrum$values, flat = flat, pulls = pulls,
    pulled = abs(pulls) > least
  )
}

# A step may have any part along a flat direction. With these weights, one across an orbit about the
# origin is radial, in any units.
across_orbit <- function(stiff, frame, phi, unit) {
  lengths <- abs(phi) * unit
  roots <- unit / sqrt(if (any(lengths > 0)) lengths + 1e-12 * max(lengths) else 1)
  qr.resid(qr(frame$directions[, frame$flat, drop = FALSE] * roots), stiff * roots) / roots
}

state_at <- function(probe, phi, t, steps, detail) {
  examine(take_jet(probe, phi, t, steps, detail))
}

# Where Newton's step leads. A field that may be 0 is made 0, which a symmetry then keeps.
position <- function(state) {
  phi <- state$phi + state$step
  phi[abs(phi) <= pmax.int(state$error * !state$vague, 1e-8 * abs(state$phi))] <- 0
  phi
}

# dV/dT there, which is minus the entropy.
depth_slope <- function(state) {
  state$slope + sum(state$mixed * state$step)
}

# The number of flat directions that are not simply the axis of a field.
orbit_size <- function(state) {
  sum(state$flat) - sum(state$vague | state$idle)
}

# The ratios of the curvatures of two states, from the softest that is flat in neither.
curvature_ratios <- function(old, new) {
  kept <- !(old$vague | old$idle | new$vague | new$idle)
  if (!any(kept)) return(1)
  units <- tcrossprod(old$unit[kept])
  sorted <- function(state) {
    ascending(spectrum_of(state$hessian[kept, kept, drop = FALSE] / units)$values)
  }
  flats <- max(orbit_size(old), orbit_size(new), 0)
  ratios <- sorted(new) / sorted(old)
  if (flats >= length(ratios)) 1 else ratios[seq.int(flats + 1, length(ratios))]
}

# Newton's step, as far as it is not rounding, over the one before.
contraction <- function(state, previous) {
  step <- max((abs(state$step) - state$error) * previous$unit, 0)
  step / max(abs(previous$step * previous$unit), 1e-300)
}

# Newton's method has all but converged once its last step has left every curvature as it was.
has_settled <- function(state, previous) {
  if (state$is_stationary) return(TRUE)
  if (!isTRUE(previous$is_full_step) || !state$is_stable) return(FALSE)
  contraction(state, previous) < 0.15 && identical(state$flat, previous$flat) &&
    all(abs(curvature_ratios(previous, state) - 1) < 0.1)
}

# Newton's method from a good prediction. NULL unless it contracts. The result has the state that it
# started from as `predicted`.
correct <- function(probe, phi, t, steps) {
  previous <- NULL
  for (iteration in 1:7) {
    state <- state_at(probe, phi, t, steps, "tracing")
    if (is.null(state)) break
    if (iteration == 1) predicted <- state
    if (has_settled(state, previous)) return(c(state, list(predicted = predicted)))
    if (iteration > 1 && contraction(state, previous) > 0.7) break
    phi <- position(state)
    steps <- state$steps
    previous <- c(state, is_full_step = TRUE)
  }
  NULL
}

# Whether two states at one temperature are the same minimum.
is_same_minimum <- function(a, b) {
  slack <- 4 * (a$error + b$error) + abs(a$step) + abs(b$step)
  all(abs(position(a) - position(b)) <= slack | (a$idle & b$idle))
}

# The state with the best derivatives that can be had, at a point that Newton's step hardly moves.
refine <- function(probe, phi, t, steps) {
  for (iteration in 1:13) {
    state <- state_at(probe, phi, t, steps, "precise")
    if (is.null(state)) raise_fault(probe)
    excess <- abs(state$step) - 2 * state$error
    if (is_refined(state, excess)) return(state)
    # A weak field may come into view only now.
    is_far <- !state$is_stable | (!probe$is_exact & any(excess > state$steps))
    lower <- if (is_far) descend(probe, phi, t, steps)
    if (is.null(lower)) lower <- state
    phi <- position(lower)
    steps <- lower$steps
  }
  replace(state, "error", list(state$error + 3 * abs(state$step)))
}

# Beside an orbit, the pull across it makes a flat direction look soft, with a large error.
is_refined <- function(state, excess) {
  is_clear <- !any(state$pulled) || all(state$error <= 1e-4 * state$steps | state$vague)
  state$is_stable && is_clear && all(excess <= 1e-4 * state$steps)
}

is_minimum <- function(state) {
  !is.null(state) && state$is_stable && !all(state$flat)
}
