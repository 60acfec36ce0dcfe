hot <- effective_potential(
  as.formula("~ (0.1 * T^2 - 100) * h^2 - 10 * h^3 + 0.1 * h^4 - 10 * T^4"), "h"
)
plain_hot <- function(phi, t) cubic(phi, t) - 10 * t^4

# The broken phase of those, in closed form.
exact_phase <- function(t) {
  root <- sqrt((3812.5 - t^2) / 2)
  h <- 37.5 + root
  entropy <- 40 * t^3 - 0.2 * t * h^2
  capacity <- 120 * t^2 - 0.2 * h^2 + 0.2 * t^2 * h / root
  pressure <- -plain_hot(h, t)
  cbind(t, h, pressure, entropy, t * entropy - pressure, entropy / (t * capacity))
}

test_that("a phase has its equation of state, on heating and on cooling", {
  for (t in list(c(10, 11, 40, 61.7), c(61, 30, 8), 50, c(50, 20, 20, 60))) {
    found <- expect_silent(trace_phase(hot, 70, t))
    expect_named(found, c("temperature", "h", "pressure", "entropy", "energy", "sound_speed_sq"))
    expect_relative(as.matrix(found), exact_phase(t), 1e-11)
    expect_relative(as.matrix(trace_phase(plain_hot, 70, t)), exact_phase(t), 1e-6)
    expect_identical(nrow(attr(found, "end")), 0L)
  }
})

test_that("both phases of the singlet model match the reference", {
  reference <- read_reference("singlet.csv")
  columns <- c("pressure", "entropy", "sound_speed_sq")
  for (scheme in schemes) {
    model <- dressed_singlet(scheme)
    rows <- subset(reference, resummation == scheme & quantity %in% columns)
    for (exact in split(rows, rows$h)) {
      guess <- c(h = 246, s = 90) * (c(exact$h[1], exact$s[1]) > 0)
      expected <- c(exact$h[1] + exact$s[1], exact$value[match(columns, exact$quantity)])
      at_100 <- function(potential) {
        row <- expect_silent(trace_phase(potential, guess, c(105, 100)))[2, ]
        c(row$h + row$s, unlist(row[columns]))
      }
      expect_relative(at_100(model), expected, 1e-11)
      expect_relative(at_100(function(phi, t) model(phi, t)), expected, 1e-6)
    }
  }
})

test_that("seeded phases are followed to their ends, in any units", {
  for (seed in 1:12) {
    set.seed(seed)
    case <- with_radiation(textbook_case(spread(0.3, 2)))
    end <- case$t0 / sqrt(1 - 9 / 8 * case$e^2 / (case$lambda * case$d))
    t <- end * c(sort(runif(4, 0.3, 0.999)), 1.001, 50)
    root <- sqrt(9 * (case$e * t[1:4])^2 - 8 * case$lambda * case$d * (t[1:4]^2 - case$t0^2))
    exact <- (3 * case$e * t[1:4] + root) / (2 * case$lambda)
    for (potential in c(case_model(case), case_function(case))) {
      found <- suppressWarnings(trace_phase(potential, c(a = 1.1 * exact[1]), t))
      expect_relative(found$a[1:4], exact, 1e-6)
      expect_true(all(is.na(found[5:6, -1])))
      expect_relative(attr(found, "end")$temperature, end, 1e-4)
      expect_identical(attr(found, "end")$reason, "vanished")
    }
  }
})

test_that("a phase does not slide into another, however near its end it starts", {
  ends <- vapply(1:100, function(seed) {
    set.seed(seed)
    case <- textbook_case(spread(0.02, 2.5))
    end <- case$t0 / sqrt(1 - 9 / 8 * case$e^2 / (case$lambda * case$d))
    t <- end - (end - case$t0) * spread(1e-2, 1)
    root <- sqrt(9 * (case$e * t)^2 - 8 * case$lambda * case$d * (t^2 - case$t0^2))
    start <- (3 * case$e * t + root) / (2 * case$lambda)
    found <- suppressWarnings(trace_phase(case_model(case), start, c(t, 3 * end)))
    sum(attr(found, "end")$temperature) / end
  }, 0)
  expect_relative(ends, rep(1, 100), 1e-9)
})

test_that("a second-order end of a one-loop potential is not taken for a cusp", {
  for (portal in seq(0.7, 1, 0.05)) {
    model <- dressed_singlet("arnold-espinosa", portal)
    curvature <- function(t) attr(model(c(0, 0), t, TRUE), "hessian")[1, "s", "s"]
    end <- attr(suppressWarnings(trace_phase(model, c(0, 0), c(400, 100))), "end")
    expect_identical(end$reason, "merged")
    expect_relative(end$temperature, uniroot(curvature, c(160, 400), tol = 1e-11)$root, 1e-9)
  }
})

