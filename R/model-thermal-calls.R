# The package's own functions in a model's formulas. The reader calls a *writer* in place of each,
# with NaN for whatever depends on a field or T, and gets back code that it can read.

# The reader knows these three. An `order` of -1 is for J less its value at 0.
boson_function <- function(x, order) {
  if (order < 0) J_B(x, subtract_massless = TRUE) else J_B(x, derivative = order)
}

fermion_function <- function(x, order) {
  if (order < 0) J_F(x, subtract_massless = TRUE) else J_F(x, derivative = order)
}

# It spares the search for a limit wherever a mass or T is 0.
times_or_zero <- function(x, y) {
  product <- x * y
  replace(product, which(rep_len(y, length(product)) == 0), 0)
}

refuse_thermal_order <- function() {
  stop_with(paste(
    "This model needs a fourth derivative of J_B or J_F, and only three are known. A \"hessian\"",
    "species takes two more of `tree` than the model itself does, so put the thermal terms that",
    "have a field into `counterterms`."
  ))
}

writer_of <- function(f) {
  if (identical(f, J_B)) return(writer_of_j(J_B, boson_function))
  if (identical(f, J_F)) return(writer_of_j(J_F, fermion_function))
  if (identical(f, thermal_potential)) return(write_thermal_potential)
  if (identical(f, coleman_weinberg)) write_coleman_weinberg else write_daisy_potential
}

# Code in which every function is R's own or ours, whatever the formula's environment has.
written <- function(code, values) {
  names <- setdiff(all.names(code), c(all.vars(code), names(values)))
  do.call(substitute, list(code, c(values, mget(names, environment(written), inherits = TRUE))))
}

check_parameters <- function(...) {
  is_variable <- vapply(list(...), function(x) is.double(x) && any(is.nan(x)), NA)
  if (any(is_variable)) {
    stop(sprintf("`%s` must not depend on a field or `T`", names(is_variable)[is_variable][1]))
  }
}

check_order <- function(derivative) {
  if (derivative > 1) {
    stop("with a field or `T`, `derivative` must be 0 or 1, since the model takes two more")
  }
}

# With 1 for each NaN, so that the function itself can check its arguments.
stand_in <- function(x) {
  if (is.list(x)) {
    x[] <- lapply(x, stand_in)
  } else if (is.double(x)) {
    x[is.nan(x)] <- 1
  }
  x
}

writer_of_j <- function(public, known) {
  function(ysq, method = "auto", derivative = 0, ...) {
    check_parameters(derivative = derivative)
    public(stand_in(ysq), method, derivative, ...)
    options <- list(...)
    if (!identical(method, "auto") || any(names(options) != "subtract_massless")) {
      stop("with a field or `T`, it has no other method, and no option but `subtract_massless`")
    }
    check_order(derivative)
    is_subtracted <- isTRUE(options$subtract_massless) && derivative == 0
    written(quote(j(z, order)), list(j = known, z = ysq, order = derivative - is_subtracted))
  }
}

# A matrix with a column for each species, and with `rows` rows.
species_matrix <- function(msq, rows) {
  names <- if (is.matrix(msq)) colnames(msq) else names(msq)
  count <- if (is.matrix(msq)) ncol(msq) else length(msq)
  msq <- matrix(as.double(unlist(msq)), ncol = count, dimnames = list(NULL, names))
  msq[rep_len(seq_len(nrow(msq)), rows), , drop = FALSE]
}

# An entry for each species, by name if the names are those of `msq` in another order.
by_species <- function(x, msq, names = base::names(x)) {
  places <- match(colnames(msq), names)
  is_named <- length(places) == length(names) && !anyNA(places) && !anyDuplicated(places)
  if (is_named && length(places) > 0) places else rep_len(seq_along(x), ncol(msq))
}

# The code of the sum over the species that are on. term() gives it for some columns of `msq`.
write_sum <- function(msq, dof, fermion, term) {
  dof <- as.double(dof)[by_species(dof, msq)]
  fermion <- as.logical(fermion)[by_species(fermion, msq)]
  parts <- lapply(c(FALSE, TRUE), function(is_fermion) {
    columns <- which(fermion == is_fermion & dof != 0)
    if (length(columns) == 0) return(numeric(nrow(msq)))
    weights <- if (is_fermion) -dof[columns] else dof[columns]
    written(quote(c(terms %*% weights)), list(terms = term(columns, is_fermion), weights = weights))
  })
  written(quote(bosons + fermions), list(bosons = parts[[1]], fermions = parts[[2]]))
}

# A species whose mass is the number 0 has no singular term to cancel.
away_from_zero <- function(msq) {
  replace(msq, which(msq == 0), 1)
}

write_thermal_potential <- function(msq, temperature, dof, fermion = FALSE, derivative = 0,
                                    subtract_massless = FALSE) {
  check_parameters(dof = dof, fermion = fermion, derivative = derivative)
  rows <- length(
    thermal_potential(
      stand_in(msq), stand_in(temperature), dof, fermion, derivative, subtract_massless
    )
  )
  check_order(derivative)
  msq <- species_matrix(msq, rows)
  t <- rep_len(as.double(temperature), rows)
  code <- if (derivative == 0) {
    quote(times_or_zero(j(z, order), t^4))
  } else {
    quote(times_or_zero(4 * j(z, order) - 2 * times_or_zero(j(z, 1), z), t^3))
  }
  write_sum(msq, dof / (2 * pi^2), fermion, function(columns, is_fermion) {
    written(code, list(
      j = if (is_fermion) fermion_function else boson_function, t = t, order = -subtract_massless,
      z = written(quote(msq / t^2), list(msq = msq[, columns, drop = FALSE], t = away_from_zero(t)))
    ))
  })
}

write_coleman_weinberg <- function(msq, scale, dof, fermion = FALSE, constant = 3 / 2) {
  check_parameters(dof = dof, fermion = fermion, constant = constant)
  rows <- length(coleman_weinberg(stand_in(msq), stand_in(scale), dof, fermion, constant))
  msq <- species_matrix(msq, rows)
  constant <- as.double(constant)[by_species(constant, msq)]
  write_sum(msq, dof / (64 * pi^2), fermion, function(columns, is_fermion) {
    own <- msq[, columns, drop = FALSE]
    written(quote(times_or_zero(log(abs(inside) / scale^2) - constant, msq^2)), list(
      msq = own, inside = away_from_zero(own), scale = rep_len(as.double(scale), rows),
      constant = rep(constant[columns], each = rows)
    ))
  })
}

write_daisy_potential <- function(msq, dressed_msq, temperature, dof) {
  check_parameters(dof = dof)
  rows <- length(daisy_potential(stand_in(msq), stand_in(dressed_msq), stand_in(temperature), dof))
  msq <- species_matrix(msq, rows)
  dressed <- species_matrix(dressed_msq, rows)
  dressed <- dressed[, by_species(seq_len(ncol(dressed)), msq, colnames(dressed)), drop = FALSE]
  write_sum(msq, -dof / (12 * pi), FALSE, function(columns, is_fermion) {
    cubes <- lapply(list(dressed = dressed, bare = msq), function(x) {
      written(quote(times_or_zero(Re((x + 0i)^0.5), x)), list(x = x[, columns, drop = FALSE]))
    })
    t <- rep_len(as.double(temperature), rows)
    written(quote(times_or_zero(dressed - bare, t)), c(cubes, list(t = t)))
  })
}
