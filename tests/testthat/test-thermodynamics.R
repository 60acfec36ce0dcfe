test_that("the massless Standard Model has g = 106.75", {
  gas <- thermodynamics(c(0, 0), c(0, 2, 1e15), c(28, 90), c(FALSE, TRUE))
  expect_s3_class(gas, "data.frame")
  expect_named(gas, c(
    "temperature", "pressure", "entropy", "energy", "sound_speed_sq", "g_energy", "g_entropy"
  ))
  expect_relative(c(gas$g_energy, gas$g_entropy), rep(106.75, 6), 1e-14)
  expect_relative(gas$sound_speed_sq, rep(1 / 3, 3), 1e-14)
  expect_relative(gas$pressure, 106.75 * pi^2 / 90 * gas$temperature^4, 1e-14)
})

test_that("a massive gas matches the integrals over its momenta", {
  temperature <- 1.5
  over_momenta <- function(weight) {
    one <- function(msq, sign) {
      integrate(rel.tol = 1e-12, lower = 0, upper = 150, function(k) {
        energy <- sqrt(k^2 + msq)
        k^2 * weight(k, energy, 1 / (exp(energy / temperature) - sign), sign) / (2 * pi^2)
      })$value
    }
    3 * one(4, 1) + 4 * one(30, -1)
  }
  pressure <- over_momenta(function(k, e, n, sign) n * k^2 / (3 * e))
  energy <- over_momenta(function(k, e, n, sign) n * e)
  capacity <- over_momenta(function(k, e, n, sign) n * (1 + sign * n) * (e / temperature)^2)
  entropy <- (energy + pressure) / temperature
  expected <- c(
    temperature, pressure, entropy, energy, entropy / capacity,
    30 * energy / (pi^2 * temperature^4), 45 * entropy / (2 * pi^2 * temperature^3)
  )
  gas <- thermodynamics(c(4, 30), temperature, c(3, 4), c(FALSE, TRUE))
  expect_relative(unlist(gas), expected, 1e-11)
})

test_that("the sound speed outlives underflow", {
  y <- c(50, 800, 1e5, 1e19, 1e21, 1e200)
  gas <- expect_silent(thermodynamics(c(9, 100, Inf), c(3 / y, 0), 2, c(TRUE, FALSE, FALSE)))
  # Boltzmann's gas has c^2 = K_3 / (y K_2 + 3 K_3).
  ratio <- c(besselK(y[1:3], 2, TRUE) / besselK(y[1:3], 3, TRUE), 1, 1, 1)
  expect_relative(gas$sound_speed_sq, c(1 / (y * ratio + 3), 0), 1e-14)
  expect_identical(gas$pressure[-1], numeric(6))
})

test_that("a density that is large enough survives the underflow of J", {
  pressure <- thermodynamics(800^2 * 2^200, 2^100, 1)$pressure
  expected <- 800^2 * besselK(800, 2, TRUE) / (2 * pi^2) * exp(-400) * 2^400 * exp(-400)
  expect_relative(pressure, expected, 1e-14)
})

test_that("a tachyon at T = 0 has no sound speed", {
  expect_warning(gas <- thermodynamics(-1, 0, 1), "NaNs produced")
  expect_identical(unname(is.nan(unlist(gas))), 1:7 > 4)
})
