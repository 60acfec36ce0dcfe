# A formula means what R would compute, or it is refused.
# nolint start: T_and_F_symbol_linter, object_usage_linter, object_name_linter.

at_2_and_100 <- function(formula) effective_potential(formula, "h")(2, 100)

test_that("T is the temperature wherever the user's code reaches it", {
  P <- function(g) g^2 * T^2
  resum <- TRUE
  Pi <- function(c, temp = T) c * temp^2
  Q <- function(g, s) switch(s, full = g * T^2, none = 0)
  W <- function(p) with(p, g * T^2)
  scaled <- function(x) function(k) k * x
  made <- scaled(T^2)
  makeActiveBinding("warm", function() c(T, 1) + 0, environment())
  expected <- list(
    list(~ Pi(0.4), 4000), list(~ if (resum) P(1) else 0, 1e4), list(~ sum(P(1), P(2)), 5e4),
    list(~ sum(sapply(1:2, P)), 5e4), list(~ Q(2, "full"), 2e4), list(~ W(list(g = 2)), 2e4),
    list(~ ifelse(resum, P(1), 0), 1e4), list(~ do.call("P", list(2)), 4e4), list(~ made(3), 3e4),
    list(~ eval(quote(T)), 100), list(~ sum(Vectorize(P)(1:2)), 5e4), list(~ sum(warm), 101)
  )
  for (case in expected) {
    expect_identical(at_2_and_100(case[[1]]), case[[2]], label = deparse1(case[[1]]))
  }
})

test_that("a function's arguments, returns and side effects are R's own", {
  f <- function(h, k = 3) if (missing(k)) h^2 else k * h^4
  r <- eval(str2lang("function(x) { return (x + 1)^2 }"))
  g <- function(x, J = sqrt) J(x)
  choose <- function(x, how = c("square", "cube")) if (match.arg(how) == "square") x^2 else x^3
  count <- 0
  counted <- function(x) {
    count <<- count + 1
    for (k in 1:40) x <- x + 1
    count * x
  }
  n <- c(6, 3)
  y <- c(0.5, 2)
  expect_identical(at_2_and_100(~ f(h) + 100 * r(h)), 304)
  expect_identical(at_2_and_100(~ g(8 * h) + choose(h) + 10 * choose(h, "cu")), 88)
  expect_identical(at_2_and_100(~ counted(h) + counted(h)), 126)
  expect_identical(at_2_and_100(~ sum(n * (y * h^2)^2)), 216)
  expect_identical(at_2_and_100(~ 50000L * 50000L * h), 5e9)
})

test_that("an argument that the reader forces keeps its one value", {
  build <- function(k) c(effective_potential(~ k * h, "h")(1, 0), k)
  both <- build(sum(sapply(1:2, function(i) runif(1))))
  expect_identical(both[1], both[2])
  h <- 3
  expect_identical(expect_silent((function() build(h))()), c(3, 3))
})

test_that("T is TRUE for a flag, and refused where it could be either", {
  x <- c(3, NA, 1)
  total <- function(x, na.rm = T) sum(x, na.rm = na.rm)
  expect_identical(at_2_and_100(~ sum(x * h, na.rm = T) + total(x) * T + mean(x, na.rm = T)), 410)
  expect_identical(at_2_and_100(~ sort(x, T)[1] * matrix(c(h, T, 0, 0), 2, byrow = T)[1, 2]), 300)
  dressed <- function(x, resum = FALSE) x + resum
  always <- function(x, resum = T) if (resum) x else 0
  for (formula in c(~ dressed(h, resum = T), ~ always(h), ~ x[c(T, F, F)], ~ any(T))) {
    expect_error(at_2_and_100(formula), "write `TRUE`")
  }
})

test_that("a refusal names the part, its function and the cause", {
  again <- function(x) x * again(x)
  ping <- function(x) pong(x)
  pong <- function(x) ping(x)
  branch <- function(x) if (x > 0) x else 0
  choose <- function(x) ifelse(x > 0, x, 0)
  itself <- function(x, T = T) x * T
  HH <- ~ h^2
  P <- function(g) g^2 * T^2
  mass <- function(x) UseMethod("mass")
  mass.default <- function(x) x * T
  refusals <- list(
    list(~ again(h), "function `again` is recursive"), list(~ ping(h), "`p.ng` is recursive"),
    list(~ branch(h), "function `branch`, `x > 0` .*branches on a field"),
    list(~ choose(h), "function `choose`.*branches on a field"),
    list(~ if (HH > 100) HH else 0, "`HH > 100` .*branches on a field"),
    list(~ max(P(1), 2), "`max\\(P\\(1\\), 2\\)` .*branches"), list(~ branch(h, 2), "unused arg"),
    list(~ itself(h), "function `itself`, `T` is its own default"),
    list(~ integrate(P, 0, 1)$value, "`integrate` is given something that depends on a field"),
    list(~ optimize("P", 0:1)$objective, "cannot be"),
    list(~ tryCatch(floor(h), error = function(e) 0), "`floor\\(h\\)` cannot be differentiated"),
    list(~ tryCatch({x <- log(h); 1}, warning = function(w) 0), "catches a warning"), # nolint
    list(~ get("T"), "hides what it does"), list(~ mass(2), "your own methods"),
    list(~ sum(log(h), na.rm = TRUE), "Leave `na.rm` out"), list(~ c(h, T), "use `sum\\(\\)`"),
    list(~ nchar(c(h, "a"))[1], "cannot take a field"), list(~ nowhere(h), "no function `nowhere`"),
    list(~ Re(complex(modulus = h, argument = 1)), "cannot take a field")
  )
  for (case in refusals) expect_error(at_2_and_100(case[[1]]), case[[2]])
})

test_that("what one model leaves behind cannot enter another", {
  stored <- NULL
  cached <- function() {
    if (is.null(stored)) stored <<- T^2
    stored
  }
  expect_identical(at_2_and_100(~ cached()), 1e4)
  expect_error(at_2_and_100(~ h^3 + cached()), "stored while another model was built")
  lazy <- NULL
  hold <- function(x, y) {
    lazy <<- function() x
    y
  }
  expect_identical(at_2_and_100(~ hold(1 + 2, h)), 2)
  expect_identical(lazy(), 3)
})

test_that("a copy of one of R's functions, as a cluster's worker gets it, is that function", {
  copies <- unserialize(serialize(list(stats::dnorm, J_B, sapply), NULL))
  density <- copies[[1]]
  boson <- copies[[2]]
  each <- copies[[3]]
  expect_equal(
    at_2_and_100(~ density(h) + boson(h) + sum(each(1:2, function(k) k * T))),
    dnorm(2) + J_B(2) + 300
  )
})

test_that("a parameter may come from another model, or from a fit", {
  inner <- function(k) thermalfuncs::effective_potential(~ k * h^2, "h")(3, 0)
  fit <- stats::lm(y ~ T, data.frame(T = 1:3, y = c(2, 4, 6)))
  expect_equal(at_2_and_100(~ inner(2) * h + coef(fit)[[2]] * T), 236)
})

test_that("random programs equal R's own result, or are refused", {
  readable <- judge_programs(1:200, share_unreadable = 0)
  expect_identical(which(readable != "equal"), integer())
  mixed <- judge_programs(201:400, share_unreadable = 0.2)
  expect_identical(which(mixed == "wrong"), integer())
  expect_gt(sum(mixed == "refused"), 20)
})

# nolint end
