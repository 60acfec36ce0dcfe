# V = d (T^2 - t0^2) p^2 - e T p^3 + lambda p^4 / 4 has Tc = t0 / sqrt(1 - e^2 / (lambda d)), where
# p = 2 e Tc / lambda and the latent heat is 2 d t0^2 p^2.
textbook <- function(p, t, e = 0.03) 0.2 * (t^2 - 1e4) * p^2 - e * t * abs(p)^3 + 0.025 * p^4
radiation <- function(t) -106.75 * pi^2 / 90 * t^4

expect_textbook <- function(found, e = 0.03, d = 0.2, lambda = 0.1) {
  t <- 100 / sqrt(1 - e^2 / (lambda * d))
  p <- 2 * e * t / lambda
  computed <- c(found$temperature, found$phase2[1], found$latent_heat)
  errors <- abs(computed / c(t, p, 2e4 * d * p^2) - 1)
  testthat::expect_true(all(errors <= c(1e-8, 1e-5, 1e-4)), label = toString(errors))
  testthat::expect_identical(found$phase1[[1]], 0)
  invisible(found)
}

test_that("a second field may be large, small or flat", {
  find <- function(term, first, second) {
    potential <- function(p, t) textbook(p[1], t) + term(p[1], p[2])
    found <- expect_silent(critical_temperature(potential, c(0, first), c(200, second), c(0, 300)))
    expect_textbook(found)$phase2[2]
  }
  broken <- 60 / sqrt(0.955)
  expect_relative(find(function(a, b) 1e4 * (b - 1e8)^2, 1e8, 1e8), 1e8, 1e-15)
  small <- find(function(a, b) 0.03 * (b^2 - 1e-8 * (a^2 + 1e4))^2, 0.01, 0.0224)
  expect_relative(small, 1e-4 * sqrt(broken^2 + 1e4), 1e-5)
  expect_identical(find(function(a, b) 0, 0, 0), 0)
  expect_relative(find(function(a, b) 0.03 * (b^2 - (a / 400)^2)^2, 0, 0.5), broken / 400, 1e-5)
})

test_that("a transition may be strong or weak", {
  strong <- function(p, t) 0.43 * (t^2 - 1e4) * p^2 - 0.165 * t * p^3 + 0.0707 / 4 * p^4
  expect_textbook(critical_temperature(strong, 0, 349, c(0, 600)), 0.165, 0.43, 0.0707)
  expect_textbook(critical_temperature(textbook, 0, 0.5, c(0, 150), e = 2e-4), 2e-4)
  expect_textbook(critical_temperature(textbook, 0, 200, c(0, 200), e = 2e-4), 2e-4)
})

test_that("a wide interval changes nothing", {
  hot <- function(p, t) textbook(p, t) + radiation(t)
  expect_textbook(critical_temperature(hot, 0, 200, c(0, 1e8)))
  conformal <- function(p, t) {
    coleman_weinberg(p^2, 1, 3, constant = 0.5) + thermal_potential(p^2, t, 3)
  }
  gap <- function(t) optimize(conformal, c(0.7, 1.2), t = t, tol = 1e-9)$objective - conformal(0, t)
  exact <- uniroot(gap, c(0.3, 0.45), tol = 1e-14)$root
  for (top in c(10, 1e6)) {
    expect_relative(critical_temperature(conformal, 0, 1, c(0, top))$temperature, exact, 1e-8)
  }
  expect_refusal(critical_temperature(conformal, 0, 1, c(0, 0.1)), "no_crossing", "`phase2` is")
})

test_that("a second-order transition is located", {
  smooth <- function(p, t) textbook(p, t, 0) + radiation(t)
  refusal <- expect_refusal(critical_temperature(smooth, 0, 5, c(0, 300)), "merged", "second-order")
  expect_relative(refusal$temperature, 100, 1e-4)
})

test_that("rounding that forbids the accuracy gives a warning, and a model escapes it", {
  drowned <- function(p, t) textbook(p, t, 5e-4) + radiation(t)
  expect_warning(
    critical_temperature(drowned, 0, 1.2, c(99, 101)), "Rounding.*subtract_massless",
    class = "thermalfuncs_accuracy_warning"
  )
  model <- effective_potential(
    as.formula("~ 0.2 * (T^2 - 1e4) * p^2 - 5e-4 * T * p^3 + 0.025 * p^4 - 11.7 * T^4"), "p"
  )
  expect_textbook(expect_silent(critical_temperature(model, 0, 1.2, c(99, 101))), 5e-4)
})

