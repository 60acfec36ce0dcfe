# nolint start: T_and_F_symbol_linter, object_usage_linter.

temperatures <- c("threshold", "nucleation", "percolation", "completion")
electroweak <- electroweak_model(0.37, 0.06, 0.13)
cool <- function(...) thermal_history(electroweak, c(50, 300), 1200, ...)

doubts_of <- function(...) {
  warning <- expect_warning(history <- thermal_history(...), class = "thermalfuncs_history_warning")
  expect_identical(warning$doubts, history$doubts)
  history
}

test_that("every reference history has its steps, and no others", {
  reference <- read_reference("cooling.csv")
  for (rows in split(reference, reference$model)) {
    history <- expect_silent(
      thermal_history(run_code(rows$model[1]), run_code(rows$interval[1]), rows$limits[1])
    )
    expect_identical(differences_from_judge(history, rows), character(), label = rows$model[1])
  }
})

test_that("the integrals hold for any g_star and wall speed, by a quadrature of their own", {
  g_star <- function(t) 80 + t / 5
  row <- cool(g_star = g_star, wall_speed = 0.3, planck_mass = 1e15, threshold = 120)$steps
  t <- seq(row$percolation, row$nucleation + 0.3, length.out = 4001)
  nodes <- bounce(electroweak, t[1 + 0:20 * 200], 0, 105, tolerance = 1e-9)$actions
  action <- exp(splinefun(nodes$temperature, log(nodes$action / nodes$temperature))(t))
  h <- (0.18 * t + sqrt((0.18 * t)^2 - 8 * 0.13 * 0.37 * (t^2 - 1e4))) / 0.26
  radiation <- pi^2 * g_star(t) * t^4 / 30
  gap <- -electroweak(h, t)
  hubble <- sqrt((radiation + gap) / 3) / 1e15
  rate <- t^4 * (action / (2 * pi))^1.5 * exp(-action)
  from_start <- function(y) c(0, cumsum(diff(t) * (y[-1] + head(y, -1)) / 2))
  volume <- 4 * pi / 3 * 0.3^3 * tail(
    from_start(rate / (t^4 * hubble) * from_start(1 / hubble)^3), 1
  )
  count <- rev(cumsum(rev(diff(from_start(rate / (t * hubble^4))))))
  expect_relative(volume, -log(0.71), 1e-3)
  expect_relative(approx(log(count), t[-1] - diff(t), 0, ties = mean)$y, row$nucleation, 1e-6)
  expect_relative(approx(action, t, 120)$y, row$threshold, 1e-6)
  alpha <- (gap[1] + t[1] / 4 * (0.74 * t[1] * h[1]^2 - 0.06 * h[1]^3)) / radiation[1]
  expect_relative(c(row$alpha, row$reheating), c(alpha, t[1] * (1 + alpha)^0.25), 1e-8)
  expect_true(row$shrinking)
})

test_that("a history does not change with the interval, the unit, or the axes", {
  for (seed in 1:12) {
    set.seed(seed)
    p <- draw_portal()
    plain <- main_steps(thermal_history(do.call(portal_model, p), c(1, 400), 600))
    for (model in c(
      do.call(portal_model, p), do.call(turned_portal, c(p, angle = runif(1, 0.1, 1.4)))
    )) {
      other <- main_steps(suppressWarnings(thermal_history(model, c(0, 3000), 600)))
      expect_identical(other$status, plain$status)
      expect_within(abs(c(0, as.matrix(other[temperatures] / plain[temperatures] - 1))), 2e-6)
    }
  }
  plain <- thermal_history(dressed_singlet("parwani"), c(0, 300), 600)$steps
  for (unit in c(1e-9, 1e12)) {
    model <- dressed_singlet("parwani", unit = unit)
    scaled <- thermal_history(
      model, c(0, 300) * unit, 600 * unit, planck_mass = 2.435e18 * unit
    )$steps
    expect_identical(scaled$status, plain$status)
    expect_relative(na.omit(scaled$percolation) / unit, na.omit(plain$percolation), 1e-6)
  }
  from_zero <- thermal_history(conformal_model(0.55), c(0, 1000), 3000)$steps
  expect_relative(from_zero$percolation, 0.039208031955, 2e-5)
})

