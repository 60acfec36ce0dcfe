# nolint start: T_and_F_symbol_linter.

# Each entry against itself. One that nearly vanishes by symmetry counts against the curvatures.
expect_jet <- function(computed, exact, point, label) {
  count <- length(point)
  lower <- lower.tri(diag(count), TRUE)
  curvatures <- abs(tail(exact, sum(lower))[diag(count)[lower] == 1])
  floor <- c(
    0, head(curvatures, -1) * min(1, max(abs(point))), 0, sqrt(outer(curvatures, curvatures))[lower]
  )
  # The reference's own differences are good to about 1e-24.
  limit <- 1e-12 * (abs(exact) + floor) + 1e-22
  expect_within(abs(computed - exact), limit, label = label) # nolint: object_usage_linter.
}

listed <- read_reference("models.csv")

test_that("the dressed singlet model has its exact derivatives in every scheme", {
  reference <- read_reference("singlet.csv")
  for (scheme in schemes) {
    potential <- dressed_singlet(scheme)
    rows <- reference[reference$resummation == scheme & startsWith(reference$quantity, "V"), ]
    expect_identical(nrow(rows), 20L)
    each_path(function(path) {
      jets <- c(jet_at(potential, c(110, 130, 100)), jet_at(potential, c(0, 60, 100)))
      listing <- c("", "h", "s", "T", "hh", "hs", "hT", "ss", "sT", "TT")
      places <- match(sub("V_?", "", rows$quantity), listing) + 10 * (rows$h == 0)
      expect_relative(jets[places], rows$value, 1e-13)
    })
  }
})

test_that("both published models have their potentials, as they do by hand", {
  expect_relative(two_scalars_from_formulas()(c(100, 100), 100), -241315446.8259891, 1e-14)
  light <- thermal_potential(c(0, 0), 100, c(15, 78), c(FALSE, TRUE))
  expect_relative(dressed_singlet("none")(c(110, 130), 100) - light, -277243638.4794302, 1e-14)
})

test_that("the photon stays massless at low temperature, whatever the couplings", {
  set.seed(1)
  t <- 10^(-9:-1)
  for (case in 1:40) {
    g <- runif(1, 0.4, 1)
    gp <- runif(1, 0.2, 0.6)
    gauge <- matrix(list(0), 4, 4)
    gauge[c(1, 6, 11)] <- c(~ g^2 * h^2 / 4)
    gauge[c(12, 15)] <- c(~ -g * gp * h^2 / 4)
    gauge[16] <- c(~ gp^2 * h^2 / 4)
    for (states in list(3:4, 1:4)) {
      model <- effective_potential(~ 0, "h", list(species(gauge[states, states], 2)), 100)
      slope <- attr(model(runif(1, 100, 300), t, TRUE), "gradient")[, "T"]
      expect_relative(slope, -4 * pi^2 / 45 * t^3, 1e-14)
    }
  }
})

for (place in unique(listed$label)) {
  test_that(paste("derivatives match differences at 110 digits:", place), {
    for (k in which(listed$label == place)) {
      point <- listed_numbers(listed$point[k])
      potential <- listed_model(listed[k, ])
      exact <- listed_numbers(listed$jet[k])
      expect_jet(expect_silent(jet_at(potential, point)), exact, point, paste("row", k))
      expect_relative(potential(head(point, -1), tail(point, 1)), exact[1], 1e-12)
    }
  })
}

test_that("random models turn with their fields, and scale with their unit", {
  set.seed(11)
  for (k in which(listed$label == "random")) {
    point <- listed_numbers(listed$point[k])
    count <- length(point) - 1
    turn <- qr.Q(qr(matrix(rnorm(count^2), count)))
    names <- paste0("x", seq_len(count))
    old_fields <- lapply(stats::setNames(seq_len(count), letters[seq_len(count)]), function(i) {
      add <- function(sum, j) bquote(.(sum) + .(turn[i, j]) * .(as.name(names[j])))
      Reduce(add, seq_len(count), 0)
    })
    unit <- 10^runif(1, -30, 30)
    value <- listed_model(listed[k, ], old_fields, names, unit)(
      unit * drop(head(point, -1) %*% turn), unit * point[count + 1], TRUE
    )
    back <- diag(count + 1)
    back[seq_len(count), seq_len(count)] <- turn
    hessian <- back %*% attr(value, "hessian")[1, , ] %*% t(back) / unit^2
    gradient <- back %*% attr(value, "gradient")[1, ] / unit^3
    jet <- c(value / unit^4, gradient, hessian[lower.tri(hessian, TRUE)])
    exact <- listed_numbers(listed$jet[k])
    expect_within(abs(jet - exact), 1e-11 * max(abs(exact)), label = paste("row", k))
  }
})

