# Follows two phases to where they are equally deep. An *outcome* is a list of the two `phases`
# there, or else a refusal().

paired_phases <- function(states) {
  reach <- abs(position(states[[1]]) - position(states[[2]]))
  lapply(states, new_phase, reach)
}

search_from <- function(probe, states, interval) {
  phases <- bring_together(probe, paired_phases(states))
  if (phases[[1]]$t != phases[[2]]$t) {
    # The colder one is the usual low-temperature phase, and its end the one of interest.
    k <- which.min(c(phases[[1]]$t, phases[[2]]$t))
    return(refuse_end(probe, phases, k))
  }
  if (is_same_minimum(phases[[1]], phases[[2]])) return(refuse_one_phase(phases))
  search_both_ways(probe, phases, interval)
}

# First the way that the gap closes. Going to the very end of a phase is slow, and can wait until
# the other way has been tried.
search_both_ways <- function(probe, phases, interval) {
  gap <- depth_gap(phases)
  limits <- if (gap$value * gap$slope < 0) rev(interval) else interval
  outcomes <- list(list(phases = phases), list(phases = paired_phases(phases)))
  for (is_hasty in c(TRUE, FALSE)) {
    for (k in 1:2) {
      if (!is_refusal(outcomes[[k]])) {
        outcomes[[k]] <- search_towards(probe, outcomes[[k]]$phases, limits[k], is_hasty)
      }
      if (isTRUE(outcomes[[k]]$has_crossed)) return(outcomes[[k]])
    }
  }
  outcomes[[if (outcomes[[1]]$reason == "no_crossing" && !isTRUE(outcomes[[1]]$is_jump)) 2 else 1]]
}

# The one with more room goes next, so neither is taken to its end without need.
bring_together <- function(probe, phases) {
  while (phases[[1]]$t != phases[[2]]$t) {
    rooms <- vapply(1:2, function(k) {
      if (has_ended(phases[[k]])) 0 else room_towards(phases[[k]], phases[[3 - k]]$t)
    }, 0)
    if (all(rooms == 0)) return(phases)
    k <- order(-rooms, -c(phases[[1]]$stride, phases[[2]]$stride))[1]
    phases[[k]] <- advance(probe, phases[[k]], phases[[3 - k]]$t)
  }
  lapply(phases, function(p) replace(p, "end", NULL))
}

# Both phases to one temperature: `target`, or as far towards it as the shorter stride allows. If
# the other ends on the way, the first is taken just that far.
step_together <- function(probe, phases, target) {
  k <- which.min(c(phases[[1]]$stride, phases[[2]]$stride))
  lead <- advance(probe, phases[[k]], target)
  other <- if (lead$t == phases[[k]]$t) phases[[3 - k]] else follow(probe, phases[[3 - k]], lead$t)
  phases[[k]] <- if (other$t == lead$t) lead else follow(probe, phases[[k]], other$t)
  replace(phases, 3 - k, list(other))
}

# Newton's method on the gap wherever it points the right way, and bisection once there is a
# bracket. A hasty search stops, with no verdict, where a phase will end long before the gap closes.
search_towards <- function(probe, phases, limit, is_hasty) {
  direction <- sign(limit - phases[[1]]$t)
  sides <- c(NA, NA) # the latest temperatures with the gap below 0 and above
  start <- if (is_hasty) phases[[1]]$t
  outcome <- NULL
  while (is.null(outcome)) {
    t <- phases[[1]]$t
    gap <- depth_gap(phases)
    sides <- noted_side(sides, gap, t)
    newton <- gap_step(gap, is_trusted = identical(t, start) | !all(is.na(sides)))
    outcome <- judge_gap(phases, gap, newton, sides, direction[t == limit])
    if (!is.null(outcome)) break
    room <- min(vapply(phases, room_towards, 0, limit))
    is_hopeless <- is_hasty & anyNA(sides) & isTRUE(10 * room < min(t, abs(newton)))
    if (is_hopeless) return(list(phases = phases))
    moved <- step_together(probe, phases, next_temperature(t, newton, sides, limit))
    ended <- which(vapply(moved, has_ended, NA))
    if (length(ended) == 0) {
      phases <- moved
    } else {
      was_open <- anyNA(sides)
      sides <- side_at_end(sides, moved)
      if (anyNA(sides) || !was_open) outcome <- refuse_end(probe, moved, ended[1])
    }
  }
  outcome
}

# Newton's step in T. Mirror images have no gap anywhere, and its slope is rounding.
gap_step <- function(gap, is_trusted) {
  if (is_trusted && abs(gap$slope) > 10 * gap$slope_error) -gap$value / gap$slope else NA
}

# The crossing may lie just before the end of a phase.
side_at_end <- function(sides, phases) {
  t <- phases[[1]]$t
  if (phases[[2]]$t == t) noted_side(sides, depth_gap(phases), t) else sides
}

noted_side <- function(sides, gap, t) {
  if (abs(gap$value) > 4 * gap$error) replace(sides, 1 + (gap$value > 0), t) else sides
}

# The outcome, or NULL if the search goes on. `blocked` is the way that the interval's end bars.
judge_gap <- function(phases, gap, newton, sides, blocked) {
  t <- phases[[1]]$t
  stride <- min(phases[[1]]$stride, phases[[2]]$stride, t)
  near <- max(1e-3 * stride, 4 * gap$error / abs(gap$slope))
  if (is_same_minimum(phases[[1]], phases[[2]])) {
    refuse_one_phase(phases)
  } else if (isTRUE(abs(newton) <= near) && !any(newton * blocked > 1e-9 * t)) {
    list(phases = phases, has_crossed = TRUE)
  } else if (!anyNA(sides)) {
    if (abs(diff(sides)) <= 10 * shortest_stride * t) refuse_jump(t)
  } else if (length(blocked) > 0) {
    refuse_no_crossing(!is.na(sides))
  }
}

next_temperature <- function(t, newton, sides, limit) {
  if (anyNA(sides)) {
    is_ahead <- isTRUE(newton * (limit - t) > 0 && abs(newton) < abs(limit - t))
    return(if (is_ahead) t + newton else limit)
  }
  width <- abs(diff(sides))
  is_inside <- isTRUE(abs(t + newton - mean(sides)) < width / 2 && abs(newton) < 0.9 * width)
  if (is_inside) t + newton else mean(sides)
}
