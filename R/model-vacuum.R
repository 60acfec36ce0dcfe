# The vacuum of on_shell(), as the user typed it and as the tree potential has it.

# The most by which a number that is rounded to four digits is off.
typed_digits <- 5e-4

# A boson has the mass `infrared` if its own is below this share of the terms that cancel in it.
# Parameters that are solved for lose a few digits.
derivatives_at <- function(model, vacuum, fields, infrared = 1, goldstone_below = 1e-10) {
  value <- suppressWarnings(
    .Call(C_evaluate_at_vacuum, model, matrix(vacuum, 1), infrared, goldstone_below)
  )
  own <- seq_along(fields)
  list(
    gradient = stats::setNames(attr(value, "gradient")[1, own], fields),
    hessian = matrix(attr(value, "hessian")[1, own, own], length(own))
  )
}

# A unit for each field, from the tree's curvatures, so that nothing depends on the user's units. A
# field at 0 takes it from the `pick` of the others.
field_sizes <- function(tree, vacuum, pick = max) {
  curvatures <- abs(diag(tree$hessian))
  is_set <- vacuum != 0
  if (!any(is_set)) {
    return(rep(1, length(vacuum)))
  }
  sizes <- ifelse(is_set, abs(vacuum), sqrt(pick((curvatures * vacuum^2)[is_set]) / curvatures))
  sizes[!is.finite(sizes) | sizes == 0] <- pick(abs(vacuum[is_set]))
  sizes
}

# Newton's step, across any flat directions.
step_to_stationary <- function(tree) {
  units <- sqrt(abs(diag(tree$hessian)))
  units[units == 0] <- 1
  parts <- eigen(tree$hessian / outer(units, units), symmetric = TRUE)
  kept <- abs(parts$values) > 1e-12 * max(abs(parts$values))
  vectors <- parts$vectors[, kept, drop = FALSE]
  -drop(vectors %*% (crossprod(vectors, tree$gradient / units) / parts$values[kept])) / units
}

# A Goldstone boson is massless only at the stationary point itself, and its logarithm feels the
# smallest offset. So a vacuum is either moved there, or warned of.
stationary_vacuum <- function(model, vacuum, fields) {
  tree <- typed <- derivatives_at(model, vacuum, fields)
  reach <- typed_digits * field_sizes(typed, vacuum, min) * any(vacuum != 0)
  is_off <- function(tree, point) {
    tree$gradient != 0 & !(abs(tree$gradient) <= 1e-13 * drop(abs(tree$hessian) %*% abs(point)))
  }
  point <- vacuum
  for (iteration in 1:50) {
    if (isFALSE(any(is_off(tree, point)))) {
      return(point)
    }
    if (!all(is.finite(unlist(tree)))) break
    point <- point + step_to_stationary(tree)
    if (any(abs(point - vacuum) > reach)) break
    tree <- derivatives_at(model, point, fields)
  }
  slopes <- abs(typed$gradient) * field_sizes(typed, vacuum)
  worst <- which.max(replace(slopes, is.na(slopes), Inf))
  warning(call. = FALSE, sprintf(
    "`vacuum` is not stationary at tree level: the slope of `tree` in `%s` is %.4g there.",
    fields[worst], typed$gradient[worst]
  ))
  vacuum
}

warn_of_light_state <- function() {
  warning(call. = FALSE, paste(
    "A squared mass nearly cancels at `vacuum`, and the counterterms depend on what is left of it.",
    "If that state is a Goldstone boson, write its mass with the same parameters as `tree`."
  ))
}
