formulas <- read_reference("formulas.csv")

test_that("zeta and approx are the paper's formulas", {
  for (method in c("zeta", "approx")) {
    each_function(orders = 0, function(fun, d, column) {
      rows <- formulas[formulas$what == paste0(method, "_", substr(column, 1, 1)), ]
      error <- abs(expect_silent(fun(rows$re, method)) - rows$value_re)
      expect_within(error, 1e-11 * error_scale(rows$value_re, rows$re, 0), rows$re)
    })
  }
})

test_that("zeta keeps its phase down to -1e308, where it is exact", {
  reference <- read_reference("values.csv")
  rows <- reference[reference$region == "extreme", ]
  expect_within(abs(J_F(rows$ysq, "zeta") - rows$F0), 1e-11 * abs(rows$ysq)^0.75, rows$ysq)
})

test_that("too few Euler-Maclaurin terms warn", {
  expect_warning(J_B(-1000, "zeta", n = 1), "larger `n`", class = "thermalfuncs_accuracy_warning")
})

test_that("the fast Bessel sum tends to the zeta formula", {
  rows <- formulas[formulas$what == "zeta_F", ]
  error <- abs(J_F(rows$re, "bessel", fast = TRUE) - rows$value_re)
  expect_within(error, 1e-7 * pmax(1, abs(rows$value_re)), rows$re)
})

test_that("lim is the envelope of zeta, and NaN for positive ysq", {
  ysq <- -seq(100, 100 + 2 * pi, length.out = 2e4)^2
  each_function(orders = 0, function(fun, d, column) {
    for (upper in c(TRUE, FALSE)) {
      expect_relative(max(fun(ysq, "zeta") / fun(ysq, "lim", upper = upper)), 1, 1e-6)
    }
    expect_gt(fun(-1, "lim"), 0)
    expect_warning(expect_true(all(is.nan(fun(c(1, Inf), "lim")))), "NaNs produced")
  })
})

test_that("the asymptotic formulas vanish at 0", {
  for (method in c("zeta", "approx", "lim")) expect_identical(J_B(0, method), 0)
})

test_that("taylor blames the radius of convergence only beyond it", {
  advice <- function(...) conditionMessage(expect_warning(...))
  expect_match(advice(J_B(1, "taylor", max_n = 0)), "ysq = 1\\. Try .* a larger `max_n`")
  expect_match(advice(J_B(20, "taylor", max_n = 0)), "ysq = 20\\. Try .* a larger `max_n`")
  expect_match(advice(J_F(20, "taylor")), "converges only for")
})

test_that("taylor with max_n = 0 is the high-temperature expansion", {
  z <- c(-2, 0.5, 4)
  log_af <- 2 * log(pi) + 3 / 2 + 2 * digamma(1)
  expected_b <- -pi^4 / 45 + pi^2 / 12 * z - pi / 6 * pmax(z, 0)^1.5 -
    z^2 / 32 * (log(abs(z) / 16) - log_af)
  expected_f <- 7 * pi^4 / 360 - pi^2 / 24 * z - z^2 / 32 * (log(abs(z)) - log_af)
  expect_relative(expect_silent(J_B(z, "taylor", max_n = 0, abs_error = 1)), expected_b, 1e-14)
  expect_warning(expect_relative(J_F(z, "taylor", max_n = 0), expected_f, 1e-14), "3 of 3")
  expect_lt(abs(J_F(4, "taylor") - 0.99834642831), 1e-7)
})

test_that("approx differentiates numerically, and warns when its step is useless", {
  reference <- read_reference("values.csv")
  smooth <- reference[reference$region == "positive" & reference$ysq > 1, ]
  each_function(orders = 1:2, function(fun, d, column) {
    expect_within(abs(expect_silent(fun(smooth$ysq, "approx", d)) - smooth[[column]]), 1e-4)
    tight <- fun(smooth$ysq, "approx", d, step = 0.01, abs_error = 0, rel_error = 1e-12)
    expect_relative(tight, smooth[[column]], 1e-7)
    expect_same_bits(fun(3, "approx", d), fun(3, "approx", d, step = c(0.01, 0.1)[d]))
    expect_warning(fun(-1e20, "approx", d), class = "thermalfuncs_accuracy_warning")
  })
  expect_warning(J_F(-9.86, "approx", 2), "`step`", class = "thermalfuncs_accuracy_warning")
})
