# The words for the doubts of a diagram or a history.

doubt_reasons <- c(
  limits = "the potential is lower on `limits` than at every minimum.",
  unaccounted = "the search cannot account for the deepest phase.",
  unfinished = "phases may be missing: the potential is too rough, or has too many.",
  rounding = "the rounding of the potential hides which phase is the deepest.",
  range = "the potential is NaN within `limits`: give running() a wider `range`.",
  bounce = "a bubble's action could not be found well enough, and its rate may matter.",
  channels = "bubbles of a second phase take more than 1% of the volume.",
  "short-lived" = "the new phase ends before its bubbles have filled space.",
  reheating = "the new phase no longer exists, though reheating would reach that far.",
  "vacuum decay" = "four-dimensional bubbles would already have emptied the phase.",
  lost = "the Universe is in no phase of the diagram: try wider `limits`."
)

doubts_in_words <- function(doubts) {
  where <- ifelse(
    signif(doubts$from, 6) == signif(doubts$to, 6), sprintf("At temperature %.6g", doubts$to),
    sprintf("From temperature %.6g to %.6g", doubts$from, doubts$to)
  )
  why <- doubt_reasons[doubts$reason]
  is_unstable <- doubts$reason == "unstable"
  why[is_unstable] <- sprintf(
    "a phase is unstable in `%s`: move that field from `at_zero` to `fields`.",
    doubts$field[is_unstable]
  )
  paste0(where, ", ", why)
}

warn_of_doubts <- function(doubts, call, class = NULL) {
  if (length(doubts$reason) > 0) {
    warning(warningCondition(
      paste(utils::head(doubts_in_words(doubts), 5), collapse = " "),
      doubts = doubts, class = c(class, "thermalfuncs_diagram_warning"), call = call
    ))
  }
}
