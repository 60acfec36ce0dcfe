# nolint start: T_and_F_symbol_linter, object_usage_linter.

doubts_of <- function(...) {
  expect_warning(phase_diagram(...), class = "thermalfuncs_diagram_warning")$doubts
}

test_that("a minimum of infinite curvature, or on an edge of nothing, is no doubt", {
  model <- effective_potential(~ -0.01 * h^2 * log(h^2) + 0.1 * T^2 * h^2 + 1e-3 * h^4, "h")
  diagram <- expect_silent(phase_diagram(model, c(0, 10), 50))
  expect_relative(diagram$transitions$temperature, sqrt(0.1 * (log(10) - 1)), 1e-11)
  expect_silent(phase_diagram(effective_potential(~ T^2 * h^2 + h^4, "h"), c(0, 100), 100))
})

test_that("a saddle in a field of `at_zero` is a doubt that names the field", {
  tree <- ~ (T^2 - 100) * h^2 + h^4 + (T^2 - 400) * s^2 + s^4
  model <- effective_potential(tree, "h", at_zero = "s")
  expect_warning(phase_diagram(model, c(0, 50), 100), "unstable in `s`")
  doubts <- doubts_of(model, c(0, 50), 100)
  expect_identical(c(doubts$reason, doubts$field), c("unstable", "s"))
  expect_within(abs(c(doubts$from, doubts$to) - c(0, 20)), 1e-4)
})

test_that("Goldstone directions are not unstable", {
  set.seed(1)
  for (scheme in schemes) {
    doubts <- suppressWarnings(phase_diagram(two_doublets(draw_doublets(), scheme), c(0, 400), 400))
    expect_false("unstable" %in% doubts$doubts$reason)
  }
})

test_that("a deepest phase that is lost is a doubt", {
  model <- effective_potential(~ (h - 1)^2 + sqrt(T - 5) * h^2 / 100, "h")
  doubts <- subset(doubts_of(model, c(0, 10), 3), reason == "unaccounted")
  expect_within(abs(c(doubts$from, doubts$to) - c(0, 5)), 1e-3)
})

test_that("a potential that jumps in T is a doubt, wherever it jumps", {
  for (step in seq(1.1, 1.9, 0.1)) {
    stepped <- function(phi, t) (phi^2 - 1)^2 + 0.01 * (phi^3 - 3 * phi) * (if (t < step) 1 else -1)
    doubts <- doubts_of(stepped, 1:2, 2)
    expect_true(any(doubts$from - 1e-6 <= step & step <= doubts$to + 1e-6))
  }
})

test_that("too many minima to judge `global` are a doubt", {
  model <- effective_potential(
    ~ (h^2 - 1)^2 + (T - 1) * (h^3 / 3 - h) / 10 + (1 - cos(300 * a)) + (1 - cos(300 * b)) +
      (a^2 + pi * b^2) / 10 + (a + b / 3) / 1e4,
    c("h", "a", "b")
  )
  expect_warning(
    found <- critical_temperature(model, c(-1, 0, 0), c(1, 0, 0), c(0.5, 1.5)),
    class = "thermalfuncs_diagram_warning"
  )
  expect_identical(found$global, NA)
})

test_that("a chain of more than 200 phases is a doubt", {
  model <- effective_potential(~ (h - 2000 * T)^2 / 4 - cos(h), "h")
  expect_identical(doubts_of(model, c(0, 1), 2100)$reason, "unfinished")
})

test_that("an orbit's flat directions are counted and printed", {
  radius_sq <- ~ a^2 + b^2 + c^2
  model <- effective_potential(~ (T^2 - 1) * radius_sq + radius_sq^2, c("a", "b", "c"))
  diagram <- phase_diagram(model, c(0, 2), 2)
  expect_identical(diagram$phases$flat, c(0L, 2L))
  expect_output(print(diagram), "2 flat directions")
})

test_that("a search with a huge mass matrix can be interrupted", {
  size <- 150
  msq <- matrix(list(~ h^2 / size), size, size)
  msq[cbind(1:size, 1:size)] <- lapply(1:size, function(k) ~ k + h^2)
  model <- effective_potential(~ h^4 - h^2, "h", species(msq, 1), scale = 1)
  expect_error({
    setTimeLimit(elapsed = 0.2, transient = TRUE)
    phase_diagram(model, c(0, 100), 100)
  }, "time limit")
  setTimeLimit()
})

test_that("two doublets, with a singlet or without, have their published transitions", {
  reference <- read_reference("doublets.csv")
  for (k in seq_len(nrow(reference))) {
    model <- run_code(reference$model[k])
    diagram <- suppressWarnings(phase_diagram(model, c(0, 300), reference$limits[k]))
    expect_true(all(diagram$doubts$reason == "limits"))
    jumps <- subset(diagram$transitions, global & type == "first order")$temperature
    expect_lt(min(abs(jumps / reference$temperature[k] - 1)), 1e-8)
  }
})

test_that("a saddle in a field of `at_zero` is seen if it lasts for a twentieth of the interval", {
  model <- effective_potential(~ h^2 + ((T - 77)^2 - 25) * s^2 + s^4, "h", at_zero = "s")
  doubts <- doubts_of(model, c(0, 200), 10)
  expect_within(abs(c(doubts$from, doubts$to) - c(72, 82)), 1e-4)
})

# The model with all five fields keeps to the neutral slice, so that is stable.
test_that("a held field whose loops are larger than the free ones' is not called unstable", {
  set.seed(404092)
  point <- named_models$draw_n2hdm(1, sample(1e6, 1))[1, ]
  doubts <- function(neutral) {
    model <- do.call(named_models$n2hdm, c(point, neutral = neutral))
    suppressWarnings(phase_diagram(model, c(0, 300), 600))
  }
  whole <- doubts(FALSE)
  expect_within(
    abs(unlist(subset(whole$paths, phase %in% whole$deepest$phase)[c("cb", "cp")])), 1e-3
  )
  expect_false("unstable" %in% doubts(TRUE)$doubts$reason)
})

test_that("a deepest phase that leaves the limits is a doubt about them, and no other", {
  seeds <- c("drifting wells" = 404385, "three phases" = 404399)
  for (family in names(seeds)) {
    set.seed(seeds[[family]])
    case <- transition_families[[family]]()
    limits <- 3 * pmax(abs(case$guesses[[1]]), abs(case$guesses[[2]]), 1e-9)
    doubts <- suppressWarnings(phase_diagram(case_model(case), case$interval, limits))$doubts
    expect_false("unaccounted" %in% doubts$reason)
  }
})

# nolint end
