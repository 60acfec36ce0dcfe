method_calls <- list(
  list("auto"), list("auto", 3), list(part = "imaginary"), list(expon.scaled = TRUE), list("quad"),
  list("bessel"), list("bessel", 2), list("bessel", fast = TRUE), list("taylor"), list("zeta"),
  list("approx"), list("approx", 1), list("lim")
)

each_method <- function(action) {
  for (arguments in method_calls) {
    action(function(ysq) do.call(J_F, c(list(ysq), arguments)))
  }
}

test_that("integers and logicals are the same as their doubles", {
  each_method(function(fun) {
    expect_same_bits(fun(c(-3L, NA, 0L)), fun(c(-3, NA, 0)))
    expect_same_bits(fun(c(FALSE, NA)), fun(c(0, NA)))
  })
  expect_same_bits(J_B(-1500:1500), J_B(-1500:1500 + 0))
  expect_same_bits(J_B(as.double(-1500:1500)), J_B(-1500:1500 + 0))
  expect_same_bits(J_B(-5:5, part = "complex"), J_B(-5:5 + 0, part = "complex"))
  expect_same_bits(J_B(TRUE), J_B(1))
})

test_that("attributes are kept, at length 0 too, and the argument is left alone", {
  inputs <- list(
    c(a = -1, b = -2), matrix(-(1:4), 2, dimnames = list(NULL, c("x", "y"))), ts(c(-1, -2), 1990),
    structure(-1, unit = "GeV"), matrix(0, 0, 3), setNames(numeric(), character()), I(-2)
  )
  each_method(function(fun) {
    for (input in inputs) expect_identical(attributes(fun(input)), attributes(exp(input)))
    expect_identical(fun(logical()), numeric())
  })
  expect_identical(dim(J_B(inputs[[2]], part = "complex")), c(2L, 2L))
  expect_identical(inputs[[1]], c(a = -1, b = -2))
})

test_that("NA and NaN pass through distinct and silent, and new NaNs warn once", {
  each_method(function(fun) {
    value <- expect_silent(fun(c(NA, -1, NaN)))
    expect_identical(is.na(value), c(TRUE, FALSE, TRUE))
    expect_identical(is.nan(value), c(FALSE, FALSE, TRUE))
    outcome <- with_warnings(fun(c(-Inf, -1, -Inf)))
    expect_identical(is.nan(outcome$value), c(TRUE, FALSE, TRUE))
    expect_identical(vapply(outcome$warnings, conditionMessage, ""), "NaNs produced")
  })
  expect_length(with_warnings(J_B(c(-Inf, numeric(1e6), -Inf)))$warnings, 1)
})

test_that("a value does not depend on its position or the vector's length", {
  set.seed(5)
  ysq <- mixed_arguments(400)
  sorting <- order(ysq)
  each_path_and_function(function(fun, d, column) {
    variants <- list(
      list(), list(expon.scaled = TRUE), list(part = "imaginary"), list(subtract_massless = TRUE)
    )
    for (options in variants) {
      at <- function(x) do.call(fun, c(list(x, derivative = d), options))
      whole <- at(ysq)
      expect_same_bits(vapply(ysq, at, 0), whole)
      expect_same_bits(at(ysq[sorting]), whole[sorting])
      lengths <- c(2:9, 255:258)
      expect_same_bits(lapply(lengths, function(n) at(ysq[1:n])), lapply(lengths, head, x = whole))
    }
  })
  small <- -runif(20, 0.1, 8)
  each_method(function(fun) expect_same_bits(vapply(small, fun, 0), fun(small)))
})

test_that("one value from another region is noticed anywhere among its neighbours", {
  cut_overs <- c(2^-52, -2^-52, -4, -16, -512, 1536)
  strangers <- c(outer(cut_overs, 1 + c(-2^-53, 0, 2^-52)), 0, -0, 5e-324, -1e308, Inf, NA, -NaN)
  size <- 24 # a whole number of vectors on every path, and an odd number on the widest
  each_path_and_function(orders = c(0, 3), function(fun, d, column) {
    at <- function(ysq) fun(ysq, derivative = d)
    for (crowd in c(1, -50, -1e4, 1e4)) {
      cases <- expand.grid(place = seq_len(size), stranger = strangers)
      computed <- Map(function(k, z) at(replace(rep(crowd, size), k, z)), cases[[1]], cases[[2]])
      alone <- Map(function(k, z) replace(rep(at(crowd), size), k, at(z)), cases[[1]], cases[[2]])
      expect_same_bits(computed, alone)
    }
  })
})

test_that("a double input allocates only its result", {
  for (ysq in list(runif(1e6), as.double(1:1e6), 1:1e6)) {
    before <- gc(reset = TRUE)["Vcells", "max used"]
    J_B(ysq)
    expect_lt(gc()["Vcells", "max used"] - before, 1.05e6)
  }
})

test_that("a fine grid, whose neighbours share a piece of the table, has the bits of any order", {
  set.seed(6)
  grid <- c(seq(-3, 100, length.out = 20011), rep(c(0, 7, -1), each = 37), 1500 + 1:999 / 10)
  shuffle <- sample(length(grid))
  each_path_and_function(function(fun, d, column) {
    expect_same_bits(fun(grid, derivative = d)[shuffle], fun(grid[shuffle], derivative = d))
  })
})
