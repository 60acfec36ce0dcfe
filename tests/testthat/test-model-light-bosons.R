# nolint start: T_and_F_symbol_linter, object_usage_linter.

test_that("a photon that is lifted by a charged field has a finite Hessian", {
  g <- 0.65
  gp <- 0.35
  mixed <- ~ g * gp / 4 * (x^2 - w^2)
  neutral <- matrix(c(~ g^2 / 4 * (w^2 + x^2), mixed, mixed, ~ gp^2 / 4 * (w^2 + x^2)), 2)
  potential <- effective_potential(
    ~ 0.01 * (w^2 - 246^2)^2 + 5e3 * x^2, c("w", "x"),
    list(species(neutral, 3), species(~ g^2 * w^2 / 4, 6)), 246
  )
  hessians <- attr(potential(cbind(200, 10^-(5:25)), 100, TRUE), "hessian")
  expect_relative(hessians[, 2, 2], rep(10276.907, 21), 1e-7)
  found <- critical_temperature(potential, c(0, 0), c(246, 0.1), c(0, 500))
  expect_relative(found$temperature, 171.130977418, 1e-11)
})

test_that("thermal masses may die away", {
  g <- 0.65
  gp <- 0.35
  z <- (g^2 + gp^2) / 4
  off <- ~ -g * gp * h^2 / 4
  neutral <- matrix(c(~ g^2 * h^2 / 4, off, off, ~ gp^2 * h^2 / 4), 2)
  screen <- c(~ 2 * g^2 * T^2 * exp(-z * h^2 / T^2), ~ 2 * gp^2 * T^2 * exp(-z * h^2 / T^2))
  potential <- effective_potential(
    ~ 0.01 * (h^2 - 246^2)^2, "h",
    list(species(neutral, 1, thermal_msq = screen), species(~ g^2 * h^2 / 4, 8)), 246, "parwani"
  )
  expect_true(all(is.finite(attr(potential(250, seq(0, 30, 0.01), TRUE), "hessian"))))
  found <- trace_phase(potential, 246, c(1, 10, 50))
  expect_relative(found$h, c(252.88983, 252.8896, 250.36675), 3e-8)
})

as_formulas <- function(size, entry) {
  entries <- Map(entry, c(row(diag(size))), c(col(diag(size))))
  matrix(lapply(entries, function(x) eval(call("~", x))), size)
}

# The matrix is w^2 A + x^2 B, where A has a null vector. Its Hessian at x = 0 is that of the same
# model with x^2 as the field, whose slope it needs alone.
test_that("seeded matrices with a null vector keep their Hessian as it is lifted", {
  set.seed(7)
  for (case in 1:84) {
    size <- 2 + case %% 7
    scheme <- schemes[1 + case %% 3]
    heavy <- tcrossprod(matrix(rnorm(size * (size - 1)), size))
    if (case > 42 && size > 2) {
      # The null vector lies in states that have no mass of their own.
      heavy[1:2, ] <- 0
      heavy[1:2, 3] <- rnorm(2)
      heavy[, 1:2] <- t(heavy[1:2, ])
      heavy[3:size, 3:size] <- heavy[3:size, 3:size] + diag(size - 2)
    }
    lift <- crossprod(matrix(rnorm(size^2), size)) + diag(size)
    build <- function(square) {
      msq <- as_formulas(size, function(i, j) {
        bquote(.(heavy[i, j]) * w^2 + .(lift[i, j]) * .(square))
      })
      thermal <- as_formulas(size, function(i, j) bquote(.(heavy[i, j]) * T^2))
      effective_potential(~ 0, c("w", "x"), species(msq, 3, thermal_msq = thermal), 2, scheme)
    }
    t <- c(0, 0.7, 3)[1 + case %/% 3 %% 3]
    exact <- 2 * attr(build(quote(x))(c(1.3, 0), t, TRUE), "gradient")[, "x"]
    hessians <- attr(build(quote(x^2))(cbind(1.3, 10^-seq(6, 26, 0.25)), t, TRUE), "hessian")
    expect_true(all(is.finite(hessians)), label = paste("case", case))
    expect_within(abs(hessians[, 2, 2] - exact), 1e-4 * (1 + abs(exact)), label = format(case))
  }
})

# At the size of 14 LAPACK takes over. Only a mass of exactly 0 has an infinite Hessian as it
# passes through.
test_that("a photon among states without masses of their own is massless", {
  set.seed(8)
  t <- c(0, 10^-(3:0))
  for (case in 1:60) {
    size <- sample(c(3:8, 14), 1)
    heavy <- diag(0, size)
    heavy[3:size, 3:size] <- crossprod(matrix(rnorm((size - 2)^2), size - 2)) + diag(size - 2)
    heavy[1:2, 3] <- heavy[3, 1:2] <- runif(2, 0.5, 2)
    order <- sample(size)
    null <- c(heavy[2, 3], -heavy[1, 3], numeric(size - 2))[order]
    lifted <- as_formulas(size, function(i, j) {
      bquote(.(heavy[order, order][i, j]) + .(null[i] * null[j]) * h)
    })
    at_rest <- effective_potential(~ 0, "h", species(lifted, 1), 1)(0, t, TRUE)
    expect_identical(attr(at_rest, "hessian")[, 1, 1], rep(-Inf, 5))
  }
})

test_that("a mass that touches 0 by cancelling is finite, and one that passes through it is not", {
  curvature <- function(msq, h) {
    attr(effective_potential(~ 0, "h", species(msq, 1), 1)(h, 2, TRUE), "hessian")[, 1, 1]
  }
  expect_relative(curvature(~ h^2 - 2 * h + 1, 1 + 10^-(7:16)), rep(1 / 3, 10), 1e-6)
  expect_identical(curvature(~ h^2 - 1, 1), -Inf)
  expect_identical(curvature(matrix(c(~ h, 1, 1, 1), 2), 1), -Inf)
  expect_identical(curvature(matrix(c(~ h, 1, 1, 1, 1, 1, 1, 1, 3), 3), 1), -Inf)
})

# nolint end
