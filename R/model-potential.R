#' A one-loop effective potential from formulas
#'
#' Write down a model's tree-level potential and the masses of its particles. The result is its
#' one-loop potential, as an R function of the fields and the temperature, with exact first and
#' second derivatives. No compiler is needed.
#'
#' The potential is `tree`, plus [coleman_weinberg()] and [thermal_potential()] for the eigenvalues
#' of each species' mass matrix. `resummation` says how the thermal masses, the `thermal_msq` of
#' [species()], are used:
#'
#' | `resummation` | The thermal masses |
#' |:--|:--|
#' | `"none"` | Are left out. `print()` says so |
#' | `"parwani"` | Are added to the masses in both terms |
#' | `"thermal-only"` | Are added to the masses in the thermal term alone |
#' | `"arnold-espinosa"` | Give the further term [daisy_potential()], for all but fermions |
#'
#' These potentials are in Landau gauge, and results from them depend on the gauge. Parwani's
#' scheme, and Arnold and Espinosa's, are meant for high temperature. At low temperature both spoil
#' the entropy, which can even be negative.
#'
#' @section Formulas:
#' A formula means what R would compute if the fields and `T` were numbers, also inside every
#' function of yours that it calls. If that cannot be turned into a smooth expression, building the
#' model is an error that names the part.
#'
#' * `T` is the temperature. It means `TRUE` only where it is given for a flag, as in `na.rm = T`.
#' * Any other name that is not a field is a parameter. It is looked up when `effective_potential()`
#'   is called, so build the model again after you change it. A part without fields or `T`, such as
#'   `couplings$g` or `max(y)`, may be any R code.
#' * A name that is bound to a one-sided formula stands for that formula, with its own environment.
#' * In the body of your function, a field's name means the field, unless the function has an
#'   argument or a number of that name.
#'
#' The fields and `T` may go through:
#'
#' * arithmetic, and `abs`, `sqrt`, `exp`, `expm1`, `log`, `log1p`, `log2`, `log10`, `sin`, `cos`,
#'   `tan`, `sinpi`, `cospi`, `tanpi`, `asin`, `acos`, `atan`, `sinh`, `cosh`, `tanh`, `gamma`,
#'   `lgamma`, `digamma`, `trigamma`, `psigamma`, `factorial`, `lfactorial`, and the standard
#'   `pnorm` and `dnorm`;
#' * vectors, lists and matrices, with `sum`, `prod`, `%*%`, `outer`, `sapply` and the like,
#'   `Reduce`, `do.call` and `with`. So `~ sum(n * (y * h^2)^2)` works for vectors `n` and `y`;
#' * your own functions, with defaults, `...`, loops and branches on parameters;
#' * [J_B()] and [J_F()] with `derivative` 0 or 1, [thermal_potential()], [coleman_weinberg()] and
#'   [daisy_potential()].
#'
#' They may not decide a branch, as in `if (h > 0)` or `max(h, 0)`. A power of a root is taken as
#' one power, so `sqrt(x)^2` is `x` even where that is negative. The package has three derivatives
#' of the thermal functions, so a formula that would need a fourth is an error. An example is
#' `J_B(h^2, derivative = 1)` in the `tree` of a model with a `"hessian"` species.
#'
#' The fields are real, but a part with them may be complex. It may then go through arithmetic,
#' `Re`, `Im`, `Conj`, `Mod`, `Arg`, `abs`, `sqrt`, `log`, `exp`, `sin`, `cos`, `sinh` and `cosh`,
#' with R's principal values. So `Re((msq + 0i)^1.5)` is a cubic term that is 0 where `msq` is
#' negative. `Mod(x)^2` is smooth at 0. The potential must come out real, and a mass matrix
#' Hermitian.
#'
#' @section Limits on size:
#' A model may have 100 fields, and 900 more `at_zero`. A mass matrix may mix 1000 real or 500
#' complex states. The formulas and their derivatives may take two million operations in all, or
#' fewer if there are over 30 fields, counting those `at_zero`. For example, a `mass` with a field
#' in every entry can be about 60 by 60. A larger model is refused.
#'
#' @section Calling the model:
#' The result is a function `(phi, temperature, derivatives = FALSE)`.
#'
#' * `phi` is one point, named or in the order of `fields`, or a matrix or data frame with a row for
#'   each point. With one field, a vector is many points.
#' * `temperature` is one value, or one for each point. One point may have many.
#' * With `derivatives = TRUE` the values have the attributes `"gradient"` (points by variables) and
#'   `"hessian"` (points by variables by variables), as from [deriv()]. The variables are the fields
#'   and then `"T"`. Thermal masses are differentiated too.
#'
#' An `NA` gives `NA` in its own row. Many rows are shared among [threads][thermalfuncs-package].
#'
#' @section Special points:
#' Equal eigenvalues do no harm to the derivatives. Where a squared mass is 0, the derivatives are
#' their limits as it falls to 0 from above. These are finite for the photon, and for gauge bosons
#' at the origin. The second derivatives are infinite where a boson's squared mass changes its sign,
#' as a Goldstone boson's does at the tree-level minimum. Only the Arnold-Espinosa term, at `T > 0`,
#' removes that.
#'
#' An eigenvalue that is smaller than the rounding error of its matrix counts as 0. So the photon is
#' exactly massless, but its thermal mass has fewer digits when `T` is far below the mass of the Z.
#'
#' Some formulas are 0 times infinity at a point, as `h^4 * log(h^2)` is at `h = 0`. The model gives
#' the limit there. The result is `NaN` with a warning if there is no limit, as for the slope of
#' `abs(h)`, or if the first few terms of the formula's series about the point all cancel. At `T =
#' 0` the thermal term and its derivatives are 0.
#'
#' @section Saving a model:
#' A model holds numbers only, and nothing else from your workspace. You can save it with
#' [saveRDS()] or send it to the workers of a cluster, and later versions of the package will read
#' it. A damaged model, or one from a newer version, gives an error when it is used. Saving as text
#' rounds its numbers to 16 digits.
#'
#' @param tree The tree-level potential, as a one-sided formula. It may contain `T`.
#' @param fields The names of the fields, at most 100.
#' @param species A list of [species()]. Errors and `print()` use its names.
#' @param scale The renormalisation scale \eqn{Q}, not its square. It is needed if there are
#'   species. It is a number, or a formula in `T` and the fields, such as `~ sqrt(g^2 * h^2 + (pi *
#'   T)^2)`.
#' @param resummation `"none"`, `"parwani"`, `"thermal-only"` or `"arnold-espinosa"`.
#' @param at_zero The names of further fields that are held at 0, such as Goldstone, charged and
#'   CP-odd directions. They are not arguments of the model, but a `"hessian"` species and its
#'   `thermal_msq` cover `c(fields, at_zero)`. No minimum is looked for in these directions, but
#'   [phase_diagram()] warns if a phase is unstable in one.
#' @param counterterms Terms that are added to the potential, but enter no mass. Give a one-sided
#'   formula, or [on_shell()] to have their coefficients solved for.
#' @param couplings Running couplings, from [running()]. In the formulas, their names stand for
#'   their values at `scale`.
#' @return A function of class `thermalfuncs_potential`, with methods for `print()`,
#'   [coef()][on_shell] and [plot()][plot.thermalfuncs_potential].
#' @seealso [masses()] to check a model, [phase_diagram()] for its phases, and [thermal_history()]
#'   for its transitions. `vignette("models")` has models from papers.
#' @examples
#' g <- 0.65
#' yt <- 0.99
#' lambda <- 0.13
#' mu_sq <- -lambda * 246^2
#' V <- effective_potential(
#'   tree = ~ mu_sq * h^2 / 2 + lambda * h^4 / 4,
#'   fields = "h",
#'   species = list(
#'     higgs = species("hessian", dof = 1, thermal_msq = ~ 0.4 * T^2),
#'     W = species(~ g^2 * h^2 / 4, dof = 6, constant = 5 / 6),
#'     top = species(~ yt^2 * h^2 / 2, dof = 12, kind = "fermion")
#'   ),
#'   scale = 246, resummation = "arnold-espinosa"
#' )
#' V
#' V(c(0, 100, 200), temperature = 120)
#' attr(V(100, 120, derivatives = TRUE), "hessian")[1, , ]
#' optimize(V, c(100, 400), temperature = 120)
#' plot(V, temperature = c(0, 100, 150, 200))
#'
#' # A doublet as a paper writes it, whose Hessian has the Goldstone bosons too
#' part <- function(re, im) (re + 1i * im) / sqrt(2)
#' HH <- ~ Mod(part(G1, G2))^2 + Mod(part(h, G3))^2
#' effective_potential(
#'   ~ mu_sq * HH + lambda * HH^2, "h", species("hessian", 1), 246,
#'   at_zero = c("G1", "G2", "G3"), counterterms = on_shell(~ HH + HH^2, c(h = 246))
#' )
#' @export
effective_potential <- function(tree, fields, species = list(), scale, resummation = "none",
                                at_zero = character(), counterterms = NULL, couplings = NULL) {
  names <- variable_names(fields, at_zero)
  require_that(
    is_choice(resummation, resummations), "resummation", resummation,
    "\"none\", \"parwani\", \"arnold-espinosa\" or \"thermal-only\""
  )
  species <- named_species(species)
  running <- if (!is.null(couplings)) read_couplings(couplings, names, counterterms)
  scale <- if (missing(scale)) missing_scale(species, running) else read_scale(scale)
  labels <- as.character(names(species))
  description <- list(
    names = c(names, running$names), spelt = c(fields, "T", at_zero, running$spelt),
    variables = names[seq_len(length(fields) + 1)], held = length(at_zero), tree = tree,
    tree_name = "tree", scale = scale, couplings = running$table,
    species = lapply(seq_along(species), function(k) {
      describe_species(species[[k]], labels[k], length(names) - 1, resummation)
    })
  )
  added <- describe_counterterms(counterterms, description)
  model <- .Call(
    C_compile_model, c(description, list(counterterms = added$terms, solve = added$solve))
  )
  model$about <- list(
    tree = shortened(if (is_formula(tree)) tree[[2]] else tree, 200),
    resummation = as.vector(resummation), species = species_table(species, labels),
    at_zero = names[-seq_along(description$variables)], counterterms = added$summary(),
    scale = if (is_formula(scale)) shortened(scale[[2]], 200),
    couplings = running[c("names", "range")]
  )
  potential_of(model)
}

