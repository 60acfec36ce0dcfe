# Checks of the arguments that R code reads. Those that must be fast are in src/r.

is_finite_numbers <- function(x) {
  is.numeric(x) && holds_numbers(x) && length(x) > 0 && all(is.finite(as.double(x)))
}

is_finite_number <- function(x) {
  length(x) == 1 && is_finite_numbers(x)
}

is_positive_number <- function(x) {
  is_finite_number(x) && x > 0
}

is_formula <- function(x) {
  inherits(x, "formula") && length(x) == 2
}

is_choice <- function(x, choices) {
  is.character(x) && length(x) == 1 && x %in% choices
}

stop_with <- function(format, ...) {
  stop(sprintf(format, ...), call. = FALSE)
}

require_that <- function(holds, name, value, allowed) {
  if (!holds) stop_with("`%s` must be %s, not %s.", name, allowed, describe(value))
}

quoted <- function(names) {
  toString(sprintf("`%s`", names))
}

# In the C locale a script's other letters come as bytes, which are most likely UTF-8.
as_utf8 <- function(names) {
  unreadable <- Encoding(names) == "unknown" & validUTF8(names) & is.na(iconv(names, "", "UTF-8"))
  if (any(unreadable)) Encoding(names)[unreadable] <- "UTF-8"
  enc2utf8(names)
}

# Where each field is among `count` entries with these names. Empty names go by position.
match_fields <- function(argument, count, names, fields) {
  if (count != length(fields)) {
    stop_with(
      "`%s` must have %d field%s (%s), not %.0f.",
      argument, length(fields), if (length(fields) == 1) "" else "s", quoted(fields), count
    )
  }
  named <- if (is.null(names)) fields else ifelse(nzchar(names), as_utf8(names), fields)
  places <- match(fields, named)
  if (anyNA(places)) {
    stop_with(
      "The names of `%s` must be the fields %s, not %s.", argument, quoted(fields), quoted(names)
    )
  }
  places
}

# The names of a point's fields, or stand-ins for them.
field_labels <- function(phi) {
  stand_ins <- if (length(phi) == 1) "phi" else paste0("phi", seq_along(phi))
  given <- if (is.null(names(phi))) stand_ins else names(phi)
  make.unique(ifelse(is.na(given) | !nzchar(given), stand_ins, given))
}
