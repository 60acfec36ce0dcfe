test_that("J_F(z) = J_B(4z)/8 - J_B(z), at every order", {
  set.seed(2)
  ysq <- c(10^runif(2e4, -12, 5), -10^runif(2e4, -12, 8), -10^runif(1000, 8, 307))
  each_path(function(path) {
    for (d in 0:3) {
      terms <- cbind(J_F(ysq, derivative = d), J_B(ysq, derivative = d))
      quadrupled <- J_B(4 * ysq, derivative = d)
      scale <- error_scale(terms[, 1], ysq, d) + error_scale(terms[, 2], ysq, d) +
        4^d / 8 * error_scale(quadrupled, 4 * ysq, d)
      expect_within(abs(rowSums(terms) - 4^d / 8 * quadrupled), 4 * 2^-52 * scale, ysq)
    }
  })
})

test_that("for ysq > 0 the derivatives alternate in sign and shrink", {
  set.seed(3)
  ysq <- sort(10^runif(2e4, -8, 5.6))
  each_path_and_function(function(fun, d, column) {
    size <- fun(ysq, derivative = d) * (-1)^(d + startsWith(column, "B"))
    expect_true(all(size > 0))
    expect_true(all(diff(size) <= 8 * 2^-52 * size[-1]))
  })
})

test_that("each derivative is the slope of the one below", {
  set.seed(4)
  y <- c(10^runif(2000, -1, 2.5), pi * (sample(0:100, 2000, TRUE) + runif(2000, 0.1, 0.9)))
  ysq <- y^2 * rep(c(1, -1), each = 2000)
  step <- 2^floor(log2(pmin(y, y^2) / 2000))
  each_path_and_function(orders = 1:3, function(fun, d, column) {
    for (part in c("real", "imaginary")) {
      below <- function(k) fun(ysq + k * step, derivative = d - 1, part = part)
      slope <- (8 * (below(1) - below(-1)) - (below(2) - below(-2))) / (12 * step)
      computed <- fun(ysq, derivative = d, part = part)
      expect_within(abs(computed - slope), 1e-8 * error_scale(slope, ysq, d), ysq, column)
    }
  })
})