read_scale <- function(scale) {
  if (is_formula(scale)) return(scale)
  require_that(
    is_positive_number(scale), "scale", scale, "one finite number above 0, or a one-sided formula"
  )
  as.double(scale)
}

missing_scale <- function(species, running) {
  if (length(species) > 0 || !is.null(running)) {
    stop_with(
      "`scale` is missing: a model with %s needs a renormalisation scale.",
      if (length(species) > 0) "species" else "running couplings"
    )
  }
  NA_real_
}

# The function's environment holds the model alone.
potential_of <- function(model) {
  force(model)
  structure(
    function(phi, temperature, derivatives = FALSE) {
      evaluate_model(model, phi, temperature, derivatives)
    },
    class = c("thermalfuncs_potential", "function")
  )
}

# Saved models call this, so its name and arguments are fixed for good. src/r/model_store.c has the
# format.
evaluate_model <- function(model, phi, temperature, derivatives) {
  .Call(C_evaluate_model, model, phi, temperature, derivatives)
}

is_model <- function(x) {
  is.function(x) && inherits(x, "thermalfuncs_potential")
}

# The stored model, once a call with no points has found it whole.
model_of <- function(potential) {
  model <- environment(potential)$model
  variables <- if (is.list(model)) model$variables
  evaluate_model(model, matrix(0, 0, max(0, length(variables) - 1)), 0, FALSE)
  model
}

