cubic <- function(phi, temperature) (0.1 * temperature^2 - 100) * phi^2 - 10 * phi^3 + 0.1 * phi^4

expect_refusal <- function(expr, reason, pattern) {
  error <- testthat::expect_error(expr, pattern, class = "thermalfuncs_no_transition")
  testthat::expect_identical(error$reason, reason)
}

test_that("the two-scalar model has its critical temperature", {
  for (interval in list(c(100, 120), c(80, 130), c(0, 300))) {
    found <- critical_temperature(two_scalars, c(250, 300), c(220, -150), interval)
    expect_lt(abs(found$temperature - 109.4084076151), 1e-8)
    expected <- c(263.4878754, 314.6538338, 220.0218068, -150.0148325)
    expect_within(abs(c(found$phase1, found$phase2) - expected), 1e-4)
  }
})

test_that("the singlet model has its critical temperature", {
  for (interval in list(c(100, 115), c(50, 150), c(0, 1000))) {
    found <- critical_temperature(singlet_model, c(h = 246, s = 0), c(0, 100), interval)
    expect_lt(abs(found$temperature - 108.2156798171), 1e-8)
    expect_within(abs(c(found$phase1, found$phase2) - c(177.1625985, 0, 0, 102.5364380)), 1e-4)
    expect_named(found$phase2, c("h", "s"))
  }
})

test_that("the cubic potential has its exact transition, wherever the search starts", {
  exact <- sqrt(3500)
  for (interval in list(c(40, 60), c(0, 100), exact + c(-1, 1), c(0, 1e4), c(59, 500))) {
    for (guesses in list(c(0, 50), c(80, 0), c(5, 200))) {
      found <- critical_temperature(cubic, guesses[1], guesses[2], interval)
      expect_relative(found$temperature, exact, 1e-11)
      expect_within(abs(c(found$phase1, found$phase2) - 50 * (guesses > 10)), 1e-6)
      expect_relative(found$latent_heat, 0.2 * 3500 * 50^2, 1e-7)
    }
  }
})

test_that("units, a large constant and flat directions do not matter", {
  for (unit in c(1e-6, 1e12)) {
    rescaled <- function(phi, t) unit^4 * (cubic(phi / unit, t / unit) - 10 * (t / unit)^4)
    found <- critical_temperature(rescaled, 0, 60 * unit, c(0, 100) * unit)
    expect_relative(found$temperature, sqrt(3500) * unit, 1e-11)
  }
  radial <- function(phi, temperature) cubic(sqrt(sum(phi^2)), temperature)
  found <- critical_temperature(radial, c(0, 0, 0), c(30, 40, 10), c(40, 70))
  expect_relative(found$temperature, sqrt(3500), 1e-11)
})

test_that("a weak transition is found in a wide interval", {
  # The phases coexist over 0.1% of the interval; Tc^2 = 1000 + 25 e^2 and phi = 5 e.
  weak <- function(phi, t) (0.1 * t^2 - 100) * phi^2 - 0.5 * abs(phi)^3 + 0.1 * phi^4
  found <- critical_temperature(weak, 0, 20, c(0, 120))
  expect_relative(c(found$temperature, found$phase2), c(sqrt(1006.25), 2.5), 1e-6)
})

test_that("a crossover and a second-order transition are refused", {
  for (source in c(0, 50)) {
    smooth <- function(phi, t) (0.1 * t^2 - 100) * phi^2 + 0.1 * phi^4 - source * phi
    expect_refusal(critical_temperature(smooth, 0, 20, c(10, 60)), "merged", "merge")
  }
})

test_that("mirror images are not a transition", {
  mirrored <- function(phi, t) (0.1 * t^2 - 100) * phi^2 + 0.1 * phi^4 - t^4
  expect_refusal(critical_temperature(mirrored, -19, 23, c(0, 20)), "no_crossing", "equally deep")
  expect_refusal(critical_temperature(mirrored, -19, 23, c(0, 60)), "merged", "temperature 31.62")
})

test_that("a vanishing phase and a missing crossing are told apart", {
  spinodal <- "`phase2` vanishes at temperature 61.74" # the root of 3812.5
  expect_refusal(critical_temperature(cubic, 0, 50, c(60, 80)), "vanished", spinodal)
  expect_refusal(critical_temperature(cubic, 0, 50, c(70, 80)), "vanished", "`phase2` has vanished")
  expect_refusal(critical_temperature(cubic, 0, 50, c(40, 55)), "no_crossing", "`phase2` is the")
  expect_refusal(critical_temperature(function(phi, t) -phi, 0, 1, 1:2), "vanished", "both guesses")
})

test_that("a jump is not taken for a crossing", {
  # The well at 1 fades while still the shallower, and a point in it then falls to a deep one.
  wells <- function(phi, t) {
    -exp(-20 * phi^2) - (0.9 - t) * exp(-80 * (phi - 1)^2) - 3 * exp(-8 * (phi - 1.7)^2)
  }
  expect_refusal(critical_temperature(wells, 0, 1, c(0.2, 0.9)), "vanished", "`phase2` vanishes")
  stepped <- function(phi, t) (phi^2 - 1)^2 + 0.01 * phi * (if (t < 1.3) 1 else -1)
  expect_refusal(critical_temperature(stepped, -1, 1, 1:2), "no_crossing", "jump")
})

test_that("the result prints", {
  found <- critical_temperature(cubic, 0, 50, c(40, 60))
  expect_output(expect_invisible(print(found)), "temperature: 59.1608\n.*1750000.*phase2 +50$")
})

test_that("bad arguments are named", {
  expect_error(critical_temperature(1, 0, 1, 1:2), "`potential` must be a function")
  expect_error(critical_temperature(cubic, NA, 1, 1:2), "`phase1` must be finite")
  expect_error(critical_temperature(cubic, 0, 1:2, 1:2), "`phase2` must be .* as many as")
  expect_error(critical_temperature(cubic, c(a = 0), c(b = 1), 1:2), "`names\\(phase2\\)` must")
  expect_error(critical_temperature(cubic, 1, 1, 1:2), "different points")
  for (interval in list(1, 2:1, c(-1, 1), c(0, Inf), c("a", "b"))) {
    expect_error(critical_temperature(cubic, 0, 1, interval), "`interval` must be")
  }
  expect_error(critical_temperature(cubic, 0:1, 1:2, 1:2), "`potential` must return one finite")
  expect_error(critical_temperature(function(...) NaN, 0, 1, 1:2), "not NaN at phi = \\(0\\)")
})
