# What the searches share: the checks of their arguments, and the potential as src/r/potential.c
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
  # Any less, and a step in T would underflow.
  require_that(interval[2] > 1e-290, "interval", interval, "in units that put its top above 1e-290")
  as.double(interval) + 0 # + 0 mends -0
}

# A guess, as doubles in the order that the potential takes them.
read_point <- function(potential, x, name) {
  require_that(is_finite_numbers(x), name, x, "finite numbers, one for each field")
  if (!is_model(potential)) return(stats::setNames(as.double(x), names(x)))
  fields <- fields_of(potential)
  stats::setNames(as.double(x)[match_fields(name, length(x), names(x), fields)], fields)
}

# Two of them, for the arguments that are `called` so.
read_guesses <- function(potential, first, second, called) {
  guesses <- list(read_point(potential, first, called[1]), read_point(potential, second, called[2]))
  require_that(
    length(second) == length(first),
    called[2], second, sprintf("finite numbers, as many as `%s` has (%d)", called[1], length(first))
  )
  names <- lapply(guesses, names)
  require_that(
    is.null(names[[1]]) || is.null(names[[2]]) || identical(names[[1]], names[[2]]),
    sprintf("names(%s)", called[2]), names(second),
    sprintf("the names of `%s` in the same order", called[1])
  )
  if (all(guesses[[1]] == guesses[[2]])) {
    stop_with("`%s` and `%s` must be different points.", called[1], called[2])
  }
  guesses
}

# `bound` is `potential` with the user's `extras`, which are that many further arguments. The
# distances between two points are lengths for differences to start from. `taken` are the names of
# further columns beside the fields.
new_probe <- function(bound, potential, extras, from, to, taken = NULL) {
  if (is_model(potential) && extras > 0) {
    stop_with("A model takes no arguments in `...`: its parameters are fixed.")
  }
  sizes <- abs(unname(to - from))
  sizes[sizes == 0] <- abs(from)[sizes == 0]
  sizes[sizes == 0] <- if (any(sizes > 0)) min(sizes[sizes > 0]) else 1
  model <- if (is_model(potential)) environment(potential)$model
  labels <- field_labels(from)
  list(
    model = model, at_zero = model$about$at_zero, bound = bound, names = names(from), sizes = sizes,
    labels = labels, columns = without_clashes(labels, c(taken, state_columns))
  )
}

# A field's column gives way to these names.
without_clashes <- function(labels, reserved) {
  if (any(labels %in% reserved)) make.unique(c(reserved, labels))[-seq_along(reserved)] else labels
}

# src/r/potential.c calls this if a plain function returns anything but a double.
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
