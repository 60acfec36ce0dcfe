# nolint start: T_and_F_symbol_linter, object_usage_linter.

b <- 1 / (48 * pi^2)
dark <- running(
  list(g = ~ b * g^3, lambda = ~ (6 * g^4 - 12 * g^2 * lambda + 20 * lambda^2) / (16 * pi^2)),
  start = c(lambda = 0, g = 0.6), at = 1e3, range = c(1e-4, 1e6)
)
dark_model <- function(factor = 1, couplings = dark) {
  effective_potential(
    ~ lambda * p^4 / 4, "p", species(~ g^2 * p^2, 3, constant = 5 / 6),
    scale = ~ factor * sqrt(0.36 * p^2 + (pi * T)^2), couplings = couplings
  )
}

test_that("couplings have their closed forms", {
  rg <- running(
    list(g = ~ -0.05 * g^3, y = ~ 0.01 * y^2, m = ~ -2 * m, fixed = 0, wave = ~ cos(log(scale)),
         none = ~ none^2, late = ~ fixed * log(scale)^2),
    c(1.1, 1, 1e6, 3, 0, 0, 0), 1, c(1e-3, 1e40)
  )
  scale <- c(10^seq(-3, 40, length.out = 1001), 1)
  u <- log(scale)
  found <- rg(scale)
  exact <- cbind(1.1 / sqrt(1 + 0.121 * u), 1 / (1 - 0.01 * u), 1e6 / scale^2, 3)
  expect_relative(c(found[, 1:4]), c(exact), 1e-11)
  expect_within(abs(found[, 5:7] - cbind(sin(u), 0, u^3)) / (1 + abs(u)^3), 1e-11)
  expect_identical(dim(rg(numeric())), c(0L, 7L))
})

test_that("a Landau pole is an error with its scale, and outside the range is NaN", {
  pole <- expect_error(
    running(list(g = ~ 0.1 * g^3), 1, 1, c(0.5, 1e4)), "`g` has a Landau pole at the scale 148.413"
  )
  expect_relative(pole$scale, exp(5), 1e-7)
  expect_error(running(list(g = ~ -0.1 * g^3), 1, 1, c(1e-4, 2)), "0.00673795. Keep `range` above")
  near <- running(list(g = ~ 0.1 * g^3), 1, 1, c(1, 148))
  expect_relative(c(near(148)), 1 / sqrt(1 - 0.2 * log(148)), 1e-10)
  expect_error(running(list(g = ~ sqrt(1 - log(scale))), 1, 1, c(1, 10)), "not finite.*2.718")
  expect_warning(values <- dark(c(1e-5, 1e-4, NA, 1e6, 2e6, -1)), "outside the range")
  expect_identical(is.nan(values[, "g"]), c(TRUE, FALSE, FALSE, FALSE, TRUE, TRUE))
  expect_warning(expect_identical(dark_model()(c(1e7, 0), 0), c(NaN, NaN)), "NaN")
  doubts <- expect_warning(phase_diagram(dark_model(), c(0, 2000), 5000), "wider `range`")$doubts
  expect_identical(doubts$reason, "range")
  expect_lt(doubts$to, 1e-4)
  expect_warning(phase_diagram(dark_model(), c(1, 2000), 5e6), "wider `range`")
})

test_that("a model's derivatives include the running, and its Hessian species does not", {
  rg <- running(list(l = ~ 0.05 * l^2), 0.5, 100, c(1, 1e4))
  l <- ~ 0.5 / (1 - 0.025 * log(sqrt(h^2 + 9 * T^2) / 100))
  scale <- ~ sqrt(h^2 + 9 * T^2)
  exact <- effective_potential(
    ~ l * h^4 / 4, "h", list(species(~ 3 * l * h^2, 1), species(~ l * h^2, 1)), scale
  )
  model <- effective_potential(
    ~ l * (h^2 + G^2)^2 / 4, "h", species("hessian", 1), scale, at_zero = "G", couplings = rg
  )
  jets <- lapply(c(model, exact), function(v) unlist(attributes(v(c(30, 700), c(50, 20), TRUE))))
  expect_relative(jets[[1]], jets[[2]], 1e-11)
  expect_relative(masses(model, 30, 50)$msq, masses(exact, 30, 50)$msq, 1e-12)
  fixed <- effective_potential(~ l * h^4, "h", scale = 1000, couplings = rg)
  expect_relative(fixed(1, 0), 0.5 / (1 - 0.025 * log(10)), 1e-12)
})

