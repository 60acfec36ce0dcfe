test_that("ysq must be real numbers, and the error says what came", {
  rejected <- list(
    "the character string \"1\"" = "1", "a factor" = factor(1), "a list" = list(1),
    "a data frame" = data.frame(x = 1), "NULL" = NULL, "a function" = exp,
    "a character vector of length 2" = c("a", "b"), "the raw value 01" = as.raw(1),
    "an object of class \"Date\"" = Sys.Date(), "an object of class \"call\"" = quote(stop("run")),
    "an object of class \"integer64\"" = structure(1, class = "integer64")
  )
  for (came in names(rejected)) {
    text <- paste0("`ysq` must be a numeric or logical vector, not ", came, ".")
    expect_error(J_B(rejected[[came]]), text, fixed = TRUE)
  }
  expect_error(J_F(2i), "`ysq` .* y squared, which is real.* not the complex value 0\\+2i")
})

test_that("method and derivative are checked", {
  for (method in list("spline", "bes", NA_character_, c("auto", "quad"), 1, NULL)) {
    expect_error(J_B(1, method), "`method` must be \"auto\", \"quad\", .* or \"lim\", not ")
  }
  for (order in list(0.5, NA, NA_integer_, NaN, -1, 4, Inf, 0:1, integer(), "1", TRUE, factor(1))) {
    expect_error(J_B(1, derivative = order), "`derivative` must be one whole number from 0 to 3")
  }
  expect_error(J_B(1, derivative = 1 + 2^-52), "not 1.0000000000000002.", fixed = TRUE)
  for (method in c("quad", "taylor", "zeta", "lim")) {
    expect_error(J_B(1, method, 1), paste0(method, "\" has no `derivative = 1`: it takes only 0"))
  }
  expect_error(J_B(1, "bessel", 3), "no `derivative = 3`: it takes 0, 1 or 2")
  expect_error(J_B(1, "approx", 3), "no `derivative = 3`")
})

test_that("options must be named in full, once, and belong to the method", {
  expect_error(J_B(1, derivativ_ = 1), "`derivativ_` is not an option of method \"auto\"")
  expect_error(J_B(1, abs = 1), "takes `abs_error`, `rel_error`, `part`, `expon.scaled` or `sub")
  expect_error(J_B(1, "auto", 0, 1e-3), "must be named")
  expect_error(J_B(1, "quad", 0, max_n = 5, 1e-3), "must be named")
  expect_error(J_B(1, "quad", max_n = 5, max_n = 6), "`max_n` is given more than once")
  expect_error(J_B(1, "approx", step = 1), "takes no options at `derivative = 0`")
  expect_error(J_B(1, "bessel", part = "real"), "`part` is not an option of method \"bessel\"")
  expect_error(J_B(1, "zeta", abs_error = 1), "which takes `n`")
  expect_error(J_B(1, "bessel", 1, fast = TRUE), "`fast = TRUE` needs `derivative = 0`")
})

test_that("the values of options are checked", {
  for (bad in list(-1, NA, NaN, Inf, "1", 1:2, NULL)) {
    expect_error(J_B(1, abs_error = bad), "`abs_error` must be one finite number, 0 or more")
    expect_error(J_B(1, "quad", rel_error = bad), "`rel_error` must be")
    expect_error(J_B(1, "taylor", max_n = bad), "`max_n` must be")
    expect_error(J_B(1, "approx", 1, step = bad), "`step` must be one finite number above 0")
    expect_error(J_B(1, "zeta", n = bad), "`n` must be")
    expect_error(J_B(1, "lim", upper = bad), "`upper` must be TRUE or FALSE")
    expect_error(J_B(1, expon.scaled = bad), "`expon.scaled` must be TRUE or FALSE")
    expect_error(J_B(1, part = bad), "`part` must be \"real\", \"imaginary\" or \"complex\"")
  }
  expect_error(J_B(1, "bessel", abs_error = 0, rel_error = 0), "both 0")
  expect_error(J_B(1, "approx", 1, step = 0), "above 0, not 0")
  expect_error(J_B(1, "zeta", n = 51), "from 1 to 50, not 51")
  expect_error(J_B(1, "quad", max_n = 1e6 + 1), "from 0 to 1000000, not 1000001")
})

test_that("the default method takes tolerances and ignores them", {
  expect_same_bits(J_B(-3:3, abs_error = 1, rel_error = 0.5), J_B(-3:3))
})

test_that("conditions name the user's call", {
  expect_identical(conditionCall(expect_error(J_B("a"))), quote(J_B("a")))
  expect_identical(conditionCall(expect_warning(J_B(99, "taylor"))), quote(J_B(99, "taylor")))
})

test_that("a class whose storage is not its value is refused everywhere", {
  registerS3method("as.double", "hundredths", function(x, ...) unclass(x) / 100)
  packed <- structure(5L, virtual = list(Length = 3L), class = c("booltype", "bit"))
  for (x in list(packed, structure(250, class = "hundredths"))) {
    frame <- structure(list(a = x), class = "data.frame", row.names = 1L)
    calls <- alist(
      J_B(x), J_F(1, derivative = x), polylog(x, 0.5), hurwitz_zeta(2, x),
      coleman_weinberg(1, x, 1),
      thermal_potential(x, 1, 1), thermal_potential(1, 1, x), thermal_potential(1, 1, 1, x),
      thermodynamics(frame, 1, 1), daisy_potential(1, x, 1, 1),
      critical_temperature(function(p, t) p^2, 0, x, 1:2)
    )
    for (call in calls) expect_error(eval(call), "not an object of class")
  }
})

test_that("a result does not claim its argument's unit", {
  metres <- structure(
    matrix(0.5, 1, 2, dimnames = list("a", NULL)),
    units = structure(list(numerator = "m", denominator = character()), class = "symbolic_units"),
    class = "units"
  )
  bare <- matrix(0.5, 1, 2, dimnames = list("a", NULL))
  expect_identical(J_B(metres), J_B(bare))
  expect_identical(polylog(2, metres), polylog(2, bare))
  expect_identical(hurwitz_zeta(metres, 2), hurwitz_zeta(bare, 2))
})
