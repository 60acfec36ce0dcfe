reference <- rbind(read_reference("formulas.csv"), read_reference("special.csv"))
reference$argument <- complex(real = reference$re, imaginary = reference$im)
reference$exact <- complex(real = reference$value_re, imaginary = reference$value_im)

for (name in c("hurwitz_zeta", "polylog")) {
  fun <- match.fun(name)
  rows <- reference[reference$what == name, ]
  limit <- 1e-10 * pmax(Mod(rows$exact), 0.01)
  inside <- rows$s >= -3 & rows$s <= 8

  test_that(paste(name, "holds 1e-10 for s from -3 to 8"), {
    value <- expect_silent(fun(rows$s[inside], rows$argument[inside]))
    expect_within(Mod(value - rows$exact[inside]), limit[inside], which(inside))
  })

  test_that(paste(name, "is right or warns, for any s and n"), {
    for (n in c(1, 3, 8, 25, 50)) {
      value <- mapply(function(s, x) {
        tryCatch(fun(s, x, n), thermalfuncs_accuracy_warning = function(w) NA)
      }, rows$s, rows$argument)
      silent <- !is.na(value)
      error <- ifelse(is.infinite(value) & is.infinite(rows$exact), 0, Mod(value - rows$exact))
      expect_within(error[silent], limit[silent], which(silent))
    }
  })

  test_that(paste(name, "is real for real input, or NaN on its cut"), {
    real <- rows[inside & rows$im == 0, ]
    on_cut <- with(real, if (name == "polylog") re > 1 & !s %in% -3:0 else re < 0 & s %% 1 != 0)
    value <- expect_silent(fun(real$s[!on_cut], real$re[!on_cut]))
    expect_same_bits(value, Re(fun(real$s[!on_cut], real$argument[!on_cut])))
    expect_warning(value <- fun(real$s[on_cut], real$re[on_cut]), "NaNs produced")
    expect_true(length(value) > 0 && all(is.nan(value)))
  })

  test_that(paste(name, "recycles, keeps attributes and passes NA through"), {
    expect_identical(fun(2:3, c(0.1, 0.2, 0.3)), c(fun(2, 0.1), fun(3, 0.2), fun(2, 0.3)))
    expect_identical(dim(fun(2, matrix(0.5, 2, 2))), c(2L, 2L))
    expect_named(fun(c(a = 2, b = 3), 0.5), c("a", "b"))
    expect_identical(fun(numeric(), 1:3), numeric())
    expect_identical(fun(2, complex()), complex())
    expect_identical(is.nan(expect_silent(fun(c(NA, NaN, 2), c(1, 1, NA)))), c(FALSE, TRUE, FALSE))
    expect_true(is.na(fun(2, NA_complex_)))
    expect_warning(expect_true(all(is.nan(fun(c(Inf, 2), c(0.5, -Inf))))), "NaNs produced")
  })

  test_that(paste(name, "rejects bad input"), {
    expect_error(fun(1i, 1), "`s` must be a real numeric vector")
    expect_error(fun(2, "a"), "`[az]` must be a numeric or complex vector")
    expect_error(fun(2, 1, n = 51), "`n` must be one whole number from 1 to 50")
  })
}

test_that("poles are infinite", {
  expect_identical(hurwitz_zeta(c(1, 2, 2.5), c(0.3, 0, -2)), rep(Inf, 3))
  expect_identical(polylog(c(1, 0.5, -2), 1), rep(Inf, 3))
})

test_that("closed forms hold", {
  a <- c(0, -2, -1e9 - 0.25, 1e12)
  expect_relative(hurwitz_zeta(-1, a), -(a^2 - a + 1 / 6) / 2, 1e-12)
  expect_relative(hurwitz_zeta(0, a), 1 / 2 - a, 1e-12)
  expect_relative(hurwitz_zeta(2, -1e12 - 0.5), pi^2, 1e-12)
  z <- c(3 + 0i, -1e200, 1e100i, 1i)
  expect_relative(polylog(1, z), -log(1 - z), 1e-12)
  expect_relative(polylog(2, c(1, -1, 1e-300)), c(pi^2 / 6, -pi^2 / 12, 1e-300), 1e-12)
  expect_identical(polylog(-2.5, 0), 0)
})

test_that("very negative orders hold 1e-10, and at most 2% warn", {
  rows <- read_reference("negative_orders.csv")
  exact <- complex(real = rows$value_re, imaginary = rows$value_im)
  value <- mapply(function(what, s, argument) {
    tryCatch(match.fun(what)(s, argument), thermalfuncs_accuracy_warning = function(w) NA)
  }, rows$what, rows$s, complex(real = rows$re, imaginary = rows$im))
  expect_lte(max(tapply(is.na(value), rows$what, mean)), 0.02)
  silent <- which(!is.na(value))
  expect_identical(unname(is.infinite(value[silent])), is.infinite(exact[silent]))
  finite <- intersect(silent, which(is.finite(exact)))
  expect_within(Mod(value - exact)[finite], 1e-10 * pmax(Mod(exact), 0.01)[finite], finite)
})

test_that("huge terms give neither a false Inf nor a spoilt zero", {
  value <- expect_silent(polylog(c(-125, -150, -30, -20), c(0.5, 0.01, -0.5, -2)))
  exact <- c(2.141745021892e229, 4.043850319113e162, -4.269041878001e16, 105977187.3081)
  expect_relative(value, exact, 1e-11)
  value <- expect_silent(hurwitz_zeta(c(-100, -40, -400, -100), c(2, 1, 2, 1.5)))
  expect_relative(value, c(-1, 0, -1, -2^-100), 1e-12)
  expect_identical(expect_silent(polylog(c(-20, -150, -400), -1)), c(0, 0, 0))
  expect_identical(expect_silent(polylog(c(-150, -1000), c(0.99, 0.5))), c(Inf, Inf))
  expect_relative(hurwitz_zeta(-1, 1.5e154), -1.125e308, 1e-12)
  # The rest of Sommerfeld's expansion is under 10% here.
  expect_relative(polylog(160, -1e300), -exp(160 * log(log(1e300)) - lgamma(161)), 0.1)
})
