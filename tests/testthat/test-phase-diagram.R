# nolint start: T_and_F_symbol_linter, object_usage_linter.

histories <- read_reference("histories.csv")
portal_of <- function(row) do.call(portal_model, row[1, names(formals(portal_model))])

# The wells are on the axes, with the depths -m^4 / (4 lambda).
two_steps <- effective_potential(
  ~ (0.2 * T^2 - 4000) * h^2 + 0.03 * h^4 + (0.1 * T^2 - 4000) * s^2 + 0.08 * s^4 +
    0.2 * h^2 * s^2 - 11 * T^4,
  c("h", "s")
)
ratio <- sqrt(0.08 / 0.03)
crossing_at <- sqrt(4000 * (ratio - 1) / (0.2 * ratio - 0.1))

test_that("a two-step history has its closed form", {
  diagram <- expect_silent(phase_diagram(two_steps, c(0, 250), 500))
  rows <- as.data.frame(diagram)
  expect_named(rows, c(
    "temperature", "type", "global", "cusp", "cold", "hot", "cold.h", "cold.s", "hot.h", "hot.s",
    "latent_heat", "alpha"
  ))
  expect_identical(rows[2:6], data.frame(
    type = c("second order", "first order"), global = TRUE, cusp = FALSE, cold = 2:3, hot = 1:2
  ))
  t <- crossing_at
  squares <- c(4000 - 0.2 * t^2, 4000 - 0.1 * t^2) / c(0.06, 0.16)
  latent_heat <- t^2 * (0.4 * squares[1] - 0.2 * squares[2])
  entropy <- 44 * t^3 - 0.2 * t * squares[2]
  expected <- c(200, t, sqrt(squares), latent_heat, latent_heat / (3 * t * entropy))
  found <- c(rows$temperature, rows$cold.h[2], rows$hot.s[2], rows$latent_heat[2], rows$alpha[2])
  expect_relative(found, expected, 1e-11)
  expect_identical(unlist(rows[1, 7:12], use.names = FALSE), numeric(6))

  expect_identical(diagram$phases$begins, c("merged", "interval", "interval"))
  expect_identical(diagram$phases$ends, c("interval", "merged", "vanished"))
  end <- sqrt(4000 * (10 / 3 - 1) / (2 / 3 - 0.1))
  expect_relative(diagram$phases$to, c(250, 200, end), 1e-10)
  expect_identical(diagram$deepest$phase, 1:3)
  expect_identical(nrow(diagram$doubts), 0L)

  path <- subset(diagram$paths, phase == 3 & temperature > 0)
  expect_named(path, c("phase", names(trace_phase(two_steps, c(250, 0), 0))))
  expect_relative(path$h, sqrt((4000 - 0.2 * path$temperature^2) / 0.06), 1e-11)
  expect_relative(path$entropy, with(path, 44 * temperature^3 - 0.4 * temperature * h^2), 1e-9)
})

test_that("every jump of the reference histories is a row, and no row is invented", {
  for (rows in split(histories, histories$point)) {
    case <- list(
      model = portal_of(rows), interval = c(0, 400), limits = 600, tolerance = 1e-5, smallest = 3,
      jumps = rows$temperature[!is.na(rows$temperature)]
    )
    expect_identical(sum(try_diagram(case)[3:5]), 0, label = paste("point", rows$point[1]))
    found <- subset(as.data.frame(phase_diagram(case$model, c(0, 400), 600)), global)
    lengths <- with(found, sqrt((cold.h - hot.h)^2 + (cold.s - hot.s)^2))
    expect_identical(sum(lengths > 3), length(case$jumps))
  }
})

test_that("seeded families have nothing missed or invented", {
  for (family in names(diagram_families)) {
    is_judged <- grepl("portal|doublets|one-loop", family)
    counts <- colSums(try_diagrams(family, seq_len(if (is_judged) 2 else 12)))
    expect_identical(sum(counts[c("missed", "invented", "warned")]), 0, label = family)
    expect_gt(counts[["transitions"]], 0)
  }
  for (family in c("conformal", "flat direction", "1 to 5 steps")) {
    expect_identical(sum(try_diagrams(family, 1:2, FALSE)[, 3:5]), 0, label = family)
  }
})

test_that("a row has the nearer mirror image, though a field changes its sign along a phase", {
  model <- turned_portal(-15905, 0.31, 1.18, "parwani", angle = 0.933802)
  row <- suppressWarnings(
    subset(phase_diagram(model, c(0, 400), 600)$transitions, cusp),
    classes = "thermalfuncs_accuracy_warning"
  )
  judged <- judged_deepest(model, row$temperature, FALSE)[1:2]
  expect_within(abs(abs(c(row$cold.x, row$cold.y)) - abs(judged)), 0.2)
  expect_within(abs(c(row$cold.x - row$hot.x, row$cold.y - row$hot.y)), 0.2)
})