fields_of <- function(potential) {
  utils::head(model_of(potential)$variables, -1)
}

# The fields, T, and the fields that are held at 0.
variable_names <- function(fields, at_zero) {
  are_names <- function(x, counts) {
    is.character(x) && length(x) %in% counts && !anyNA(x) && all(nzchar(x))
  }
  require_that(are_names(fields, 1:100), "fields", fields, "the names of 1 to 100 fields")
  require_that(
    is.null(at_zero) || are_names(at_zero, 0:900), "at_zero", at_zero,
    "the names of at most 900 fields"
  )
  names <- as_utf8(c(as.vector(fields), "T", as.vector(at_zero)))
  repeated <- anyDuplicated(names)
  if (repeated > 0) {
    argument <- if (repeated <= length(fields) + 1) "`fields`" else "`at_zero`"
    if (names[repeated] == "T") {
      stop_with("%s cannot have a field named `T`, which is the temperature.", argument)
    }
    if (repeated > length(fields)) argument <- "`c(fields, at_zero)`"
    stop_with("%s has the field `%s` twice.", argument, names[repeated])
  }
  names
}

# A species without a name gets its position.
named_species <- function(species) {
  if (inherits(species, "thermalfuncs_species")) species <- list(species)
  require_that(
    is.null(species) || (is.list(species) && !is.object(species)),
    "species", species, "a list of species()"
  )
  species <- as.list(species)
  given <- if (is.null(names(species))) character(length(species)) else names(species)
  names(species) <- ifelse(is.na(given) | !nzchar(given), seq_along(species), given)
  for (k in seq_along(species)) {
    if (!inherits(species[[k]], "thermalfuncs_species")) {
      stop_with(
        "Species `%s` must be made by species(), not be %s.",
        names(species)[k], describe(species[[k]])
      )
    }
  }
  species
}

# src/r/model_call.c calls these two if the shape or the names of `phi` are unusual.
field_places <- function(count, names, variables) {
  match_fields("phi", count, names, variables[-length(variables)])
}

# With one field a vector's names label its points, unless they look like one point of more fields.
check_point_names <- function(names, variables) {
  is_field <- names %in% variables[1]
  if (any(is_field) && !all(is_field | !nzchar(names))) {
    field_places(length(names), names, variables)
  }
}
