# nolint start: T_and_F_symbol_linter, object_usage_linter.

rows_of <- function(formula, fields, interval, limits) {
  expect_silent(phase_diagram(effective_potential(formula, fields), interval, limits))$transitions
}

test_that("no disguise of a model changes its transitions", {
  for (disguise in names(disguises)) {
    for (has_loops in c(FALSE, TRUE)) {
      counts <- rowSums(vapply(1:12, try_disguise, numeric(5),
        disguise = disguise, has_loops = has_loops
      ))
      expect_identical(sum(counts[c("missed", "invented", "warned")]), 0, label = disguise)
      expect_gt(counts[["transitions"]], 11)
    }
  }
})

test_that("a heavy spectator or a far origin hides no transition", {
  rows <- rows_of(
    ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 +
      0.2 * h^2 * s^2 - 11 * T^4 + (x^2 - 3e4^2)^2 / 4,
    c("h", "s", "x"), c(0, 250), c(500, 500, 6e4)
  )
  expect_relative(rows$temperature, c(200, 105.706297822), 1e-11)
  f <- function(h, s) {
    (0.31 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.15 * T^2 - 6600) * s^2 + 0.22 * s^4 +
      0.46 * h^2 * s^2 - 10 * s^3 - 11 * T^4
  }
  rows <- rows_of(~ f(h, s - 3e4), c("h", "s"), c(0, 300), c(600, 6e4))
  expect_relative(subset(rows, global)$temperature, c(211.5599, 65.03133141), c(3e-7, 1e-10))
})

test_that("a model's terms with no field hide nothing, and a plain function's are a doubt", {
  tilted <- ~ 0.01 * (h^2 - 1e4)^2 + 100 * (T - 100) * h - T^4 + 1e20
  expect_relative(rows_of(tilted, "h", c(0, 200), 500)$temperature, 100, 1e-12)
  weak <- ~ (T^2 - 148^2) * h^2 / 4 - h^3 / 6 + h^4 / 4 - 11 * T^4 + 1e12
  rows <- rows_of(weak, "h", c(0, 300), 500)
  expect_relative(subset(rows, global)$temperature, sqrt(148^2 + 1 / 9), 1e-12)
  for (formula in c(tilted, weak)) {
    model <- effective_potential(formula, "h")
    doubts <- suppressWarnings(phase_diagram(function(phi, t) model(phi, t), c(0, 200), 500))$doubts
    expect_true("rounding" %in% doubts$reason)
  }
})

test_that("an interval may be of any width", {
  formula <- ~ (T^2 - 1e4) * h^2 + h^4
  expect_relative(rows_of(formula, "h", c(0, 1e40), 500)$temperature, 100, 1e-10)
  expect_identical(nrow(rows_of(formula, "h", c(0, 1e-280), 500)), 0L)
  expect_error(phase_diagram(effective_potential(formula, "h"), c(0, 5e-324), 500), "`interval`")
  model <- portal_model(-14890, 0.36, 0.66, "arnold-espinosa")
  for (top in c(300, 400)) {
    found <- critical_temperature(model, c(246, 0), c(0, 150.2), c(0, top))
    expect_relative(found$temperature, 101.4637, 5e-7)
  }
})

test_that("a phase that lives briefly is found", {
  formula <- ~ 0.1 * h^2 * (h - 200)^2 + 20 * ((T - 105)^2 - 100) * h^2 - T^4
  expect_relative(rows_of(formula, "h", c(0, 200), 500)$temperature, c(115, 95), 1e-12)
  for (seed in 1:12) {
    set.seed(seed)
    for (case in list(brief_phase_case(10^-(seed / 2)), brief_phase_case(0.4, "pulse"))) {
      expect_identical(sum(try_diagram(case)[3:5]), 0)
    }
  }
  model <- portal_model(-1111, 1.58, 1.96, "none")
  paths <- phase_diagram(model, c(0, 400), 600)$paths
  is_there <- vapply(split(paths, paths$phase), function(path) {
    isTRUE(abs(approx(path$temperature, path$h, 130.998)$y - 17.574) < 0.2)
  }, NA)
  expect_identical(sum(is_there), 1L)
})

