# nolint start: T_and_F_symbol_linter, object_usage_linter.

test_that("the rows of masses() add up to the loop terms, in every scheme", {
  neutral <- matrix(c(~ 0.1 * h^2, ~ -0.05 * h^2, ~ -0.05 * h^2, ~ 0.025 * h^2), 2)
  mixing <- matrix(c(300, ~ 0.5 * h, 0, ~ 0.5 * h, 200i, 0, 0, 0, ~ s), 3)
  loops <- list(
    scalars = species("hessian", 1, thermal_msq = c(~ 0.4 * T^2, ~ 0.2 * T^2, ~ 0.4 * T^2)),
    W = species(~ 0.1 * h^2, 4), species(~ 0.1 * h^2, 2),
    neutral = species(neutral, 1, thermal_msq = c(~ 0.8 * T^2, ~ 0.2 * T^2)),
    off = species(~ h^2, 0), gluons = species(0, 16),
    majorana = species(mass = mixing, dof = 2, kind = "fermion", thermal_msq = ~ 0.1 * T^2)
  )
  tree <- ~ 0.03 * (h^2 + G^2 - 246^2)^2 + 0.2 * (h^2 + G^2) * s^2 + s^4
  points <- cbind(h = c(200, 0, 50), s = c(30, 0, -80))
  t <- c(100, 150, 0)
  for (scheme in c(schemes, "thermal-only")) {
    model <- effective_potential(tree, c("h", "s"), loops, 173, scheme, at_zero = "G")
    found <- masses(model, points, t)
    expect_named(found, c("point", "species", "dof", "msq", "dressed_msq"))
    expect_identical(found$species[found$point == 2], rep(
      c("scalars", "W", "3", "neutral", "gluons", "majorana"), c(3, 1, 1, 2, 1, 3)
    ))
    sums <- vapply(split(found, found$point), function(m) {
      is_fermion <- m$species == "majorana"
      cold <- if (scheme == "parwani") m$dressed_msq else m$msq
      warm <- if (scheme == "arnold-espinosa") m$msq else m$dressed_msq
      daisy <- daisy_potential(m$msq, m$dressed_msq, t[m$point[1]], m$dof)
      coleman_weinberg(cold, 173, m$dof, is_fermion) + (scheme == "arnold-espinosa") * daisy +
        thermal_potential(warm, t[m$point[1]], m$dof, is_fermion)
    }, 0)
    trees <- eval(tree[[2]], c(as.data.frame(points), G = 0))
    expect_relative(unname(trees + sums), model(points, t), 1e-13)
    first <- found[found$point == 1, ]
    expect_identical(first$msq[first$species == "neutral"][1], 0)
    exact <- svd(matrix(c(300, 100, 100, 200i), 2))$d^2
    expect_relative(first$msq[first$species == "majorana"], c(rev(exact), 900), 1e-14)
    expect_identical(
      first$dressed_msq[11] > first$msq[11], scheme %in% c("parwani", "thermal-only")
    )
    left_out <- c(
      none = "`scalars`, `neutral`, `majorana`", "arnold-espinosa" = "`majorana`"
    )[scheme]
    said <- grep("left out", capture.output(print(model)), value = TRUE)
    expect_identical(sub(".*masses of (.*) are.*", "\\1", said), unname(left_out[!is.na(left_out)]))
  }
  expect_identical(masses(model, c(NA, 1), 1)$msq, rep(NA_real_, 11))
  expect_identical(nrow(masses(effective_potential(~ h, "h"), 1:3, 0)), 0L)
  expect_error(masses(function(phi, t) 0, 1, 1), "`potential` must be a model")
  expect_error(masses(model, 1:3, 1), "`phi` must have 2")
  old <- readRDS(test_path("reference", "model-2.rds"))[[1]]
  expect_error(
    masses(old, matrix(0, 0, length(environment(old)$model$variables) - 1), 1), "Build it again"
  )
})

test_that("masses = \"all\" keeps the Hessian in the fields at zero", {
  tree <- ~ 0.03 * (h^2 - 246^2)^2 + (3e4 + 0.4 * h^2) * s^2 / 2 + s^4
  build <- function(fields, at_zero, counterterms) {
    loops <- list(species("hessian", 1), species(~ 0.5 * h^2 + 0.3 * s^2, 12, "fermion"))
    effective_potential(tree, fields, loops, 173, at_zero = at_zero, counterterms = counterterms)
  }
  held <- build("h", "s", on_shell(~ h^2 + h^4 + s^2, 246, "all"))
  d <- unname(coef(held))
  jet <- build(c("h", "s"), NULL, ~ d[1] * h^2 + d[2] * h^4 + d[3] * s^2)(c(246, 0), 0, TRUE)
  expect_relative(
    diag(attr(jet, "hessian")[1, 1:2, 1:2]), c(0.24 * 246^2, 3e4 + 0.4 * 246^2), 1e-12
  )
  expect_relative(held(246, 0), c(jet), 1e-13)
  expect_error(build("h", "s", on_shell(~ h^2 + h^4, 246, "all")), "second derivative in `s`")
  expect_error(on_shell(~ h, 1, "some"), "`masses` must")
  expect_output(print(on_shell(~ h^2, 246, "all")), "Hessian in all fields")
})

# nolint end
