# nolint start: T_and_F_symbol_linter, object_usage_linter, object_name_linter.

value_at <- function(formula, h, temperature = 1) {
  effective_potential(formula, "h")(h, temperature)
}

test_that("every function has R's values at its special arguments", {
  special <- c(
    0, -0, 0.5, -0.5, 1, -1, 1.5, -2.5, 2, -3, -10, -10.25, 1e-300, 1e15 + 0.5, 1e17, 200, -200.5,
    1000, -1000, 1e200, Inf, -Inf
  )
  names <- c(
    "abs", "sqrt", "exp", "expm1", "log", "log1p", "log2", "log10", "sin", "cos", "tan", "sinpi",
    "cospi", "tanpi", "asin", "acos", "atan", "sinh", "cosh", "tanh", "gamma", "lgamma", "digamma",
    "trigamma", "factorial", "lfactorial", "pnorm", "dnorm", "Re", "Im", "Mod", "Conj"
  )
  calls <- c(
    lapply(names, function(name) call(name, quote(h))),
    expression(psigamma(h, 2), psigamma(h, 3), psigamma(h, 5), h^-1, h^0.5, h^-2.5, h^5, 2^h, h^0)
  )
  for (call in calls) {
    expected <- suppressWarnings(eval(call, list(h = special)))
    found <- suppressWarnings(value_at(eval(call("~", call)), special))
    # R's psigamma() gives up where its result is too large or too small.
    is_tested <- !(grepl("gamma", deparse(call)) & is.nan(expected) & special %in% c(1e-300, Inf))
    is_tested <- is_tested & !(grepl("psigamma", deparse(call)) & special == 1e200)
    # R 4.0 has no reflection formula for order 5.
    is_tested <- is_tested &
      !(identical(call, quote(psigamma(h, 5))) & is.nan(expected) & special > floor(special))
    # Between its poles a polygamma function is a small difference of large terms.
    slack <- 1e-10 * (special - floor(special) == 0.5) * grepl("gamma", deparse(call))
    agree <- is.nan(found) & is.nan(expected) | found == expected |
      abs(found - expected) <= 1e-12 * abs(expected) + slack
    wrong <- special[is_tested & !(agree %in% TRUE)]
    expect_identical(wrong, numeric(), label = deparse(call))
  }
  slope <- function(formula) jet_at(effective_potential(formula, "h"), c(0, 1))[2]
  expect_identical(c(slope(~ sqrt(-h)), slope(~ (-h)^0.5), slope(~ sqrt(h))), c(-Inf, -Inf, Inf))
})

test_that("a part without fields may be any R code", {
  couplings <- list(h = 2, flags = c(TRUE, NA))
  count <- function(x) sum(x, na.rm = T)
  factorial_of <- function(n) if (n == 0) 1 else n * factorial_of(n - 1)
  parts <- expression(
    pnorm(1, lower.tail = FALSE), dnorm(1, 2, 3, log = TRUE), exp(-Inf) + 1, 1 / (1 / 0 + 1) + 2,
    (1:3)[2], sqrt(c(4, 9))[2], 2 * (1 > 0), count(couplings$flags), factorial_of(4),
    stats::qnorm(0.1), if (couplings$h > 1) 3 else stop("no"),
    Reduce(function(x, y) x * y, 1:4), Mod(3 + 4i)
  )
  for (part in parts) {
    expect_identical(value_at(eval(bquote(~ .(part) * h)), 1), as.double(eval(part)))
  }
})

test_that("a sum of 60000 terms is built, and errors can quote it", {
  # call() and `~` would copy it, which is beyond R itself.
  formula_of <- function(x) structure(as.call(list(quote(`~`), x)), class = "formula")
  total <- str2lang(paste(1:60000, "* h^2", collapse = " + "))
  potential <- effective_potential(formula_of(total), "h")
  expect_identical(jet_at(potential, c(1, 0))[c(1, 2, 4)], c(1, 2, 2) * 60000 * 60001 / 2)
  expect_output(print(potential), "Tree")
  rounded <- formula_of(as.call(list(quote(floor), total)))
  expect_error(value_at(rounded, 1), "`floor\\(... \\+ .* cannot be differentiated")
})