test_that("a refusal says so if rounding may have hidden the barrier", {
  # Which of these is refused depends on the last bits.
  refusals <- unlist(lapply(c(10086, 10098, 10174, 10240, 10325, 10386), function(seed) {
    set.seed(seed)
    case <- transition_families$rounding()
    result <- tryCatch(
      suppressWarnings(
        critical_temperature(case_function(case), 0, case$guesses[[2]], case$interval)
      ),
      thermalfuncs_no_transition = conditionMessage
    )
    if (is.character(result)) result
  }))
  expect_gt(length(refusals), 0)
  expect_match(refusals, "rounding.*subtract_massless")
})

test_that("seeded families have no wrong result, and nearly all are found", {
  for (as_model in c(FALSE, TRUE)) {
    cases <- try_families(1:8, as_model)
    expect_identical(as.character(cases$family[cases$verdict == "wrong"]), character())
    cases <- cases[as_model | cases$family != "rounding", ]
    expect_gte(mean(cases$verdict == "found"), 0.98)
    ordinary <- cases$family %in% c("textbook", "radiation", "weak", "wide interval", "two steps")
    expect_lte(max(cases$calls[ordinary]), 3000)
  }
})

test_that("a phase that lasts for 1% in T is found from a rough guess", {
  model <- dressed_singlet("arnold-espinosa", portal = 0.625)
  depth <- function(t, axis, range) {
    optimize(function(x) model(x * axis, t), range, tol = 1e-8)$objective
  }
  gap <- function(t) depth(t, 1:0, c(22, 60)) - depth(t, 0:1, c(1, 30))
  found <- critical_temperature(model, c(246, 0), c(0, 100), c(0, 300))
  expect_relative(found$temperature, uniroot(gap, c(145.5, 145.9), tol = 1e-11)$root, 1e-9)
})

test_that("the phases are in the order of their guesses", {
  # At the temperature that suits it best, each guess here leads to the other's phase.
  cases <- rbind(
    try_families(339, TRUE, "curved valley"), try_families(125, FALSE, "units 1e4 apart")
  )
  expect_identical(as.character(cases$verdict), c("found", "found"))
})

test_that("guesses may lead to any point of an orbit, or any two phases of a triple point", {
  cases <- rbind(
    try_families(c(40026, 40041, 40046, 40056), FALSE, "orbit"),
    try_families(50523, FALSE, "drifting wells")
  )
  expect_identical(as.character(cases$verdict), rep("found", 5))
})

test_that("a plain function's awkward cases are found", {
  seeds <- c("drifting wells" = 1411, spectator = 303165, "small field" = 52430)
  for (family in names(seeds)) {
    expect_identical(as.character(try_families(seeds[[family]], FALSE, family)$verdict), "found")
  }
})

test_that("a function with few digits, or a very stiff valley, gives the answer or a warning", {
  expect_answered <- function(case, potential) {
    verdict <- tryCatch(
      judge_result(
        critical_temperature(potential, case$guesses[[1]], case$guesses[[2]], case$interval),
        case, FALSE
      ),
      thermalfuncs_accuracy_warning = function(w) "warned"
    )
    expect_match(verdict, "found|warned")
    verdict
  }
  for (seed in c(975, 995, 1001)) {
    set.seed(seed)
    stiffness <- spread(1e-6, 1e24)
    place <- spread(1e-3, 1e3)
    valley <- bquote(.(stiffness) * (b - .(place) - a / 1e3)^2)
    case <- with_field(textbook_case(spread(0.3, 3), t0 = 100), valley, function(a) place + a / 1e3)
    expect_answered(case, case_function(case))
  }
  set.seed(789)
  case <- with_radiation(textbook_case(spread(0.3, 3)))
  exact <- case_function(case)
  digits <- sample(9:15, 1)
  expect_identical(expect_answered(case, function(phi, t) signif(exact(phi, t), digits)), "found")
})
