# Two phases that are known must have each of their crossings, and no other.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

# Wells that stay at -1 and 1, and are equally deep wherever `tilt` is 0.
crossings_of <- function(tilt, interval) {
  model <- effective_potential(~ (h^2 - 1)^2 + (h^3 / 3 - h) * tilt / 10, "h")
  rev(expect_silent(phase_diagram(model, interval, 2))$transitions$temperature)
}

test_that("wells that do not move may cross many times, in a narrow interval or a wide one", {
  for (period in c(42, 50, 66)) {
    exact <- seq(300.5, 400, period / 2)
    expect_relative(crossings_of(~ sin(2 * pi * (T - 300.5) / period), c(300, 400)), exact, 1e-11)
  }
  expect_relative(crossings_of(~ sin(pi * log(T) / log(3)), c(2, 1e5)), 3^(1:10), 1e-11)
})

test_that("wells that are tied at T = 0 are no doubt", {
  model <- effective_potential(~ 0.2 * (T^2 - 1e4) * h^2 - 0.03 * T * h^3 + 0.025 * h^4, "h")
  for (top in c(150, 400)) {
    rows <- expect_silent(phase_diagram(model, c(0, top), 1000))$transitions
    expect_relative(rows$temperature[rows$global], 100 / sqrt(0.955), 1e-12)
  }
  expect_relative(crossings_of(~ T * (T - 3) / 1e4, c(0, 100)), 3, 1e-11)
})

test_that("a crossing may be less than a rounding away from a temperature of the search", {
  model <- effective_potential(~ (h * (h - 1))^2 + ((T - 1) / 10 + 1e-30) * h^2 * (1.5 - h), "h")
  expect_relative(
    expect_silent(phase_diagram(model, c(0.5, 1.5), 2))$transitions$temperature, 1, 1e-14
  )
})

test_that("a triple point is no doubt", {
  set.seed(3)
  case <- drifting_wells_case()
  rows <- expect_silent(phase_diagram(case_model(case), case$interval, 3 * case$minima[[2]]))
  expect_relative(rows$transitions$temperature, rep(case$temperature, 3), 1e-11)
})

test_that("a narrow well crosses, also beside a large term", {
  well <- function(a, t) a^2 - exp(-2e6 * (a - 0.5)^2) / 2 / (1 + t^2)
  depth <- function(t) optimize(well, c(0.499, 0.501), t = t, tol = 1e-12)$objective
  exact <- uniroot(depth, c(0.9, 1.1), tol = 1e-13)$root
  model <- effective_potential(~ well(a, T) + 1e3 * cosh(b), c("a", "b"))
  found <- critical_temperature(model, c(0, 0), c(0.5, 0), c(0.5, 2))
  expect_relative(found$temperature, exact, 1e-9)
})

test_that("a one-loop transition has all its digits, with no warning", {
  model <- portal_model(-2870, 0.62, 1.41, "arnold-espinosa")
  found <- expect_silent(critical_temperature(model, c(246, 0), c(0, 100), c(0, 400)))
  expect_lt(abs(diff(model(rbind(found$phase1, found$phase2), found$temperature))), 1e-5)
})

test_that("the minima of a row are the nearest two images", {
  z <- ~ (a + 1i * b) * exp(0.4i)
  for (fold in c(3, 5)) {
    rings <- ~ ((Mod(z)^2 - 1) * (Mod(z)^2 - 4))^2 + (T - 1) * Mod(z)^2 - 0.005 * Re(z^fold)
    diagram <- phase_diagram(effective_potential(rings, c("a", "b")), c(0.5, 3), 3)
    row <- diagram$transitions
    expect_identical(nrow(diagram$phases), 2L)
    expect_within(
      abs(Arg(complex(1, row$cold.a, row$cold.b) / complex(1, row$hot.a, row$hot.b))), 1e-9
    )
  }
})

test_that("of the mirror images of a phase, that with the fewest negative fields is shown", {
  squares <- sum_of(lapply(field_symbols(5), function(x) bquote((.(x)^2 - 1)^2)))
  model <- formula_model(bquote(.(squares) - 2 * a * b * (1 + T) + 2 * c * d - 2 * d * e), 5)
  for (limits in c(2.6, 3, 3.7)) {
    diagram <- phase_diagram(model, c(0, 1), limits + 0:4 / 10)
    point <- subset(diagram$paths, phase == diagram$deepest$phase[1])[1, letters[1:5]]
    expect_identical(unname(sign(unlist(point))), c(1, 1, -1, 1, 1))
  }
})

# nolint end