test_that("the two-scalar model has its three transitions, of which one is a cusp", {
  rows <- as.data.frame(expect_silent(phase_diagram(two_scalars_from_formulas(), c(0, 300), 600)))
  expect_relative(rows$temperature, c(223.09716, 191.571, 109.4084076151), c(5e-8, 5e-6, 1e-12))
  expect_identical(rows$cusp[2:3], c(TRUE, FALSE))
  expected <- c(263.4878754, 314.6538338, 220.0218068, -150.0148325)
  expect_within(abs(unlist(rows[3, 7:10]) - expected), 1e-6)
})

test_that("the dressed singlet model has its exact transition in each scheme", {
  reference <- read_reference("singlet.csv")
  for (scheme in schemes) {
    exact <- subset(reference, resummation == scheme & quantity == "latent_heat")
    rows <- as.data.frame(phase_diagram(dressed_singlet(scheme), c(0, 300), c(s = 400, h = 500)))
    row <- rows[which.max(rows$latent_heat), ]
    expect_relative(
      c(row$temperature, row$cold.h, row$hot.s, row$latent_heat),
      c(exact[["T"]][1], exact$h[1], exact$s[2], exact$value[1]), 1e-11
    )
  }
})

test_that("a wider interval has the same rows within the narrower one", {
  for (rows in split(histories, histories$point)[1:30]) {
    model <- portal_of(rows)
    narrow <- as.data.frame(phase_diagram(model, c(70, 141), 600))
    for (interval in list(c(0, 400), c(33, 3000))) {
      wide <- as.data.frame(phase_diagram(model, interval, 600))
      wide <- wide[wide$temperature > 70 & wide$temperature < 141, ]
      expect_identical(as.list(wide[2:4]), as.list(narrow[2:4]))
      expect_within(abs(c(0, wide$temperature / narrow$temperature - 1)), 1e-10)
      expect_within(abs(c(0, as.matrix(wide[7:10] - narrow[7:10]))), 1e-6)
    }
  }
})

test_that("a diagram is the same each time, and leaves the random numbers alone", {
  set.seed(1)
  before <- .Random.seed
  model <- portal_of(histories)
  expect_identical(phase_diagram(model, c(0, 400), 600), phase_diagram(model, c(0, 400), 600))
  expect_identical(.Random.seed, before)
})

test_that("an on-shell model is followed from T = 0, where its Hessian is infinite", {
  set.seed(3)
  for (scheme in schemes) {
    p <- list(tan_beta = 1.5, H = 200, A = 380, charged = 380, M = 195)
    model <- two_doublets(p, scheme)
    vacuum <- doublet_couplings(p)$v
    diagram <- expect_silent(phase_diagram(model, c(0, 300), 400))
    coldest <- subset(diagram$paths, temperature == 0 & phase == tail(diagram$deepest$phase, 1))
    expect_relative(c(coldest$h1, coldest$h2), vacuum, 1e-10)
    for (t in list(c(0, 0.1, 2, 30), c(30, 0))) {
      found <- expect_silent(trace_phase(model, vacuum, t))
      expect_relative(unlist(found[t == 0, 2:3]), vacuum, 1e-10)
      expect_relative(found$pressure[t == 30], -judged_deepest(model, 30, FALSE)[3], 1e-10)
    }
  }
})

test_that("no transition gives the columns and no rows", {
  none <- phase_diagram(two_steps, c(210, 300), 500)
  some <- as.data.frame(phase_diagram(two_steps, c(0, 250), 500))
  expect_identical(as.data.frame(none), some[0, ])
  expect_identical(rbind(as.data.frame(none), some), some)
  expect_output(print(none), "1 phase and 0 transitions\nT = 300  phase 1 at \\(0, 0\\)")
})

test_that("a plain function gets its names and arguments, and limits may be one-sided", {
  tilted <- function(phi, t, e) (0.1 * t^2 - 100) * phi[["x"]]^2 - e * phi[["x"]]^3 + 0.1 * phi^4
  rows <- as.data.frame(phase_diagram(tilted, c(40, 80), c(x = 200), e = 10))
  expect_relative(c(rows$temperature, rows$cold.x), c(sqrt(3500), 50), 1e-8)
  expect_identical(rows$cusp, NA)
  negative <- phase_diagram(two_steps, c(0, 250), cbind(h = c(-500, 0), s = c(0, 300)))
  expect_lt(negative$transitions$cold.h[2], 0)
  expect_relative(negative$transitions$temperature, c(200, crossing_at), 1e-11)
})

