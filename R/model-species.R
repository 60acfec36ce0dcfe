#' A species of particle in a model
#'
#' Describes one entry of the `species` of [effective_potential()], which says what a formula may
#' contain. The masses are checked when the model is built.
#'
#' @param msq The squared mass: a number or a one-sided formula; a symmetric matrix of these, as
#'   `matrix(c(~ a, ~ b, ~ b, ~ c), 2)` makes; or `"hessian"`, for the second derivatives of the
#'   tree potential in the fields.
#' @param dof The degrees of freedom of each eigenvalue, positive for every kind. A 0 switches the
#'   species off.
#' @param kind `"boson"`, `"fermion"` or `"ghost"`. A ghost has [J_B()] and the fermions' sign.
#' @param constant The \eqn{c} of [coleman_weinberg()]: in the MS-bar scheme, 5/6 for gauge bosons.
#' @param thermal_msq What resummation adds to `msq` before diagonalising, in any of its forms. For
#'   a diagonal matrix, give a vector or list of the entries, or one for all.
#' @return An object of class `thermalfuncs_species`.
#' @examples
#' species(~ yt^2 * h^2 / 2, dof = 12, kind = "fermion")
#'
#' # The longitudinal Z and photon, which mix differently when dressed
#' species(
#'   matrix(c(~ g^2 * h^2 / 4, ~ -g * gp * h^2 / 4, ~ -g * gp * h^2 / 4, ~ gp^2 * h^2 / 4), 2),
#'   dof = 1, constant = 5 / 6, thermal_msq = c(~ 11 / 6 * g^2 * T^2, ~ 11 / 6 * gp^2 * T^2)
#' )
#' @export
species <- function(msq, dof, kind = "boson", constant = 3 / 2, thermal_msq = NULL) {
  require_that(is_finite_number(dof) && dof >= 0, "dof", dof, "one finite number, 0 or more")
  require_that(is_choice(kind, kinds), "kind", kind, "\"boson\", \"fermion\" or \"ghost\"")
  require_that(is_finite_number(constant), "constant", constant, "one finite number")
  structure(class = "thermalfuncs_species", list(
    msq = msq, dof = as.double(dof), kind = kind, constant = as.double(constant),
    thermal_msq = thermal_msq
  ))
}

#' @export
print.thermalfuncs_species <- function(x, ...) {
  print_species(species_table(list(x), ""))
  invisible(x)
}

# In the order of src/potentials/model.h.
kinds <- c("boson", "fermion", "ghost")

# Plain text and numbers, so that a model can keep it.
species_table <- function(species, names) {
  column <- function(value, type) unname(vapply(species, value, type))
  list(
    species = names,
    kind = column(function(one) one$kind, ""),
    dof = column(function(one) one$dof, 0),
    constant = column(function(one) one$constant, 0),
    msq = column(function(one) summarise_masses(one$msq), ""),
    thermal_msq = column(function(one) summarise_masses(one$thermal_msq), "")
  )
}

summarise_masses <- function(x) {
  if (is_formula(x)) {
    shortened(x[[2]], 22)
  } else if (is.matrix(x)) {
    sprintf("%d x %d matrix", nrow(x), ncol(x))
  } else if (length(x) > 1) {
    sprintf("diagonal of %d", length(x))
  } else if (is.list(x) && length(x) == 1) {
    summarise_masses(x[[1]])
  } else {
    if (length(x) == 1 && is.atomic(x)) format(x) else ""
  }
}

print_species <- function(table) {
  table$constant <- signif(table$constant, 3)
  shown <- Filter(function(column) any(nzchar(column)), table)
  print(list2DF(shown), row.names = FALSE, right = FALSE)
}

