# Why there is no transition. These fields of a refusal steer the search, and are not shown:
#
#   is_one       the two phases have turned out to be one
#   may_be_one   they are one, or else mirror images
#   is_jump      their order changes, but not by a crossing

refusal <- function(reason, message, temperature = NA_real_, ...) {
  list(reason = reason, message = message, temperature = temperature, ...)
}

is_refusal <- function(outcome) {
  !is.null(outcome$reason)
}

raise_refusal <- function(refusal, call) {
  stop(errorCondition(
    refusal$message,
    reason = refusal$reason, temperature = refusal$temperature,
    class = "thermalfuncs_no_transition", call = call
  ))
}

refuse_jump <- function(t) {
  refusal("no_crossing", sprintf(
    "The deeper phase changes by a jump of `potential` at temperature %.7g, not by a crossing.", t
  ), t, is_jump = TRUE)
}

# `deeper` says for each phase whether it has been seen to be the deeper.
refuse_no_crossing <- function(deeper) {
  if (!any(deeper)) {
    message <- "The two phases are equally deep throughout `interval`, as mirror images are."
    return(refusal("no_crossing", message, may_be_one = TRUE))
  }
  refusal("no_crossing", sprintf(
    "The phases do not cross in `interval`: `phase%d` is the deeper throughout.", which(deeper)
  ))
}

refuse_indistinct <- function() {
  refusal("no_crossing", paste(
    "Where the phases are equally deep, they cannot be told from one phase or from mirror images.",
    "If the rounding of `potential` is to blame, see `subtract_massless`."
  ))
}

refuse_one_phase <- function(phases) {
  softest <- phases[[which.max(c(phases[[1]]$softest[2], phases[[2]]$softest[2]))]]$softest[1]
  refusal("merged", sprintf(
    "The two phases merge in a crossover, near temperature %.4g.", softest
  ), softest, may_be_one = TRUE, is_one = TRUE)
}

refuse_lost <- function(lost) {
  who <- if (all(lost)) "both guesses" else sprintf("`phase%d`", which(lost))
  refusal("vanished", sprintf("No minimum lies downhill of %s, at any temperature tried.", who))
}

refuse_strayed <- function(k) {
  refusal("vanished", sprintf(
    "`phase%d` has vanished throughout `interval`: its guess leads downhill to the other phase.", k
  ))
}

# Phase k has ended.
refuse_end <- function(probe, phases, k) {
  end <- phases[[k]][["end"]]
  other <- phases[[3 - k]]
  if (end$temperature == 0) return(refuse_no_crossing(depth_gap(phases)$value * c(-1, 1) > 0))
  if (end$is_continuous) {
    beside <- descend(probe, position(other), end$landing$t, other$steps, roll = FALSE)
    if (is_minimum(beside) && is_same_minimum(beside, end$landing)) return(refuse_second_order(end))
  }
  how <- if (end$is_continuous) "by turning into a third phase" else "before the phases cross"
  refusal("vanished", paste0(sprintf(
    "`phase%d` vanishes at temperature %.7g, %s.", k, end$temperature, how
  ), rounding_hint(end)), end$temperature)
}

refuse_second_order <- function(end) {
  refusal("merged", paste0(sprintf(
    "The two phases merge at temperature %.7g, as in a second-order transition.", end$temperature
  ), rounding_hint(end)), end$temperature)
}

rounding_hint <- function(end) {
  if (end$resolution > 1e-10 * end$temperature) {
    " The rounding of `potential` could hide a very weak barrier there: see `subtract_massless`."
  }
}
