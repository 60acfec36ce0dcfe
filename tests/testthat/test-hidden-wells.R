# Minima that no other phase ends in.

# Where the lowest points of two boxes are equally deep. A box has a range for each field.
crossing_of <- function(model, one, other, temperatures) {
  depth <- function(t, box) {
    lowest <- function(h) optimize(function(s) model(c(h, s), t), box$s, tol = 1e-7)$objective
    optimize(lowest, box$h, tol = 1e-6)$objective
  }
  uniroot(function(t) depth(t, one) - depth(t, other), temperatures, tol = 1e-9)$root
}

global_rows <- function(model) subset(phase_diagram(model, c(0, 400), 600)$transitions, global)

test_that("a well is found that nothing leads to", {
  for (seed in 1:12) {
    set.seed(seed)
    count <- 1 + seed %% 3
    case <- hidden_well_case(count, c(0.005, 0.04, 0.12)[count])
    expect_identical(sum(phase_diagram(case$model, case$interval, 1)$transitions$global), 1L)
  }
})

test_that("a shallow well in a bent valley is the deepest for a moment", {
  point <- list(3665, 0.64, 1.15, "none", 3, -124)
  boxes <- lapply(list(c(20, 28), c(0, 3), c(48, 53)), function(h) list(h = h, s = c(20, 30)))
  expected <- vapply(boxes[-1], crossing_of, 0,
    model = do.call(portal_model, point), one = boxes[[1]], temperatures = c(134.2, 134.23)
  )
  rows <- global_rows(do.call(turned_portal, c(point, angle = 0.177089)))
  expect_relative(rows$temperature[1:2], expected, 1e-7)
})

test_that("a well beyond a cusp that no phase reaches takes over, and gives way again", {
  model <- portal_model(-15310, 0.61, 1.85, "none")
  boxes <- lapply(list(c(20, 28), c(33, 42)), function(s) list(h = c(190, 210), s = s))
  expected <- vapply(list(c(74, 76), c(69, 71)), crossing_of, 0,
    model = model, one = boxes[[1]], other = boxes[[2]]
  )
  expect_relative(tail(global_rows(model)$temperature, 2), expected, 1e-7)
})

# nolint start: T_and_F_symbol_linter, object_usage_linter.

has_well <- function(...) {
  case <- well_case(...)
  any(phase_diagram(case$model, case$interval, case$limits)$transitions$global)
}

test_that("a narrow well is found in a plane or subspace of many fields", {
  for (seed in c(3, 4, 6, 70, 126, 184)) {
    set.seed(seed)
    count <- sample(3:9, 1)
    used <- sample(2:(if (count <= 5) count - 1 else 2), 1)
    centre <- numeric(count)
    centre[sample(count, used)] <- runif(used, 0.3, 0.7) * sample(c(-1, 1), used, TRUE)
    expect_true(has_well(centre, c(0, 0.04, 0.09, 0.13)[used]), label = seed)
  }
})

test_that("a well is found among many fields that are all even", {
  for (seed in c(403391, 403421)) {
    set.seed(seed)
    expect_true(has_well(runif(sample(6:8, 1), 0.3, 0.7), 0.15, is_even = TRUE))
  }
})

test_that("a narrow well is found on the line through two minima", {
  from <- function(at) sum_of(lapply(field_symbols(4), function(x) bquote((.(x) - .(at))^2)))
  for (at in c(0.345, 0.655, 1.155)) {
    model <- formula_model(bquote(
      .(from(0)) * .(from(1)) / 16 + (T - 1) * .(from(0)) * (1.5 - a) / 400 -
        0.5 * exp(-800 * .(from(at)))
    ), 4)
    expect_lt(min(abs(phase_diagram(model, c(0.5, 1.5), 2)$paths$a - at)), 0.01)
  }
})

test_that("`global` is FALSE beside a well that is a few thousandths of the box wide", {
  for (seed in c(403335, 403342)) {
    set.seed(seed)
    centre <- runif(2, c(-0.5, 0.5), c(0.5, 1.5))
    model <- effective_potential(
      ~ (a^2 - 1)^2 + (T - 1) * (a^3 / 3 - a) / 10 + b^2 -
        8 * exp(-((a - centre[1])^2 + (b - centre[2])^2) / 2e-4), c("a", "b")
    )
    expect_false(critical_temperature(model, c(-1, 0), c(1, 0), c(0.5, 1.5))$global)
  }
})

# nolint end