test_that("a scale may be a formula", {
  model <- effective_potential(~ 0, "h", species(~ 0.3 * h^2, 2), ~ sqrt(h^2 + T^2))
  expected <- coleman_weinberg(0.3 * 16, 5, 2) + thermal_potential(0.3 * 16, 3, 2)
  expect_relative(model(4, 3), expected, 1e-14)
  expect_identical(c(model(0, 0, TRUE)), 0)
  expect_output(print(model), "Scale: +sqrt\\(h\\^2 \\+ T\\^2\\)")
  shell <- function(scale, ...) {
    effective_potential(
      ~ 0.13 * (h^2 + G^2 - 246^2)^2 / 4, "h", species("hessian", 1), scale,
      at_zero = "G", counterterms = on_shell(~ h^2 + h^4, 246, ...)
    )
  }
  expect_within(abs(attr(shell(~ h / 2)(246, 0, TRUE), "gradient")[, "h"]), 1e-7)
  expect_relative(coef(shell(~ h / 2)), coef(shell(~ h / 2, infrared = 123)), 1e-12)
  expect_identical(coef(shell(~ 100 + 23)), coef(shell(123)))
})

test_that("running reduces the dependence on the scale", {
  critical <- function(model) phase_diagram(model, c(1, 2000), 5000)$transitions$temperature
  frozen <- running(list(g = 0, lambda = 0), c(0.6, 0), 1e3, c(1e-4, 1e6))
  spreads <- vapply(c(dark, frozen), function(couplings) {
    diff(log(range(vapply(c(0.8, 1.25), function(factor) {
      critical(effective_potential(
        ~ lambda * p^4 / 4, "p", species(~ g^2 * p^2, 3, constant = 5 / 6), 1e3 * factor,
        couplings = couplings
      ))
    }, 0))))
  }, 0)
  expect_lt(spreads[1], spreads[2] / 50)
  history <- expect_silent(thermal_history(dark_model(), c(1e-3, 2000), 5000))
  model <- dark_model()
  plain <- thermal_history(function(p, t) model(p, t), c(1e-3, 2000), 5000)
  expect_relative(history$steps$percolation, plain$steps$percolation, 2e-5)
})

test_that("bad arguments are named", {
  expect_error(running(~ g, 1, 1, 1:2), "`beta` must")
  expect_error(running(list(~ g), 1, 1, 1:2), "`beta` must")
  expect_error(running(list(T = ~ 1), 1, 1, 1:2), "another name")
  expect_error(running(list(g = ~ unknown * g), 1, 1, 1:2), "In `beta\\$g`, `unknown`")
  expect_error(running(list(g = ~ g), c(h = 1), 1, 1:2), "`start` must")
  expect_error(running(list(g = ~ g), 1, 3, 1:2), "`at` must")
  expect_error(running(list(g = ~ g), 1, 1, 0:1), "`range` must")
  expect_error(dark("1"), "`scale` must")
  build <- function(...) effective_potential(~ lambda * p^4, "p", ..., couplings = dark)
  expect_error(build(), "`scale` is missing")
  expect_error(build(scale = 1e7), "within the `range`")
  expect_error(build(scale = ~ g * p), "cannot use a coupling")
  expect_error(build(scale = ~ -1), "above 0")
  expect_error(build(scale = 1, at_zero = "g"), "both a field and a coupling")
  expect_error(
    build(scale = 1, counterterms = on_shell(~ p^2, 1)), "cannot be used with `couplings`"
  )
  expect_error(effective_potential(~ p, "p", scale = 1, couplings = 1), "`couplings` must")
})

test_that("couplings print, plot, and open as they were saved, also inside a model", {
  for (rg in c(dark, readRDS(test_path("reference", "running-1.rds")))) {
    expect_output(
      expect_invisible(print(rg)), "g, lambda, for scales from 0.0001 to 1e\\+06.*b \\* g\\^3"
    )
    expect_identical(count_drawn(expect_invisible(plot(rg)))[["panels"]], 2L)
    expect_relative(rg(1)[, "g"], 0.6 / sqrt(1 + 0.72 * b * log(1e3)), 1e-12)
  }
  for (model in c(dark_model(), readRDS(test_path("reference", "model-3.rds")))) {
    scale <- sqrt(0.36 * 100 + (2 * pi)^2)
    msq <- 100 * dark(scale)[, "g"]^2
    loops <- coleman_weinberg(msq, scale, 3, constant = 5 / 6) + thermal_potential(msq, 2, 3)
    expect_relative(model(10, 2), 2500 * dark(scale)[, "lambda"] + loops, 1e-12)
    expect_relative(masses(model, 10, 2)$msq, msq, 1e-12)
    expect_output(print(model), "Running: +g, lambda")
  }
})

# nolint end
