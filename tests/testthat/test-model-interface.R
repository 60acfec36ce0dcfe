# nolint start: T_and_F_symbol_linter.

singlet <- dressed_singlet("arnold-espinosa")

test_that("a row does not depend on the form or size of the input", {
  set.seed(3)
  points <- cbind(h = sample(0:300, 700, TRUE), s = sample(-200:200, 700, TRUE))
  temperature <- runif(700, 0, 200)
  whole <- singlet(points, temperature, TRUE)
  variables <- c("h", "s", "T")
  expect_identical(dimnames(attr(whole, "gradient")), list(NULL, variables))
  expect_identical(dimnames(attr(whole, "hessian")), list(NULL, variables, variables))
  expect_same_bits(singlet(points, temperature), c(whole))
  forms <- list(points + 0, unname(points), points[, 2:1], as.data.frame(points)[2:1])
  for (form in forms) expect_same_bits(singlet(form, temperature, TRUE), whole)
  for (i in c(1, 128, 129, 700)) {
    one <- singlet(rev(points[i, ]), temperature[i], TRUE)
    expect_same_bits(attr(one, "hessian")[1, , ], attr(whole, "hessian")[i, , ])
    expect_same_bits(attr(one, "gradient")[1, ], attr(whole, "gradient")[i, ])
    expect_same_bits(singlet(points[i, ], temperature)[i], whole[i])
    expect_same_bits(singlet(points, temperature[i])[i], whole[i])
  }
  expect_identical(dim(attr(singlet(points[0, ], 1, TRUE), "hessian")), c(0L, 3L, 3L))
  expect_identical(singlet(c(1, 2), numeric()), numeric())
})

test_that("NA gives NA in its own row", {
  value <- expect_silent(singlet(cbind(c(1, NA, 1, NaN), 2), c(3, 3, NA, 3), TRUE))
  rows <- cbind(value, attr(value, "gradient"), matrix(attr(value, "hessian"), 4))
  expect_identical(unname(rowSums(is.na(rows))), c(0, 13, 13, 13))
  expect_identical(unname(rowSums(is.nan(rows))), c(0, 0, 0, 13))
  expect_identical(effective_potential(~ 1, "h")(c(NA, 1L), 0), c(NA, 1))
  expect_warning(expect_true(is.nan(singlet(c(Inf, 1), 1))), "NaNs produced")
})

test_that("many rows need no memory beyond their result", {
  points <- matrix(runif(4e5), ncol = 2)
  before <- gc(reset = TRUE)["Vcells", "max used"]
  singlet(points, 100)
  expect_lt(gc()["Vcells", "max used"] - before, 3e5)
})

test_that("a model goes into R's own tools", {
  well <- effective_potential(~ (h^2 - 9 + T^2)^2, "h")
  expect_identical(well(1:3, 2), c(16, 1, 16))
  expect_equal(optimize(well, c(1, 5), temperature = 0, tol = 1e-9)$minimum, 3)
  found <- optim(c(h = 200, s = 5), singlet, temperature = 100)
  expect_equal(found$par[["h"]], 205.286, tolerance = 0.01)
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(curve(well(x, 0), 0, 3, n = 2)$y, c(81, 0))
})

test_that("parameters are fixed when the model is built", {
  T <- 5 # nolint: object_name_linter.
  h <- 7
  tree <- ~ m * h^2 + T + list(h = 2)$h * max(1:3)
  models <- list()
  for (m in 1:3) models[[m]] <- effective_potential(tree, "h")
  expect_identical(vapply(models, function(potential) potential(2, 100), 0), 106 + 4 * 1:3)
  long <- eval(call("~", Reduce(function(sum, k) bquote(.(sum) + .(k) * h), 1:2000, 0)))
  expect_identical(effective_potential(long, "h")(1, 0), 2001000)
})

test_that("the forms of a mass agree with the sums by hand", {
  at <- function(one, resummation = "parwani") {
    effective_potential(~ a^2 * b^2, c("a", "b"), list(one), 3, resummation)(c(1, 2), 2) - 4
  }
  by_hand <- function(msq, fermion = FALSE) {
    coleman_weinberg(msq, 3, 2, fermion) + thermal_potential(msq, 2, 2, fermion)
  }
  dressed <- eigen(matrix(c(12, 8, 8, 6), 2))$values
  thermal_forms <- list(4, ~ T^2, c(4, 4), list(~ T^2, 4), diag(4, 2), matrix(c(~ T^2, 0, 0, 4), 2))
  for (thermal in thermal_forms) {
    expect_relative(at(species("hessian", 2, thermal_msq = thermal)), by_hand(dressed), 1e-13)
  }
  written_twice <- matrix(c(12, ~ 4 * a * b, ~ (b + b) * (2 * a), 6), 2)
  expect_relative(at(species(written_twice, 2)), by_hand(dressed), 1e-13)
  expect_relative(at(species(5, 2, "ghost")), -by_hand(5), 1e-13)
  expect_relative(at(species(5, 2, "fermion", thermal_msq = 1)), by_hand(6, TRUE), 1e-13)
  expect_relative(at(species(5, 2, thermal_msq = 1), "none"), by_hand(5), 1e-13)
  daisy <- at(species(5, 2, thermal_msq = 1), "arnold-espinosa")
  expect_relative(daisy, by_hand(5) + daisy_potential(5, 6, 2, 2), 1e-13)
  expect_identical(at(species(~ 1 / (a - 1), 0)), 0)
})

