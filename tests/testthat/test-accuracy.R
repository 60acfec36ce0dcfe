for (file in c("values.csv", "edges.csv.xz")) {
  reference <- read_reference(file)
  ysq <- reference$ysq

  test_that(paste("the real part is within 1 eps, or 1.5 below -512, on", file), {
    each_path(function(path) {
      limit <- if (path == "portable") 2 else ifelse(ysq > -512, 1, 1.5)
      each_function(function(fun, d, column) {
        error <- reference_error(fun(ysq, derivative = d), reference, column, d)
        expect_within(error, limit, ysq, column)
      })
    })
  })

  test_that(paste("the imaginary part is within 2 eps on", file), {
    each_path_and_function(function(fun, d, column) {
      computed <- fun(ysq, derivative = d, part = "imaginary")
      expect_within(reference_error(computed, reference, paste0(column, "_im"), d), 2, ysq)
    })
  })

  test_that(paste("J - J(0) is within 2 eps on", file), {
    each_path_and_function(orders = 0, function(fun, d, column) {
      computed <- fun(ysq, subtract_massless = TRUE)
      relative_to_minus_one <- ifelse(ysq < -1, ysq, 1)
      error <- reference_error(
        computed, reference, paste0(column, "_sub"), 0, relative_to_minus_one
      )
      expect_within(error, 2, ysq, column)
    })
  })
}

test_that("scaled values are within 2 eps up to the largest double", {
  scaled <- read_reference("scaled.csv")
  each_path_and_function(function(fun, d, column) {
    computed <- fun(scaled$ysq, derivative = d, expon.scaled = TRUE)
    expect_within(reference_error(computed, scaled, column, d), 2, scaled$ysq, column)
  })
})

test_that("subtracting J(0) has its limits, and changes only the real part at order 0", {
  set.seed(2)
  ysq <- mixed_arguments(300)
  less <- function(fun, ...) fun(..., subtract_massless = TRUE)
  each_path_and_function(function(fun, d, column) {
    both <- less(fun, ysq, derivative = d, part = "complex")
    expect_same_bits(Im(both), fun(ysq, derivative = d, part = "imaginary"))
    expect_same_bits(Re(both), if (d == 0) less(fun, ysq) else fun(ysq, derivative = d))
  })
  expect_relative(less(J_B, c(0, -0, 1e6, Inf)), c(0, 0, 1, 1) * pi^4 / 45, 4e-16)
  expect_relative(less(J_F, c(0, Inf)), c(0, -7 * pi^4 / 360), 4e-16)
  expect_error(less(J_B, 1, expon.scaled = TRUE), "`subtract_massless` and `expon.scaled` cannot")
  expect_error(less(J_B, 1, "quad"), "`subtract_massless` is not an option of method \"quad\"")
  expect_error(J_B(1, subtract_massless = NA), "`subtract_massless` must be TRUE or FALSE")
})

test_that("special values are the limits", {
  at_zero <- c(
    B0 = -pi^4 / 45, B1 = pi^2 / 12, B2 = -Inf, B3 = Inf,
    F0 = 7 * pi^4 / 360, F1 = -pi^2 / 24, F2 = Inf, F3 = -Inf
  )
  each_path_and_function(function(fun, d, column) {
    expect_within(error_in_eps(fun(c(0, -0), derivative = d), at_zero[[column]], c(0, 0), d), 2)
    expect_identical(fun(c(1e6, 1e308, Inf), derivative = d), c(0, 0, 0))
    expect_identical(fun(c(0, 1, Inf), derivative = d, part = "imaginary"), c(0, 0, 0))
    limit <- if (d < 2) sign(at_zero[[column]]) * Inf else 0
    expect_identical(fun(Inf, derivative = d, expon.scaled = TRUE), limit)
    for (part in c("real", "imaginary", "complex")) {
      expect_warning(expect_true(is.nan(fun(-Inf, derivative = d, part = part))), "NaNs produced")
    }
  })
})

test_that("the parts and the scaling agree with each other", {
  set.seed(1)
  ysq <- mixed_arguments(300)
  rest <- ysq[!is.na(ysq) & ysq <= 0]
  each_path_and_function(function(fun, d, column) {
    both <- fun(ysq, derivative = d, part = "complex", expon.scaled = TRUE)
    expect_same_bits(Re(both), fun(ysq, derivative = d, expon.scaled = TRUE))
    expect_same_bits(Im(both), fun(ysq, derivative = d, part = "imaginary"))
    expect_same_bits(fun(rest, derivative = d, expon.scaled = TRUE), fun(rest, derivative = d))
  })
})

test_that("the tests run on every path, and a vector path comes first where there is one", {
  values <- list()
  each_path(function(path) values[[path]] <<- J_B(seq(-600, 2000, 0.37)))
  expect_identical(names(values)[length(values)], "portable")
  skip_if_not(file.exists("/proc/cpuinfo") && R.version$arch == "x86_64")
  skip_if_not(all(c("avx2", "fma") %in% unlist(strsplit(readLines("/proc/cpuinfo"), " "))))
  expect_same_bits(values[[1]], values$avx2)
  expect_false(identical(values$avx2, values$portable)) # or the choice would be having no effect
})
