# The last digits of a crossing, their errors, and the check that it is one.

# Newton's method in the temperature and both phases at once.
solve_crossing <- function(probe, phases) {
  t <- phases[[1]]$t
  points <- lapply(phases, position)
  for (iteration in 1:8) {
    phases <- lapply(1:2, function(k) refine(probe, points[[k]], t, phases[[k]]$steps))
    gap <- precise_gap(probe, phases)
    rise <- -gap$value / gap$slope
    if (!isTRUE(abs(rise) <= t / 2)) return(NULL)
    t_error <- gap$error / abs(gap$slope)
    if (is_last_rise(rise, t_error, phases)) break
    points <- lapply(phases, function(p) position(p) + ((t + rise) - t) * p$tangent)
    t <- t + rise
    t_error <- abs(rise)
  }
  checked(describe_crossing(phases, gap, rise, t_error))
}

# It is lost in the rounding, or so short that the tangents are all it takes.
is_last_rise <- function(rise, t_error, phases) {
  t <- phases[[1]]$t
  is_short <- vapply(phases, function(p) {
    all(abs(rise * p$tangent) <= 1e-4 * p$steps + 2 * p$error)
  }, NA)
  abs(rise) <= max(2 * t_error, 2 * eps * t) || (all(is_short) && abs(rise) < 1e-7 * t)
}

# Mirror images are stable and distinct too, but have no latent heat.
checked <- function(crossing) {
  phases <- crossing$phases
  is_crossing <- phases[[1]]$is_stable && phases[[2]]$is_stable &&
    !is_same_minimum(phases[[1]], phases[[2]]) && crossing$errors[["latent_heat"]] < 0.25
  if (isTRUE(is_crossing)) crossing
}

# The last step in T may be less than T can show, and yet move the fields of a weak transition.
describe_crossing <- function(phases, gap, rise, t_error) {
  t <- phases[[1]]$t + rise
  bends <- vapply(phases, function(p) p$bend + sum(p$mixed * p$tangent), 0)
  latent_heat <- t * abs(gap$slope + rise * (bends[1] - bends[2]))
  entropy <- -min(vapply(phases, depth_slope, 0) + rise * bends)
  has_entropy <- entropy > 10 * max(phases[[1]]$slope_error, phases[[2]]$slope_error)
  minima <- lapply(phases, function(p) position(p) + rise * p$tangent * (position(p) != 0))
  list(
    temperature = t, minima = minima, latent_heat = latent_heat, phases = phases,
    alpha = if (isTRUE(has_entropy)) latent_heat / (3 * t * entropy) else NA_real_,
    errors = c(
      temperature = t_error / t, fields = field_error(phases, minima, t_error),
      latent_heat = (gap$slope_error + t_error * abs(bends[1] - bends[2])) / abs(gap$slope)
    )
  )
}

# The worst over the fields, each as a share of its larger value. One that a symmetry holds at 0 has
# no error.
field_error <- function(phases, minima, t_error) {
  errors <- lapply(1:2, function(k) {
    p <- phases[[k]]
    (p$error + t_error * abs(p$tangent)) * !(minima[[k]] == 0 & p$gradient == 0)
  })
  sizes <- pmax(abs(minima[[1]]), abs(minima[[2]]))
  # A field that is 0 in both is measured by the move that would cost as much as that between them.
  apart <- minima[[1]] - minima[[2]]
  sizes[sizes == 0] <- (max(abs(apart) * phases[[1]]$unit) / phases[[1]]$unit)[sizes == 0]
  max(pmax(errors[[1]], errors[[2]]) / sizes)
}
