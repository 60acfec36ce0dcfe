#' The masses of a model
#'
#' Lists every squared mass that enters a model's loop terms. Use it to check a model against a
#' paper.
#'
#' @param potential A model from [effective_potential()].
#' @param phi,temperature The points, as in a call of the model.
#' @return A data frame with a row for each eigenvalue at each point:
#'
#' | Column | Meaning |
#' |:--|:--|
#' | `point` | The row of `phi`, or the position in `temperature` |
#' | `species` | Its name in the model, or its position if it has none |
#' | `dof` | The degrees of freedom, positive for every kind |
#' | `msq` | The squared mass |
#' | `dressed_msq` | The same with the thermal mass, if the model's `resummation` uses that |
#'
#' States that mix are listed together. Among them, each of the two columns is in rising order.
#'
#' [coleman_weinberg()], [thermal_potential()] and [daisy_potential()] for a point's rows add up to
#' the model's loop terms.
#' @examples
#' V <- effective_potential(
#'   ~ 0.13 * (h^2 + G^2 - 246^2)^2 / 4, "h",
#'   list(
#'     scalars = species("hessian", 1, thermal_msq = ~ 0.4 * T^2),
#'     top = species(mass = ~ 0.7 * h, dof = 12, kind = "fermion")
#'   ),
#'   scale = 246, resummation = "parwani", at_zero = "G"
#' )
#' m <- masses(V, 200, temperature = 100)
#' m
#'
#' # The model, less its tree, is the sum over these rows
#' V(200, 100) - 0.13 * (200^2 - 246^2)^2 / 4
#' is_top <- m$species == "top"
#' coleman_weinberg(m$dressed_msq, 246, m$dof, is_top) +
#'   thermal_potential(m$dressed_msq, 100, m$dof, is_top)
#' @export
masses <- function(potential, phi, temperature) {
  require_that(is_model(potential), "potential", potential, "a model from effective_potential()")
  model <- model_of(potential)
  found <- .Call(C_model_masses, model, phi, temperature)
  if (is.null(found)) {
    stop_with("This model was saved before version 0.4.0. Build it again to list its masses.")
  }
  about <- model$about$species
  list2DF(list(
    point = found$point, species = about$species[found$species], dof = about$dof[found$species],
    msq = found$msq, dressed_msq = found$dressed_msq
  ))
}

#' @export
print.thermalfuncs_potential <- function(x, ...) {
  model <- model_of(x)
  about <- model$about
  line <- function(label, text) {
    if (length(text) > 0) cat(format(label, width = 13), text, "\n", sep = "")
  }
  cat("Effective potential\n")
  line("Fields:", toString(fields_of(x)))
  line("Held at 0:", if (length(about$at_zero) > 0) toString(about$at_zero))
  line("Tree:", about$tree)
  line("Resummation:", about$resummation)
  line("Running:", if (!is.null(about$couplings)) running_in_words(about$couplings))
  has_species <- length(about$species$dof) > 0
  if (has_species || !is.null(about$couplings)) {
    line("Scale:", c(about$scale, format(model$scale))[1])
  }
  cat(if (has_species) "\n" else "No species\n")
  if (has_species) print_species(about$species)
  is_unused <- nzchar(about$species$thermal_msq) & dressing(
    about$species$kind, about$resummation
  ) == 0
  if (any(is_unused)) {
    cat(sprintf(
      "\nWith resummation \"%s\", the thermal masses of %s are left out.\n", about$resummation,
      quoted(about$species$species[is_unused])
    ))
  }
  print_counterterms(about$counterterms)
  invisible(x)
}