test_that("a bad species is named, with the cause", {
  build <- function(...) {
    effective_potential(~ h^2, "h", list(species(1, 1), odd = species(..., dof = 1)), 1)
  }
  pair <- 1:2
  nothing <- NA_real_
  exp <- floor
  expect_error(build(~ g * h), "`msq` of species `odd`, `g` is unknown")
  expect_error(build(~ h, thermal_msq = ~ k * T), "`thermal_msq` of species `odd`, `k` is unknown")
  expect_error(build(~ pair * h), "`odd`, `pair` must be one finite number, not c\\(1, 2\\)")
  expect_error(build(~ nothing * h), "species `odd`, `nothing` must be one finite number, not NA")
  expect_error(build(~ beta * h), "species `odd`, `beta` must be one finite number, not a function")
  expect_error(build(~ log(-1) * h), "species `odd`, `log\\(-1\\)` must be one finite number")
  expect_error(build(~ g[1] * h), "species `odd`, `g\\[1\\]` cannot be evaluated")
  for (formula in c(~ floor(h), ~ exp(h), ~ pnorm(h, 2), ~ psigamma(1, h), ~ if (h > 0) h else 0)) {
    expect_error(build(formula), "species `odd`, .* cannot be differentiated")
  }
  expect_error(build(matrix(0, 2, 3)), "species `odd` must be a square matrix.* not 2 x 3")
  for (entries in list(1:4, c(1, ~ h, ~ abs(h), 1), c(1, ~ h, ~ h + 1e-9 * T, 1))) {
    expect_error(build(matrix(entries, 2)), "`odd` must be symmetric, but entries \\[2, 1\\]")
  }
  expect_error(build(matrix(list(1, 0, 0, "h"), 2)), "Entry \\[2, 2\\] of `msq` of species `odd`")
  expect_error(build(diag(2), thermal_msq = 1:3), "species `odd` must be 2 x 2 .* not 3 x 3")
  for (msq in list("h", y ~ h, 1:2, NULL, NA, Inf, quote(h))) {
    expect_error(build(msq), "`msq` of species `odd` must be a finite number")
  }
})

test_that("other bad input is named", {
  expect_error(species(1, -1), "`dof` must be")
  expect_error(species(1, 1, "quark"), "`kind` must be")
  expect_error(species(1, 1, constant = NA), "`constant` must be")
  expect_error(effective_potential("h", "h"), "`tree` must be")
  expect_error(effective_potential(~ g * h, "h"), "In `tree`, `g` is unknown")
  expect_error(effective_potential(~ h, c("h", "h")), "field `h` twice")
  expect_error(effective_potential(~ h, c("h", "T")), "field named `T`")
  for (fields in list(character(), 1, NA_character_, "")) {
    expect_error(effective_potential(~ 1, fields), "`fields` must be")
  }
  expect_error(effective_potential(~ h, "h", species(1, 1)), "`scale` is missing")
  expect_error(effective_potential(~ h, "h", scale = 0), "`scale` must be")
  expect_error(effective_potential(~ h, "h", list(W = 1), 1), "Species `W` must be made by")
  expect_error(effective_potential(~ h, "h", resummation = "daisy"), "`resummation` must be")

  for (phi in list(1, 1:3, matrix(0, 2, 3), data.frame(h = 1))) {
    expect_error(singlet(phi, 1), "`phi` must have 2 fields \\(`h`, `s`\\)")
  }
  for (phi in list(c(h = 1, x = 2), c(h = 1, h = 2), c(s = 1, 2))) {
    expect_error(singlet(phi, 1), "names of `phi` must be the fields")
  }
  expect_error(effective_potential(~ h, "h")(c(h = 1, s = 2), 1), "must have 1 field")
  expect_error(singlet("a", 1), "`phi` must be")
  expect_error(singlet(1:2, -1), "`temperature` must be finite and 0 or more")
  expect_error(singlet(matrix(0, 3, 2), 1:2), "`temperature` .* each of the 3 rows")
  expect_error(singlet(1:2, 1, NA), "`derivatives` must be TRUE or FALSE")
})

test_that("a model prints and plots", {
  expect_output(
    expect_invisible(print(singlet)),
    "Fields: +h, s\n.*arnold-espinosa.*neutral_L +boson +1 +0.833 +2 x 2 matrix"
  )
  expect_output(print(effective_potential(~ h, "h")), "No species")
  expect_output(print(species(~ h^2, 12, "fermion")), "fermion 12 +1.5 +h\\^2")
  pdf(NULL)
  on.exit(dev.off())
  axes <- function(...) {
    expect_identical(expect_silent(plot(singlet, ...)), singlet)
    par("usr")
  }
  expect_true(all(axes()[c(2, 4)] > c(246, 110)))
  expect_equal(axes(c(90, 110), "s", to = 200, xaxs = "i")[1:2], c(0, 200))
  expect_equal(axes(100, from = c(h = 200), to = c(0, 100), xaxs = "i")[1:2], c(0, 1))
  axes(c(90, 110), c("s", "h"), to = 250, n = 20)
  expect_identical(par("mfrow"), c(1L, 1L))
  expect_error(plot(singlet, along = "x"), "`along` must be")
  expect_error(plot(singlet, to = c(x = 1)), "`to` must be")
  expect_error(plot(singlet, to = 0), "`to` must differ")
})

# nolint end
