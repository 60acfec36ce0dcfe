# What the methods of the results share.

check_version <- function(x, noun) {
  if (!identical(x[["version"]], 1L)) {
    stop_with(
      "This %s has format version %s, which needs a newer thermalfuncs.", noun,
      describe(x[["version"]])
    )
  }
  x
}

with_row_names <- function(rows, names) {
  if (!is.null(names)) rownames(rows) <- names
  rows
}

counted <- function(count, noun) {
  paste0(count, " ", noun, if (count != 1) "s")
}

point_in_words <- function(phi, digits) {
  sprintf("(%s)", toString(vapply(unlist(phi), format, "", digits = min(digits, 5))))
}

# A line for each temperature.
write_story <- function(temperatures, events, digits) {
  temperatures <- format(vapply(temperatures, format, "", digits = digits))
  writeLines(paste0("T = ", temperatures, "  ", events))
}
