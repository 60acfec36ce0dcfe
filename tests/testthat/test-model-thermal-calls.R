# nolint start: T_and_F_symbol_linter, object_usage_linter.

dof <- c(W = 6, singlet = 1, top = 12, photon = 2)
is_top <- names(dof) == "top"
tree <- ~ 0.03 * (h^2 + s^2 - 246^2)^2 + 0.1 * s^4 + 500 * s^2
msq <- ~ c(W = 0.1 * (h^2 + s^2), singlet = 0.3 * h^2 + 2 * s^2 - 2000, top = 0.5 * h^2, photon = 0)
debye <- ~ c(0.8, 0.3, 0, 0) * T^2

parts <- list(tree = tree, msq = msq, debye = debye)

with_species <- function(resummation, scale = 200, p = parts) {
  loops <- lapply(1:4, function(k) {
    kind <- if (is_top[k]) "fermion" else "boson"
    species(~ p$msq[[k]], dof[[k]], kind, thermal_msq = ~ p$debye[[k]])
  })
  effective_potential(p$tree, c("h", "s"), loops, scale, resummation)
}

with_calls <- function(resummation, scale = 200, p = parts) {
  cold <- ~ p$msq + p$debye * (resummation == "parwani")
  warm <- ~ p$msq + p$debye * (resummation %in% c("parwani", "thermal-only"))
  daisy <- ~ daisy_potential(p$msq, p$msq + p$debye, T, dof * !is_top)
  effective_potential(
    ~ p$tree + coleman_weinberg(cold, scale, dof, is_top) +
      thermal_potential(warm, T, dof, is_top) +
      (resummation == "arnold-espinosa") * daisy,
    c("h", "s")
  )
}

# Its singlet's squared mass passes through 0, so it has cusps.
random_parts <- function() {
  p <- draw_portals(1)
  list(
    tree = ~ -3906 * h^2 + 0.0323 * h^4 + p$m * s^2 / 2 + p$l * s^4 / 4 + p$k * h^2 * s^2 / 4,
    msq = ~ c(0.15 * h^2, p$m + 3 * p$l * s^2 + p$k * h^2 / 2, 0.49 * h^2, p$k * s^2 / 2),
    debye = ~ c(0.3, p$k / 6 + p$l / 4, 0, 0.4) * T^2
  )
}

expect_same_jets <- function(one, other, points, t, tolerance = 1e-12) {
  jets <- lapply(c(one, other), function(model) {
    jet <- model(points, t, TRUE)
    list(cbind(c(jet)), attr(jet, "gradient"), matrix(attr(jet, "hessian"), length(jet)))
  })
  for (part in 1:3) {
    size <- apply(abs(jets[[2]][[part]]), 1, max) + 1e-300
    expect_within(abs(jets[[1]][[part]] - jets[[2]][[part]]) / size, tolerance)
  }
}

test_that("the sums in a formula are those of species, also at T = 0 and with no mass", {
  set.seed(1)
  points <- rbind(matrix(runif(40, -300, 300), 20), 0, c(0, 50), c(50, 0), 0, c(0, 20), c(246, 0))
  t <- c(runif(20, 20, 300), 100, 100, 100, 0, 0, 0)
  for (scheme in c(schemes, "thermal-only")) {
    for (scale in list(200, ~ sqrt(0.1 * h^2 + T^2 + 100))) {
      expect_same_jets(with_calls(scheme, scale), with_species(scheme, scale), points, t)
    }
  }
})

test_that("they give the same phases and bubbles", {
  for (seed in 1:8) {
    set.seed(seed)
    p <- random_parts()
    steps <- lapply(c(with_calls, with_species), function(build) {
      model <- build(c(schemes, "thermal-only")[1 + seed %% 4], 246, p)
      main_steps(expect_silent(thermal_history(model, c(0, 400), 600)))
    })
    expect_identical(steps[[1]]$status, steps[[2]]$status)
    expect_within(abs(c(0, steps[[1]]$percolation / steps[[2]]$percolation - 1)), 2e-6)
  }
})

