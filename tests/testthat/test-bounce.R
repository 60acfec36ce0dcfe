# nolint start: T_and_F_symbol_linter, object_usage_linter.

actions <- read_reference("actions.csv")
reference_bounce <- function(row, tolerance, as_model = TRUE) {
  model <- run_code(row$model)
  potential <- if (as_model) model else function(phi, t) model(phi, t)
  bounce(
    potential, row$temperature, run_code(row$from), run_code(row$to), row$dimension, tolerance
  )$actions
}

expect_reference <- function(row, found, tolerance) {
  expect_relative(found$action, row$action, max(tolerance, row$error))
  expect_lte(abs(found$action / row$action - 1), found$error + row$error)
  expect_lte(abs(found$slope - row$slope), 1e-4 * abs(row$slope))
}

quartic <- function(x, t = 0) 0.15 * x^2 - 1.3 * x^3 / 3 + x^4 / 4
quartic_action <- 596.46297441 # in four dimensions, from actions.csv

test_that("every reference action is found within its tolerance and its stated error", {
  for (row in split(actions, seq_len(nrow(actions)))) {
    expect_reference(row, expect_silent(reference_bounce(row, 1e-6)), 1e-6)
    if (!grepl("portal|doublets|cxsm", row$model)) {
      expect_reference(row, expect_silent(reference_bounce(row, 1e-8)), 1e-8)
    }
  }
})

test_that("a plain function has the same actions", {
  for (row in split(actions, seq_len(nrow(actions)))[!duplicated(actions$kind)]) {
    found <- suppressWarnings(reference_bounce(row, 1e-6, as_model = FALSE))
    expect_reference(row, found, 1e-6)
  }
})

test_that("a thin wall has its closed form, in any unit", {
  tension <- sqrt(2) / 12
  gap <- 1e-6 / 6
  for (size in c(1e-40, 1, 1e40)) {
    model <- quartic_model(0.5 - 1e-6, size)
    found <- rbind(bounce(model, 0, 0, size)$actions, bounce(model, 0, 0, size, 4)$actions)
    expected <- c(16 * pi * tension^3 / (3 * gap^2) * size, 27 * pi^2 * tension^4 / (2 * gap^3))
    expect_relative(found$action, expected, 1e-6)
    expect_relative(found$radius * size, 2:3 * tension / gap, 1e-4)
    expect_relative(found$thickness * size, rep(2 * sqrt(2), 2), 1e-3)
  }
})

test_that("the stated error holds on seeded families", {
  for (family in names(bounce_families)) {
    for (seed in 1:6) {
      set.seed(seed)
      case <- bounce_families[[family]]()
      found <- suppressWarnings(lapply(c(1e-4, 1e-9), function(x) solve_case(case, tolerance = x)))
      expect_identical(c(found[[1]]$status, found[[2]]$status), c("ok", "ok"))
      expect_lte(
        abs(found[[1]]$action / found[[2]]$action - 1), found[[1]]$error + found[[2]]$error
      )
    }
  }
})

test_that("no disguise of a model changes its action", {
  for (disguise in names(bounce_disguises)) {
    for (has_loops in c(FALSE, TRUE)) {
      rows <- lapply(1:8, try_bounce_disguise, disguise = disguise, has_loops = has_loops)
      for (pair in rows) expect_identical(pair$status[2], pair$status[1])
      pairs <- Filter(function(pair) pair$status[1] == "ok", rows)
      expect_gt(length(pairs), 3)
      for (pair in pairs) expect_relative(pair$action[2], pair$action[1], 1e-6)
    }
  }
})

test_that("a one-loop false vacuum may be an orbit", {
  found <- bounce(run_code("cxsm_bp3()"), 124, c(0, 120, 120), c(180, 0, 0))$actions
  expect_relative(c(found$action, found$slope), c(104920.0963, 97170.208), c(1e-6, 1e-4))
})

test_that("the answer does not depend on the other temperatures, or on their order", {
  model <- portal_model(-11988, 1.47, 1.95, "parwani")
  t <- c(120, 114, 125, 118, 120, 124.9, 111)
  together <- bounce(model, t, c(s = 70, h = 0), c(140, 0))
  expect_identical(together$actions$temperature, t)
  for (k in seq_along(t)) {
    row <- together$actions[k, ]
    alone <- bounce(model, t[k], c(0, row$from.s), c(row$to.h, 0))$actions
    expect_relative(c(row$action, row$radius), c(alone$action, alone$radius), c(1e-6, 1e-3))
  }
})

