# From two guesses to the outcome of phases-crossing.R: which starts to try, and in what order.

search_transition <- function(probe, guesses, interval) {
  rows <- survey_guesses(probe, guesses, interval)
  states <- joint_start(probe, guesses, rows)
  if (is.null(states)) states <- separate_starts(probe, guesses, rows)
  lost <- vapply(states, is.null, NA)
  for (guess in guesses[lost]) {
    jet <- take_jet(probe, guess, max(rows[, "t"]), probe$sizes / 1024, "fields")
    if (is.null(jet)) raise_fault(probe)
  }
  if (any(lost)) return(refuse_lost(lost))
  outcome <- search_from(probe, states, interval)
  if (is_refusal(outcome)) outcome <- search_again(probe, guesses, states, outcome, rows, interval)
  if (is_refusal(outcome)) outcome else list(phases = in_order(probe, guesses, outcome$phases))
}

# A move in each field, as a share of the way from the first guess to the second.
share_of_way <- function(move, guesses) {
  apart <- guesses[[2]] - guesses[[1]]
  (move / apart)[apart != 0]
}

# A refusal is in doubt if a guess has led far away, or to the other's phase.
search_again <- function(probe, guesses, states, outcome, rows, interval) {
  strayed <- vapply(1:2, function(k) {
    max(abs(share_of_way(position(states[[k]]) - guesses[[k]], guesses)))
  }, 0)
  k <- which.max(strayed)
  may_be_one <- isTRUE(outcome$may_be_one)
  if (strayed[k] <= 0.5 && !may_be_one) return(outcome)
  other <- search_other_starts(
    probe, guesses[[k]], k, states, other_temperatures(rows, outcome$temperature, interval),
    interval, function(other) !is_refusal(other) | (may_be_one & !isTRUE(other$may_be_one))
  )
  if (!is.null(other)) return(other)
  if (isTRUE(outcome$is_one) && strayed[k] > 0.5) refuse_strayed(k) else outcome
}

# Across the interval, where the guesses fit best, and just below where the first search failed.
other_temperatures <- function(rows, failed_at, interval) {
  all <- sort(rows[!is.na(rows[, "gap"]), "t"])
  temperatures <- c(
    all[round(seq(1, length(all), length.out = 6))],
    rows[utils::head(order(joint_misfit(rows)), 4), "t"],
    pmax(c(0.995, 0.9999) * failed_at, interval[1])
  )
  sort(unique(temperatures))
}

# At another temperature guess k may lead to another phase. Returns the first outcome from up to
# three of those that `is_news()`, or else NULL.
search_other_starts <- function(probe, guess, k, states, temperatures, interval, is_news) {
  known <- new_phase(states[[k]])
  tries <- 0
  for (t in temperatures) {
    state <- if (tries < 3) descend(probe, guess, t, roll = FALSE)
    if (!is_minimum(state)) next
    known <- follow_unless_ended(probe, known, t)
    if (known$t == t && is_same_minimum(known, state)) next
    other <- search_from(probe, replace(states, k, list(state)), interval)
    if (is_news(other)) return(other)
    tries <- tries + 1
    known <- new_phase(state)
  }
  NULL
}

follow_unless_ended <- function(probe, phase, t) {
  if (has_ended(phase) && phase$heading == sign(t - phase$t)) phase else follow(probe, phase, t)
}

# Away from the crossing, each guess may have led to the other's phase. If the pair points
# backwards, the guesses at the crossing itself have the last word.
in_order <- function(probe, guesses, phases) {
  if (sum(share_of_way(position(phases[[2]]) - position(phases[[1]]), guesses)) >= 0) return(phases)
  leads_to_other <- vapply(1:2, function(k) {
    state <- descend(probe, guesses[[k]], phases[[1]]$t, roll = FALSE)
    is_minimum(state) && is_same_minimum(state, phases[[3 - k]])
  }, NA)
  if (all(leads_to_other)) rev(phases) else phases
}