test_that("a plain function has the same history, and gets its arguments", {
  plain <- function(phi, t, e) {
    0.37 * (t^2 - 1e4) * phi[["h"]]^2 - e * t * phi^3 + 0.13 * phi^4 / 4 - 11 * t^4
  }
  history <- thermal_history(plain, c(50, 300), c(h = 1200), e = 0.06)
  expect_relative(
    unlist(history$steps[temperatures]), c(103.46865374, 103.46812963, 103.39735178, 103.38940382),
    1e-6
  )
  expect_relative(history$final, c(h = 244.1160589), 1e-6)
  again <- thermal_history(plain, diagram = history$diagram, e = 0.06)
  expect_identical(again, history)
  expect_error(thermal_history(plain, diagram = history$diagram, e = 0.07), "another potential")
  model <- portal_model(-11988, 1.47, 1.95, "parwani")
  found <- summary(thermal_history(function(phi, t) model(phi, t), c(50, 200), c(400, 400)))
  expect_relative(found$percolation, 119.9821, 1e-6)
})

test_that("a finished diagram gives the same history, also one that was saved", {
  history <- cool()
  expect_identical(thermal_history(electroweak, diagram = history$diagram), history)
  narrower <- thermal_history(electroweak, c(80, 200), diagram = history$diagram)
  expect_relative(narrower$steps$percolation, history$steps$percolation, 1e-6)
  expect_error(
    thermal_history(electroweak, c(0, 200), diagram = history$diagram), "`interval` must"
  )
  expect_error(thermal_history(electroweak, limits = 5, diagram = history$diagram), "`limits` must")
  expect_error(
    thermal_history(electroweak_model(0.37, 0.06, 0.14), diagram = history$diagram), "another"
  )
  expect_error(thermal_history(quartic_model(0.3), diagram = history$diagram), "other fields")
  for (part in c("phases", "paths", "transitions", "limits")) {
    broken <- history$diagram
    broken[[part]] <- broken[[part]][-1, -1]
    expect_error(thermal_history(electroweak, diagram = broken), "has been changed")
  }
  two_steps <- effective_potential(
    ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 +
      0.2 * h^2 * s^2 - 11 * T^4,
    c("h", "s")
  )
  saved <- thermal_history(two_steps, diagram = readRDS(test_path("reference", "diagram-1.rds")))
  expect_identical(saved$steps$status, thermal_history(two_steps, c(0, 250), 500)$steps$status)
})

test_that("each status has its meaning", {
  whole <- cool()$steps
  ending_at <- function(t) thermal_history(electroweak, c(t, 300), 1200)
  incomplete <- ending_at((whole$percolation + whole$completion) / 2)
  expect_identical(
    incomplete$steps[c("status", "completion")],
    data.frame(status = "incomplete", completion = NA_real_)
  )
  expect_gt(incomplete$final, 100)
  trapped <- ending_at(103.45)
  expect_identical(trapped$steps[1:3], data.frame(status = "trapped", from = 1L, to = 2L))
  expect_identical(unname(trapped$final), 0)
  expect_relative(trapped$steps$nucleation, whole$nucleation, 1e-6)
  expect_identical(nrow(ending_at(104)$steps), 0L)

  trapped <- thermal_history(
    portal_model(-10460, 1.94, 0.61, "arnold-espinosa"), c(0, 400), 600
  )$steps
  expect_identical(trapped$status, c("continuous", "trapped"))
  expect_relative(trapped$vacuum_action[2], 6327.243876, 1e-6)

  # With so small a Planck mass, the Universe cools too fast for bubbles.
  tilted <- effective_potential(~ (h^2 - 1e4)^2 + 1e5 * (T - 100) * h, "h")
  rolled <- thermal_history(tilted, c(50, 150), 300, planck_mass = 1e3)
  expect_identical(rolled$steps$status, "rolled")
  expect_relative(c(rolled$steps$from.h, rolled$steps$to.h), c(-100, 200) / sqrt(3), 1e-5)
  expect_relative(rolled$path$from[1], 100 - 80 / sqrt(27), 1e-9)
})

test_that("the Universe may pass through a phase that is never the deepest, and is hard to find", {
  model <- portal_model(891, 0.45, 1.08, "arnold-espinosa", -20, 130)
  rows <- thermal_history(model, c(1, 400), 600)$steps
  expect_identical(rows$status, c("completed", "completed"))
  jet <- model(c(rows$to.h[1], rows$to.s[1]), rows$percolation[1], TRUE)
  expect_true(all(eigen(attr(jet, "hessian")[1, 1:2, 1:2])$values > 0))
  expect_within(abs(attr(jet, "gradient")[1, 1:2]), 1e-6)
  expect_lt(rows$to.h[1], rows$to.h[2] / 2)
})