test_that("a profile solves the field equation, from its centre to the false vacuum", {
  found <- bounce(quartic_model(0.3), 0, 0, 1, tolerance = 1e-10)
  profile <- found$profiles
  expect_named(profile, c("temperature", "r", "x"))
  expect_identical(c(profile$r[1], profile$x[c(1, nrow(profile))]), c(0, found$actions$centre.x, 0))
  x <- splinefun(profile$r, profile$x)
  r <- seq(1, 15, 0.5)
  expect_within(abs(x(r, 2) + 2 * x(r, 1) / r - x(r) * (x(r) - 0.3) * (x(r) - 1)), 1e-4)
  expect_relative(x(found$actions$radius), found$actions$centre.x / 2, 1e-5)
})

test_that("a bubble leaves a saddle, follows a stiff valley, and may have a massless tail", {
  ridge <- effective_potential(~ quartic(x) + y^2 * (0.1 - x * (1 - x)) + y^4, c("x", "y"))
  found <- bounce(ridge, 0, c(0, 0), c(1, 0), 4)
  expect_lt(found$actions$action, 0.9 * quartic_action)
  expect_gt(max(abs(found$profiles$y)), 0.05)

  # In the limit, the bubble is that of one field, the length along the valley.
  valley <- effective_potential(~ quartic(asin(x)) + 1e5 * (y + sqrt(1 - x^2) - 1)^2, c("x", "y"))
  found <- bounce(valley, 0, c(0, 0), c(sin(1), 1 - cos(1)), 4)$actions
  expect_relative(found$action, quartic_action, 1e-5)

  # Fubini's bubble of -lambda x^4 / 4 has the action 8 pi^2 / (3 lambda), whatever its size.
  fubini <- function(x, t) 1e-9 * x^2 + if (x < 2) -2 * x^4 else 99 * (x - 2)^2 - 64 * x + 96
  expect_relative(bounce(fubini, 0, 0, 2.3, 4, 1e-4)$actions$action, pi^2 / 3, 2e-4)
})

test_that("each status has its meaning", {
  model <- electroweak_model(0.37, 0.06, 0.13)
  for (potential in c(model, function(phi, t) model(phi, t))) {
    rows <- expect_silent(bounce(potential, c(103, 90, 104.2, 110), 0, 100))$actions
    expect_identical(rows$status, c("ok", "no barrier", "stable", "no true vacuum"))
    expect_identical(rows$action[-1], c(0, Inf, NA))
  }
  expect_identical(
    bounce(effective_potential(~ (x^2 - 1)^2, "x"), 0, 1, -1)$actions$status, "stable"
  )

  expect_no_number <- function(status, pattern, ...) {
    warning <- expect_warning(found <- bounce(...), pattern, class = "thermalfuncs_bounce_warning")
    expect_identical(found$actions$status, rep(status, length(warning$rows)))
    expect_true(all(is.na(found$actions$action)))
  }
  three <- effective_potential(~ x^2 * (x - 1)^2 * (x - 2)^2 - 0.1 * x, "x")
  expect_no_number("elsewhere", "another minimum", three, 1:2, 0, 2)
  expect_no_number(
    "failed", "not finite", function(x, t) if (abs(x - 0.4) < 0.02) NaN else quartic(x), 0, 0, 1
  )
  hole <- effective_potential(~ quartic(x) - 1e-4 / ((x - 0.5)^2 + y^2) + y^2, c("x", "y"))
  abyss <- effective_potential(~ quartic(x) + y^2 * (0.1 - x * (1 - x)), c("x", "y"))
  for (model in c(hole, abyss)) {
    expect_no_number("failed", "no (bubble|action)", model, 0, c(0, 0), c(1, 0))
  }
  expect_warning(bounce(quartic_model(0.5 - 1e-10), 0, 0, 1), "above `tolerance`")
})

test_that("a bubble into a small well on the way is not taken for one to the true vacuum", {
  model <- portal_model(-8432, 1.96, 0.43, "none")
  found <- suppressWarnings(bounce(model, 120.548648, c(0, 108.7), c(119.2, 0)))
  expect_identical(found$actions$status, "elsewhere")
  found <- bounce(portal_model(-13792, 1.41, 1.12, "none"), 88.8252605833, c(0, 105.264), c(194, 0))
  expect_relative(found$actions$action, 30305.4956, 1e-6)
})

