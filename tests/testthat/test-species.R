msq <- c(W = 80.4, Z = 91.2, top = 173)^2
dof <- c(W = 6, Z = 3, top = 12)
fermion <- c(W = FALSE, Z = FALSE, top = TRUE)
constant <- c(W = 5 / 6, Z = 0.7, top = 3 / 2)

sums <- list(
  function(m, n, f, c, dressed) thermal_potential(m, 100, n, f),
  function(m, n, f, c, dressed) thermal_potential(m, 100, n, f, 2),
  function(m, n, f, c, dressed) thermodynamics(m, 100, n, f),
  function(m, n, f, c, dressed) coleman_weinberg(m, 100, n, f, c),
  function(m, n, f, c, dressed) daisy_potential(m, dressed, 100, n)
)

test_that("the same names in another order are matched by name", {
  expect_relative(thermal_potential(msq, 100, dof[c(3, 1, 2)], rev(fermion)), -152069183.9, 1e-9)
  forms <- list(identity, function(x) rbind(x, 2 * x), function(x) data.frame(rbind(x, 2 * x)))
  for (sum_of in sums) {
    for (form in forms) {
      dressed <- msq + 1:3 * 1000
      expect_identical(
        sum_of(form(msq), dof[c(2, 3, 1)], rev(fermion), constant[c(3, 1, 2)], form(rev(dressed))),
        sum_of(form(msq), unname(dof), unname(fermion), unname(constant), form(unname(dressed)))
      )
    }
  }
})

test_that("any other names go by position", {
  by_position <- thermal_potential(unname(msq), 100, 1:3)
  for (labels in list(c("top", "W", "b"), c("Z", "W", "W"), c("Z", "", "W"), c("Z", NA, "W"))) {
    expect_identical(thermal_potential(msq, 100, setNames(1:3, labels)), by_position)
    twin <- setNames(1:3, rev(labels))
    if (labels[1] == "Z") {
      expect_identical(thermal_potential(setNames(msq, labels), 100, twin), by_position)
    }
  }
})

test_that("dof = 0 switches a species off, whatever its mass", {
  for (sum_of in sums) {
    without <- sum_of(msq, dof, fermion, constant, msq + 10)
    for (mass in c(0, 5, -1e300, NA, Inf, -Inf)) {
      with_it <- expect_silent(
        sum_of(c(mass, msq), c(0, dof), c(FALSE, fermion), c(1, constant), c(mass, msq + 10))
      )
      expect_identical(with_it, without)
    }
  }
  expect_identical(thermal_potential(msq, 100, 0), 0)
  expect_relative(thermodynamics(c(0, 1e20), 1, c(0, 2))$sound_speed_sq, 1e-10, 1e-9)
})
