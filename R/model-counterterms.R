#' Counterterms that keep the tree-level vacuum and masses
#'
#' Loops shift a model's vacuum and masses away from the values that you put in. Give `on_shell()`
#' to [effective_potential()] as `counterterms` to undo that. You list the terms, and their
#' coefficients are solved for, so that at `T = 0` the vacuum and the scalars' masses are those of
#' the tree potential.
#'
#' You need one term for each independent condition. For one field that is two, such as `~ h^2 +
#' h^4`: one for the vacuum, and one for the mass. If the terms do not fit the conditions, the error
#' says which condition cannot be met, or which terms are left undetermined.
#'
#' Four digits are enough for `vacuum`. If the tree potential is stationary within 0.05% of it, that
#' point is used, so 246.2 and 246.22 give the same model. Any other `vacuum` is used as it is, with
#' a warning.
#'
#' A Goldstone boson is massless at the vacuum, and that makes the loop's correction to the Higgs
#' mass infinite. So in these conditions, and nowhere else, its logarithm is taken at the mass
#' `infrared`. If you write its mass yourself, as in `~ lambda * (h^2 - v^2)`, the two terms must
#' cancel to ten digits. If they only nearly do, as with rounded numbers, you get a warning.
#'
#' The conditions hold at one scale, so they cannot be used with [running()] couplings.
#'
#' @param terms A one-sided formula, a sum. Each of its terms gets a coefficient of its own, so put
#'   parentheses round what belongs together.
#' @param vacuum The fields at the tree-level vacuum, named or in the order of `fields`.
#' @param masses `TRUE` keeps the mass matrix of the model's `fields`, and `FALSE` only the vacuum.
#'   `"all"` also keeps that of the fields `at_zero`, so that the charged and CP-odd masses stay at
#'   their inputs, as in BSMPT.
#' @param infrared The mass, not its square, that stands in for the Goldstone bosons'. By default it
#'   is the model's `scale`, at the vacuum. The Higgs mass is another usual choice.
#' @param object A model from [effective_potential()].
#' @param ... Not used.
#' @return `on_shell()` gives an object of class `thermalfuncs_on_shell`. `coef()` gives a model's
#'   coefficients, named by their terms, or none if it has no such counterterms.
#' @examples
#' V <- effective_potential(
#'   ~ 0.13 * (h^2 + G^2 - 246^2)^2 / 4, "h",
#'   list(species("hessian", 1), top = species(mass = ~ 0.7 * h, dof = 12, kind = "fermion")),
#'   scale = 173, at_zero = "G", counterterms = on_shell(~ h^2 + h^4, c(h = 246))
#' )
#' coef(V)
#' trace_phase(V, 240, c(0, 50))
#' @export
on_shell <- function(terms, vacuum, masses = TRUE, infrared = scale) {
  require_that(is_formula(terms), "terms", terms, "a one-sided formula")
  require_that(is_finite_numbers(vacuum), "vacuum", vacuum, "finite numbers, one for each field")
  require_that(
    isTRUE(masses) || isFALSE(masses) || identical(masses, "all"),
    "masses", masses, "TRUE, FALSE or \"all\""
  )
  scale <- NULL # the model's, which is not known yet
  require_that(
    is.null(infrared) || (is_finite_number(infrared) && infrared > 0),
    "infrared", infrared, "one finite number above 0"
  )
  structure(
    list(terms = terms, vacuum = vacuum, masses = as.vector(masses), infrared = infrared),
    class = "thermalfuncs_on_shell"
  )
}

#' @rdname on_shell
#' @export
coef.thermalfuncs_potential <- function(object, ...) {
  found <- model_of(object)$about$counterterms
  if (is.numeric(found)) found else stats::setNames(numeric(), character())
}

#' @export
print.thermalfuncs_on_shell <- function(x, ...) {
  cat("On-shell counterterms ", shortened(x$terms[[2]], 200), "\n", sep = "")
  kept <- c("FALSE" = "", "TRUE" = " and Hessian", all = " and the Hessian in all fields")
  cat("keep the gradient", kept[[as.character(x$masses)]], " at ", sep = "")
  cat(toString(trimws(paste(names(x$vacuum), signif(x$vacuum, 7)))), "\n", sep = "")
  invisible(x)
}

print_counterterms <- function(counterterms) {
  if (is.character(counterterms)) {
    cat("\nCounterterms: ", counterterms, "\n", sep = "")
  } else if (length(counterterms) > 0) {
    cat("\nOn-shell counterterms:\n")
    print(counterterms)
  }
}

# The `terms` and `solve` of src/r/model_compile.c, and a summary for the model once it is built.
describe_counterterms <- function(counterterms, description) {
  if (is.null(counterterms)) {
    return(list(summary = function() NULL))
  }
  if (is_formula(counterterms)) {
    return(list(terms = list(counterterms), summary = function() shortened(counterterms[[2]], 200)))
  }
  require_that(
    inherits(counterterms, "thermalfuncs_on_shell"),
    "counterterms", counterterms, "a one-sided formula or on_shell()"
  )
  terms <- terms_of_sum(counterterms$terms)
  fields <- utils::head(description$variables, -1)
  vacuum <- counterterms$vacuum
  vacuum <- as.double(vacuum)[match_fields("vacuum", length(vacuum), names(vacuum), fields)]
  coefficients <- NULL
  solve <- function(tree, loop, models, scale) {
    coefficients <<- solve_on_shell(
      tree, loop, stats::setNames(models, names(terms)), scale, vacuum, counterterms
    )
  }
  if (identical(counterterms$masses, "all") && description$held > 0) {
    vacuum <- c(vacuum, numeric(description$held))
    .Call(
      C_compile_model,
      c(with_all_fields_free(description), list(counterterms = terms, solve = solve))
    )
    solve <- function(tree, loop, models, scale) coefficients
  }
  list(terms = terms, solve = solve, summary = function() coefficients)
}

