# Where to start: the temperatures at which the guesses are nearest to being minima.
#
# This looks only at the guesses and their close neighbours, so it is cheap. What it finds are roots
# of functions of T, which do not move when the interval is widened.

# For each temperature: the gap between the guesses' values, and for each guess its slope along the
# line between them and its `misfit`, the squared length of Newton's step as a share of that line.
guess_surveyor <- function(probe, guesses) {
  apart <- guesses[[2]] - guesses[[1]]
  singles <- diag(survey_share * apart, length(apart))[apart != 0, , drop = FALSE]
  pairs <- which(upper.tri(diag(nrow(singles))), arr.ind = TRUE)
  doubles <- singles[pairs[, 1], , drop = FALSE] + singles[pairs[, 2], , drop = FALSE]
  nudges <- rbind(singles, doubles)
  around <- function(guess) rbind(0, nudges, -nudges) + rep(guess, each = 1 + 2 * nrow(nudges))
  points <- rbind(around(guesses[[1]]), around(guesses[[2]]))
  function(t) c(t = t, survey_row(matrix(probe$values(points, t), ncol = 2), nrow(singles), pairs))
}

survey_share <- 2^-7

# `values` has a column for each guess: V there, then nudged up along each field and each of the
# `pairs` of fields, and then down.
survey_row <- function(values, count, pairs) {
  nudged <- seq_len(count + nrow(pairs))
  up <- values[1 + nudged, , drop = FALSE]
  down <- values[1 + length(nudged) + nudged, , drop = FALSE]
  bends <- (up + down - 2 * rep(values[1, ], each = length(nudged))) / survey_share^2
  slopes <- (up - down)[1:count, , drop = FALSE] / (2 * survey_share)
  curvatures <- bends[1:count, , drop = FALSE]
  first <- bends[pairs[, 1], , drop = FALSE]
  second <- bends[pairs[, 2], , drop = FALSE]
  noise <- 8 * eps * max(abs(values)) / survey_share^2
  couplings <- (bends[-(1:count), , drop = FALSE] - first - second) / 2
  is_saddle <- abs(couplings) > 1.001 * sqrt(abs(first)) * sqrt(abs(second)) + 2 * noise
  energy <- max(abs(curvatures), abs(slopes))
  # A field whose differences are lost in the rounding has no say.
  heard <- abs(slopes) > noise * survey_share | abs(curvatures) > noise
  steps <- slopes / (pmax.int(abs(curvatures), abs(slopes)) + 1e-300)
  misfits <- colSums(heard * (steps^2 + 2 * (curvatures < 0))) + colSums(is_saddle) +
    4 * (colSums(heard) == 0)
  row <- c(
    gap = values[1, 1] - values[1, 2], slope = colSums(slopes * heard), misfit = misfits,
    energy = energy, value = values[1, ]
  )
  if (isTRUE(energy > noise)) row else replace(row, 1:5, c(NA, NA, NA, 8, 8))
}

# Even steps, and then thirds of the way down, until V is as it is at the bottom.
survey_interval <- function(survey, interval) {
  even <- vapply(seq(interval[1], interval[2], length.out = 9), survey, numeric(9))
  bottom <- even[, 1]
  rows <- t(even)
  t <- even["t", 2]
  for (k in 1:60) {
    t <- t / 3
    if (t <= interval[1]) break
    rows <- rbind(rows, row <- survey(t))
    changes <- abs(row - bottom)[c("value1", "value2", "energy")]
    if (isTRUE(max(changes) <= 1e-3 * bottom["energy"])) break
  }
  rows[order(rows[, "t"]), ]
}

# A matrix of guess_surveyor()'s results: across the interval, where the guesses are equally deep,
# and where either is stationary.
survey_guesses <- function(probe, guesses, interval) {
  survey <- guess_surveyor(probe, guesses)
  rows <- survey_interval(survey, interval)
  for (k in which(colSums(!is.na(rows[, c("value1", "value2")])) == 0)) {
    probe$values(rbind(guesses[[k]]), interval[2])
    raise_fault(probe)
  }
  further <- setdiff(near_crossings(probe, guesses, rows), rows[, "t"])
  rows <- rbind(rows, t(vapply(further, survey, rows[1, ])))
  rows <- rows[order(rows[, "t"]), ]
  roots <- lapply(c("gap", "slope1", "slope2"), function(name) {
    x <- rows[, name]
    changes <- which(sign(x[-1]) * sign(x[-length(x)]) < 0)
    lapply(utils::head(changes, 8), function(k) survey_root(survey, name, rows[k, ], rows[k + 1, ]))
  })
  rows <- rbind(rows, do.call(rbind, unlist(roots, recursive = FALSE)))
  # The tracer has no scale for its first step from T = 0.
  rows[rows[, "t"] > 0, , drop = FALSE]
}

