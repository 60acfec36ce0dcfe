# nolint start: T_and_F_symbol_linter, object_usage_linter.

# The value; the slopes in h, s and T; and then hh, hs, hT, ss, sT and TT.
at_zero <- function(formula, temperature = 1) {
  jet_at(effective_potential(formula, c("h", "s")), c(0, 0, temperature))
}

test_that("a formula has its limits where it is 0 times infinity", {
  flat <- c(
    ~ abs(h)^3, ~ (h^2 + s^2)^1.5, ~ sqrt(h^2 + s^2)^3, ~ h^4 * log(h^2), ~ T * h^2 * abs(h),
    ~ (h^2 + s^2)^2 * (log((h^2 + s^2) / 4) - 3 / 2), ~ exp(-1 / h^2), ~ h^2.5
  )
  for (formula in flat) expect_identical(expect_silent(at_zero(formula)), numeric(10))
  expect_identical(at_zero(~ T * (h^2 + T^2)^1.5 + exp(-1 / T), 0), numeric(10))
  for (formula in c(~ abs(h)^2, ~ abs(h) * abs(-h), ~ sqrt(h^2)^2, ~ abs((h^2)^0.5)^2)) {
    expect_within(abs(expect_silent(at_zero(formula)) - 2 * (1:10 == 5)), 1e-14)
  }
  expect_identical(at_zero(~ h^2 * log(h^2))[c(1, 2, 5)], c(0, 0, -Inf))
  expect_warning(kink <- at_zero(~ abs(h)), "NaNs produced")
  expect_identical(is.nan(kink[1:3]), c(FALSE, TRUE, FALSE))
  expect_warning(expect_true(all(is.nan(at_zero(~ log(h - 1))))), "NaNs produced")
})

test_that("terms that cancel only up to rounding are no pole", {
  expect_jet <- function(formula, ...) {
    exact <- replace(numeric(10), c(1, 2, 5, 8), c(...))
    expect_within(abs(expect_silent(at_zero(formula)) - exact), 1e-13 * max(abs(exact)))
  }
  set.seed(5)
  for (k in c(1.3, 0.3, 10^runif(20, -8, 8))) {
    expect_jet(~ sin(k * h) / h, k, 0, -k^3 / 3, 0)
    expect_jet(~ h^2 / (k * h), 0, 1 / k, 0, 0)
    expect_jet(~ expm1(k * h) / h, k, k^2 / 2, k^3 / 3, 0)
    expect_jet(~ (1 - cos(k * h)) / h^2, k^2 / 2, 0, -k^4 / 12, 0)
    expect_jet(~ cos(sqrt(h^2 + s^2) / k) - 1, 0, 0, -1 / k^2, -1 / k^2)
    expect_jet(~ sin(sqrt(h^2 + 3 * s^2) / k)^2, 0, 0, 2 / k^2, 6 / k^2)
    expect_jet(~ h^2 * sin(sqrt(h^2 + s^2) / k)^2 / (h^2 + s^2), 0, 0, 2 / k^2, 0)
  }
})

test_that("a limit that does not exist is NaN", {
  without <- list(
    list(~ abs(h^2 - s^2), 5), list(~ abs(h * s), 6), list(~ h * exp(1 / h), 1),
    list(~ h * s / (h^2 + s^2), 1), list(~ h^2 * s / (h^4 + s^2), 1), list(~ sqrt(h^2 + s^2), 2),
    list(~ h^2 * sin(1 / h), 2), list(~ (T - 1) / h, 1), list(~ h^3 / (h - s), 1),
    list(~ exp(-h^2 / s^2), 1), list(~ abs(h), 5), list(~ h^2 / (h^2 + 1e-9 * s^2), 1)
  )
  for (case in without) {
    expect_warning(jet <- at_zero(case[[1]]), "NaNs produced")
    expect_true(is.nan(jet[case[[2]]]), label = deparse(case[[1]]))
  }
})

test_that("a limit is one-sided where the formula is, and may be away from 0", {
  expect_identical(expect_silent(at_zero(~ h^3 * log(h) + (-s)^2.5 * log(-s))), numeric(10))
  away <- effective_potential(~ abs(h - 2)^3 + (h - 2)^4 * log((h - 2)^2), "h")
  expect_identical(expect_silent(jet_at(away, c(2, 1))), numeric(6))
  expect_identical(expect_silent(at_zero(~ T^8 * exp(-h^2 / T^2), 0)), numeric(10))
})

random_formula <- function(depth) {
  if (depth == 0) {
    leaves <- expression(h, s, h^2, h^2 + s^2, h * s, h^2 - s^2, h + s, T)
    return(call("*", round(runif(1, 0.5, 2), 1), sample(leaves, 1)[[1]]))
  }
  x <- random_formula(depth - 1)
  y <- random_formula(sample(depth, 1) - 1)
  sample(list(
    bquote(.(x) + .(y)), bquote(.(x) - .(y)), bquote(.(x) * .(y)), bquote(.(x) * .(y)),
    bquote(.(x) / .(y)), bquote(abs(.(x))), bquote(sqrt(abs(.(x)))), bquote(sin(.(x))),
    bquote(cos(.(x))), bquote(exp(.(x))), bquote(.(y)^2 * log(.(x)^2)), bquote(.(x)^3),
    bquote(tanh(.(x))), bquote(atan(.(x)))
  ), 1)[[1]]
}

test_that("seeded formulas have the limits that nearby points approach, or NaN", {
  set.seed(6)
  angles <- seq(0.3, 6.2, length.out = 7)
  limits_found <- 0
  for (case in 1:400) {
    formula <- eval(call("~", random_formula(3)))
    potential <- effective_potential(formula, c("h", "s"))
    limit <- suppressWarnings(jet_at(potential, c(0, 0, 1)))
    # The median passes over directions in which the formula's own rounding is large.
    distances <- sapply(10^-c(1, 2, 3, 4, 6, 12, 24), function(r) {
      near <- suppressWarnings(sapply(angles, function(a) {
        jet_at(potential, c(r * cos(a), r * sin(a), 1))
      }))
      apply(abs(near - limit), 1, function(gaps) sort(gaps, na.last = TRUE)[6])
    })
    is_singular <- !is.finite(suppressWarnings(eval(formula[[2]], list(h = 0, s = 0, T = 1)))) ||
      grepl("abs", deparse1(formula))
    if (!is_singular || is.infinite(limit[1])) next
    for (k in which(is.finite(limit))) {
      closest <- min(distances[k, ], Inf, na.rm = TRUE)
      is_approached <- closest <= 0.02 * max(1, abs(limit[k])) ||
        all(diff(distances[k, 4:7]) < 0) # slowly, as a logarithm does
      expect_true(is_approached, label = paste(deparse1(formula), "entry", k))
      limits_found <- limits_found + 1
    }
  }
  expect_gt(limits_found, 1000)
})

# nolint end
