# Seeded random arguments and options through every function. No call may crash, give a NaN without
# a warning, break a tolerance silently or leave GSL's error handler changed.
library(thermalfuncs)
set.seed(20)
dyn.load(file.path(getwd(), commandArgs(trailingOnly = TRUE)))
invisible(.C("set_handler"))

pick <- function(...) list(...)[[sample.int(...length(), 1)]]

numbers <- function(n) {
  extremes <- c(0, 1, 2, Inf, NA, NaN, 5e-324, .Machine$double.xmax, (1:4 * pi)^2)
  pool <- c(10^runif(n, -323, 308), 10^runif(n, -8, 8), runif(n, 0, 50), extremes)
  sample(pool, n) * sample(c(-1, 1), n, replace = TRUE)
}

random_tolerance <- function() {
  errors <- sample(c(pick(0, 10^runif(1, -20, 2)), 10^pick(runif(1, -14, 0), runif(1, -320, 300))))
  list(abs_error = errors[1], rel_error = errors[2], max_n = pick(0, 1, 2, 5, 8, 20, 300, 10000))
}

random_request <- function() {
  request <- function(method, orders, ...) list(method = method, derivative = orders, ...)
  switch(sample.int(10, 1),
    request("auto", pick(0, 1, 2, 3),
      part = pick("real", "imaginary", "complex"), expon.scaled = pick(TRUE, FALSE)
    ),
    request("auto", pick(0, 1), part = pick("real", "complex"), subtract_massless = TRUE),
    c(request("quad", 0), random_tolerance()),
    c(request("bessel", pick(0, 1, 2)), random_tolerance()),
    c(request("bessel", 0, fast = TRUE), random_tolerance()),
    c(request("taylor", 0), random_tolerance()),
    request("zeta", 0, n = sample.int(50, 1)),
    request("approx", 0),
    c(request("approx", pick(1, 2), step = 10^pick(-2, runif(1, -320, 308))), random_tolerance()),
    request("lim", 0, upper = pick(TRUE, FALSE))
  )
}

# The value, or NULL if there was a warning.
unless_warned <- function(fun, arguments) {
  value <- tryCatch(do.call(fun, arguments), warning = function(w) NULL)
  stopifnot(.C("handler_is_set", 0L)[[1]] == 1)
  if (anyNA(value) && !anyNA(arguments, recursive = TRUE)) {
    stop("a silent NaN from ", deparse1(arguments, control = c("digits17", "niceNames")))
  }
  value
}

check_thermal <- function(fun, ysq, request) {
  value <- unless_warned(fun, c(list(ysq), request))
  if (request$method %in% c("quad", "bessel", "taylor") && is.null(request$fast)) {
    exact <- suppressWarnings(fun(ysq, derivative = request$derivative))
    # The default method has an error of its own, and underflow is no miss.
    allowed <- pmax(request$abs_error, max(request$rel_error, 4 * 2^-52) * abs(exact), 1e-320)
    if (any(abs(value - exact) > allowed, na.rm = TRUE)) {
      stop("a silent miss at ", format(ysq, digits = 17), " with ", deparse1(request))
    }
  }
}

for (i in 1:20000) {
  thermalfuncs:::choose_path(sample.int(3, 1))
  request <- random_request()
  size <- if (request$method == "auto") sample.int(600, 1) else 1
  check_thermal(pick(J_B, J_F), numbers(size), request)
  argument <- pick(numbers(1), complex(real = numbers(1), imaginary = numbers(1)))
  order <- pick(numbers(1), runif(1, -200, 200), sample(-70:70, 1))
  unless_warned(pick(hurwitz_zeta, polylog), list(order, argument, sample.int(50, 1)))
}
invisible(suppressWarnings(J_B(numbers(1e6))))

for (i in 1:2000) {
  rows <- pick(1, 2, sample.int(1100, 1))
  species <- pick(1, 3, sample.int(2000 %/% rows, 1))
  msq <- matrix(numbers(rows * species), rows)
  temperature <- pmin(abs(numbers(pick(1, rows))), 1e300)
  fermion <- sample(c(TRUE, FALSE), species, replace = TRUE)
  unless_warned(thermal_potential, list(msq, temperature, 2, fermion, pick(0, 1, 2), i %% 2 == 0))
  unless_warned(thermodynamics, list(msq, temperature, 2, fermion))
  unless_warned(coleman_weinberg, list(msq, pmax(temperature, 1e-320), 2, fermion))
  unless_warned(daisy_potential, list(msq, numbers(species), temperature, 2))
}

