# What the searches share: the checks of their arguments, and the potential as src/r/phases.h
# takes it.

check_potential <- function(potential) {
  require_that(is.function(potential), "potential", potential, "a function of phi and temperature")
}

read_interval <- function(interval) {
  require_that(
    is_finite_numbers(interval) && length(interval) == 2 && interval[1] >= 0 &&
      interval[2] > interval[1],
    "interval", interval, "two increasing temperatures, finite and 0 or more"
  )
  as.double(interval) + 0 # + 0 mends -0
}

# A guess, as doubles in the order that the potential takes them.
read_point <- function(potential, x, name) {
  require_that(is_finite_numbers(x), name, x, "finite numbers, one for each field")
  if (!is_model(potential)) return(stats::setNames(as.double(x), names(x)))
  fields <- fields_of(potential)
  stats::setNames(as.double(x)[match_fields(name, length(x), names(x), fields)], fields)
}

# `bound` is `potential` with the user's `extras`, which are that many further arguments. The
# distances between two points are lengths for differences to start from.
new_probe <- function(bound, potential, extras, from, to) {
  if (is_model(potential) && extras > 0) {
    stop_with("A model takes no arguments in `...`: its parameters are fixed.")
  }
  sizes <- abs(unname(to - from))
  sizes[sizes == 0] <- abs(from)[sizes == 0]
  sizes[sizes == 0] <- if (any(sizes > 0)) min(sizes[sizes > 0]) else 1
  list(
    model = if (is_model(potential)) environment(potential)$model,
    bound = bound, names = names(from), sizes = sizes
  )
}

# src/r/landscape.c calls this if a plain function returns anything but a double.
returned_number <- function(value, phi, t) {
  if (length(value) != 1 || !(is.numeric(value) || identical(value, NA))) {
    refuse_value(value, phi, t)
  }
  as.double(value)
}

refuse_value <- function(value, phi, t) {
  stop_with(
    "`potential` must return one finite number, not %s at phi = (%s), temperature = %g.",
    describe(value), toString(signif(phi, 7)), t
  )
}

# The promised relative errors of a crossing's temperature, fields and latent heat, for
# warn_of_rounding().
crossing_limits <- function(is_exact) {
  if (is_exact) rep(2e-11, 3) else c(1e-8, 1e-5, 1e-4)
}

# The columns of a table whose rows, of this width, come one after another.
columns_of <- function(numbers, width) {
  first <- seq.int(0, by = width, length.out = length(numbers) %/% width)
  lapply(seq_len(width), function(k) numbers[first + k])
}

# list2DF() without its checks, which would take a tenth of a diagram's time.
as_frame <- function(columns) {
  structure(columns, class = "data.frame", row.names = .set_row_names(length(columns[[1]])))
}
