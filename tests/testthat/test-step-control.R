# A phase must not step into another, nor end where it goes on.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

# The minimum follows 3 T, but for a jump over a ridge of this width at `place`, when T = place / 3.
ridge_model <- function(place, width, height) {
  effective_potential(~ (h - 3 * T)^2 / 2 - height * sqrt((h - place)^2 + width^2), "h")
}

expect_ridge_found <- function(width, place, height, as_model) {
  case <- list(
    model = ridge_model(place, width, height), interval = c(0, 200), limits = 1000,
    jumps = place / 3, joinings = numeric(), tolerance = 1e-9
  )
  expect_identical(sum(try_diagram(case, as_model)[3:5]), 0, label = toString(c(place, width)))
}

test_that("a jump of a few thousandths of the field is found, wherever the steps fall", {
  for (seed in c(1:10, 25, 55, 190, 307, 314, 925, 6045, 6047)) {
    set.seed(seed)
    width <- spread(0.05, 8)
    place <- runif(1, 60, 540)
    expect_ridge_found(width, place, max(width * spread(1.2, 50), 0.7), TRUE)
  }
})

test_that("a plain function's jump of a few hundredths is found", {
  for (seed in c(6024, 6132, 6222)) {
    set.seed(seed)
    width <- spread(0.5, 8)
    place <- runif(1, 60, 540)
    expect_ridge_found(width, place, width * spread(2, 20), FALSE)
  }
})

test_that("a narrow ridge that is smooth ends a phase", {
  for (width in c(0.3, 0.4, 0.6, 0.9)) {
    model <- ridge_model(259, width, 20)
    found <- suppressWarnings(trace_phase(function(phi, t) model(phi, t), 10, c(10, 200)))
    # At the fold the ridge's curvature is -1.
    x <- sqrt((20 * width^2)^(2 / 3) - width^2)
    expect_relative(
      attr(found, "end")$temperature, (259 - x + 20 * x / sqrt(x^2 + width^2)) / 3, 1e-4
    )
  }
})

test_that("a well keeps its place in a row of wells that moves unevenly", {
  for (seed in c(6446, 6449, 6558, 6626, 6671, 6706)) {
    set.seed(seed)
    speed <- spread(1, 300)
    shape <- runif(3, c(0, 0, 1), c(3, 0.9, 9))
    path <- function(t) speed * (t + shape[1] * sin(t))
    model <- effective_potential(~ -cos(h - path(T)) * (1 + shape[2] * sin(shape[3] * T)), "h")
    potential <- if (runif(1) < 0.6) model else function(phi, t) model(phi, t)
    t <- c(1, runif(1, 2, 30))
    found <- suppressWarnings(trace_phase(potential, path(1), t))
    expect_within(abs(found[[2]] - path(t)), 1e-3)
  }
})

test_that("a well keeps its place among stiffer ones, when all move at once", {
  for (seed in c(2544, 2549, 2558, 2570, 2627)) {
    set.seed(seed)
    distance <- spread(3, 100)
    middle <- runif(1, 2, 9)
    duration <- spread(0.02, 1)
    stiffening <- runif(1, 0, 0.3) / 30
    path <- function(t) distance * tanh((t - middle) / duration)
    model <- effective_potential(~ -cos(h - path(T)) * exp(stiffening * (h - path(T))^2) - T^4, "h")
    expect_within(abs(trace_phase(model, path(1), c(1, 10))$h - path(c(1, 10))), 1e-9)
  }
})

test_that("a well may soften or stiffen by 80 orders of magnitude", {
  for (seed in c(1:4, 2538, 2604)) {
    set.seed(seed)
    duration <- sample(c(-100, 100), 1) * spread(3e-4, 1e-2)
    model <- effective_potential(~ exp(100 * tanh((T - 1) / duration)) * (h - T)^2, "h")
    expect_relative(suppressWarnings(trace_phase(model, 0.5, c(0.5, 2)))$h, c(0.5, 2), 1e-9)
  }
})

test_that("a first step from T = 0 may be far shorter than the way", {
  model <- effective_potential(~ (T^2 - 1) * h^2 + h^4, "h")
  found <- suppressMessages(trace_phase(model, 0.7, c(0, 1e16)))
  expect_relative(attr(found, "end")$temperature, 1, 1e-6)
})

test_that("a phase that takes too many steps is an error", {
  model <- effective_potential(~ -cos(h - 100 * sin(300 * T)), "h")
  expect_error(trace_phase(model, 100 * sin(300), c(1, 10)), "gave up")
})

test_that("a trace that makes no progress ends soon", {
  calls <- 0
  rough <- function(phi, t) {
    calls <<- calls + 1
    (phi - sin(1e7 * t))^2 * (2 + sin(1e7 * t))
  }
  expect_error(trace_phase(rough, 0, 1:2), "gave up")
  expect_lt(calls, 1e5)
})

test_that("a plain function passes a cusp that rounding nearly hides", {
  set.seed(401152)
  model <- do.call(portal_model, draw_portal())
  constant <- spread(1e9, 1e14)
  t <- c(0, runif(1, 60, 140))
  found <- suppressWarnings(trace_phase(function(phi, t) model(phi, t) + constant, c(246, 0), t))
  expect_within(abs(found[2, 2] - trace_phase(model, c(246, 0), t)[2, 2]), 0.5)
})

# nolint end
