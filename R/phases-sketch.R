# What a transition keeps for its plot. A *sketch* has, for the `temperature` of the crossing and
# one to either side, the `values` of both phases' fields and of the gap in V, and their `slopes`.

sketch_crossing <- function(probe, phases, interval) {
  start <- paired_phases(phases)
  pairs <- c(
    step_beside(probe, start, interval[1]), list(start), step_beside(probe, start, interval[2])
  )
  rows <- function(of_phase, of_gap) {
    do.call(rbind, lapply(pairs, function(pair) {
      c(of_phase(pair[[1]]), of_phase(pair[[2]]), depth_gap(pair)[[of_gap]])
    }))
  }
  list(
    temperature = vapply(pairs, function(pair) pair[[1]]$t, 0),
    values = rows(position, "value"), slopes = rows(function(p) p$tangent, "slope")
  )
}

# A list of the pair one step towards `limit`, or of nothing.
step_beside <- function(probe, pair, limit) {
  t <- pair[[1]]$t
  for (attempt in seq_len(if (t == limit) 0 else 8)) {
    pair <- step_within(probe, pair, limit)
    if (pair[[1]]$t != t) return(list(pair))
  }
  list()
}

# One step for both, or else none and a shorter stride for the one that could not.
step_within <- function(probe, phases, limit) {
  k <- which.min(c(phases[[1]]$stride, phases[[2]]$stride))
  moved <- phases
  moved[[k]] <- advance(probe, phases[[k]], limit)
  if (moved[[k]]$t != phases[[k]]$t) moved[[3 - k]] <- advance(probe, phases[[3 - k]], moved[[k]]$t)
  if (moved[[1]]$t == moved[[2]]$t) moved else replace(phases, 3 - k, moved[3 - k])
}

sketch_curves <- function(sketch) {
  if (length(sketch$temperature) == 1) return(sketch)
  t <- seq(min(sketch$temperature), max(sketch$temperature), length.out = 200)
  list(temperature = t, values = vapply(seq_len(ncol(sketch$values)), function(k) {
    stats::splinefunH(sketch$temperature, sketch$values[, k], sketch$slopes[, k])(t)
  }, t))
}