test_that("a field with a Greek name is a field in the C locale too", {
  skip_on_os("windows")
  printed <- run_in_new_r(env = c(LC_ALL = "C"), {
    bytes <- rawToChar(as.raw(c(0xcf, 0x86)))
    for (written in c(bytes, "\u03c6")) {
      for (declared in c(bytes, "\u03c6")) {
        name <- suppressWarnings(as.name(written))
        assign(as.character(name), 5)
        tree <- eval(bquote(~ .(name)^2 + s))
        potential <- thermalfuncs::effective_potential(tree, c("s", declared))
        cat(potential(stats::setNames(c(3, 1), c(written, "s")), 0), "")
      }
    }
  })
  expect_identical(trimws(printed), "10 10 10 10")
})

test_that("formulas stand for their text, with their own environments", {
  square <- local({
    k <- 3
    ~ k * h^2
  })
  k <- 5
  parts <- list(square, ~ k * square)
  term <- function(power) ~ h^power
  expect_identical(value_at(~ k * square + parts[[2]] + parts[[1]] + term(3), 2), 140)
  itself <- ~ h + itself
  expect_error(value_at(itself, 1), "`itself` is a formula that contains itself")
})

test_that("the user's functions are inlined", {
  square <- function(x) x^2
  well <- function(x, v = 2 * unit, unit = 1, kind = "deep") {
    shift <- square(x) - square(v)
    if (kind == "flat") {
      return(0)
    }
    h <- 3
    scaled <- function(y) shift * y
    scaled(h * shift)
  }
  thermal <- function(c) c * T^2
  doublet <- ~ h^2
  quartic <- function(l) l * doublet^2
  expect_identical(value_at(~ well(h) + well(kind = "flat", h) + well(unit = 2, h), 3), 75 + 147)
  expect_identical(value_at(~ thermal(2) + quartic(0.5), 2, 3), 26)
  expect_identical(value_at(~ (function(x) base::exp(x))(h), 2), exp(2))
  exp <- function(x) x
  expect_identical(value_at(~ exp(h), 2), 2)
  h <- 7
  outer <- function(x) x * h
  expect_warning(expect_identical(value_at(~ outer(h), 2), 14), "`h` is the number of that name")
})

# R compiles a function by itself after two calls, and a package's at once.
test_that("compiled functions are read like any other", {
  cube <- compiler::cmpfun(function(x) x^3)
  thermal <- compiler::cmpfun(function() 5 * T^2)
  expect_identical(value_at(~ cube(h), 2), 8)
  expect_identical(value_at(~ thermal() * h, 2, 10), 1000)
})

test_that("a missing argument matters only if it is used", {
  build <- function(h, k, exp) {
    square <- function() h^2
    list(~ square(), ~ (if (missing(k)) 3 else k) * h, ~ exp(h), ~ k * h)
  }
  formulas <- build()
  expect_identical(vapply(formulas[1:3], value_at, 0, 2), c(4, 6, exp(2)))
  expect_error(value_at(formulas[[4]], 2), "`k` is unknown")
})

# Written out, each of these would have 2^100 terms.
test_that("shared parts are read once", {
  formula <- ~ h
  f <- function(x) x
  for (level in 1:100) {
    formula <- local({
      inner <- formula
      ~ (inner + inner) / 2
    })
    f <- local({
      inner <- f
      function(x) (inner(x) + inner(x)) / 2
    })
  }
  potential <- effective_potential(~ formula * f(h), "h")
  expect_identical(jet_at(potential, c(3, 0))[c(1, 2, 4)], c(9, 6, 2))
})

