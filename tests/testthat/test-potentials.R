test_that("both models have their exact potentials", {
  expect_relative(two_scalars(c(100, 100), 100), -241315446.8259891, 1e-13)
  expect_relative(singlet_model(c(110, 130), 100), -277243638.4794302, 1e-13)
  light <- thermal_potential(c(0, 0), 100, c(15, 78), c(FALSE, TRUE))
  expect_lt(abs(singlet_model(c(110, 130), 100) + light + 1190182045.58), 0.01)
})

test_that("the thermal potential and its T-derivatives follow from the reference values", {
  reference <- read_reference("values.csv")
  rows <- reference[reference$region %in% c("tiny", "small", "positive", "heavy", "negative"), ]
  z <- rows$ysq
  each_path_and_function(orders = 0:2, function(fun, d, column) {
    statistics <- substr(column, 1, 1)
    terms <- as.matrix(rows[paste0(statistics, 0:2)]) * cbind(1, z, z^2)
    weights <- list(c(1, 0, 0), c(4, -2, 0), c(12, -10, 4))[[d + 1]] * 3 * 8^(4 - d) / (2 * pi^2)
    computed <- thermal_potential(cbind(64 * z), 8, 3, statistics == "F", d)
    exact <- terms %*% weights * (if (statistics == "F") -1 else 1)
    expect_within(abs(computed - exact), 1e-14 * (abs(terms) + (z < 0)) %*% abs(weights), z)
  })
})

test_that("`subtract_massless` keeps the digits that the T^4 term drowns", {
  reference <- read_reference("values.csv")
  rows <- reference[reference$region %in% c("tiny", "small", "positive", "heavy", "negative"), ]
  z <- rows$ysq
  each_path_and_function(orders = 0:2, function(fun, d, column) {
    statistics <- substr(column, 1, 1)
    terms <- as.matrix(rows[paste0(statistics, c("0_sub", 1:2))]) * cbind(1, z, z^2)
    weights <- list(c(1, 0, 0), c(4, -2, 0), c(12, -10, 4))[[d + 1]] * 3 * 8^(4 - d) / (2 * pi^2)
    computed <- thermal_potential(cbind(64 * z), 8, 3, statistics == "F", d, TRUE)
    exact <- terms %*% weights * (if (statistics == "F") -1 else 1)
    expect_within(abs(computed - exact), 2e-15 * (abs(terms) + (z < -1)) %*% abs(weights), z)
  })
  less <- function(msq, t, d) thermal_potential(msq, t, 1, FALSE, d, subtract_massless = TRUE)
  # m^2 T^2 / 24, although m^2/T^2 underflows.
  expect_relative(sapply(0:2, less, msq = 1e-200, t = 1e100), c(1, 2e-100, 2e-200) / 24, 1e-15)
  expect_relative(less(Inf, 2, 0), 16 * pi^2 / 90, 1e-15)
  for (d in 0:2) expect_identical(less(c(-1, 0, 1e-300, 1), 0, d), 0)
  expect_error(thermal_potential(1, 1, 1, subtract_massless = 1), "`subtract_massless` must be")
})

test_that("the T-derivatives are slopes in T", {
  at <- function(temperature, d) thermal_potential(c(0, 50, -20), temperature, 1:3, 1:3 == 2, d)
  temperature <- c(2, 10, 300)
  for (d in 1:2) {
    slope <- (at(temperature * (1 + 1e-6), d - 1) - at(temperature * (1 - 1e-6), d - 1)) / 2e-6
    expect_relative(at(temperature, d), slope / temperature, 1e-8)
  }
})

test_that("the thermal potential is 0 at T = 0 and for infinite masses", {
  for (d in 0:2) {
    expect_identical(expect_silent(thermal_potential(c(-1, 0, 1, Inf), 0, 1, derivative = d)), 0)
    expect_identical(thermal_potential(c(1e300, Inf), c(1e-320, 1, 1e100), 1, TRUE, d), c(0, 0, 0))
  }
  expect_warning(expect_true(is.nan(thermal_potential(-Inf, 1, 1))), "NaNs produced")
})

test_that("a sum that overflows before its powers of T is NaN with a warning, not Inf", {
  for (msq in list(-1, c(-1, -2, -3))) {
    expect_warning(value <- thermal_potential(msq, 1e-100, 1, derivative = 2), "NaNs produced")
    expect_true(is.nan(value))
  }
})