test_that("bad arguments are named", {
  model <- quartic_model(0.3)
  expect_error(bounce(1, 0, 0, 1), "`potential` must")
  for (t in list(-1, NA, numeric(), "1", Inf)) {
    expect_error(bounce(model, t, 0, 1), "`temperature` must")
  }
  expect_error(bounce(model, 0, NA, 1), "`from` must")
  expect_error(bounce(model, 0, 0, 1:2), "`to` must")
  expect_error(bounce(model, 0, c(y = 0), 1), "names of `from`")
  expect_error(bounce(model, 0, 0, 1, dimension = 2), "`dimension` must")
  expect_error(bounce(model, 0, 0, 1, tolerance = 0), "`tolerance` must")
  expect_error(bounce(model, 0, 0, 1, e = 1), "no arguments in `...`")
  expect_error(bounce(model, 0, 1, 1), "different points")
  expect_error(bounce(model, 0, 0.9, 1.1), "same minimum")
  expect_error(bounce(effective_potential(~ x^2 - x^3, "x"), 0, 0, 3), "`to` leads to no minimum")
  expect_error(bounce(function(x, t) NaN, 0, 0, 1), "not NaN")
  expect_error(bounce(function(x, t) sum(x^2), 0, numeric(51), rep(1, 51)), "at most 50")
})

test_that("a plain function gets its names and arguments, may fail, and may call again", {
  scaled <- function(phi, t, size) quartic(phi[["r"]] / size) * size^4
  found <- bounce(scaled, 0, c(r = 0), c(r = 3), 4, size = 3)
  expect_relative(found$actions$action, quartic_action, 1e-6)
  expect_named(found$profiles, c("temperature", "r", "r.1"))
  expect_error(
    bounce(function(x, t) if (abs(x - 0.5) < 0.1) stop("mine") else quartic(x), 0, 0, 1), "mine"
  )
  inner <- NULL
  nested <- function(x, t) {
    if (abs(x - 0.5) < 0.1 && is.null(inner)) inner <<- bounce(quartic, 0, 0, 1, 4)
    quartic(x)
  }
  outer <- bounce(nested, 0, 0, 1, 4)
  expect_relative(c(outer$actions$action, inner$actions$action), rep(quartic_action, 2), 1e-6)
})

test_that("many fields work, and can be interrupted", {
  others <- paste0("y", 1:29)
  tree <- str2lang(sprintf("~ quartic(x) + %s", paste0(others, "^2", collapse = " + ")))
  found <- bounce(
    effective_potential(eval(tree), c("x", others)), 0, numeric(30), c(1, numeric(29)), 4
  )
  expect_relative(found$actions$action, quartic_action, 1e-6)
  model <- wells_model(seq(0.5, 1.5, length.out = 50), 2.5)
  expect_error({
    setTimeLimit(elapsed = 0.2, transient = TRUE)
    bounce(model, 0:20, numeric(50), rep(1, 50))
  }, "time limit")
  setTimeLimit()
})

test_that("a result prints, plots, and opens as it was saved", {
  fresh <- bounce(
    portal_model(-11988, 1.47, 1.95, "parwani"), c(119.9821, 118), c(0, 70), c(140, 0)
  )
  for (b in list(fresh, readRDS(test_path("reference", "bounce-1.rds")))) {
    expect_named(as.data.frame(b), c(
      "temperature", "action", "slope", "error", "status", "radius", "thickness", "from.h",
      "from.s",
      "to.h", "to.s", "centre.h", "centre.s"
    ))
    expect_output(expect_invisible(print(b, digits = 5)), "S/T.*119.98 +14426.3 +120.23")
    expect_identical(count_drawn(expect_invisible(plot(b))), c(panels = 1L, curves = 4L))
    for (which in c("action", "path")) expect_identical(count_drawn(plot(b, which))[["panels"]], 1L)
  }
  expect_error(plot(fresh, "x"), "`which` must")
  expect_error(plot(fresh, "path", fields = "h"), "two fields")
  expect_error(print(replace(fresh, "version", 2L)), "format version 2")
})

# nolint end
