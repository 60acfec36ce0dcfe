# Phases that end, begin or jump where a boson's squared mass passes through 0.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

# The rows near t. Each is checked by the model's own derivatives, and no phase may be a false one.
rows_near <- function(t, ...) {
  model <- portal_model(..., resummation = "none")
  diagram <- suppressWarnings(
    phase_diagram(model, c(0, 400), 600),
    classes = "thermalfuncs_accuracy_warning"
  )
  expect_identical(count_false_phases(diagram, c(600, 600)), 0)
  rows <- subset(diagram$transitions, abs(temperature / t - 1) < 1e-4)
  for (k in seq_len(nrow(rows))) expect_true(is_true_crossing(model, rows[k, ]))
  rows
}

test_that("a phase beyond a cusp is found, whether or not another reaches that cusp", {
  expect_identical(nrow(rows_near(151.9419, -14141, 1.62, 0.61)), 1L)
  expect_identical(nrow(rows_near(67.82539, -13437, 0.55, 1.25)), 1L)
})

test_that("a landing beyond a cusp is no phase of its own", {
  expect_identical(nrow(rows_near(111.9618, -14296, 1.74, 0.67)), 0L)
  expect_identical(nrow(rows_near(111.7023, -15056, 1.77, 1.48)), 0L)
})

# The tree has a barrier between the axes, and none along the axis of s.
test_that("a row is marked `cusp` if the masses alone make its barrier", {
  expect_identical(rows_near(124.1648, -11653, 1.29, 1.35)$cusp, FALSE)
  expect_identical(rows_near(161.3376, -14685, 1.23, 0.59)$cusp, TRUE)
  expect_identical(rows_near(110.7668, -14481, 1.48, 1.6)$cusp, TRUE)
})

test_that("a minimum between two close cusps is in the diagram", {
  model <- portal_model(-6001, 0.31, 0.6, "none")
  paths <- suppressWarnings(phase_diagram(model, c(0, 400), 600))$paths
  path <- Filter(function(x) all(abs(x$temperature - 122.5) < 5), split(paths, paths$phase))
  expect_length(path, 1)
  point <- path[[1]][2, ]
  jet <- model(c(point$h, point$s), point$temperature, TRUE)
  expect_within(abs(attr(jet, "gradient")[1:2]), 1e-3)
  expect_gt(min(eigen(attr(jet, "hessian")[1, 1:2, 1:2])$values), 0)
})

test_that("a phase beyond a cusp is found when the fields have their origin elsewhere", {
  set.seed(53849)
  case <- do.call(disguised, c(list(draw_portal(), TRUE), disguises$origin()))
  rows <- suppressWarnings(phase_diagram(case$model, case$interval, case$limits))$transitions
  row <- subset(rows, abs(temperature - 211.8728) < 1e-3)
  expect_identical(nrow(row), 1L)
  expect_true(is_true_crossing(case$model, row))
})

test_that("the origin changes no row, if the masses depend on one combination of the fields", {
  rows <- function(shift, weights, gauge) {
    x <- ~ weights[1] * a + weights[2] * b - shift
    loops <- list(
      species(~ -7812 + 0.3876 * x^2, 1), species(~ -7812 + 0.1292 * x^2, 3),
      species(~ 0.117 * gauge * x^2, 9), species(~ 0.49 * x^2, 12, "fermion")
    )
    tree <- ~ -3906 * x^2 + 0.0323 * x^4 + 1e4 * (weights[2] * a - weights[1] * b)^2
    centre <- shift * weights / sum(weights^2)
    model <- effective_potential(tree, c("a", "b"), loops, 246)
    phase_diagram(model, c(0, 300), rbind(centre - 700, centre + 700))$transitions$temperature
  }
  for (seed in c(15, 22, 26)) {
    set.seed(seed)
    weights <- runif(2, 0.3, 1)
    shift <- spread(30, 3e3)
    gauge <- runif(1, 0.6, 1)
    expect_relative(rows(shift, weights, gauge), rows(0, weights, gauge), 1e-8)
  }
})

# nolint end
