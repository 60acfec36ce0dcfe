# A probe is the tracer's view of a potential, be it a model or a plain function.
#
# `values(points, t)` gives V for the rows of a matrix, and NA where it is not finite.
# `jet(phi, t, steps, detail)` gives V's derivatives at one point, or NULL where it is not finite:
#
#   value, gradient, hessian   in the fields
#   noise, gradient_error      their errors
#   blur                       entry [i, j] of the Hessian is good to blur[i] * blur[j]
#   idle                       the fields that V does not depend on here
#   steps                      the lengths that differences should use next time; 0 for a model
#   slope, mixed               d/dT of the value and the gradient, unless `detail` is "fields"
#   bend                       d2V/dT2, if `detail` is "precise"
#
# The last three have errors too, such as `slope_error`.

eps <- .Machine$double.eps

check_potential <- function(potential) {
  require_that(is.function(potential), "potential", potential, "a function of phi and temperature")
}

# A guess, as doubles in the order that the potential takes them.
read_point <- function(potential, x, name) {
  require_that(is_finite_numbers(x), name, x, "finite numbers, one for each field")
  if (!is_model(potential)) return(stats::setNames(as.double(x), names(x)))
  fields <- fields_of(potential)
  stats::setNames(as.double(x)[match_fields(name, length(x), names(x), fields)], fields)
}

# `bound` is `potential` with the user's `extras`, which are that many further arguments.
new_probe <- function(bound, potential, extras, field_names, guesses) {
  probe <- new.env()
  probe$is_exact <- is_model(potential)
  # Lengths for differences to start from. They decide nothing.
  sizes <- abs(guesses[[1]] - guesses[[length(guesses)]])
  sizes <- ifelse(sizes > 0, sizes, abs(guesses[[1]]))
  probe$sizes <- ifelse(sizes > 0, sizes, if (any(sizes > 0)) min(sizes[sizes > 0]) else 1)
  if (probe$is_exact) {
    if (extras > 0) stop_with("A model takes no arguments in `...`: its parameters are fixed.")
    use_model(probe, environment(potential)$model)
  } else {
    use_function(probe, bound, field_names)
  }
  allow_jets(probe)
  probe
}

allow_jets <- function(probe) {
  probe$jets_left <- 5000
}

# A row for each of the `lengths`, as a probe takes its points.
points_along <- function(from, direction, lengths) {
  tcrossprod(lengths, direction) + rep(from, each = length(lengths))
}

take_jet <- function(probe, phi, t, steps, detail) {
  if ((probe$jets_left <- probe$jets_left - 1) < 0) {
    stop_with(
      "The search gave up at temperature %g: `potential` is too rough or too stiff to follow.", t
    )
  }
  if (all(is.finite(phi))) probe$jet(phi, t, steps, detail)
}

# A value that is not finite may only mean that a step was too long. So it is kept as the probe's
# `fault`, and raised if the search cannot do without that point.
note_fault <- function(probe, value, phi, t) {
  probe$fault <- list(value = value, phi = phi, t = t)
  NA_real_
}

raise_fault <- function(probe) {
  if (is.null(probe$fault)) {
    stop_with("The derivatives of `potential` overflow or underflow: choose other units.")
  }
  stop_with(
    "`potential` must return one finite number, not %s at phi = (%s), temperature = %g.",
    describe(probe$fault$value), toString(signif(probe$fault$phi, 7)), probe$fault$t
  )
}

use_function <- function(probe, potential, field_names) {
  at <- function(phi, t) {
    names(phi) <- field_names
    value <- potential(phi, t)
    if (length(value) != 1 || !(is.numeric(value) || identical(value, NA))) {
      note_fault(probe, value, phi, t)
      raise_fault(probe)
    }
    if (is.finite(value)) as.double(value) else note_fault(probe, value, phi, t)
  }
  probe$values <- function(points, t) {
    t <- rep_len(t, nrow(points))
    vapply(seq_along(t), function(row) at(points[row, ], t[row]), 0)
  }
  probe$jet <- function(phi, t, steps, detail) {
    difference_jet(at, phi, t, steps, probe$sizes, detail)
  }
}

use_model <- function(probe, model) {
  # Its only warning is of NaNs.
  probe$evaluate <- function(points, t, derivatives) {
    withCallingHandlers(
      evaluate_model(model, points, t, derivatives),
      warning = function(w) invokeRestart("muffleWarning")
    )
  }
  probe$values <- function(points, t) {
    values <- probe$evaluate(points, t, FALSE)
    for (row in which(!is.finite(values))) {
      values[row] <- note_fault(probe, values[row], points[row, ], rep_len(t, row)[row])
    }
    values
  }
  count <- length(probe$sizes)
  nudges <- 1 + 2^-42 * cbind(0, sin(seq_len(count)), cos(seq_len(count) + 2), -1.3)
  probe$jet <- function(phi, t, steps, detail) {
    jet <- model_jet(probe, phi * nudges, t)
    # The Hessian is infinite where a mass is exactly 0, as it may be at a guess.
    if (is.null(jet)) jet <- model_jet(probe, phi * (1 + 2^-30) * nudges, t)
    if (is.null(jet)) note_fault(probe, NaN, phi, t)
    jet
  }
}

# The columns of `points` are the point, and three neighbours whose scatter shows the rounding.
model_jet <- function(probe, points, t) {
  values <- probe$evaluate(t.default(points), t, TRUE)
  gradients <- attr(values, "gradient")
  hessians <- attr(values, "hessian")
  if (!is.finite(sum(values, gradients, hessians))) {
    return(NULL)
  }
  last <- nrow(points) + 1
  phi <- points[, 1]
  moves <- points - phi
  whole <- hessians[1, , ]
  hessian <- whole[-last, -last, drop = FALSE]
  gradient <- gradients[1, ]
  names(gradient) <- dimnames(hessian) <- dimnames(whole) <- NULL
  scatter <- abs(t.default(gradients) - gradient - whole[, -last, drop = FALSE] %*% moves)
  errors <- .rowSums(scatter, last, 4) + 2 * eps * abs(gradient)
  diagonal <- seq.int(1, by = last + 1, length.out = last - 1)
  dim(hessians) <- c(4, last^2)
  wobble <- .colSums(abs(hessians[, diagonal] - rep(whole[diagonal], each = 4)), 4, last - 1)
  list(
    phi = phi, t = t, value = values[[1]], gradient = gradient[-last], hessian = hessian,
    noise = max(abs(values - values[[1]] - gradient[-last] %*% moves)) + 2 * eps * abs(values[[1]]),
    gradient_error = errors[-last], blur = sqrt(4 * wobble + 64 * eps * abs(whole[diagonal])),
    idle = whole[diagonal] == 0 & gradient[-last] == 0, steps = numeric(last - 1),
    slope = gradient[[last]], mixed = whole[-last, last], bend = whole[last, last],
    slope_error = errors[[last]], mixed_error = numeric(last - 1), bend_error = 0
  )
}