test_that("no step passes over two folds, or over three crossings", {
  rows <- rows_of(~ (h - 3 * T)^2 / 2 - 20 * sqrt((h - 234)^2 + 1), "h", c(0, 200), 1000)
  found <- unlist(rows[c("temperature", "hot.h", "cold.h")])
  expect_relative(found, c(78, 234 + c(1, -1) * sqrt(399)), 1e-10)
  for (width in c(0.1, 0.01, 0.002)) {
    for (middle in c(90, 100, 107)) {
      u <- ~ T / middle - 1
      rows <- rows_of(~ (h^2 - 1)^2 + (h^3 / 3 - h) * u * (u^2 - width^2) / 10, "h", c(60, 150), 2)
      expect_relative(rows$temperature, middle * (1 + c(1, 0, -1) * width), 1e-9)
    }
  }
})

test_that("a flat direction keeps its phase within the limits", {
  expect_identical(sum(try_diagrams("flat direction", c(41, 68, 72, 100990, 101442))[, 3:5]), 0)
})

test_that("a brief phase is found whatever the shape of its depth", {
  for (seed in 1:15) {
    set.seed(seed)
    expect_identical(sum(try_diagram(brief_phase_case(10^-(seed * 8 / 15), "smooth"))[3:5]), 0)
  }
})

test_that("a pulse is found below a range of T in which nothing changes", {
  for (middle in c(0.28, 0.35)) {
    tilt <- ~ 0.375 + T^12 - 0.5 * 2^-(4 * (T / middle - 1))^2
    rows <- rows_of(~ h^2 * ((h - 1)^2 + tilt), "h", c(0, 3), 3)
    expect_relative(rows$temperature, middle * (1 + c(1, -1) * sqrt(log2(4 / 3)) / 4), 1e-4)
  }
})

test_that("phases are found far from the origin and off the axes, in far wider limits", {
  for (seed in 1:4) {
    set.seed(seed)
    case <- with_radiation(two_step_case())
    shift <- case$minima[[2]][1] * spread(10, 1e4) * c(1, runif(1, -1, 1))
    moved <- list(a = bquote((a - .(shift[1]))), b = bquote((b - .(shift[2]))))
    formula <- do.call(
      substitute, list(transformed(case, runif(1, 0.1, 1.4), c(1, 1))$formula, moved)
    )
    rows <- phase_diagram(formula_model(formula, 2), case$interval, 2 * shift[1])$transitions
    expect_lt(min(abs(rows$temperature / case$temperature - 1)), 1e-8)
  }
})

test_that("a phase that merges with another says so", {
  for (seed in c(2, 3)) {
    set.seed(seed)
    case <- diagram_families[["turned steps"]]()
    diagram <- phase_diagram(case$model, case$interval, case$limits)
    expect_identical(diagram$phases$begins[diagram$deepest$phase[1]], "merged")
  }
})

test_that("a phase that becomes unstable towards another axis does not merge", {
  for (seed in c(26, 28)) {
    set.seed(seed)
    case <- three_phase_case()
    limits <- 3 * pmax(case$minima[[1]], case$minima[[2]], 1e-9)
    phases <- suppressWarnings(phase_diagram(case_model(case), case$interval, limits))$phases
    expect_false("merged" %in% phases$ends)
  }
})

test_that("a plain function's orbit is found", {
  expect_identical(sum(try_diagrams("orbit", 2, FALSE)[, 3:5]), 0)
})

test_that("a field with a quartic minimum at 0 hides no transition", {
  for (seed in c(5, 7)) {
    set.seed(seed)
    case <- transition_families[["flat at one phase"]]()
    rows <- phase_diagram(case_model(case), case$interval, 9 * case$minima[[2]])$transitions
    expect_lt(min(abs(rows$temperature / case$temperature - 1)), 1e-9)
  }
})

# nolint end