test_that("complex numbers follow R's own arithmetic", {
  y <- 0.3 - 0.8i
  z <- function(h, t) y * h + 1i * t^2
  for (part in expression(
    Re(z(h, T)^3), Im(z(h, T)^-2), Mod(z(h, T)), abs(z(h, T) / (h + y)), Re(exp(z(h, T))),
    Im(sin(z(h, T)) * cos(z(h, T))), Im(sinh(z(h, T)) - 2 * cosh(Conj(z(h, T)))),
    Im(z(h, T)^0.3 * log(z(h, T), 3)), Arg(sqrt(z(h, T))), Re(y^z(h, T)), Im(log10(-z(h, T))),
    z(h, T) * Conj(z(h, T)), y * z(h, T) + Conj(y) * Conj(z(h, T)), Re(sqrt(y) * log(y) * h)
  )) {
    expect_relative(
      value_at(eval(call("~", part)), 0.7, 1.2), Re(eval(part, list(h = 0.7, T = 1.2))), 1e-14
    )
  }
  smooth <- effective_potential(~ Mod(h + 1i * s)^2 + Mod(y * h)^4, c("h", "s"))
  expect_identical(expect_silent(jet_at(smooth, c(0, 0, 0))), 2 * (1:10 %in% c(5, 8)))
  expect_error(value_at(~ y * h, 1), "`tree` must be real")
  expect_error(value_at(~ Re(asin(y * h)), 1), "complex argument")
  build <- function(msq) effective_potential(~ 0, "h", list(x = species(msq, 1)), 1)
  expect_error(build(~ y * h), "Entry \\[1, 1\\] of `msq` of species `x` must be real")
  expect_error(
    build(matrix(c(1, ~ y * h, ~ y * h, 2), 2)), "`x` must be Hermitian, but entries \\[2, 1\\]"
  )
})

test_that("roots and logarithms of a real part written as complex have R's side of the cut", {
  for (part in expression(
    Mod(sqrt(h + 0i))^2, Im(log(h + 0i)), Re((h + 0i)^1.5), Im((h + 0i)^1.5), Im(sqrt(-(h + 0i))),
    Im(log(Conj(h + 0i))), Im(log((h + 0i)^2 - 9)), Im(sqrt(1 / (h + 0i))), Re((h + 0i)^(1 / 3)),
    Im(log(sqrt(as.complex(h)) - 5)), Arg(h), Re((h + 0i)^2 * log(h + 0i)), Re((h + 0i)^(h / 4))
  )) {
    expected <- eval(part, list(h = c(-2, 2)))
    expect_within(abs(value_at(eval(call("~", part)), c(-2, 2)) - expected), 1e-14)
  }
  cubic <- effective_potential(~ Re((h + 0i)^1.5) + Re((s^2 + 0i)^1.5), c("h", "s"))
  expect_identical(expect_silent(jet_at(cubic, c(-2, 0, 1))), numeric(10))
  expect_identical(jet_at(cubic, c(4, -2, 1))[c(1:3, 5, 8)], c(16, 3, -12, 0.375, 12))
  spiral <- effective_potential(~ Im(log(h + 1i * s)), c("h", "s"))
  expect_relative(jet_at(spiral, c(-3, 4, 1))[c(2, 3, 5, 6)], c(-4, -3, -0.96, 0.28) / 25, 1e-14)
})

test_that("an imaginary part or an asymmetry is found, however narrow", {
  for (bump in expression(
    exp(-1e6 * (h - 123.456)^2), exp(-1e4 * ((h + 7)^2 + 9 * (T - 50)^2)), dnorm(1e5 * (h - 3.3)),
    tanh(1e3 * (h - 900)) - tanh(1e3 * (h - 901)), 1 / (1 + 1e30 * (h - 77)^2),
    abs(h - 500) + abs(h - 501) - abs(2 * h - 1001), Im(sqrt((h - 40)^2 - 1e-4 + 0i))
  )) {
    expect_error(value_at(eval(bquote(~ h^2 + 1i * .(bump))), 1), "`tree` must be real")
    msq <- matrix(c(1, ~ 1 + h^2, eval(bquote(~ 1 + h^2 + .(bump))), 2), 2)
    expect_error(effective_potential(~ 0, "h", species(msq, 1), 1), "must be symmetric")
  }
  bell <- ~ exp(-1e6 * (h - 3)^2) * (1 + 2i)
  expect_relative(value_at(~ bell * Conj(bell) + exp(1i * h) * exp(-1i * h), 3), 6, 1e-15)
})

test_that("a model that is too large is refused", {
  entries <- lapply(seq_len(200^2), function(k) ~ k * h)
  dense <- species(mass = matrix(entries, 200), dof = 1)
  expect_error(effective_potential(~ 0, "h", dense, 1), "too large.*limits")
  expect_error(effective_potential(~ h, "h", at_zero = paste0("G", 1:901)), "at most 900")
})

# nolint end