test_that("limits that hide the deepest point give a warning with its temperatures", {
  expect_doubt <- function(code, reason) {
    warning <- expect_warning(diagram <- code, class = "thermalfuncs_diagram_warning")
    expect_identical(warning$doubts, diagram$doubts)
    expect_identical(diagram$doubts$reason, reason)
    diagram
  }
  diagram <- expect_doubt(phase_diagram(two_steps, c(0, 250), 220), "limits")
  expect_relative(diagram$doubts$to, sqrt((4000 - 0.06 * 220^2) / 0.2), 1e-5)
  expect_identical(diagram$phases$begins[3], "limits")
  expect_output(print(diagram), "From temperature 0 to 74.027")

  # At h = 3 it is -9 + 9 T^2.
  unbounded <- effective_potential(~ (8 + T^2) * h^2 - h^4, "h")
  diagram <- expect_doubt(phase_diagram(unbounded, c(0, 5), 3), "limits")
  expect_within(abs(unlist(diagram$doubts[1:2]) - 0:1), 1e-5)
  nothing <- expect_doubt(phase_diagram(function(phi, t) phi, 0:1, 1), "limits")
  expect_identical(c(nrow(nothing$phases), nrow(nothing$paths)), c(0L, 0L))
  expect_output(print(nothing), "no phase")
  expect_identical(count_drawn(plot(nothing))[["panels"]], 1L)

  jumping <- function(phi, t) (phi^2 - 1)^2 + 0.01 * (phi^3 - 3 * phi) * (if (t < 1.3) 1 else -1)
  diagram <- expect_doubt(phase_diagram(jumping, 1:2, 2), "unaccounted")
  expect_within(abs(c(diagram$doubts$from, diagram$doubts$to) - 1.3), 0.5)
})

test_that("work is bounded and can be interrupted, and errors come through", {
  set.seed(1)
  for (potential in c(function(phi, t) runif(1), function(phi, t) sin(1e9 * phi * t))) {
    calls <- 0
    counted <- function(phi, t) {
      calls <<- calls + 1
      potential(phi, t)
    }
    expect_warning(phase_diagram(counted, 1:2, 1), class = "thermalfuncs_diagram_warning")
    expect_lt(calls, 3e6)
  }
  many <- effective_potential(~ cos(300 * a) + cos(300 * b) + T * (a + b / pi) / 100, c("a", "b"))
  expect_warning(phase_diagram(many, 1:2, 1), "phases may be missing")
  expect_error({
    setTimeLimit(elapsed = 0.3, transient = TRUE)
    phase_diagram(function(phi, t) cubic(phi, t) + 0 * sum(runif(1e6)), c(0, 100), 200)
  }, "time limit")
  setTimeLimit()
  expect_error(phase_diagram(function(phi, t) stop("mine"), 0:1, 1), "mine")
})

test_that("bad arguments are named", {
  expect_error(phase_diagram("V", 0:1, 1), "`potential` must be")
  expect_error(phase_diagram(two_steps, 1:0, 1), "`interval` must be")
  bad <- list(0, -1, NA, Inf, "1", NULL, matrix(1, 3, 2), rbind(1:2, 0), 1.7e308)
  for (limits in bad) expect_error(phase_diagram(two_steps, 0:1, limits), "`limits` must")
  expect_error(phase_diagram(two_steps, 0:1, 1:3), "`limits` must have 2 fields")
  expect_error(phase_diagram(two_steps, 0:1, c(h = 1, x = 2)), "names of `limits`")
  expect_error(phase_diagram(two_steps, 0:1, 1, e = 1), "no arguments in `...`")
  expect_error(phase_diagram(function(phi, t) NaN, 0:1, 1), "not NaN at phi")
  expect_error(phase_diagram(function(phi, t) phi, 0:1, 1:2), "must return one finite number")
})

test_that("a diagram prints, plots, and opens as it was saved", {
  saved <- readRDS(test_path("reference", "diagram-1.rds"))
  for (diagram in list(phase_diagram(two_steps, c(0, 250), 500), saved)) {
    expect_output(expect_invisible(print(diagram, digits = 4)), paste0(
      "3 phases and 2 transitions\nT = 250 +phase 1 at \\(0, 0\\)\nT = 200 +second order",
      ".*T = 105.7 +first order to phase 3, \\(0, 134.2\\) -> \\(171.5, 0\\)\nT = 0 +phase 3"
    ))
    expect_relative(as.data.frame(diagram)$temperature, c(200, crossing_at), 1e-11)
    expect_identical(count_drawn(expect_invisible(plot(diagram)))[["panels"]], 2L)
  }
  expect_identical(count_drawn(plot(diagram, "entropy", col = 1))[["panels"]], 1L)
  expect_error(plot(diagram, "x"), "`which` must be")
  expect_error(print(replace(diagram, "version", 2L)), "format version 2")
})

# nolint end
