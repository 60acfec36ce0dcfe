# Whether a step of the tracer has stayed in its phase, and how long the next may be.

# `growth` is the factor from this stride to the next.
refused_step <- function(growth, is_last = FALSE) {
  list(is_good = FALSE, growth = growth, is_last = is_last)
}

# A step is good if no curvature has changed beyond recognition, and the tangents at its two ends
# account for the move of every field. A minimum may also move as it likes, as exp(-1/T) does, if
# its well keeps its curvature.
judge_step <- function(probe, phase, state, ratios) {
  if (is.null(state)) return(refused_step(0.25))
  rise <- state$t - phase$t
  refused <- judge_curvatures(phase, state, ratios, rise)
  if (!is.null(refused)) return(refused)
  move <- position(state) - position(phase)
  from <- rise * phase$tangent
  to <- rise * state$tangent
  slack <- vagueness(phase, rise) + vagueness(state, rise)
  share <- function(miss) {
    excess <- abs(miss) - slack
    max(0, (excess / pmax.int(abs(move), abs(from), abs(to)))[excess > 0])
  }
  missed <- move - (from + to) / 2
  error <- share(missed) / 0.15
  change <- max(abs(log(ratios)))
  surprise <- if (is.null(state$predicted)) 0 else curvature_ratios(state$predicted, state) - 1
  surprise <- max(abs(surprise))
  is_good <- isTRUE(error <= 1 | max(change, surprise) <= 0.1) &&
    is_within_well(probe, state, missed * (abs(missed) > slack))
  if (is_good && max(error, share(move - from) / 0.25, surprise / 0.25) > 1) {
    middle <- position(phase) + move / 2 + (from - to) / 8
    leeway <- if (error <= 1) abs(move) / 10 + slack else Inf
    is_good <- holds_half_way(probe, phase, state, ratios, middle, leeway)
  }
  if (!is_good) return(refused_step(0.4))
  list(is_good = TRUE, growth = min(
    if (change < 0.01) 8 else 3, max(0.8 / sqrt(error), 0.08 / change), 1.8 / log(max(ratios, 1))
  ))
}

# Among many narrow wells, a small share of the move may be the way to the next. V there is then far
# below the parabola of this one.
is_within_well <- function(probe, state, missed) {
  parabola <- sum(missed * (state$hessian %*% missed)) / 2
  if (parabola <= 100 * (state$noise + state$value - state$depth)) return(TRUE)
  seen <- probe$values(rbind(position(state) - missed), state$t) - state$depth
  !isTRUE(seen < parabola / 4)
}

# After a poor prediction, the two ends can agree by chance though they are in different phases.
# Then the cubic through them is far from any minimum at its `middle`.
holds_half_way <- function(probe, phase, state, ratios, middle, leeway) {
  half <- state_at(probe, middle, (phase$t + state$t) / 2, state$steps, "fields")
  if (is.null(half)) return(FALSE)
  seen <- curvature_ratios(phase, half)
  all(seen > min(ratios, 1) / 1.5, seen < 1.5 * max(ratios, 1)) &&
    all(abs(half$step) <= leeway + 2 * half$error)
}

judge_curvatures <- function(phase, state, ratios, rise) {
  lowest <- min(ratios)
  is_soft <- phase$softening > near_end
  # A direction may sink into the rounding. If it does so by falling, the phase ends there.
  has_sunk <- sum(state$flat) > sum(phase$flat) & (is_soft | all(state$flat))
  if (lowest < 1 / 8) {
    refused_step(max(1e-6, min(0.6, 0.75 / (1 - lowest))))
  } else if (!state$is_stable) {
    refused_step(0.25)
  } else if (max(ratios) > 10) {
    refused_step(max(1e-6, 1 / sqrt(max(ratios))))
  } else if (has_sunk) {
    refused_step(0.25, is_last = is_soft & abs(rise) <= phase$ahead)
  }
}

# How far a state's position and tangent may be off, from rounding, Newton's method and differences.
vagueness <- function(state, rise) {
  2 * state$error + abs(state$step) / 4 + state$steps / 8 + abs(rise) * state$tangent_error / 2
}
