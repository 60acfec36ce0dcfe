# nolint start: T_and_F_symbol_linter, object_usage_linter, object_name_linter.

expect_same_model <- function(model, by_hand, point) {
  exact <- jet_at(by_hand, point)
  count <- length(point)
  order <- c(0, rep(1, count), rep(2, count * (count + 1) / 2))
  expect_within(abs(jet_at(model, point) - exact), 1e-11 * ave(abs(exact), order, FUN = max))
}

# The mass matrices are those of the literature.
doublets_by_hand <- function(p, resummation) {
  k <- doublet_couplings(p)
  l <- k$l
  yt <- 173 * sqrt(2) / k$v[2]
  c_T <- 0.087 + (3 * l[1:2] + 2 * l[3] + l[4]) / 12 + c(0, yt^2 / 4)
  block <- function(own, other, off, dof) {
    mixing <- ~ off * h1 * h2 - k$m12
    msq <- c(
      ~ k$m[1] + own * l[1] * h1^2 / 2 + other * h2^2 / 2, mixing, mixing,
      ~ k$m[2] + own * l[2] * h2^2 / 2 + other * h1^2 / 2
    )
    species(matrix(msq, 2), dof, thermal_msq = c(~ c_T[1] * T^2, ~ c_T[2] * T^2))
  }
  effective_potential(
    ~ k$m[1] * h1^2 / 2 + k$m[2] * h2^2 / 2 - k$m12 * h1 * h2 + l[1] * h1^4 / 8 + l[2] * h2^4 / 8 +
      sum(l[3:5]) * h1^2 * h2^2 / 4,
    c("h1", "h2"),
    list(
      block(3, sum(l[3:5]), sum(l[3:5]), 1), block(1, l[3] + l[4] - l[5], l[5], 1),
      block(1, l[3], (l[4] + l[5]) / 2, 2), species(~ 0.117 * (h1^2 + h2^2), 6, constant = 5 / 6),
      species(~ 0.117 * (h1^2 + h2^2), 3, constant = 5 / 6, thermal_msq = ~ 0.85 * T^2),
      species(~ yt^2 * h2^2 / 2, 12, "fermion")
    ),
    246, resummation
  )
}

test_that("two doublets agree with the model written out, and are no larger", {
  set.seed(9)
  for (scheme in rep(schemes, 8)) {
    p <- draw_doublets()
    model <- two_doublets(p, scheme, renormalised = FALSE)
    by_hand <- doublets_by_hand(p, scheme)
    for (case in 1:3) expect_same_model(model, by_hand, c(runif(2, -300, 300), runif(1, 0, 200)))
    stored <- lapply(c(model, by_hand), function(x) environment(x)$model)
    expect_lte(length(stored[[1]]$outputs), length(stored[[2]]$outputs))
    expect_lte(length(stored[[1]]$steps), length(stored[[2]]$steps))
  }
  expect_output(print(model), "Held at 0: +a1, a2, b1")
})

test_that("complex and rectangular matrices have the eigenvalues that eigen() finds", {
  set.seed(10)
  random <- function(rows, columns) matrix(rnorm(rows * columns) + 1i * rnorm(rows * columns), rows)
  entries <- function(fixed, slope) {
    array(Map(function(a, b) ~ a + b * h, fixed, slope), dim(fixed))
  }
  real_form <- function(x) rbind(cbind(Re(x), -Im(x)), cbind(Im(x), Re(x)))
  for (scheme in rep(schemes, 6)) {
    shape <- sample(4, 2, TRUE)
    a <- random(shape[1], shape[2])
    b <- random(shape[1], shape[2])
    build <- function(...) {
      effective_potential(~ 0, "h", species(..., thermal_msq = ~ T^2), 2, scheme)
    }
    terms <- list(Conj(t(a)) %*% a, Conj(t(a)) %*% b + Conj(t(b)) %*% a, Conj(t(b)) %*% b)
    polynomial <- function(x) {
      array(Map(function(a, b, c) ~ a + b * h + c * h^2, x[[1]], x[[2]], x[[3]]), dim(x[[1]]))
    }
    by_hand <- build(polynomial(lapply(terms, real_form)), 1)
    point <- runif(2, 0.5, 2)
    expect_same_model(build(mass = entries(a, b), dof = 2), by_hand, point)
    expect_same_model(build(polynomial(terms), 2), by_hand, point)
    msq <- c(svd(a + b * point[1])$d^2, numeric(shape[2]))[seq_len(shape[2])]
    mixed <- species(mass = entries(a, b), dof = 2, kind = "fermion")
    fermions <- effective_potential(~ 0, "h", mixed, 2)
    exact <- coleman_weinberg(msq, 2, 2, TRUE) + thermal_potential(msq, point[2], 2, TRUE)
    expect_relative(fermions(point[1], point[2]), exact, 1e-12)
  }
  expect_error(species(1, 1, mass = 1), "either `msq` or `mass`")
  expect_error(species(dof = 1), "either `msq` or `mass`")
})

