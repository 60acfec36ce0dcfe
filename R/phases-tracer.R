# Follows a minimum in temperature: a step along dphi/dT = -H^-1 w, and then Newton's method.
#
# A *phase* is a state, with what the tracer has learnt on the way there:
#
#   stride      the next step in T
#   ahead       the distance in T at which a falling curvature would reach 0
#   heading     the sign of the last step, and so of that distance
#   refusals    the steps refused since then
#   softening   the log of the factor by which the curvatures have fallen since they were greatest
#   softest     the temperature at which that was greatest, and its value there
#   coldest     a temperature so far below those seen that it stands for 0
#   end         what examine_end() has found, if it can go no further in the direction last tried

shortest_stride <- 1e-13 # as a share of T
near_end <- log(30) # a softening beyond which a phase is taken to be near its end

# `reach` is a distance in each field, or 0, that the first step should stay well within.
new_phase <- function(state, reach = 0) {
  crossing_time <- (reach / abs(state$tangent))[reach > 0]
  history <- list(
    stride = min(if (state$t > 0) state$t / 8 else Inf, crossing_time / 4), ahead = Inf,
    heading = 0, refusals = 0, softening = 0, softest = c(state$t, 0), coldest = 1e-30 * state$t
  )
  state$end <- NULL
  replace(state, names(history), history)
}

# One try at a step towards `target`. Returns the phase there, or where it was with a shorter
# stride.
advance <- function(probe, phase, target) {
  phase$end <- NULL
  # With a curvature like T^2, as in a conformal model, no step would ever arrive at 0.
  if (target == 0 && phase$t < phase$coldest) return(ended_at_zero(phase))
  distance <- abs(target - phase$t)
  t <- stride_towards(phase, target)
  rise <- t - phase$t
  state <- predict_and_correct(probe, phase, t)
  ratios <- if (!is.null(state)) curvature_ratios(phase, state)
  verdict <- judge_step(probe, phase, state, ratios)
  if (verdict$is_good) {
    phase <- moved_phase(phase, state, ratios, abs(rise), verdict$growth, t == target)
    is_last <- phase$ahead <= shortest_stride * t & t != target
  } else {
    phase$stride <- abs(rise) * verdict$growth
    phase$refusals <- phase$refusals + 1
    if (phase$refusals == 2) phase <- resettled(probe, phase)
    is_last <- verdict$is_last | phase$stride <= shortest_stride * max(phase$t, 1e-6 * distance)
  }
  if (!is_last) return(phase)
  if (is.null(state) && !is.null(probe$fault)) raise_fault(probe)
  end_or_skip(probe, phase, sign(rise))
}

stride_towards <- function(phase, target) {
  stride <- min(phase$stride, if (target > phase$t && phase$t > 0) 7 * phase$t)
  if (abs(target - phase$t) <= 1.1 * stride) target else phase$t + sign(target - phase$t) * stride
}

# A vague field has no tangent to go by, and may have to find its own way down.
predict_and_correct <- function(probe, phase, t) {
  predicted <- position(phase) + (t - phase$t) * phase$tangent
  probe$fault <- NULL
  state <- correct(probe, predicted, t, phase$steps)
  if (is.null(state) && any(phase$vague & phase$phi != 0)) {
    state <- descend(probe, predicted, t, phase$steps, roll = FALSE)
  }
  state
}

# When steps keep being refused, the fault may lie with where they start.
resettled <- function(probe, phase) {
  state <- if (!phase$is_stationary) correct(probe, position(phase), phase$t, phase$steps)
  if (is_minimum(state) && identical(state$flat, phase$flat)) phase[names(state)] <- state
  phase
}

# Near its end, a phase's curvature falls like the distance to it or like its root, and in the
# second case the tangent grows like one over the root.
moved_phase <- function(phase, state, ratios, length, growth, has_arrived) {
  lowest <- min(ratios)
  ahead <- Inf
  if (lowest < 1 - 1e-3) {
    speeding <- max(1, abs(state$tangent / phase$tangent)[phase$tangent != 0])
    linear <- min(lowest / (1 - lowest), 1 / (speeding^2 - 1))
    ahead <- length * max(lowest^2 / (1 - lowest^2), linear)
  }
  softening <- max(0, phase$softening - sum(log(ratios)))
  stride <- max(length * growth, if (has_arrived) phase$stride - length)
  c(state, list(
    stride = max(min(stride, 0.8 * ahead), shortest_stride * state$t), ahead = ahead,
    refusals = 0, heading = sign(state$t - phase$t), softening = softening,
    softest = if (softening > phase$softest[2]) c(state$t, softening) else phase$softest,
    coldest = max(phase$coldest, 1e-30 * state$t)
  ))
}

has_ended <- function(phase) {
  !is.null(phase[["end"]])
}

room_towards <- function(phase, target) {
  if (phase$heading == sign(target - phase$t)) phase$ahead else Inf
}

# To `target`, or to the phase's end before that.
follow <- function(probe, phase, target) {
  phase$end <- NULL
  while (phase$t != target && !has_ended(phase)) phase <- advance(probe, phase, target)
  phase
}
