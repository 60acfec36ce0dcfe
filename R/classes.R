# What the C code asks about an argument that has a class.

# Dates, 64-bit integers and packed bits are stored as doubles or integers, but are not those
# numbers. Some classes are named, since their methods are missing until their package is loaded.
holds_numbers <- function(x) {
  (is.numeric(x) || is.logical(x)) &&
    !inherits(x, c("integer64", "booltype", "bit", "bitwhich", "ri")) &&
    (!is.object(x) || tryCatch(is_its_storage(x), error = function(e) FALSE))
}

is_its_storage <- function(x) {
  storage <- x
  attributes(storage) <- NULL
  length(x) == length(storage) && identical(as.double(x), as.double(storage))
}

# A physical unit or an uncertainty is not true of a function of the numbers. A class that has its
# own way with exp() and the like is taken to describe its numbers in some such way.
describes_its_numbers <- function(x) {
  has_maths <- function(class) !is.null(utils::getS3method("Math", class, optional = TRUE))
  !is.null(attr(x, "units", exact = TRUE)) || inherits(x, "errors") ||
    any(vapply(setdiff(class(x), "ts"), has_maths, NA))
}