# The species' shape, and its formulas in the order of src/potentials/model.h.
compile_species <- function(one, label, tree, variables, resummation) {
  read <- function(part, size) {
    mass_matrix(one[[part]], size, tree, variables, sprintf("`%s` of species %s", part, label))
  }
  bare <- read("msq", NULL)
  thermal <- if (!is.null(one$thermal_msq)) read("thermal_msq", nrow(bare))
  lower <- lower.tri(bare, diag = TRUE)
  dressed <- if (!is.null(thermal)) Map(function(x, y) call("+", x, y), bare[lower], thermal[lower])
  # A fermion has no zero mode, and so no daisy term.
  has_daisy <- !is.null(thermal) && resummation == "arnold-espinosa" && one$kind != "fermion"
  list(
    shape = c(match(one$kind, kinds) - 1L, nrow(bare), has_daisy),
    formulas = if (has_daisy) {
      c(bare[lower], thermal[lower], dressed)
    } else if (!is.null(thermal) && resummation == "parwani") {
      dressed
    } else {
      bare[lower]
    }
  )
}

# A square list of calls. Given a `size`, it must have that size, and `x` may be its diagonal.
mass_matrix <- function(x, size, tree, variables, where) {
  if (identical(x, "hessian")) {
    fields <- lapply(variables[-length(variables)], as.name)
    rows <- lapply(fields, function(a) lapply(fields, function(b) call("D", call("D", tree, a), b)))
    entries <- matrix(do.call(c, rows), length(fields))
  } else if (is.matrix(x)) {
    entries <- symmetric_matrix(x, variables, where)
  } else {
    entries <- diagonal_matrix(x, size, variables, where)
  }
  if (!is.null(size) && nrow(entries) != size) {
    stop_with("%s must be %2$d x %2$d like its `msq`, not %3$d x %3$d.", where, size, nrow(entries))
  }
  entries
}

is_plain_vector <- function(x) {
  (is.list(x) || is.numeric(x)) && !is.object(x) && length(x) > 0
}

diagonal_matrix <- function(x, size, variables, where) {
  is_vector <- is_plain_vector(x) && (length(x) == 1 || !is.null(size))
  if (!any(is_formula(x), is_finite_number(x), is_vector)) {
    stop_with(
      "%s must be a finite number, a one-sided formula, a matrix of these or \"hessian\", not %s.",
      where, describe(x)
    )
  }
  diagonal <- lapply(if (is_vector) x else list(x), fix_parameters, variables, where)
  count <- if (length(diagonal) == 1 && !is.null(size)) size else length(diagonal)
  entries <- matrix(list(0), count, count)
  entries[row(entries) == col(entries)] <- diagonal
  entries
}

symmetric_matrix <- function(x, variables, where) {
  if (nrow(x) != ncol(x) || nrow(x) == 0 || nrow(x) > 1000) {
    stop_with("%s must be a square matrix of 1 to 1000 rows, not %d x %d.", where, nrow(x), ncol(x))
  }
  labels <- sprintf("entry [%d, %d] of %s", row(x), col(x), where)
  entries <- Map(function(entry, label) fix_parameters(entry, variables, label), c(x), labels)
  entries <- matrix(unname(entries), nrow(x))
  for (k in which(lower.tri(entries))) {
    i <- (k - 1) %% nrow(x) + 1
    j <- (k - 1) %/% nrow(x) + 1
    if (!is_same_function(entries[[i, j]], entries[[j, i]], variables)) {
      stop_with(
        "%s must be symmetric, but entries [%2$d, %3$d] and [%3$d, %2$d] differ.", where, i, j
      )
    }
  }
  entries
}

# Two ways of writing one function agree at arbitrary points, of many sizes and either sign.
is_same_function <- function(a, b, variables) {
  if (identical(a, b)) {
    return(TRUE)
  }
  sizes <- rep(10^c(-20, -6, -2, 0, 0, 2, 6, 20), 3)
  points <- lapply(seq_along(variables), function(v) {
    wiggle <- sin(seq_along(sizes) * sqrt(v + 1.1) * 100)
    sizes * ifelse(seq_along(sizes) <= 8 | v == length(variables), abs(wiggle), wiggle)
  })
  at_points <- function(x) {
    suppressWarnings(eval(x, stats::setNames(points, variables), asNamespace("stats")))
  }
  first <- at_points(a)
  second <- at_points(b)
  agree <- first == second | abs(first - second) <= 1e-11 * pmin(abs(first), abs(second))
  any(!is.na(agree)) && all(agree, na.rm = TRUE)
}
