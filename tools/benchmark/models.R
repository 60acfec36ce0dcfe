# The sections of run.R for models.
timing <- shared

sections$model <- function() {
  model <- timing$dressed_singlet("arnold-espinosa")
  point <- c(110, 130)
  per_dnorm <- function(derivatives) {
    timing$time_ratio(
      function() for (i in 1:1e3) model(point, 100, derivatives),
      timing$thousand_dnorms, 101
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
  doublets <- timing$two_doublets(list(tan_beta = 1.5, H = 200, A = 380, charged = 400, M = 195))
  points <- matrix(runif(2000, 0, 300), 1000)
  timing$show("A row over exp(), of 1000 at one temperature", sapply(
    c(singlet = model, "two doublets" = doublets), function(one) {
      100 * c(
        value = timing$time_ratio(function() one(points, 100), timing$baseline),
        derivatives = timing$time_ratio(function() one(points, 100, TRUE), timing$baseline)
      )
    }
  ))
  many <- matrix(runif(2e6, 0, 300), ncol = 2)
  on_threads <- function(threads) function() timing$with_threads(threads, model(many, 100))
  timing$show("Two threads over one, 1e6 rows", timing$time_ratio(on_threads(2), on_threads(1), 11))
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

# The most memory in use during the call, beyond its result, in kilobytes.
extra_memory <- function(run) {
  before <- gc(reset = TRUE)["Vcells", "max used"]
  result <- run()
  (8 * (gc()["Vcells", "max used"] - before) - as.double(utils::object.size(result))) / 1024
}

sections$rows <- function() {
  table <- vapply(c("1" = 1, "2" = 2, "4" = 4, "8" = 8), function(count) {
    model <- grown_model(count, 2)$formulas
    by_rows <- vapply(c(1e3, 1e4), function(n) {
      points <- matrix(runif(count * n, 0, 300), n)
      runs <- list(function() model(points, 100), function() model(points, 100, TRUE))
      times <- do.call(timing$seconds, c(runs, timing$baseline, rounds = 21))
      c(times[1:2] / n / (times[3] / length(timing$exponents)), extra_memory(runs[[2]]))
    }, numeric(3))
    chart <- function() suppressWarnings(phase_diagram(model, c(0, 400), 3000))
    c(by_rows, 1e3 * timing$seconds(chart, rounds = 3), extra_memory(chart))
  }, numeric(8))
  rownames(table) <- c(
    outer(c("value over exp()", "with derivatives", "kB beyond those"), c("1e3", "1e4"), paste),
    "ms for a diagram", "kB for it"
  )
  timing$show("By fields, at 1e3 and 1e4 rows", table)
}

sections$programs <- function() {
  seeds <- 2e6 + seq_len(1e5)
  verdicts <- unlist(parallel::mclapply(split(seeds, seeds %% 2), timing$judge_programs))
  cat("\nRandom programs as formulas, against R itself\n")
  print(table(verdicts))
}