test_that("fields at zero may be where the formula needs a limit", {
  radius <- ~ sqrt(G1^2 + G2^2)
  model <- effective_potential(
    ~ h^4 - 9 * h^2 * cos(radius / 3) + abs(G1)^3, "h", species("hessian", 1), 1,
    at_zero = c("G1", "G2")
  )
  by_hand <- effective_potential(
    ~ h^4 - 9 * h^2, "h", list(species(~ 12 * h^2 - 18, 1), species(~ h^2, 2)), 1
  )
  expect_same_model(model, by_hand, c(1.7, 0.8))
  expect_error(effective_potential(~ h, "h", at_zero = "h"), "field `h` twice")
  expect_error(effective_potential(~ h, "h", at_zero = "T"), "`at_zero` cannot have .* `T`")
  expect_error(effective_potential(~ h, "h", at_zero = 1), "`at_zero` must be")
})

higgs_model <- function(counterterms, v = 246) {
  effective_potential(
    ~ 0.13 * (h^2 + G1^2 + G2^2 + G3^2 - v^2)^2 / 4, "h",
    list(
      species("hessian", 1), species(~ 0.11 * h^2, 9, constant = 5 / 6),
      species(~ 0.5 * h^2, 12, "fermion")
    ),
    173,
    at_zero = c("G1", "G2", "G3"), counterterms = counterterms
  )
}

test_that("on-shell coefficients match the reference, also a rounding away from the vacuum", {
  for (h in 246 * (1 + c(0, 1, -1) * 2^-52)) {
    found <- coef(higgs_model(on_shell(~ h^2 + h^4, c(h = h))))
    expect_named(found, c("h^2", "h^4"))
    expect_relative(unname(found), c(-540.783749977, 3.50975626136e-4), 1e-10)
    found <- coef(higgs_model(on_shell(~ h^2 + h^4, h, infrared = 125)))
    expect_relative(unname(found), c(-547.097861033, 4.03144565394e-4), 1e-10)
  }
  model <- higgs_model(on_shell(~ h^2 + h^4, 246))
  expect_output(print(model), "On-shell counterterms:\n +h\\^2 +h\\^4 *\n-5.4078")
  expect_output(print(on_shell(~ h^2, c(h = 246), FALSE)), "h\\^2\nkeep the gradient at h 246")
  expect_length(coef(higgs_model(NULL)), 0)
})

test_that("a rounded vacuum gives the exact one's coefficients, or a warning", {
  v <- 246.2196508
  exact <- coef(higgs_model(on_shell(~ h^2 + h^4, v), v))
  for (typed in c(246.22, 246.2, v * (1 + c(-1, 1) %o% 10^seq(-15, -3.5, 0.5)))) {
    found <- expect_silent(coef(higgs_model(on_shell(~ h^2 + h^4, typed), v)))
    expect_relative(unname(found), unname(exact), 1e-10)
  }
  for (typed in v * (1 + c(-1, 1) %o% c(6e-4, 1e-2, 0.3))) {
    expect_warning(higgs_model(on_shell(~ h^2 + h^4, typed), v), "not stationary at tree level")
  }
  on_orbit <- function(vacuum) {
    coef(effective_potential(
      ~ 0.03 * (a^2 + b^2 - v^2)^2, c("a", "b"), species("hessian", 1), 173,
      counterterms = on_shell(~ (a^2 + b^2) + (a^2 + b^2)^2, vacuum, masses = TRUE)
    ))
  }
  expect_relative(unname(on_orbit(c(147.7, 197.0))), unname(on_orbit(c(v, 0))), 1e-9)
  expect_warning(
    effective_potential(
      ~ 0.03 * (h^2 - v^2)^2, "h", species(~ 0.12 * (h^2 - 246.22^2), 3), 173,
      counterterms = on_shell(~ h^2 + h^4, v)
    ),
    "nearly cancels"
  )
})