test_that("what may be wrong is a doubt", {
  wells <- function(extra) {
    effective_potential(
      ~ 0.37 * (T^2 - 1e4) * (a^2 + b^2) - 0.06 * T * (a^3 + extra * b^3) +
        0.13 * (a^4 + b^4) / 4 + a^2 * b^2,
      c("a", "b")
    )
  }
  expect_identical(doubts_of(wells(1.0002), c(102, 300), 600)$doubts$reason, "channels")
  expect_identical(expect_silent(thermal_history(wells(1.05), c(102, 300), 600))$steps$to.a, 0)

  holed <- function(h, t) if (abs(h - 40) < 5) NaN else electroweak(h, t)
  history <- doubts_of(holed, c(102, 300), 600)
  expect_true("bounce" %in% history$doubts$reason)
  expect_identical(
    c(nrow(history$steps), summary(history)$trapped, unname(history$final)), c(0, NA, NA)
  )

  expect_true("reheating" %in% doubts_of(electroweak, c(50, 300), 1200, g_star = 1)$doubts$reason)

  # Its S4 is 34, and S3/T is above 1000.
  cold <- effective_potential(
    ~ 0.1 * 1e6 * x^2 / 2 - 1.1 * 1e3 * x^3 / 3 + x^4 / 4 + 3e7 * T^2 * x^2, "x"
  )
  expect_true("vacuum decay" %in% doubts_of(cold, c(0, 1), 2000)$doubts$reason)
  expect_true("limits" %in% doubts_of(electroweak, c(50, 300), 200)$doubts$reason)
})

test_that("bad arguments are named, and errors and interrupts come through", {
  for (name in c("g_star", "wall_speed", "planck_mass", "threshold", "tolerance", "diagram")) {
    for (value in list(0, -1, NA, "1", 1:2)) {
      expect_error(do.call(cool, stats::setNames(list(value), name)), sprintf("`%s` must", name))
    }
  }
  expect_error(cool(wall_speed = 1.1), "`wall_speed` must")
  expect_error(cool(g_star = function(t) NA), "`g_star` must return")
  expect_error(cool(g_star = function(t) stop("mine")), "mine")
  expect_error(cool(e = 1), "no arguments in `...`")
  expect_error(thermal_history(electroweak, 1:0, 1), "`interval` must")
})

test_that("summaries have the same columns, whatever happens", {
  points <- list(
    list(-11988, 1.47, 1.95, "parwani"), list(-14956, 1.58, 0.7, "parwani"),
    list(9000, 0.3, 1, "none")
  )
  histories <- lapply(points, function(p) thermal_history(do.call(portal_model, p), c(0, 400), 600))
  none <- thermal_history(do.call(portal_model, points[[1]]), c(300, 400), 600)
  scan <- do.call(rbind, lapply(c(histories, list(none)), summary))
  expect_named(scan, c(
    "status", "from", "to", "critical", temperatures, "reheating", "s3_over_t", "alpha",
    "beta_over_h", "separation", "shrinking", "from.h", "from.s", "to.h", "to.s", "vacuum_action",
    "steps", "trapped", "final_phase", "final.h", "final.s", "doubt"
  ))
  expect_identical(scan$status, c("completed", "trapped", "completed", NA))
  expect_identical(scan$trapped, c(FALSE, TRUE, FALSE, FALSE))
  expect_identical(lapply(summary(none), class), lapply(summary(histories[[1]]), class))
  expect_identical(as.data.frame(none), as.data.frame(histories[[1]])[0, ])
})

test_that("a history prints, plots, and opens as it was saved", {
  fresh <- thermal_history(portal_model(-11988, 1.47, 1.95, "parwani"), c(0, 300), 600)
  for (history in list(fresh, readRDS(test_path("reference", "history-1.rds")))) {
    expect_output(expect_invisible(print(history, digits = 5)), paste0(
      "2 steps\nT = 300 +starts in phase 1\nT = 169.43 +continuous change to phase 2.*",
      "T = 119.98 +bubbles to phase 3, \\(0, 69.21\\) -> \\(142.7, 0\\), alpha 0.00341.*ends"
    ))
    expect_relative(summary(history)$percolation, 119.9821, 1e-6)
    expect_identical(count_drawn(expect_invisible(plot(history)))[["panels"]], 2L)
    expect_identical(count_drawn(plot(history, c("action", "fraction")))[["panels"]], 2L)
  }
  expect_within(abs(range(fresh$curves$false_fraction) - c(0.01, 1)), 1e-6)
  expect_error(plot(fresh, "action", step = 1), "`step` must")
  expect_error(plot(fresh, "x"), "`which` must")
  expect_error(summary(replace(fresh, "version", 2L)), "format version 2")
})

# nolint end
