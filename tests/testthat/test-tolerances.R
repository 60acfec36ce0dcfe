reference <- read_reference("values.csv")
orders <- list(quad = 0, bessel = 0:2, taylor = 0)

# Which values are within the tolerance, and which warned.
outcomes <- function(fun, ysq, exact, method, d, abs_error = 1e-7, rel_error = 1e-7) {
  warned <- logical(length(ysq))
  value <- vapply(seq_along(ysq), function(i) {
    withCallingHandlers(
      fun(ysq[i], method, d, abs_error = abs_error, rel_error = rel_error),
      thermalfuncs_accuracy_warning = function(w) {
        warned[i] <<- TRUE
        invokeRestart("muffleWarning")
      }
    )
  }, 0)
  list(excess = abs(value - exact) / pmax(abs_error, rel_error * abs(exact)), warned = warned)
}

for (method in names(orders)) {
  test_that(paste(method, "keeps its tolerance or warns"), {
    goals <- list(c(1e-3, 1e-3), c(1e-5, 0), c(1e-7, 1e-7), c(0, 1e-9), c(1e-11, 1e-11))
    each_function(orders = orders[[method]], function(fun, d, column) {
      for (goal in goals) {
        found <- outcomes(fun, reference$ysq, reference[[column]], method, d, goal[1], goal[2])
        silent <- !found$warned
        expect_gt(sum(silent), 200)
        expect_within(found$excess[silent], 1, reference$ysq[silent], column)
      }
    })
  })
}

test_that("at the default options each method succeeds over its range", {
  ysq <- reference$ysq
  ranges <- list(
    quad = ysq > -1e5, taylor = abs(ysq) < 9,
    bessel = abs(ysq) > 1e-2 & ysq > -1e8 & reference$region != "threshold"
  )
  for (method in names(orders)) {
    each_function(orders = orders[[method]], function(fun, d, column) {
      expect_silent(fun(ysq[ranges[[method]]], method, d))
    })
  }
})

test_that("the methods agree with the default one on dense scans, and at the zeros of J", {
  set.seed(7)
  each_function(orders = 0:2, function(fun, d, column) {
    ysq <- c(10^runif(2000, -6, 4), -10^runif(2000, -2, 2), -10^runif(200, 2, 5))
    if (d < 2) {
      grid <- -c(seq(300, 315, 0.5), seq(9980, 9995, 0.5))^2
      changes <- setdiff(which(diff(sign(fun(grid, derivative = d))) != 0), 31)
      ysq <- c(ysq, vapply(changes, function(i) {
        uniroot(fun, grid[i + 1:0], derivative = d, tol = 1e-12)$root
      }, 0))
    }
    for (method in c("bessel", if (d == 0) "quad")) {
      at <- if (method == "quad") ysq[ysq > -1e5] else ysq
      exact <- fun(at, derivative = d)
      expect_within(abs(expect_silent(fun(at, method, d)) - exact), 1e-7 * pmax(1, abs(exact)), at)
    }
  })
})

test_that("the tail of the oscillating sum is not dropped", {
  expect_lt(abs(J_F(-10, "bessel", 2) - 0.16998937), 1e-7)
})

test_that("abs_error = 0 gives relative accuracy at large ysq", {
  heavy <- reference[reference$region == "heavy", ]
  for (method in c("quad", "bessel")) {
    each_function(orders = orders[[method]], function(fun, d, column) {
      value <- expect_silent(fun(heavy$ysq, method, d, abs_error = 0, rel_error = 1e-11))
      expect_relative(value, heavy[[column]], 1e-11)
    })
  }
})

test_that("0 and Inf give the exact limits", {
  for (method in names(orders)) {
    each_function(orders = orders[[method]], function(fun, d, column) {
      expect_identical(fun(c(0, Inf), method, d), fun(c(0, Inf), derivative = d))
    })
  }
})

test_that("one warning says how many values missed, the first, and what to try", {
  outcome <- with_warnings(J_F(c(1, 12.5, 2, -20), "taylor", max_n = 30))
  expect_length(outcome$warnings, 1)
  warning <- outcome$warnings[[1]]
  expect_s3_class(warning, "thermalfuncs_accuracy_warning")
  expect_match(conditionMessage(warning), "^2 of 4 values .* ysq = 12.5\\. .*Try method")
  expect_identical(warning[c("missed", "first")], list(missed = 2, first = 12.5))
  expect_true(all(is.finite(outcome$value)))
})

test_that("hopeless input warns and gives NaN", {
  hopeless <- alist(
    J_B(-1e30, "quad"), J_B(-1e30, "quad", max_n = 1e6), J_B(1, "quad", max_n = 0),
    J_B(1, "bessel", max_n = 0), J_B(-1e-20, "bessel", 2), J_B(1e300, "taylor")
  )
  for (call in hopeless) {
    expect_warning(expect_true(is.nan(eval(call))), class = "thermalfuncs_accuracy_warning")
  }
})

test_that("an unreachable tolerance warns and gives the best estimate", {
  some <- reference[reference$region %in% c("positive", "negative"), ]
  for (method in c("quad", "bessel")) {
    outcome <- with_warnings(J_B(some$ysq, method, abs_error = 0, rel_error = 1e-18))
    expect_identical(outcome$warnings[[1]]$missed, 200)
    expect_within(error_in_eps(outcome$value, some$B0, some$ysq, 0), 1e4, some$ysq)
  }
})

test_that("the phase is right beside a threshold, where a poor sine would lose it", {
  expect_relative(expect_silent(J_B(-1934.4424626135014, "bessel", 2)), -219170.277498, 1e-7)
})
