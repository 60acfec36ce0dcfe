# The sections of run.R for models and their phases.
timing <- shared

sections$model <- function() {
  model <- timing$dressed_singlet("arnold-espinosa")
  point <- c(110, 130)
  per_dnorm <- function(derivatives) {
    timing$time_ratio(
      function() for (i in 1:1e3) model(point, 100, derivatives),
      function() for (i in 1:1e3) dnorm(1.5), 101
    )
  }
  timing$show("The singlet model, with the Arnold-Espinosa term", c(
    "call over dnorm(1.5)" = per_dnorm(FALSE), "with derivatives" = per_dnorm(TRUE),
    1e3 * timing$seconds(
      "ms to build" = function() timing$dressed_singlet("arnold-espinosa"),
      "ms to find Tc" = function() critical_temperature(model, c(246, 0), c(0, 100), c(0, 300)),
      rounds = 51
    )
  ))
  rows <- c("1e3" = 1e3, "1e4" = 1e4, "1e5" = 1e5, "1e6" = 1e6)
  timing$show("Nanoseconds per row, by rows", vapply(rows, function(n) {
    points <- matrix(runif(2 * n, 0, 300), n)
    1e9 / n * timing$seconds(
      value = function() model(points, 100), derivatives = function() model(points, 100, TRUE),
      rounds = max(5, 1e6 / n)
    )
  }, numeric(2)))
}

# Scalars with a random quartic potential, and a mass matrix of this `size` for further bosons.
grown_model <- function(count, size) {
  quartic <- crossprod(matrix(runif(count^2), count)) / count^2
  mass <- -runif(count, 2e3, 8e3)
  coupling <- crossprod(matrix(runif(size^2), size)) / size
  owner <- rep_len(seq_len(count), size)
  fields <- paste0("x", seq_len(count))
  tree <- c(
    sprintf("%.17g * %s^2 / 2", mass, fields),
    sprintf("%.17g * %s^2 * %s^2 / 4", quartic, fields[row(quartic)], fields[col(quartic)])
  )
  entries <- sprintf(
    "~ %.17g * %s * %s", coupling, fields[owner[row(coupling)]], fields[owner[col(coupling)]]
  )
  dof <- rep(c(1, 3), c(count, size))
  list(
    formulas = effective_potential(stats::reformulate(paste(tree, collapse = " + ")), fields, list(
      species("hessian", 1), species(matrix(lapply(entries, stats::as.formula), size), 3)
    ), 246),
    by_hand = function(phi, t) {
      pull <- drop(quartic %*% phi^2)
      hessian <- diag(mass + pull, count) + 2 * quartic * tcrossprod(phi)
      msq <- c(
        eigen(hessian, TRUE, TRUE)$values,
        eigen(coupling * tcrossprod(phi[owner]), TRUE, TRUE)$values
      )
      sum(phi^2 * (mass / 2 + pull / 4)) + coleman_weinberg(msq, 246, dof) +
        thermal_potential(msq, t, dof)
    }
  )
}

sections$growth <- function() {
  shapes <- list("1, 1" = c(1, 1), "2, 2" = c(2, 2), "4, 6" = c(4, 6), "8, 12" = c(8, 12))
  ratios <- vapply(shapes, function(shape) {
    model <- grown_model(shape[1], shape[2])
    phi <- runif(shape[1], 50, 250)
    stopifnot(abs(model$formulas(phi, 100) / model$by_hand(phi, 100) - 1) < 1e-11)
    times <- timing$seconds(
      dnorm = function() for (i in 1:200) dnorm(1.5),
      value = function() for (i in 1:200) model$formulas(phi, 100),
      derivatives = function() for (i in 1:200) model$formulas(phi, 100, TRUE),
      "value, by hand" = function() for (i in 1:200) model$by_hand(phi, 100),
      rounds = 51
    )
    times[-1] / times[[1]]
  }, numeric(3))
  timing$show("One call over dnorm(1.5), by fields and the size of a further matrix", t(ratios))
}

# Counts, not times. These seeds are not those of the tests.
sections$transitions <- function() {
  seeds <- 10000 + seq_len(600)
  for (as_model in c(FALSE, TRUE)) {
    cases <- do.call(rbind, parallel::mclapply(names(timing$transition_families), function(family) {
      timing$try_families(seeds, as_model, family)
    }, mc.preschedule = FALSE))
    counts <- stats::addmargins(table(cases$family, cases$verdict), 1)
    calls <- sapply(c(split(cases$calls, cases$family), list(cases$calls)), quantile, c(0.5, 0.95))
    cat("\ncritical_temperature() on", if (as_model) "models\n" else "plain functions, and calls\n")
    print(if (as_model) counts else cbind(counts, t(round(calls))))
  }
}
