# nolint start: T_and_F_symbol_linter, object_usage_linter.

find <- function(model, guess, interval = c(0, 500)) {
  critical_temperature(model, c(246, 0), guess, interval)
}

# The temperatures at which the deepest minimum jumps are from judged_history().
test_that("a crossing is the transition, or else says that it is not", {
  cases <- list(
    list(portal_model(-8300, 1.5, 1.6, "parwani"), c(0, 70), c(136.10596, 137.27223)),
    list(portal_model(-15000, 2.1, 1.8, "none"), c(0, 90), c(115.10985, 120.36499)),
    list(portal_model(-4700, 1.9, 1, "none"), c(0, 0), c(126.37170, 129.62497)),
    list(portal_model(-8097, 1.06, 0.87, "none"), c(0, 96), 129.19167)
  )
  for (case in cases) {
    found <- lapply(c(300, 400, 500, 1000), function(top) find(case[[1]], case[[2]], c(0, top)))
    t <- vapply(found, `[[`, 0, "temperature")
    expect_relative(t, rep(t[1], 4), 1e-11)
    expect_identical(found[[1]]$global, any(abs(t[1] / case[[3]] - 1) < 1e-6))
  }
})

test_that("a refusal names the phase that ends, and where", {
  model <- portal_model(-9000, 0.4, 1, "arnold-espinosa")
  curvature <- function(t) {
    h <- optimize(function(h) model(c(h, 0), t), c(150, 250), tol = 1e-9)$minimum
    attr(model(c(h, 0), t, TRUE), "hessian")[1, "s", "s"]
  }
  for (top in c(300, 1000)) {
    refusal <- expect_refusal(find(model, c(0, 90), c(0, top)), "vanished", "`phase1`.*third phase")
    expect_relative(refusal$temperature, uniroot(curvature, c(80, 90), tol = 1e-9)$root, 1e-6)
  }
})

test_that("seeded models have one answer for every interval that holds it", {
  set.seed(21)
  points <- draw_portals(40)
  for (k in seq_len(nrow(points))) {
    model <- do.call(portal_model, points[k, ])
    outcome <- function(interval) {
      tryCatch(
        suppressWarnings(find(model, c(0, 90), interval))$temperature,
        thermalfuncs_no_transition = function(refusal) -1
      )
    }
    t <- outcome(c(0, 400))
    narrow <- if (t > 0) list(t * c(0.999, 1.001), t * c(0.5, 1.01))
    intervals <- c(list(c(0, 777), c(20, 333)), narrow)
    expect_relative(vapply(intervals, outcome, 0), rep(t, length(intervals)), 1e-10)
  }
})

test_that("`global` is FALSE beside a deeper well, and is printed", {
  wells <- function(depth) {
    effective_potential(
      ~ (0.1 * T^2 - 100) * h^2 - 10 * h^3 + 0.1 * h^4 + 1e3 * s^2 -
        depth * exp(-((h + 20)^2 + (s - 70)^2) / 200),
      c("h", "s")
    )
  }
  shallow <- critical_temperature(wells(3e6), c(0, 0), c(50, 0), c(0, 100))
  deep <- critical_temperature(wells(9e6), c(0, 0), c(50, 0), c(0, 100))
  expect_identical(c(shallow$global, deep$global), c(TRUE, FALSE))
  expect_identical(tail(as.list(as.data.frame(deep)), 1), list(global = FALSE))
  expect_output(print(deep), "not global")
  expect_false(any(grepl("global", capture.output(print(shallow)))))
})

test_that("two guesses in one phase have no ending to report", {
  model <- effective_potential(~ (0.4 * T^2 - 8000) * h^2 / 2 + 0.13 * h^4 / 4, "h")
  for (top in c(100, 200)) {
    refusal <- expect_refusal(
      critical_temperature(model, 240, 246, c(0, top)), "vanished", "phase_diagram\\(\\)"
    )
    expect_identical(refusal$temperature, NA_real_)
  }
})

test_that("a vacuum with massless Goldstones does not end at T = 0", {
  model <- effective_potential(~ 0.16 * (h^2 - 246^2)^2 / 4 - 871.63182567453316 * h^2, "h", list(
    species(~ 0.16 * (h^2 - 246^2), 3), species(~ 0.117 * h^2, 9),
    species(~ 0.49 * h^2, 12, "fermion")
  ), 246)
  expect_relative(trace_phase(model, 246, c(0, 2))$h, c(246, 245.99807), 3e-8)
})

test_that("ordinary traces give no warning", {
  set.seed(22)
  points <- draw_portals(30)
  for (k in seq_len(nrow(points))) {
    expect_silent(trace_phase(do.call(portal_model, points[k, ]), c(246, 0), seq(0, 200, 5)))
  }
})

test_that("transitions and phases open as they were saved", {
  for (version in 2:3) {
    saved <- readRDS(test_path("reference", sprintf("transition-%d.rds", version)))
    expect_identical(as.data.frame(saved)$global, if (version == 2) NA else TRUE)
    expect_relative(as.data.frame(saved)$temperature, sqrt(3500), 1e-14)
    expect_output(print(saved), "temperature: 59.1608\n.*phase2 +50$")
    expect_identical(count_drawn(plot(saved)), c(panels = 2L, curves = 5L))
  }
  saved <- readRDS(test_path("reference", "phase-1.rds"))
  expect_output(print(saved), "vanishes at temperature 61.7454")
  expect_identical(dim(rbind(saved, trace_phase(cubic_model, 0, 50))), c(4L, 6L))
  expect_identical(count_drawn(plot(saved))[["panels"]], 2L)
})

# nolint end

test_that("a small jump at a cusp is not taken for the transition between far guesses", {
  model <- portal_model(-1631, 0.74, 1.1, "none", 24, 8)
  found <- critical_temperature(model, c(246, 0), c(0, 39), c(0, 400))
  expect_gt(found$phase1[["h"]] - found$phase2[["h"]], 50)
})

test_that("of two mirror images, the one on the side of the guess is given", {
  model <- portal_model(-7524, 0.6, 1.28, "none")
  found <- critical_temperature(model, c(246, 0), c(0, 77), c(0, 400))
  expect_gt(found$phase2[["s"]], 0)
})

test_that("a guess of nearly 0 is as good as 0", {
  for (seed in c(5603, 5619, 5757, 5881)) {
    set.seed(seed)
    model <- do.call(portal_model, draw_portal())
    outcome <- function(s) {
      tryCatch(
        suppressWarnings(critical_temperature(model, c(246, s), c(0, s), c(0, 400)))$temperature,
        thermalfuncs_no_transition = function(refusal) -1
      )
    }
    expect_relative(outcome(1e-9), outcome(0), 1e-9)
  }
})

test_that("a phase that hardly softens on its way is not called a crossover", {
  model <- effective_potential(as.formula("~ (1 - exp(-4 * (T - 2)^2) / 20) * (h - T)^2"), "h")
  refusal <- expect_error(
    critical_temperature(model, 1, 3, c(1, 3)), class = "thermalfuncs_no_transition"
  )
  expect_false(grepl("crossover", conditionMessage(refusal)))
})
