hot_cubic <- function(phi, t) cubic(phi, t) - 10 * t^4

test_that("alpha is the trace anomaly over the radiation energy", {
  # At Tc the pressures are equal, so theta differs by a quarter of the latent heat.
  expected <- (1750000 / 4) / (30 * 3500^2)
  expect_relative(critical_temperature(hot_cubic, 0, 50, c(0, 100))$alpha, expected, 1e-7)
  expect_relative(critical_temperature(hot_cubic, 50, 0, c(0, 100))$alpha, expected, 1e-7)
  expect_identical(critical_temperature(cubic, 0, 50, c(0, 100))$alpha, NA_real_)
})

test_that("a result prints, plots and makes a row", {
  found <- critical_temperature(hot_cubic, c(h = 0), 50, c(40, 60))
  printed <- "temperature: 59.1608\n.*1750000.*alpha: +0.001190476.*phase2 +50$"
  expect_output(expect_invisible(print(found)), printed)
  row <- as.data.frame(found)
  expect_named(row, c("temperature", "latent_heat", "alpha", "phase1.h", "phase2.h", "global"))
  expect_identical(row$global, NA)
  row <- row[1:5]
  expect_within(abs(unlist(row) / c(sqrt(3500), 1750000, 1 / 840, 1, 50) - c(1, 1, 1, 0, 1)), 1e-7)
  expect_identical(count_drawn(expect_invisible(plot(found, lwd = 1))), c(panels = 2L, curves = 5L))
})

test_that("the curves of the plot are those of the phases", {
  found <- critical_temperature(cubic, 0, 50, c(0, 100))
  curves <- thermalfuncs:::sketch_curves(found$sketch)
  t <- curves$temperature
  broken <- 37.5 + sqrt((3812.5 - t^2) / 2)
  expect_true(min(t) < found$temperature && max(t) > found$temperature)
  expect_relative(curves$values[, 2], broken, 0.01)
  expect_within(abs(curves$values[, 3] + cubic(broken, t)), 0.01 * max(abs(curves$values[, 3])))
})

test_that("a result is small, and holds nothing of the workspace", {
  ballast <- runif(1e5)
  found <- critical_temperature(function(phi, t) cubic(phi, t) + 0 * ballast[1], 0, 50, c(0, 100))
  expect_lt(length(serialize(found, NULL)), 2000)
})

test_that("a result that version 0.1.0 saved still opens", {
  saved <- readRDS(test_path("reference", "transition-1.rds"))
  expect_named(saved, c("temperature", "phase1", "phase2", "latent_heat"), ignore.order = TRUE)
  expect_output(print(saved), "temperature: 59.1608\n.*1750000\n\n.*phase2 +50$")
  row <- as.data.frame(saved)
  expect_identical(row$alpha, NA_real_)
  expect_identical(unlist(row[-c(3, 6)], use.names = FALSE), unname(
    with(saved, c(temperature, latent_heat, phase1, phase2))
  ))
  new <- as.data.frame(critical_temperature(cubic_model, 0, 50, c(0, 100)))
  expect_identical(dim(rbind(row, new)), c(2L, 6L))
  expect_identical(count_drawn(plot(saved))[["panels"]], 2L)
})