random_formula <- function(depth = 3) {
  if (depth == 0) return(pick("a", "b", "T", "0", "1", format(runif(1, -3, 3))))
  sprintf(
    pick(
      "(%s + %s)", "(%s * %s)", "(%s * %s^2)", "(%s / %s)", "(%s)^%s", "abs(%s - %s)",
      "sqrt(%s * %s)", "%s * log(%s)", "exp(-%s / %s)", "gamma(%s) + sin(%s)"
    ),
    random_formula(sample.int(depth, 1) - 1), random_formula(depth - 1)
  )
}

random_species <- function() {
  size <- pick(1, 2, 3, sample.int(7, 1))
  entries <- lapply(paste("~", replicate(size^2, random_formula(2))), stats::as.formula)
  places <- matrix(seq_len(size^2), size)
  species(
    matrix(entries[pmin(places, t(places))], size), pick(0, 1, 3),
    pick("boson", "fermion", "ghost"), thermal_msq = pick(NULL, entries[[1]])
  )
}

# These may refuse, but they must come back.
search_anyhow <- function(model) {
  plain <- function(phi, t) model(phi, t)
  attempt <- function(code) {
    setTimeLimit(elapsed = 0.5, transient = TRUE)
    on.exit(setTimeLimit())
    suppressWarnings(try(code, silent = TRUE))
  }
  attempt(phase_diagram(model, c(pick(0, 1), 3), 2))
  attempt(critical_temperature(pick(model, plain), c(0, 1), c(2, pick(0, 1)), c(0, 3)))
  attempt(trace_phase(pick(model, plain), c(1, 0.5), c(1, 0, 3)))
  attempt(bounce(pick(model, plain), c(1, 0, 3), c(0, 1), c(2, pick(0, 1)), pick(3, 4)))
  attempt(thermal_history(model, c(pick(0, 1), 3), 2))
  attempt(masses(model, cbind(numbers(3), 1), 1))
}

for (i in 1:300) {
  thermalfuncs:::choose_path(sample.int(3, 1))
  # A part without variables may be no finite number, which is an error.
  model <- suppressWarnings(try(silent = TRUE, effective_potential(
    stats::as.formula(paste("~", random_formula())), c("a", "b"),
    replicate(pick(0, 1, 3), random_species(), FALSE), 2, pick("none", "parwani", "arnold-espinosa")
  )))
  if (inherits(model, "try-error")) {
    stopifnot(grepl("finite number", model))
    next
  }
  rows <- pick(1, 2, sample.int(300, 1))
  points <- cbind(numbers(rows), pick(0, numbers(rows)))
  unless_warned(model, list(points, pmin(abs(numbers(rows)), 1e300), TRUE))
  unless_warned(model, list(c(pick(0, 1), pick(0, 2)), pick(0, 1), pick(TRUE, FALSE)))
  if (i %% 6 == 0) search_anyhow(model)
}

# Random formulas seldom have bubbles. These models do.
for (i in 1:12) {
  g <- runif(1, 0.3, 1.5)
  couplings <- running(list(k = ~ k^2 / 100), runif(1, 0.2, 1.5), 100, c(1e-3, 1e5))
  model <- effective_potential(
    stats::as.formula(paste(
      "~ (0.1 * T^2 - 4000) * a^2 + 0.03 * a^4 + (0.1 * T^2 - 4000) * b^2 + 0.08 * b^4 +",
      "k * a^2 * b^2 / 4"
    )),
    c("a", "b"), list(species("hessian", 1), species(~ g^2 * a^2 / 4, 9)),
    ~ sqrt(100^2 + a^2), couplings = couplings
  )
  history <- suppressWarnings(thermal_history(model, c(0, 300), 600))
  stopifnot(!anyNA(history$final) || nrow(history$doubts) > 0, .C("handler_is_set", 0L)[[1]] == 1)
}

for (method in c("quad", "bessel")) {
  setTimeLimit(elapsed = 0.3, transient = TRUE)
  stopped <- try(J_B(rep(c(-5e11, -1e-9), 1e5), method, max_n = 1e6), silent = TRUE)
  setTimeLimit()
  stopifnot(grepl("time limit", stopped), .C("handler_is_set", 0L)[[1]] == 1)
}
cat("No faults found.\n")