test_that("J_B and J_F in a formula have R's values and derivatives", {
  h <- c(0.3, 1.7, 4, 30)
  for (j in c(J_B, J_F)) {
    for (order in 0:1) {
      jet <- effective_potential(~ j(h - 2, derivative = order), "h")(h, 1, TRUE)
      found <- c(jet, attr(jet, "gradient")[, "h"], attr(jet, "hessian")[, "h", "h"])
      expect_relative(found, c(sapply(order + 0:2, function(d) j(h - 2, derivative = d))), 1e-15)
    }
    subtracted <- effective_potential(~ j(h, subtract_massless = TRUE), "h")
    expect_relative(subtracted(1e-20, 1), j(1e-20, subtract_massless = TRUE), 1e-15)
  }
  jet <- effective_potential(
    ~ T^4 * thermalfuncs::J_B(h^2 / T^2), "h"
  )(c(0, 0, 5), c(2, 0, 0), TRUE)
  expect_relative(jet[1], -16 * pi^4 / 45, 1e-15)
  expect_relative(attr(jet, "hessian")[1, "h", "h"], 2 * 4 * pi^2 / 12, 1e-15)
  expect_identical(
    unique(c(jet[2:3], attr(jet, "gradient")[2:3, ], attr(jet, "hessian")[2:3, , ])), 0
  )
})

test_that("the sums take names, rows, frames and options as they do in R", {
  codes <- alist(
    thermal_potential(c(a = h^2, b = 4 * h), T, c(b = 2, a = 3), c(b = TRUE, a = FALSE)),
    sum(thermal_potential(rbind(c(h, 1), c(0, h^2)), c(T, 2 * T), 1:2, derivative = 1) * 1:2),
    sum(thermal_potential(h, c(T, 0, 3), 2, subtract_massless = TRUE)),
    thermal_potential(c(h, NA), T, 1:0, TRUE, 1, TRUE),
    sum(coleman_weinberg(data.frame(a = c(h, -h), b = 0), T, 1, constant = c(b = 1, a = 5 / 6))),
    daisy_potential(c(a = h, b = -h), c(b = T^2, a = h + T), T, c(1, 3)),
    sum(sapply(c(h, 2), J_F), J_B(2))
  )
  for (code in codes) {
    model <- effective_potential(eval(call("~", code)), "h")
    expect_relative(model(2.5, 1.5), eval(code, list(h = 2.5, T = 1.5)), 1e-13)
  }
})

test_that("a thermal mass may go beyond the high-temperature expansion", {
  screening <- ~ 0.4 * T^2 * J_B(0.1 * h^2 / T^2 + 0.5, derivative = 1) * 12 / pi^2
  model <- effective_potential(
    ~ 0.03 * (h^2 - 246^2)^2, "h", species(~ 0.1 * h^2, 3, thermal_msq = screening), 246, "parwani"
  )
  by_hand <- function(h, t) {
    dressed <- 0.1 * h^2 + eval(screening[[2]], list(h = h, T = t))
    0.03 * (h^2 - 246^2)^2 + coleman_weinberg(dressed, 246, 3) + thermal_potential(dressed, t, 3)
  }
  expect_relative(model(100, 80), by_hand(100, 80), 1e-14)
  slope <- (by_hand(100, 80.001) - by_hand(100, 79.999)) / 0.002
  expect_relative(attr(model(100, 80, TRUE), "gradient")[, "T"], slope, 1e-8)
  expect_silent(phase_diagram(model, c(0, 900), 600))
})

test_that("what cannot be differentiated is refused, with the reason", {
  refused <- function(formula, ...) expect_error(effective_potential(formula, "h", ...))$message
  expect_match(refused(~ J_B(h, derivative = 2)), "`derivative` must be 0 or 1")
  expect_match(refused(~ thermal_potential(h, T, 1, derivative = 2)), "`derivative` must be 0 or 1")
  expect_match(refused(~ J_B(h^2 / T^2), species("hessian", 1), 1), "fourth derivative")
  expect_match(refused(~ J_F(h, "quad")), "no other method")
  expect_match(refused(~ J_F(h, part = "imaginary")), "no option")
  expect_match(refused(~ thermal_potential(h, T, h)), "`dof` must not depend")
  expect_match(refused(~ thermal_potential(c(h, h), T, 1:3)), "`dof`")
  expect_match(refused(~ J_B(h + 1i)), "`ysq`")
})

# nolint end
