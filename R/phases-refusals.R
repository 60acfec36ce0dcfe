# The words for why there is no transition, by the names that src/r/phases_guesses.c gives.

refusal_kinds <- list(
  lost = c("vanished", "No minimum lies downhill of {who}, at any temperature tried."),
  strayed = c(
    "vanished",
    "{who} has vanished throughout `interval`: its guess leads downhill to the other phase."
  ),
  crossover = c("merged", "The two phases merge in a crossover, near temperature {roughly}."),
  second_order = c(
    "merged", "The two phases merge at temperature {t}, as in a second-order transition."
  ),
  vanishes = c("vanished", "{who} vanishes at temperature {t}, before the phases cross."),
  turns = c("vanished", "{who} vanishes at temperature {t}, by turning into a third phase."),
  deeper = c(
    "no_crossing", "The phases do not cross in `interval`: {who} is the deeper throughout."
  ),
  equally_deep = c(
    "no_crossing", "The two phases are equally deep throughout `interval`, as mirror images are."
  ),
  jump = c(
    "no_crossing",
    "The deeper phase changes by a jump of `potential` at temperature {t}, not by a crossing."
  ),
  indistinct = c("no_crossing", paste(
    "Where the phases are equally deep, they cannot be told from one phase or from mirror",
    "images. If the rounding of `potential` is to blame, see `subtract_massless`."
  ))
)

raise_refusal <- function(found, call) {
  t <- found$temperature
  kind <- stats::setNames(refusal_kinds[[found$refusal]], c("reason", "message"))
  words <- c(
    who = c("`phase1`", "`phase2`", "both guesses")[found$guess],
    t = sprintf("%.7g", t), roughly = sprintf("%.4g", t)
  )
  message <- kind[["message"]]
  for (name in names(words)) {
    message <- sub(sprintf("{%s}", name), words[name], message, fixed = TRUE)
  }
  is_blurred <- isTRUE(found$resolution > 1e-10 * t)
  stop(errorCondition(
    paste(c(
      message,
      if (is_blurred) {
        "The rounding of `potential` could hide a very weak barrier there: see `subtract_massless`."
      },
      "phase_diagram() finds every phase and transition, without guesses."
    ), collapse = " "),
    reason = kind[["reason"]], temperature = t,
    class = "thermalfuncs_no_transition", call = call
  ))
}