test_that("a row's value does not depend on the form or size of the input", {
  set.seed(8)
  msq <- matrix(sample(-500:5000, 7e4, TRUE), ncol = 7)
  temperature <- runif(nrow(msq), 1, 50)
  fermion <- 1:7 %% 3 == 0
  some <- c(1, 512, 513, 600, 1e4)
  sums <- list(
    function(m, t) thermal_potential(m, t, 1:7, fermion),
    function(m, t) thermal_potential(m, t, 1:7, fermion, 2),
    function(m, t) thermal_potential(m, t, 1:7, fermion, 1, subtract_massless = TRUE),
    function(m, t) coleman_weinberg(m, t, 1:7, fermion),
    function(m, t) daisy_potential(m, m + 100L, t, 1:7),
    function(m, t) thermodynamics(m, t, 1:7, fermion)$energy
  )
  for (sum_of in sums) {
    whole <- sum_of(msq + 0, temperature)
    expect_same_bits(sum_of(msq, temperature), whole)
    expect_same_bits(sum_of(as.data.frame(msq), temperature), whole)
    expect_same_bits(vapply(some, function(i) sum_of(msq[i, ], temperature[i]), 0), whole[some])
    for (rows in c(3, 8, 37, 63, 64, 100)) {
      expect_same_bits(sum_of(msq[1:rows, ] + 0, temperature[1:rows]), whole[1:rows])
    }
    expect_same_bits(sum_of(msq[600, ], temperature)[600], whole[600])
    expect_same_bits(sum_of(msq, temperature[600])[600], whole[600])
    expect_identical(sum_of(msq[0, ], 1), numeric())
    expect_identical(sum_of(msq[1, ], numeric()), numeric())

    spoilt <- msq[1:4, ]
    spoilt[2, 3] <- NA
    value <- expect_silent(sum_of(spoilt, c(temperature[1:2], NA, temperature[4])))
    expect_identical(value[c(1, 4)], whole[c(1, 4)])
    expect_true(all(is.na(value[2:3]) & !is.nan(value[2:3])))
  }
  expect_relative(thermal_potential(numeric(2000), 1, 1), -2000 * pi^2 / 90, 1e-12)
})

test_that("the thermal potential makes no temporary of msq's size", {
  msq <- matrix(runif(2e6), ncol = 20)
  for (input in list(msq, as.data.frame(msq), matrix(1L, 1e5, 20))) {
    before <- gc(reset = TRUE)["Vcells", "max used"]
    thermal_potential(input, 1, 1, derivative = 2)
    expect_lt(gc()["Vcells", "max used"] - before, 2e5)
  }
})

test_that("the Coleman-Weinberg term is its formula, and 0 at zero mass", {
  expected <- (2 * 16 * (log(4 / 9) - 5 / 6) - 4 * 25 * (log(5 / 9) - 3 / 2)) / (64 * pi^2)
  computed <- coleman_weinberg(c(-4, 5, 0), 3, c(2, 4, 1), 1:3 == 2, c(5 / 6, 3 / 2, 3 / 2))
  expect_relative(computed, expected, 1e-14)
  msq <- cbind(10^seq(-140, 140, length.out = 333))
  for (scale in c(1e-310, 1e-200, 3, 1e200)) {
    expected <- msq^2 * (log(msq) - 2 * log(scale) - 3 / 2) / (64 * pi^2)
    each_path(function(path) expect_relative(coleman_weinberg(msq, scale, 1), expected, 1e-14))
  }
  expect_identical(coleman_weinberg(c(0, 1e-320), c(1e100, NA), 1), c(0, NA))
  expect_warning(coleman_weinberg(c(Inf, Inf), 1, 1, c(TRUE, FALSE)), "NaNs produced")
})

test_that("the daisy term takes real parts, and does not cancel", {
  computed <- daisy_potential(c(4, -1, -4, 0), c(9, 16, -1, 0), 6, c(1, 2, 5, 7))
  expect_relative(computed, -(27 - 8 + 2 * 64) / (2 * pi), 1e-15)
  expect_relative(daisy_potential(2^52, 2^52 + 1, 12 * pi, 1), -1.5 * 2^26, 1e-15)
  expect_relative(daisy_potential(0, cbind(c(1, 4)), 1:2, 12 * pi), c(-1, -16), 1e-15)
})

test_that("bad arguments are named", {
  msq <- matrix(1, 4, 2)
  for (fun in list(thermal_potential, thermodynamics, coleman_weinberg)) {
    second <- names(formals(fun))[2]
    expect_error(fun("a", 1, 1), "`msq` must be a numeric vector, matrix or data frame")
    expect_error(fun(array(1, c(1, 1, 1)), 1, 1), "not a 1 x 1 x 1 numeric array")
    expect_error(fun(data.frame(a = factor(1)), 1, 1), "`msq` .* every column .* not a factor")
    expect_error(fun(msq, 1:2, 1), paste0("`", second, "` .* each of the 4 rows"))
    for (bad in list(-1, Inf, "1")) expect_error(fun(msq, bad, 1), paste0("`", second, "` must be"))
    expect_error(fun(msq, 1, 1:3), "`dof` .* each of the 2 species")
    for (bad in list(c(1, -1), Inf, NA)) expect_error(fun(msq, 1, bad), "`dof` must be finite")
    for (bad in list(NA, 1, logical(3))) expect_error(fun(msq, 1, 1, bad), "`fermion` must")
  }
  expect_error(thermal_potential(1, 1, 1, derivative = 3), "`derivative` .* from 0 to 2")
  expect_error(coleman_weinberg(1, 0, 1), "`scale` must be finite and above 0")
  expect_error(coleman_weinberg(msq, 1, 1, constant = 1:3), "`constant` must have one entry")
  expect_error(daisy_potential(msq, 1:3, 1, 1), "`dressed_msq` must have the 2 species")
  expect_error(daisy_potential(msq, msq[1:3, ], 1, 1), "`dressed_msq` .* each of the 4 rows")
  expect_error(thermodynamics(numeric(), 1, 1), "at least one species")
})
