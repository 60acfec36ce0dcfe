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
  slope <- Deriv::Deriv(function(x) J_B(x, subtract_massless = TRUE))
  expect_identical(slope(2), J_B(2, derivative = 1))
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
    printed <- run_in_new_r(env = c(PACKAGES = packages), {
      lapply(strsplit(Sys.getenv("PACKAGES"), ",")[[1]], library, character.only = TRUE)
      cat("\n", identical(Deriv(function(x) J_B(x))(2), J_B(2, derivative = 1)), sep = "")
    })
    expect_identical(printed[length(printed)], "TRUE")
  }
})

test_that("a user's own function of the same name is left to Deriv", {
  J_F <- function(y2) 7 * pi^4 / 360 - pi^2 / 24 * y2
  expect_relative(Deriv::Deriv(function(x) J_F(x^2))(2), -pi^2 / 6, 1e-15)
  expect_relative(Deriv::Deriv(J_F)(2), -pi^2 / 24, 1e-15)
  printed <- run_in_new_r({
    J_B <- function(y2, ...) y2^3
    loadNamespace("thermalfuncs")
    ours <- local({
      J_B <- thermalfuncs::J_B
      function(x) J_B(x)
    })
    slope <- thermalfuncs::J_B(2, derivative = 1)
    cat(Deriv::Deriv(function(x) J_B(x))(2), identical(Deriv::Deriv(ours)(2), slope))
  })
  expect_identical(printed, "12 TRUE")
})

test_that("a call that does not vary is a constant, whatever its method", {
  expect_identical(Deriv::Deriv(function(x) x * J_F(3, "quad"))(2), J_F(3, "quad"))
  f <- function(x, a, m) {
    b <- 2 * a
    x * J_B(b, m)
  }
  expect_identical(Deriv::Deriv(f, "x")(2, 3, "zeta"), J_B(6, "zeta"))
  f <- function(p) p[1] * J_B(p[2], "quad")
  expect_identical(Deriv::Deriv(f, c(p = "1"))(2:3), J_B(3, "quad"))
})

test_that("no way of calling Deriv leaves the error for later", {
  expect_error(Deriv::Deriv(J_B))
  expect_error(Deriv::Deriv(function(x) J_B(1, derivative = x)), "must be a constant")
  expect_null(Deriv::drule[["J_B"]])
  skip_if_not("Deriv_cpp" %in% getNamespaceExports("Deriv"))
  expect_error(getExportedValue("Deriv", "Deriv_cpp")(quote(J_B(x)), "x"))
})

test_that("users can assign their own rule, and unloading leaves only that", {
  printed <- run_in_new_r({
    library(Deriv)
    library(thermalfuncs)
    drule[["J_B"]] <- alist(ysq = 42)
    cat(Deriv(function(x) J_B(x))(2), "")
    unloadNamespace("thermalfuncs")
    cat(exists("J_F", drule, inherits = FALSE), bindingIsActive("J_B", drule), drule$J_B$ysq, "")
    cat(length(getHook(packageEvent("Deriv", "onLoad"))))
  })
  expect_identical(printed, "42 FALSE FALSE 42 0")
})