test_that("counterterms enter no mass", {
  added <- higgs_model(~ 300 * h^2 - 0.01 * h^4 + 5 * G1^2)(c(100, 300), 80)
  expect_relative(added - higgs_model(NULL)(c(100, 300), 80), c(2e6, -5.4e7), 1e-13)
})

test_that("seeded models keep their vacuum and masses, in any unit", {
  set.seed(12)
  for (case in 1:12) {
    u <- 10^runif(2, -6, 6)
    tree <- ~ 0.03 * ((h / u[1])^2 - 246^2)^2 + (s / u[2])^2 * (4000 + 0.2 * (h / u[1])^2)
    fields <- c("h", "s")
    model <- effective_potential(
      tree, fields, species(~ 0.5 * (h / u[1])^2 + runif(1) * (s / u[2])^2, 12, "fermion"), 173,
      counterterms = on_shell(~ h^2 + h^4 + s^2, c(s = 0, h = 246 * u[1]))
    )
    jet <- jet_at(model, c(246 * u[1], 0, 0))[c(2, 5, 8)] * c(u[1] / 246, u^2)
    expect_within(abs(jet - c(0, 0.24 * 246^2, 8000 + 0.4 * 246^2)), 1e-9)

    p <- draw_doublets()
    slopes <- attr(two_doublets(p)(doublet_couplings(p)$v, 0, TRUE), "gradient")
    expect_within(abs(slopes), 1e-13 * 246^3)
  }
})

test_that("terms that are too few or too many, and a wrong vacuum, are named", {
  expect_error(higgs_model(on_shell(~ h^2, 246)), "too few terms.*second derivative in `h`")
  expect_error(
    higgs_model(on_shell(~ h^2 + h^4 + h^6, 246)), "do not fix .* of `h\\^2`, `h\\^4`, `h\\^6`"
  )
  expect_error(higgs_model(on_shell(~ h^2 + G1^2 + h^4, 246)), "coefficient of `G1\\^2`\\.")
  expect_length(coef(higgs_model(on_shell(~ h^2, 246, masses = FALSE))), 1)
  expect_warning(higgs_model(on_shell(~ h^2 + h^4, 246), 246.22), "not stationary at tree level")
  expect_error(higgs_model(on_shell(~ h^2, c(s = 246))), "names of `vacuum`")
  expect_error(higgs_model(on_shell(~ g * h^2, 246)), "In `counterterms`, `g` is unknown")
  expect_error(higgs_model("h^2"), "`counterterms` must be")
  expect_error(on_shell("h", 1), "`terms` must be")
  expect_error(on_shell(~ h, NA), "`vacuum` must be")
  expect_error(on_shell(~ h, 1, NA), "`masses` must be")
  expect_error(on_shell(~ h, 1, infrared = 0), "`infrared` must be")
})

# nolint end

# The reference has all four fields, more counterterms, and the bottom quark and the tau.
test_that("the vignette's two doublets hold for tan(beta) from 1 to 20", {
  vignette <- new.env()
  sys.source(system.file("examples", "models.R", package = "thermalfuncs"), vignette)
  critical <- function(diagram) with(diagram$transitions, temperature[global & !cusp])
  for (tan_beta in c(1, 3, 20)) {
    own <- expect_silent(phase_diagram(vignette$two_doublets(tan_beta), c(0, 250), 400))
    reference <- named_models$two_doublets(
      125, 200, 420, 420, alpha = atan(tan_beta), tan_beta = tan_beta,
      m12sq = (200^2 - 125^2 / tan_beta^2 / 4) * tan_beta / (1 + tan_beta^2)
    )
    # At 20 the reference itself falls away towards the limits, and warns of that.
    known <- suppressWarnings(phase_diagram(reference, c(0, 250), 400))
    expect_relative(critical(own), critical(known), 3e-3)
  }
})
