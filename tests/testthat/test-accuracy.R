for (file in c("values.csv", "edges.csv.xz")) {
  reference <- read_reference(file)
  ysq <- reference$ysq

  test_that(paste("the default method is within 4 eps on", file), {
    each_path_and_function(function(fun, d, column) {
      error <- error_in_eps(fun(ysq, derivative = d), reference[[column]], ysq, d)
      expect_within(error, 4, ysq, column)
    })
  })

  test_that(paste("the imaginary part is within 8 eps on", file), {
    each_path_and_function(function(fun, d, column) {
      computed <- fun(ysq, derivative = d, part = "imaginary")
      expect_within(error_in_eps(computed, reference[[paste0(column, "_im")]], ysq, d), 8, ysq)
    })
  })
}

test_that("scaled values are within 4 eps up to the largest double", {
  scaled <- read_reference("scaled.csv")
  each_path_and_function(function(fun, d, column) {
    computed <- fun(scaled$ysq, derivative = d, expon.scaled = TRUE)
    expect_within(error_in_eps(computed, scaled[[column]], scaled$ysq, d), 4, scaled$ysq, column)
  })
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
