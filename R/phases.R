# Finding two phases at one temperature. A state is a list of `temperature` and the two `minima`.

# Minima closer than this share of the guesses' distance are one phase.
resolution <- 0.005

separation <- function(points) distance(points[[1]], points[[2]])

displacement <- function(minima, guesses) sum(mapply(distance, minima, guesses))

# Either minimum is NULL if it lies beyond `reach`.
relax <- function(potential, temperature, starts, size = separation(starts), reach = 100 * size) {
  at_temperature <- function(phi) potential(phi, temperature)
  minima <- lapply(1:2, function(i) {
    local_minimum(at_temperature, starts[[i]], size, reach, towards = starts[[3 - i]])
  })
  list(temperature = temperature, minima = minima)
}

has_both <- function(state) all(lengths(state$minima) > 0)

# Adds the `gap` in depth, and its `side`: 0 if it is lost in rounding, as between mirror images.
weigh <- function(potential, state) {
  between <- (state$minima[[1]] + state$minima[[2]]) / 2
  values <- vapply(c(state$minima, list(between)), potential, 0, state$temperature)
  gap <- values[1] - values[2]
  c(state, gap = gap, side = sign(gap) * (abs(gap) > rounding_noise(values)))
}

# A guess can overshoot into the mirror image of the other's minimum. So equally deep minima count
# as two phases only if that is where the guesses pointed.
are_two_phases <- function(potential, state, guesses) {
  separation(state$minima) > resolution * separation(guesses) &&
    (weigh(potential, state)$side != 0 ||
      displacement(state$minima, guesses) < separation(guesses) / 2)
}

sole_minimum <- function(state, guesses) {
  between <- (guesses[[1]] + guesses[[2]]) / 2
  state$minima[[which.min(vapply(state$minima, distance, 0, between))]]
}

# The state in which the guesses lead to two phases, and have the least way to go.
find_coexistence <- function(potential, guesses, interval) {
  temperatures <- seq(interval[1], interval[2], length.out = 9)
  states <- Filter(has_both, lapply(temperatures, relax, potential = potential, starts = guesses))
  if (length(states) == 0) {
    refuse("vanished", "A phase vanishes: nowhere in `interval` do both guesses lead to minima.")
  }
  apart <- Filter(function(state) are_two_phases(potential, state, guesses), states)
  if (length(apart) == 0) {
    return(find_narrow_coexistence(potential, guesses, states))
  }
  apart[[which.min(vapply(apart, function(state) displacement(state$minima, guesses), 0))]]
}

# Each of `states` has a single minimum. If that jumps between two of them, the phases coexist
# somewhere between, so the largest jump is bisected until they turn up or no jump is left.
find_narrow_coexistence <- function(potential, guesses, states) {
  temperatures <- vapply(states, `[[`, 0, "temperature")
  track <- lapply(states, sole_minimum, guesses)
  jumps <- function() {
    sizes <- vapply(seq_along(track)[-1], function(i) separation(track[i - 0:1]), 0)
    sizes * (diff(temperatures) > 1e-12 * temperatures[-1])
  }
  while (any(jumps() > 2 * resolution * separation(guesses)) && length(track) < 1000) {
    ends <- which.max(jumps()) + 0:1
    state <- relax(potential, mean(temperatures[ends]), track[ends])
    if (!has_both(state)) {
      break
    }
    if (are_two_phases(potential, state, guesses)) {
      swap <- displacement(rev(state$minima), guesses) < displacement(state$minima, guesses)
      state$minima <- state$minima[if (swap) 2:1 else 1:2]
      return(state)
    }
    temperatures <- append(temperatures, state$temperature, ends[1])
    track <- append(track, list(sole_minimum(state, guesses)), ends[1])
  }
  refuse_single_phase(track, guesses)
}

refuse_single_phase <- function(track, guesses) {
  nearer <- vapply(track, function(phi) which.min(vapply(guesses, distance, 0, phi)), 0L)
  if (any(nearer != nearer[1])) {
    refuse("merged", paste(
      "The phases merge: a single minimum moves from one guess to the other, and no second one",
      "appears beside it. The transition is not of first order."
    ))
  }
  refuse(
    "vanished", "`phase%d` has vanished throughout `interval`: its guess rolls down to `phase%d`.",
    3L - nearer[1], nearer[1]
  )
}

refuse <- function(reason, format, ...) {
  stop(errorCondition(sprintf(format, ...), reason = reason, class = "thermalfuncs_no_transition"))
}