test_that("a phase keeps to its own among many equal wells", {
  for (seed in 1:10) {
    set.seed(seed)
    speed <- spread(1, 50) # so it passes up to 60 of them
    drifting <- function(phi, t) -cos(phi - speed * t^2) - t^4
    found <- suppressWarnings(trace_phase(drifting, speed, c(1, 3)))
    expect_relative(found$phi, speed * c(1, 9), 1e-6)
  }
})

test_that("the end of a phase is announced, and later rows stay NA", {
  found <- trace_phase(hot, 80, c(40, 70, 50))
  expect_identical(found$temperature, c(40, 70, 50))
  expect_identical(is.na(found$h), c(FALSE, TRUE, TRUE))
  expect_output(print(found), "vanishes at temperature 61.7454")
  smooth <- function(phi, t) (0.1 * t^2 - 100) * phi^2 + 0.1 * phi^4 - t^4
  for (end in list(trace_phase(smooth, 20, c(20, 40)), trace_phase(smooth, 0, c(40, 20)))) {
    expect_identical(attr(end, "end")$reason, "merged")
    expect_relative(attr(end, "end")$temperature, sqrt(1000), 1e-4)
  }
})

test_that("a phase starts from T = 0, and passes the cusps of a one-loop potential", {
  for (scheme in schemes) {
    model <- dressed_singlet(scheme)
    t <- c(0, 30, 60, 90, 100)
    found <- trace_phase(model, c(246, 0), t)
    depth <- function(t) optimize(function(h) model(c(h, 0), t), c(150, 300), tol = 1e-8)$objective
    expect_relative(found$pressure, -vapply(t, depth, 0), 1e-10)
    expect_identical(c(found$entropy[1], found$sound_speed_sq[1]), c(0, NaN))
  }
})

test_that("a conformal phase lasts until T = 0", {
  formula <- as.formula("~ T^2 * h^2 + h^4 * (log(h^2 + T^2) - 1) - T^4")
  model <- effective_potential(formula, "h")
  for (potential in c(model, function(phi, t) model(phi, t))) {
    found <- trace_phase(potential, c(h = 0), c(1, 1e-9, 0))
    expect_relative(found$sound_speed_sq[1:2], c(1, 1) / 3, 1e-6)
    expect_identical(attr(found, "end")$temperature, 0)
  }
})

test_that("rounding gives a warning", {
  drowned <- function(phi, t) plain_hot(phi, t) + 1e17
  expect_warning(trace_phase(drowned, 70, 50), "Rounding", class = "thermalfuncs_accuracy_warning")
})

test_that("phases can be joined and drawn", {
  both <- rbind(trace_phase(hot, 80, c(50, 60, 70)), trace_phase(hot, 0, c(60, 40, 20)))
  expect_s3_class(both, c("thermalfuncs_phase", "data.frame"), exact = TRUE)
  expect_relative(attr(both, "end")$temperature, sqrt(c(3812.5, 1000)), 1e-9)
  expect_identical(count_drawn(expect_invisible(plot(both))), c(panels = 2L, curves = 4L))
  expect_identical(count_drawn(plot(both[1:2, ], "energy", col = 2)), c(panels = 1L, curves = 1L))
  expect_error(plot(both, "speed"), "`which` must be")
})

test_that("fields keep their names, and further arguments go to the potential", {
  bowl <- function(phi, t, centre) sum((phi - centre)^2) - t^4
  found <- trace_phase(bowl, c(x = 1, energy = 1), 2, centre = 3:4)
  expect_relative(unlist(found[c("x", "energy.1", "energy")]), c(3, 4, 48), 1e-6)
  expect_named(trace_phase(bowl, 1:2, 2, centre = 0)[2:3], c("phi1", "phi2"))
})

test_that("bad arguments are named", {
  expect_error(trace_phase("V", 1, 1), "`potential` must be a function")
  expect_error(trace_phase(hot, NA, 1), "`phi` must be finite")
  expect_error(trace_phase(hot, 1:2, 1), "`phi` must have 1 field")
  for (t in list(-1, NA, numeric(), Inf, "1")) {
    expect_error(trace_phase(hot, 1, t), "`temperature` must be")
  }
  expect_error(trace_phase(function(phi, t) -phi^2, 1, 1), "No minimum lies downhill")
  expect_error(trace_phase(function(phi, t) NaN, 1, 1), "not NaN at phi")
  partial <- function(phi, t) if (t > 55) NaN else plain_hot(phi, t)
  expect_error(trace_phase(partial, 70, c(50, 60)), "not NaN at phi")
})

test_that("a start on a saddle rolls off, though V cannot show the way down", {
  model <- effective_potential(
    as.formula("~ 1e7 * ((a^2 - 1)^2 + a^2 / 10) - 1e-9 * b^2 + b^4"), c("a", "b")
  )
  expect_relative(abs(trace_phase(model, c(1, 0), 1)$b), sqrt(5e-10), 1e-6)
})