test_that("a true infinity is one, and infinities that cancel are none", {
  curvature <- function(all_species, temperature, resummation = "none") {
    potential <- effective_potential(~ 0, c("a", "b"), all_species, 1, resummation)
    jet <- expect_silent(jet_at(potential, c(1, 0, temperature)))
    expect_true(all(is.finite(jet[-5])))
    jet[5]
  }
  goldstone <- function(kind) species(~ a^2 - 1, 3, kind, thermal_msq = ~ T^2)
  expect_identical(curvature(goldstone("boson"), 0), -Inf)
  expect_identical(curvature(goldstone("fermion"), 0), Inf)
  expect_identical(curvature(goldstone("boson"), 2), -Inf)
  expect_identical(curvature(goldstone("boson"), 0, "arnold-espinosa"), -Inf)
  for (temperature in c(0, 2)) {
    expect_lt(abs(curvature(list(goldstone("boson"), goldstone("ghost")), temperature)), 1e-15)
  }
  # Both states are massless, and the infinite parts of the mixed derivative cancel.
  split <- species(matrix(c(~ a + b, 0, 0, ~ a - b), 2), 1)
  hessian <- attr(effective_potential(~ 0, c("a", "b"), split, 1)(c(0, 0), 0, TRUE), "hessian")
  expect_identical(unname(hessian[1, 1:2, 1:2]), matrix(c(-Inf, 0, 0, -Inf), 2))
})

test_that("the slopes in the fields outlive the overflow of T^4", {
  potential <- effective_potential(~ 0, "h", species(~ h^2, 1), 1)
  jet <- expect_silent(jet_at(potential, c(3, 1e120)))
  expect_identical(jet[c(1, 3)], c(-Inf, -Inf))
  expect_relative(jet[-c(1, 3)], c(1e240 / 4, 1e240 / 12, 1e120 / 2, -12e240 * pi^2 / 90), 1e-14)
})

test_that("every function has the derivatives that stats::D() gives it", {
  calls <- c(
    lapply(c(
      "sqrt", "exp", "expm1", "log", "log1p", "log2", "log10", "sin", "cos", "tan",
      "sinpi", "cospi",
      "tanpi", "asin", "acos", "atan", "sinh", "cosh", "tanh", "gamma", "lgamma", "digamma",
      "trigamma", "factorial", "pnorm", "dnorm"
    ), function(name) call(name, quote(h * T / 2 + 0.1))),
    expression(
      h^T, 2^(h * T), (h + T)^2.5, (h - T)^-3, -h / (1 + h * T), +h * (T), psigamma(h * T, 2),
      gamma(-h * T - 2)
    )
  )
  for (formula in calls) {
    slopes <- list(D(formula, "h"), D(formula, "T"))
    exact <- c(formula, slopes, D(slopes[[1]], "h"), D(slopes[[1]], "T"), D(slopes[[2]], "T"))
    potential <- effective_potential(eval(call("~", formula)), "h")
    expected <- sapply(exact, eval, list(h = 0.7, T = 1.2))
    expect_relative(jet_at(potential, c(0.7, 1.2)), expected, 1e-12)
  }
  at <- function(formula, h) jet_at(effective_potential(formula, "h"), c(h, 1))[c(1, 2, 4)]
  expect_relative(at(~ log(h, base = 3), 2), c(log(2), 1 / 2, -1 / 4) / log(3), 1e-15)
  expect_relative(at(~ lfactorial(h), 2), c(log(2), digamma(3), trigamma(3)), 1e-14)
  expect_identical(at(~ abs(h)^3, -2), c(8, -12, 12))
  expect_identical(at(~ tanh(h), 1000), c(1, 0, 0))
})

# nolint end