# Wells that move can pass a guess several times between two rows. So the gap, which is the
# cheapest, is taken at every 10% in T, unless it is lost in the rounding or has settled to a power
# law. This returns the temperatures around its least values.
near_crossings <- function(probe, guesses, rows) {
  shape <- rows[, "gap"] / rows[, "energy"]
  lows <- rows[-nrow(rows), "t"]
  is_open <- abs(diff(shape)) > 0.01 * abs(shape[-1]) | diff(is.na(shape)) != 0
  t <- unlist(lapply(which(is_open & lows > 0), function(k) {
    count <- ceiling(log(rows[k + 1, "t"] / lows[k]) / 0.1)
    lows[k] * (rows[k + 1, "t"] / lows[k])^(seq_len(count - 1) / count)
  }))
  points <- rows[, c("t", "gap")]
  if (length(t) == 0) return(numeric())
  values <- vapply(guesses, function(guess) probe$values(tcrossprod(t^0, guess), t), t)
  dim(values) <- c(length(t), 2)
  gap <- values[, 1] - values[, 2]
  points <- rbind(points, cbind(t, gap)[abs(gap) > 8 * eps * abs(values[, 1]), , drop = FALSE])
  points <- points[order(points[, "t"]), , drop = FALSE]
  points <- points[!is.na(points[, "gap"]), , drop = FALSE]
  least <- utils::head(which(diff(sign(diff(abs(points[, "gap"])))) > 0), 8)
  points[c(least, least + 1, least + 2), "t"]
}

# By the secant method in T^2, in which potentials are nearly linear, kept inside its bracket as in
# the Illinois rule. It ends when the guess is at the root for all that its own curvature can tell.
survey_root <- function(survey, name, low, high) {
  weight <- 1
  for (iteration in 1:24) {
    share <- high[[name]] / (high[[name]] - weight * low[[name]])
    t <- high[["t"]] * sqrt(1 + share * ((low[["t"]] / high[["t"]])^2 - 1))
    row <- if (is.finite(t)) survey(t) else survey((low[["t"]] + high[["t"]]) / 2)
    if (is.na(row[[name]]) || abs(row[[name]]) <= 1e-4 * row[["energy"]]) break
    is_same_side <- sign(row[[name]]) == sign(high[[name]])
    weight <- if (is_same_side) weight / 2 else 1
    if (!is_same_side) low <- high
    high <- row
  }
  row
}

# The minima of both guesses where they are nearest to being two minima at a crossing, if they are
# near that anywhere.
joint_start <- function(probe, guesses, rows) {
  score <- joint_misfit(rows)
  best <- which.min(score)
  if (length(best) == 0 || score[best] > 0.1) return(NULL)
  states <- lapply(guesses, function(guess) descend(probe, guess, rows[[best, "t"]], roll = FALSE))
  if (all(vapply(states, is_minimum, NA)) && !is_same_minimum(states[[1]], states[[2]])) states
}

joint_misfit <- function(rows) {
  rows[, "misfit1"] + rows[, "misfit2"] + (rows[, "gap"] / rows[, "energy"])^2
}

# The minimum of each guess at its own best temperature. A guess that a symmetry keeps stationary
# suits many equally, and takes the one nearest to the other's.
separate_starts <- function(probe, guesses, rows) {
  misfits <- pmax(rows[, c("misfit1", "misfit2"), drop = FALSE], 1e-4)
  states <- list(NULL, NULL)
  near <- rows[order(joint_misfit(rows))[1], "t"]
  for (k in order(colSums(misfits == 1e-4))) {
    ranked <- rows[order(misfits[, k], abs(log(rows[, "t"] / near))), "t"]
    unlike <- ranked[!duplicated(round(8 * log(ranked / ranked[1])))]
    states[k] <- list(first_minimum(probe, guesses[[k]], utils::head(union(unlike, ranked), 10)))
    if (!is.null(states[[k]])) near <- states[[k]]$t
  }
  states
}

first_minimum <- function(probe, guess, temperatures) {
  for (roll in c(FALSE, TRUE)) {
    for (t in temperatures) {
      if (is_minimum(state <- descend(probe, guess, t, roll = roll))) return(state)
    }
  }
  NULL
}
