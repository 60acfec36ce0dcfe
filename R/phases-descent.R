# Goes downhill from anywhere, in steps short enough to cross no ridge.

# A *move* has the point `phi` that it leads to, whether it is Newton's full step, and whether it
# has stalled.
new_move <- function(phi, is_full_step, is_stalled) {
  list(phi = phi, is_full_step = is_full_step, is_stalled = is_stalled)
}

# It leaves a saddle only if it may `roll`. NULL if it finds no stationary point.
descend <- function(probe, phi, t, steps = probe$sizes / 1024, roll = TRUE) {
  start <- phi
  previous <- NULL
  for (iteration in 1:150) {
    state <- state_at(probe, phi, t, steps, "fields")
    if (is.null(state)) break
    steps <- state$steps
    at_rest <- has_settled(state, previous) | isTRUE(previous$is_stalled)
    may_stay <- state$is_stable | !roll
    if (at_rest && may_stay) return(state_at(probe, position(state), t, steps, "tracing"))
    move <- if (at_rest) roll_off(probe, state) else go_downhill(probe, state, roll = FALSE)
    if (is.null(move)) break
    # Towards a quartic minimum at 0, Newton's method would never end.
    phi <- move$phi * (abs(move$phi) > 1e-9 * abs(start))
    previous <- c(state, move[c("is_full_step", "is_stalled")])
  }
  NULL
}

# The descent from a saddle may be too slight for the values to show, but a model's gradient does.
roll_off <- function(probe, state) {
  move <- go_downhill(probe, state, roll = TRUE)
  if (!move$is_stalled) return(move)
  if (!probe$is_exact || min(state$curvatures) >= 0) return(NULL)
  direction <- state$directions[, which.min(state$curvatures)]
  new_move(state$phi + direction * sqrt(1e-6 * state$noise), FALSE, FALSE)
}

# One direction at a time, so that a field with much energy cannot hide the leap of one with little.
go_downhill <- function(probe, state, roll) {
  state <- without_weak_couplings(state)
  gains <- state$pulls^2 / pmax.int(abs(state$curvatures), eps)
  wanted <- if (roll) which.min(state$curvatures) else which(state$pulled)
  move <- new_move(state$phi, TRUE, TRUE)
  value <- state$value
  for (k in wanted[order(-gains[wanted])]) {
    direction <- state$directions[, k]
    uphill <- if (roll) -direction[which.max(abs(direction * state$unit))] else state$pulls[k]
    if (uphill > 0) direction <- -direction
    line <- list(
      change = function(lengths) {
        probe$values(points_along(move$phi, direction, lengths), state$t) - value
      },
      pull = abs(state$pulls[k]) * !roll, curvature = state$curvatures[k] * !state$flat[k],
      noise = state$noise
    )
    found <- search_line(line, patience = if (move$is_stalled) 60 else 3)
    value <- value + found$change
    move <- new_move(
      move$phi + found$length * direction,
      move$is_full_step & found$is_full, move$is_stalled & found$length == 0
    )
  }
  move
}

# A weak coupling between equal curvatures would mix such fields, so it waits for Newton's step.
without_weak_couplings <- function(state) {
  is_stiff <- min(abs(state$curvatures[!state$flat]), 1) > 0.1 && orbit_size(state) <= 0
  if (length(state$phi) == 1 || !is_stiff) return(state)
  scaled <- state$hessian / tcrossprod(state$unit)
  kept <- abs(scaled) > 0.05 | diag(nrow(scaled)) == 1
  frame <- find_directions(state, scaled * kept, state$unit, state$doubt)
  replace(state, names(frame), frame)
}

# The fall that the parabola of a line predicts.
fall_along <- function(line, length) {
  length * (line$pull - line$curvature * length / 2)
}

line_step <- function(length = 0, change = 0, is_full = FALSE) {
  list(length = length, change = change, is_full = is_full)
}

# The longest step along which V keeps near its parabola.
search_line <- function(line, patience) {
  length <- if (line$pull > 0) {
    line$pull / max(abs(line$curvature), 1e-6)
  } else {
    sqrt(max(1e3 * line$noise, 1e-200) / abs(line$curvature))
  }
  if (!is.finite(length)) return(line_step())
  is_unseen <- line$curvature != 0 & line$pull > 0 & fall_along(line, length) < 100 * line$noise
  if (is_unseen) return(line_step(length, 0, line$curvature > 0))
  found <- try_step(line, length)
  if (is.null(found)) {
    shorter_step(line, length, patience)
  } else if (line$curvature > 0) {
    replace(found, "is_full", TRUE)
  } else {
    longest_step(line, found)
  }
}

# V is seen at half way and at the end. NULL if it has left its parabola, unless it only steepens.
try_step <- function(line, length, may_steepen = line$pull == 0) {
  seen <- line$change(length * c(0.5, 1))
  fall <- fall_along(line, length * c(0.5, 1))
  is_near <- all(abs(seen + fall) <= 10 * line$noise + fall / 2)
  is_steeper <- may_steepen & seen[1] < 0 & seen[2] < 2 * seen[1]
  if (isTRUE(is_near | is_steeper)) line_step(length, seen[2])
}

shorter_step <- function(line, length, patience) {
  for (shorter in length / 4^seq_len(patience)) {
    if (fall_along(line, shorter) < 10 * line$noise) break
    found <- try_step(line, shorter)
    if (!is.null(found)) return(found)
  }
  line_step()
}

# Without a minimum in sight, a step that is good grows for as long as it stays so.
longest_step <- function(line, found) {
  for (factor in c(2^16, 16, 2)) {
    for (attempt in 1:40) {
      longer <- try_step(line, found$length * factor, may_steepen = factor == 2)
      if (is.null(longer)) break
      found <- longer
    }
  }
  found
}
