#' A species of particle in a model
#'
#' Describes one particle, or several that mix, for the `species` of [effective_potential()]. That
#' page says what a formula may contain. The masses are checked when the model is built.
#'
#' @param msq The squared mass: a number or a one-sided formula; a symmetric or Hermitian matrix of
#'   these, as `matrix(c(~ a, ~ b, ~ b, ~ c), 2)` makes; or `"hessian"`, for the second derivatives
#'   of the tree potential in `c(fields, at_zero)`.
#' @param dof The degrees of freedom of each eigenvalue, positive for every kind. A 0 switches the
#'   species off.
#' @param kind `"boson"`, `"fermion"` or `"ghost"`. A ghost has [J_B()] and the fermions' sign.
#' @param constant The \eqn{c} of [coleman_weinberg()]: in the MS-bar scheme, 5/6 for gauge bosons.
#' @param thermal_msq The thermal correction to the squared mass, for resummation. It has the same
#'   forms as `msq`, and is added to it before the matrix is diagonalised. For a diagonal matrix,
#'   give a vector or list of the entries, or one for all.
#' @param mass In place of `msq`: a mass, or a mass matrix \eqn{M}, which may be complex and need
#'   not be square. The squared masses are the eigenvalues of \eqn{M^\dagger M}{M^H M}, one for each
#'   column. A very light state beside heavy ones, as in a seesaw, loses twice as many digits in
#'   that product as in \eqn{M}.
#' @return An object of class `thermalfuncs_species`.
#' @examples
#' species(~ yt^2 * h^2 / 2, dof = 12, kind = "fermion")
#'
#' # The longitudinal Z and photon, which mix differently when dressed
#' species(
#'   matrix(c(~ g^2 * h^2 / 4, ~ -g * gp * h^2 / 4, ~ -g * gp * h^2 / 4, ~ gp^2 * h^2 / 4), 2),
#'   dof = 1, constant = 5 / 6, thermal_msq = c(~ 11 / 6 * g^2 * T^2, ~ 11 / 6 * gp^2 * T^2)
#' )
#'
#' # Two Majorana fermions, with a phase in their mass matrix
#' species(mass = matrix(c(300, ~ y * h, ~ y * h, 200i), 2), dof = 2, kind = "fermion")
#' @export
species <- function(msq, dof, kind = "boson", constant = 3 / 2, thermal_msq = NULL, mass = NULL) {
  if (missing(msq) == is.null(mass)) {
    stop_with("A species needs either `msq` or `mass`, and not both.")
  }
  require_that(is_finite_number(dof) && dof >= 0, "dof", dof, "one finite number, 0 or more")
  require_that(is_choice(kind, kinds), "kind", kind, "\"boson\", \"fermion\" or \"ghost\"")
  require_that(is_finite_number(constant), "constant", constant, "one finite number")
  structure(class = "thermalfuncs_species", list(
    msq = if (is.null(mass)) msq, dof = as.double(dof), kind = kind,
    constant = as.double(constant), thermal_msq = thermal_msq, mass = mass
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
    mass = column(function(one) summarise_masses(one[["mass"]]), ""),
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

# The species as src/r/model_compile.c reads it. "hessian" has `states` rows.
describe_species <- function(one, label, states, resummation) {
  where <- function(part) sprintf("`%s` of species %s", part, quoted(label))
  size_of <- function(x) if (is.character(x)) states else if (is.matrix(x)) ncol(x) else length(x)
  described <- list(label = label, kind = match(one$kind, kinds) - 1L)
  part <- if (is.null(one[["mass"]])) "msq" else "mass"
  described[[part]] <- mass_entries(one[[part]], NULL, where(part), part == "mass")
  if (!is.null(one$thermal_msq)) {
    size <- size_of(described[[part]])
    described$thermal_msq <- mass_entries(one$thermal_msq, size, where("thermal_msq"), FALSE)
    if (size_of(described$thermal_msq) != size) {
      stop_with(
        "%s must be %2$d x %2$d like its `msq`, not %3$d x %3$d.",
        where("thermal_msq"), size, size_of(described$thermal_msq)
      )
    }
  }
  c(
    described,
    list(dof = one$dof, constant = one$constant, dresses = dressing(one$kind, resummation))
  )
}

# In the order of src/potentials/assembly.h.
resummations <- c("none", "parwani", "arnold-espinosa", "thermal-only")

# Where the thermal masses go, or 0. A fermion has no zero mode, and so no daisy term.
dressing <- function(kind, resummation) {
  (match(resummation, resummations) - 1L) * (resummation != "arnold-espinosa" | kind != "fermion")
}

is_plain_vector <- function(x) {
  (is.list(x) || is.numeric(x) || is.complex(x)) && !is.object(x) && length(x) > 0
}

# "hessian", a list that is a matrix, or a list of the diagonal, which only a `size` allows.
mass_entries <- function(x, size, where, is_mass) {
  if (is.matrix(x)) {
    return(matrix_entries(x, where, is_mass))
  }
  if (!is_mass && identical(x, "hessian")) {
    return(x)
  }
  diagonal_entries(x, size, where, is_mass)
}

diagonal_entries <- function(x, size, where, is_mass) {
  is_vector <- is_plain_vector(x) && (length(x) == 1 || !is.null(size))
  if (!any(is_formula(x), is_vector, is_finite_number(x))) {
    stop_with(
      "%s must be a finite number, a one-sided formula%s, not %s.", where,
      if (is_mass) " or a matrix of these" else ", a matrix of these or \"hessian\"", describe(x)
    )
  }
  diagonal <- if (is_vector) as.list(x) else list(x)
  if (length(diagonal) == 1 && !is.null(size)) rep(diagonal, size) else diagonal
}

matrix_entries <- function(x, where, is_mass) {
  if ((!is_mass && nrow(x) != ncol(x)) || min(dim(x)) == 0 || max(dim(x)) > 1000) {
    stop_with(
      "%s must be a %s, not %d x %d.", where,
      if (is_mass) "matrix of 1 to 1000 rows and columns" else "square matrix of 1 to 1000 rows",
      nrow(x), ncol(x)
    )
  }
  array(as.list(c(x)), dim(x))
}
