skip_if_not_installed("Deriv")

phi <- c(0.3, 2, 11)

test_that("Deriv gives exact derivatives by the chain rule", {
  f <- function(phi) J_B(phi^2 / 4) - J_F(phi^2)
  b <- function(d) J_B(phi^2 / 4, derivative = d)
  fermion <- function(d) J_F(phi^2, derivative = d)
  expect_relative(Deriv::Deriv(f)(phi), phi / 2 * b(1) - 2 * phi * fermion(1), 1e-14)
  second <- b(1) / 2 + phi^2 / 4 * b(2) - 2 * fermion(1) - 4 * phi^2 * fermion(2)
  expect_relative(Deriv::Deriv(f, nderiv = 2)(phi), second, 1e-14)
  expect_identical(Deriv::Deriv(function(x) J_F(x), nderiv = 3)(phi), J_F(phi, derivative = 3))
})

test_that("options are carried through", {
  f <- function(x) J_B(x, part = "imaginary", deriv = 1)
  expect_identical(Deriv::Deriv(f)(-phi), J_B(-phi, derivative = 2, part = "imaginary"))
  f <- function(x) J_F(abs_error = 0.01, x, "bessel")
  expect_identical(Deriv::Deriv(f)(phi), J_F(phi, "bessel", 1, abs_error = 0.01))
})

test_that("what cannot be carried through is an error", {
  expect_error(Deriv::Deriv(function(x) J_B(x, expon.scaled = TRUE)), "`expon.scaled` does not")
  expect_error(Deriv::Deriv(function(x) J_B(x, "bessel", fast = TRUE)), "`fast` does not")
  expect_error(Deriv::Deriv(function(x) J_B(x, "approx")), "only the methods")
  expect_error(Deriv::Deriv(function(x, m) J_B(x, m), "x"), "must be a constant")
  expect_error(Deriv::Deriv(function(x, ...) J_B(x, ...), "x"), "written out")
  expect_error(Deriv::Deriv(function(x) J_B(x), nderiv = 4), "up to order 3")
  expect_error(Deriv::Deriv(function(x) J_B(x, "bessel", 2)), "up to order 2")
  expect_error(Deriv::Deriv(function(x) thermal_potential(x, 1, 1)), "\\.Call")
})

test_that("the rules are there whichever package is loaded first", {
  for (packages in c("Deriv,thermalfuncs", "thermalfuncs,Deriv")) {
    printed <- run_in_new_r(env = paste0("PACKAGES=", packages), {
      lapply(strsplit(Sys.getenv("PACKAGES"), ",")[[1]], library, character.only = TRUE)
      cat("\n", identical(Deriv(function(x) J_B(x))(2), J_B(2, derivative = 1)), sep = "")
    })
    expect_identical(printed[length(printed)], "TRUE")
  }
})
