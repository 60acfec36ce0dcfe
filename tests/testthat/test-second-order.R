# Forks away from the origin, where rounding hides a field's place long before its curvature.

# Where the phase with s = 0, and h within `fields`, becomes unstable in s.
fork_of <- function(model, fields, temperatures) {
  place <- function(t) {
    slope <- function(h) attr(model(c(h, 0), t, TRUE), "gradient")[1, "h"]
    uniroot(slope, fields, tol = 1e-13)$root
  }
  curvature <- function(t) attr(model(c(place(t), 0), t, TRUE), "hessian")[1, "s", "s"]
  t <- uniroot(curvature, temperatures, tol = 1e-13)$root
  c(temperature = t, h = place(t))
}

forks <- list(
  list(point = list(-13518, 0.56, 1.38, "none"), h = c(205, 216), t = c(59, 60)),
  list(point = list(-13518, 0.56, 1.38, "none"), h = c(215, 225), t = c(34.5, 35)),
  list(point = list(-13626, 0.67, 1.64, "none"), h = c(155, 165), t = c(108, 108.5)),
  list(point = list(-9463, 0.57, 1.53, "none"), h = c(70, 85), t = c(132.5, 133)),
  list(point = list(-7448, 0.31, 1.28, "parwani"), h = c(215, 225), t = c(14, 15)),
  list(point = list(-6105, 0.44, 0.49, "parwani"), h = c(130, 145), t = c(121, 121.5))
)

joinings_near <- function(diagram, t) {
  rows <- diagram$transitions
  rows[rows$type == "second order" & abs(rows$temperature / t - 1) < 1e-3, ]
}

test_that("a fork is one row, on the axes and off them", {
  for (fork in forks) {
    model <- do.call(portal_model, fork$point)
    expected <- fork_of(model, fork$h, fork$t)
    for (angle in c(0, 0.2, 0.42, 1.1, 1.36)) {
      turned <- if (angle == 0) model else do.call(turned_portal, c(fork$point, angle = angle))
      diagram <- suppressWarnings(
        phase_diagram(turned, c(0, 400), 600),
        classes = "thermalfuncs_accuracy_warning"
      )
      row <- joinings_near(diagram, expected[["temperature"]])
      expect_relative(row$temperature, expected[["temperature"]], 1e-10)
      expect_relative(
        abs(unlist(row[7:8], use.names = FALSE)) + 1,
        expected[["h"]] * c(cos(angle), sin(angle)) + 1, 1e-7
      )
      expect_identical(diagram$phases$to[row$cold], row$temperature)
      expect_identical(diagram$phases$from[row$hot], row$temperature)
      expect_identical(c(count_false_phases(diagram, c(600, 600)), nrow(diagram$doubts)), c(0, 0))
    }
  }
})

test_that("a long step does not pass a fork whose two sides look alike", {
  cases <- list(
    list(point = list(-13860, 1.2, 1.65, "none"), angle = 1.167433, t = c(108.4, 108.7)),
    list(point = list(-12324, 1.08, 1.26, "none"), angle = 1.056374, t = c(109.6, 110))
  )
  for (case in cases) {
    expected <- fork_of(do.call(portal_model, case$point), c(145, 155), case$t)[["temperature"]]
    diagram <- phase_diagram(do.call(turned_portal, c(case$point, case["angle"])), c(0, 400), 600)
    expect_relative(joinings_near(diagram, expected)$temperature, expected, 1e-10)
  }
})

test_that("a fold beside a weak transition is no fork", {
  model <- turned_portal(-9304, 0.98, 1.53, "parwani", angle = 1.066728)
  expect_identical(phase_diagram(model, c(0, 400), 600)$transitions$type, rep("first order", 2))
})

test_that("a plain function has its forks too", {
  for (fork in forks[-2]) { # the second is in a phase that is never the deepest
    model <- do.call(portal_model, fork$point)
    expected <- fork_of(model, fork$h, fork$t)[["temperature"]]
    diagram <- suppressWarnings(
      phase_diagram(function(phi, t) model(phi, t), c(0, 400), c(600, 600)),
      classes = "thermalfuncs_accuracy_warning"
    )
    expect_relative(joinings_near(diagram, expected)$temperature, expected, 1e-4)
    expect_identical(count_false_phases(diagram, c(600, 600)), 0)
  }
})

test_that("a plain function's phases stay apart over close cusps, and merge only at a fork", {
  fork <- forks[[1]]
  model <- do.call(portal_model, fork$point)
  expected <- fork_of(model, fork$h, fork$t)[["temperature"]]
  for (box in list(c(654, 400), c(596, 472), c(624, 334), c(616, 494), c(600, 401))) {
    limits <- box[c(1, 1)]
    diagram <- suppressWarnings(
      phase_diagram(function(phi, t) model(phi, t), c(0, box[2]), limits),
      classes = "thermalfuncs_accuracy_warning"
    )
    expect_relative(joinings_near(diagram, expected)$temperature, expected, 1e-4)
    expect_identical(count_false_phases(diagram, limits), 0)
    joinings <- diagram$transitions[diagram$transitions$type == "second order", ]
    expect_true(all(which(diagram$phases$begins == "merged") %in% joinings$hot))
    expect_true(all(which(diagram$phases$ends == "merged") %in% joinings$cold))
  }
})

test_that("a trace does not go on through a fork", {
  model <- do.call(portal_model, forks[[3]]$point)
  path <- trace_phase(model, c(151, 22), c(110, 109, 100))
  expect_identical(is.na(path$s), c(FALSE, FALSE, TRUE))
  expect_identical(attr(path, "end")$reason, "merged")
  expected <- fork_of(model, forks[[3]]$h, forks[[3]]$t)[["temperature"]]
  expect_relative(attr(path, "end")$temperature, expected, 1e-8)
})