with_all_fields_free <- function(description) {
  if (length(description$names) > 101) {
    stop_with("`masses = \"all\"` allows at most 100 fields, counting those `at_zero`.")
  }
  order <- order(description$names == "T")
  description[c("names", "variables", "spelt", "held")] <-
    list(description$names[order], description$names[order], description$spelt[order], 0L)
  description
}

# `scale` is a model of log(Q^2 / scale$scale^2).
solve_on_shell <- function(tree, loop, terms, scale, vacuum, counterterms) {
  fields <- utils::head(tree$variables, -1)
  vacuum <- stationary_vacuum(tree, vacuum, fields)
  sizes <- field_sizes(derivatives_at(tree, vacuum, fields), vacuum)
  at_vacuum <- scale$scale * exp(suppressWarnings(evaluate_model(scale, t(vacuum), 0, FALSE)) / 2)
  infrared <- c(counterterms$infrared, at_vacuum[!is.na(at_vacuum)], 1)[1]
  conditions <- function(model, ...) {
    scaled_conditions(
      derivatives_at(model, vacuum, fields, ...), sizes, !isFALSE(counterterms$masses)
    )
  }
  wanted <- -conditions(loop, infrared)
  if (!identical(wanted, -conditions(loop, infrared, typed_digits))) warn_of_light_state()
  advice <- if (identical(counterterms$masses, "all")) {
    " With `masses = \"all\"`, every species' mass must be written with the fields `at_zero` too."
  }
  solve_conditions(do.call(cbind, lapply(terms, conditions)), wanted, advice)
}

# A list of formulas, named by their text.
terms_of_sum <- function(formula) {
  is_sum <- function(x) {
    is.call(x) && length(x) == 3 && (identical(x[[1]], quote(`+`)) || identical(x[[1]], quote(`-`)))
  }
  rest <- formula[[2]]
  terms <- list()
  while (is_sum(rest)) {
    last <- if (identical(rest[[1]], quote(`-`))) call("-", rest[[3]]) else rest[[3]]
    terms <- c(list(last), terms)
    rest <- rest[[2]]
  }
  terms <- c(list(rest), terms)
  names(terms) <- vapply(terms, shortened, "", 200)
  lapply(terms, function(term) replace(formula, 2, list(term)))
}

scaled_conditions <- function(derivatives, sizes, masses) {
  fields <- names(derivatives$gradient)
  gradient <- stats::setNames(derivatives$gradient * sizes, sprintf("the slope in `%s`", fields))
  hessian <- derivatives$hessian * outer(sizes, sizes)
  kept <- masses & lower.tri(hessian, diag = TRUE)
  labels <- sprintf(
    "the second derivative in `%s` and `%s`", fields[col(hessian)], fields[row(hessian)]
  )
  c(gradient, stats::setNames(hessian[kept], labels[kept]))
}

# Some rows are 0 = 0, so both the rank and the residual are checked.
solve_conditions <- function(columns, wanted, advice) {
  lost_in_rounding <- 1e-9
  infinite <- !is.finite(wanted + rowSums(columns))
  if (any(infinite)) {
    stop_with("In `on_shell()`, %s is not finite at `vacuum`.", names(wanted)[infinite][1])
  }
  norms <- apply(abs(columns), 2, max)
  norms[norms == 0] <- 1
  scaled <- columns / rep(norms, each = nrow(columns))
  # A row of small entries is a condition too, unless they are rounding noise.
  weights <- 1 / pmax(apply(abs(scaled), 1, max), 1e-4)
  parts <- svd(scaled * weights, nv = ncol(scaled))
  rank <- sum(parts$d > lost_in_rounding * max(parts$d))
  if (rank < ncol(scaled)) {
    is_free <- rowSums(abs(parts$v[, seq(rank + 1, ncol(scaled)), drop = FALSE])) > 1e-6
    stop_with(
      "The conditions of `on_shell()` do not fix the coefficient%s of %s. Leave %s out.",
      if (sum(is_free) > 1) "s" else "", quoted(colnames(columns)[is_free]),
      if (sum(is_free) > 1) sprintf("%d of these terms", ncol(scaled) - rank) else "that term"
    )
  }
  solution <- drop(parts$v %*% (crossprod(parts$u, wanted * weights) / parts$d))
  missed <- abs(scaled %*% solution - wanted) > lost_in_rounding * max(abs(wanted))
  if (any(missed)) {
    stop_with(
      "`on_shell()` has too few terms: with %s it cannot keep %s.%s",
      quoted(colnames(columns)),
      paste(utils::head(names(wanted)[missed], 4), collapse = " as well as "),
      paste(advice, collapse = "")
    )
  }
  stats::setNames(solution / norms, colnames(columns))
}
