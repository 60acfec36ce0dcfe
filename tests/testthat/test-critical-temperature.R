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

test_that("the dressed singlet model has its transition in each scheme", {
  reference <- read_reference("singlet.csv")
  for (scheme in schemes) {
    exact <- subset(reference, resummation == scheme & quantity == "latent_heat")
    expected <- c(exact[["T"]][1], exact$h[1], exact$s[2], exact$value[1])
    model <- dressed_singlet(scheme)
    potentials <- c(model, function(phi, t) model(phi, t))
    limits <- list(1e-11, c(1e-8, 1e-5, 1e-5, 1e-4))
    for (k in 1:2) {
      found <- expect_silent(critical_temperature(potentials[[k]], c(246, 0), c(0, 100), c(0, 300)))
      computed <- c(found$temperature, found$phase1[1], found$phase2[2], found$latent_heat)
      expect_within(abs(computed / expected - 1) / limits[[k]], 1)
      expect_within(abs(c(found$phase1[2], found$phase2[1])), 0)
    }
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

test_that("units at the edge of the doubles give the answer, or a clear error", {
  for (unit in c(1e-290, 1e290)) {
    found <- critical_temperature(function(phi, t) unit * cubic(phi, t), 0, 60, c(0, 100))
    expect_relative(found$temperature, sqrt(3500), 1e-10)
  }
  tiny <- function(phi, t) cubic(phi * 1e200, t)
  expect_error(critical_temperature(tiny, 0, 6e-199, c(0, 100)), "choose other units")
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

test_that("a refusal has the temperature of the phase's end", {
  for (potential in c(cubic, cubic_model)) {
    spinodal <- expect_refusal(critical_temperature(potential, 0, 50, c(60, 80)), "vanished", "")
    expect_relative(spinodal$temperature, sqrt(3812.5), 1e-6)
    apart <- expect_refusal(critical_temperature(potential, 0, 50, c(40, 55)), "no_crossing", "")
    expect_identical(apart$temperature, NA_real_)
  }
})

test_that("further arguments go to the potential", {
  with_options <- function(phi, temperature, ..., e) cubic(phi, temperature) + (10 - e) * phi^3
  found <- critical_temperature(with_options, 0, 20, c(0, 100), quote(unused), e = 4)
  expect_relative(found$temperature, sqrt(1000 + 25 * 4^2), 1e-10)
  expect_error(critical_temperature(cubic_model, 0, 50, c(0, 100), e = 4), "no arguments in `...`")
})

test_that("a search ends, and can be interrupted", {
  set.seed(1)
  hopeless <- c(
    function(phi, t) runif(1), function(phi, t) sin(1e9 * phi * t), function(phi, t) 0,
    function(phi, t) exp(-phi), function(phi, t) (phi^2 - 1)^2 + sin(1e3 * t) * phi^2 / 2
  )
  for (potential in hopeless) {
    calls <- 0
    counted <- function(phi, t) {
      calls <<- calls + 1
      potential(phi, t)
    }
    expect_error(critical_temperature(counted, -1, 1, 1:2))
    expect_lt(calls, 2e5)
  }
  slow <- function(phi, t) cubic(phi, t) + 0 * sum(runif(1e6))
  expect_error({
    setTimeLimit(elapsed = 0.3, transient = TRUE)
    critical_temperature(slow, 0, 50, c(0, 100))
  }, "time limit")
  setTimeLimit()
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
