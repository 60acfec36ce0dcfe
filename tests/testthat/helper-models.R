# Two published models. Their exact values come from tools/reference/oracle.py and Newton's method
# at 45 digits.

eigenvalues_2x2 <- function(a, b, off) (a + b) / 2 + c(1, -1) * sqrt((a - b)^2 / 4 + off^2)

# The example model of CosmoTransitions.
two_scalars <- function(phi, temperature) {
  v <- 246
  lambda <- c(120, 50)^2 / (2 * v^2)
  curvature <- lambda * (3 * phi^2 - v^2)
  msq <- c(eigenvalues_2x2(curvature[1], curvature[2], -25^2), 0.1 * sum(phi^2) + 0.15 * prod(phi))
  dof <- c(1, 1, 30)
  sum(lambda * (phi^2 - v^2)^2) / 4 - 25^2 * prod(phi) +
    coleman_weinberg(msq, v, dof) + thermal_potential(msq, temperature, dof)
}

# The Standard Model with a Z2 singlet, a benchmark of WallGo.
singlet_model <- function(phi, temperature) {
  h <- phi[[1]]
  s <- phi[[2]]
  v <- 246
  lambda <- 125^2 / (2 * v^2)
  portal <- 0.9
  mu_h <- -lambda * v^2
  mu_s <- 120^2 - portal * v^2 / 2
  goldstone <- mu_h + lambda * h^2 + portal * s^2 / 2
  singlet <- mu_s + 3 * s^2 + portal * h^2 / 2
  scalars <- eigenvalues_2x2(goldstone + 2 * lambda * h^2, singlet, portal * h * s)
  msq <- c(scalars, goldstone, (c(80.379, 91.1876, 173) * h / v)^2)
  dof <- c(1, 1, 3, 6, 3, 12)
  fermion <- dof == 12
  mu_h * h^2 / 2 + lambda * h^4 / 4 + mu_s * s^2 / 2 + s^4 / 4 + portal * h^2 * s^2 / 4 +
    coleman_weinberg(msq, 125, dof, fermion, c(3, 3, 3, 5 / 3, 5 / 3, 3) / 2) +
    thermal_potential(msq, temperature, dof, fermion)
}
