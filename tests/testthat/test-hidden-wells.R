# Minima that no other phase ends in.

# Where the lowest points of two boxes are equally deep. A box has a range for each field.
crossing_of <- function(model, one, other, temperatures) {
  depth <- function(t, box) {
    lowest <- function(h) optimize(function(s) model(c(h, s), t), box$s, tol = 1e-7)$objective
    optimize(lowest, box$h, tol = 1e-6)$objective
  }
  uniroot(function(t) depth(t, one) - depth(t, other), temperatures, tol = 1e-9)$root
}

global_rows <- function(model) subset(phase_diagram(model, c(0, 400), 600)$transitions, global)

test_that("a well is found that nothing leads to", {
  for (seed in 1:12) {
    set.seed(seed)
    count <- 1 + seed %% 3
    case <- hidden_well_case(count, c(0.005, 0.04, 0.12)[count])
    expect_identical(sum(phase_diagram(case$model, case$interval, 1)$transitions$global), 1L)
  }
})

test_that("a shallow well in a bent valley is the deepest for a moment", {
  point <- list(3665, 0.64, 1.15, "none", 3, -124)
  boxes <- lapply(list(c(20, 28), c(0, 3), c(48, 53)), function(h) list(h = h, s = c(20, 30)))
  expected <- vapply(boxes[-1], crossing_of, 0,
    model = do.call(portal_model, point), one = boxes[[1]], temperatures = c(134.2, 134.23)
  )
  rows <- global_rows(do.call(turned_portal, c(point, angle = 0.177089)))
  expect_relative(rows$temperature[1:2], expected, 1e-7)
})

test_that("a well beyond a cusp that no phase reaches takes over, and gives way again", {
  model <- portal_model(-15310, 0.61, 1.85, "none")
  boxes <- lapply(list(c(20, 28), c(33, 42)), function(s) list(h = c(190, 210), s = s))
  expected <- vapply(list(c(74, 76), c(69, 71)), crossing_of, 0,
    model = model, one = boxes[[1]], other = boxes[[2]]
  )
  expect_relative(tail(global_rows(model)$temperature, 2), expected, 1e-7)
})
