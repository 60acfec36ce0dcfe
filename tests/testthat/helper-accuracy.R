# The error measure, and loops over the eight functions and the kernel's paths.

thermal <- list(B = J_B, F = J_F)

read_reference <- function(name) {
  read.csv(testthat::test_path("reference", name))
}

# What an error is measured against: the value, or for ysq < 0 at least the size of its oscillation.
error_scale <- function(exact, ysq, derivative) {
  envelope <- 2^-derivative * (1 + abs(ysq))^(3 / 4 - derivative / 2)
  pmax(abs(exact), ifelse(ysq < 0, envelope, .Machine$double.xmin))
}

# `lacking` is what rounding took from `exact`, in units of eps.
error_in_eps <- function(computed, exact, ysq, derivative, lacking = 0) {
  miss <- ifelse(computed == exact, 0, computed - exact) / .Machine$double.eps
  abs(miss - lacking) / error_scale(exact, ysq, derivative)
}

reference_error <- function(computed, reference, column, derivative, ysq = reference$ysq) {
  error_in_eps(computed, reference[[column]], ysq, derivative, reference[[paste0(column, "_lo")]])
}

# Element by element, since expect_equal() averages and turns absolute for small values.
expect_within <- function(error, limit, at = seq_along(error), label = "error") {
  excess <- ifelse(error == 0, 0, error / limit)
  worst <- which.max(ifelse(is.na(excess), Inf, excess))
  testthat::expect(
    length(error) > 0 && isTRUE(all(excess <= 1)),
    sprintf("%s is %g times its limit at %s", label, excess[worst], format(at[worst], digits = 17))
  )
}

expect_relative <- function(computed, exact, limit) {
  stopifnot(length(computed) == length(exact))
  expect_within(abs(computed - exact), limit * abs(exact))
}

# expect_identical() does not tell NA from NaN.
expect_same_bits <- function(x, y) {
  testthat::expect_true(identical(x, y, num.eq = FALSE))
}

# Calls `action(fun, derivative, column)`, where `column` is the name in the reference files.
each_function <- function(action, orders = 0:3) {
  for (statistics in names(thermal)) {
    for (derivative in orders) {
      action(thermal[[statistics]], derivative, paste0(statistics, derivative))
    }
  }
}

each_path <- function(action) {
  on.exit(thermalfuncs:::choose_path(1))
  for (rank in 1:3) {
    path <- thermalfuncs:::choose_path(rank)
    if (!is.null(path)) action(path)
  }
}

each_path_and_function <- function(action, orders = 0:3) {
  each_path(function(path) each_function(action, orders))
}

with_threads <- function(threads, expr) {
  saved <- options(thermalfuncs.threads = threads)
  on.exit(options(saved))
  expr
}

# Arguments from every region of the kernel, shuffled.
mixed_arguments <- function(n) {
  few <- n %/% 20
  tiny <- 10^runif(few, -323, -15) * sample(c(-1, 0, 1), few, TRUE)
  sample(c(10^runif(n, -16, 6), -10^runif(n, -16, 8), -10^runif(few, 8, 308), tiny, Inf, NA, NaN))
}

# The value of `expr` and the warnings that it gave.
with_warnings <- function(expr) {
  warnings <- list()
  value <- withCallingHandlers(expr, warning = function(w) {
    warnings[[length(warnings) + 1]] <<- w
    invokeRestart("muffleWarning")
  })
  list(value = value, warnings = warnings)
}

# Runs code in a new R process that sees the same libraries, and returns what it prints. `env` has
# its variables by name. They are set in this process, since system2() cannot do it on Windows.
run_in_new_r <- function(code, env = character()) {
  script <- tempfile(fileext = ".R")
  saved <- Sys.getenv(as.character(names(env)), NA, names = TRUE)[names(env)]
  on.exit({
    unlink(script)
    set_variables(saved)
  })
  set_variables(env)
  writeLines(c(deparse(call(".libPaths", .libPaths())), deparse(substitute(code))), script)
  system2(file.path(R.home("bin"), "Rscript"), shQuote(script), TRUE, timeout = 120)
}

# An NA removes the variable.
set_variables <- function(values) {
  for (name in names(values)) {
    if (is.na(values[[name]])) Sys.unsetenv(name) else do.call(Sys.setenv, as.list(values[name]))
  }
}

expect_refusal <- function(expr, reason, pattern) {
  error <- testthat::expect_error(expr, pattern, class = "thermalfuncs_no_transition")
  testthat::expect_identical(error$reason, reason)
  invisible(error)
}

# How many panels a plot has, and how many sets of lines or points.
count_drawn <- function(expr) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  force(expr)
  routines <- vapply(grDevices::recordPlot()[[1]], function(step) {
    routine <- step[[2]][[1]]
    if (inherits(routine, "NativeSymbolInfo")) routine$name else ""
  }, "")
  c(panels = sum(routines == "C_plot_new"), curves = sum(routines == "C_plotXY"))
}
