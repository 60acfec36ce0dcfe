# The words for why there is no transition, in the order of src/phases/refusal.h.

refusal_kinds <- data.frame(
  reason = rep(c("vanished", "merged", "vanished", "no_crossing"), c(2, 2, 2, 4)),
  message = c(
    "No minimum lies downhill of {who}, at any temperature tried.",
    "{who} has vanished throughout `interval`: its guess leads downhill to the other phase.",
    "The two phases merge in a crossover, near temperature {roughly}.",
    "The two phases merge at temperature {t}, as in a second-order transition.",
    "{who} vanishes at temperature {t}, before the phases cross.",
    "{who} vanishes at temperature {t}, by turning into a third phase.",
    "The phases do not cross in `interval`: {who} is the deeper throughout.",
    "The two phases are equally deep throughout `interval`, as mirror images are.",
    "The deeper phase changes by a jump of `potential` at temperature {t}, not by a crossing.",
    paste(
      "Where the phases are equally deep, they cannot be told from one phase or from mirror",
      "images. If the rounding of `potential` is to blame, see `subtract_massless`."
    )
  )
)

# `refusal` has the kind, the guess that it is about, a temperature, and the resolution of that.
raise_refusal <- function(refusal, call) {
  t <- if (is.na(refusal[3])) NA_real_ else refusal[3]
  words <- c(
    who = c("`phase1`", "`phase2`", "both guesses")[refusal[2]],
    t = sprintf("%.7g", t), roughly = sprintf("%.4g", t)
  )
  message <- refusal_kinds$message[refusal[1]]
  for (name in names(words)) {
    message <- sub(sprintf("{%s}", name), words[name], message, fixed = TRUE)
  }
  is_blurred <- isTRUE(refusal[4] > 1e-10 * t)
  stop(errorCondition(
    paste(c(
      message,
      if (is_blurred) {
        "The rounding of `potential` could hide a very weak barrier there: see `subtract_massless`."
      },
      "phase_diagram() finds every phase and transition, without guesses."
    ), collapse = " "),
    reason = refusal_kinds$reason[refusal[1]], temperature = t,
    class = "thermalfuncs_no_transition", call = call
  ))
}
