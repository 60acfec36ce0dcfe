# Two published models, and a toy. The exact values come from tools/reference/oracle.py and
# Newton's method at 45 digits.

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

# Tc^2 = 3500, where the minima are 0 and 50. The second ends at T^2 = 3812.5.
cubic <- function(phi, temperature) (0.1 * temperature^2 - 100) * phi^2 - 10 * phi^3 + 0.1 * phi^4

# nolint start: T_and_F_symbol_linter, object_usage_linter.

cubic_model <- effective_potential(~ (0.1 * T^2 - 100) * h^2 - 10 * h^3 + 0.1 * h^4, "h")

# The two scalars again, from formulas.
two_scalars_from_formulas <- function() {
  lambda <- c(120, 50)^2 / (2 * 246^2)
  effective_potential(
    ~ lambda[1] * (a^2 - 246^2)^2 / 4 + lambda[2] * (b^2 - 246^2)^2 / 4 - 25^2 * a * b, c("a", "b"),
    list(species("hessian", 1), species(~ 0.1 * (a^2 + b^2) + 0.15 * a * b, 30)), 246
  )
}

# The singlet model, with thermal masses and the light species, as in tools/reference/singlet.py.
# All that has the dimension of a mass is in units of 1/unit GeV.
dressed_singlet <- function(resummation, portal = 0.9, unit = 1) {
  v <- 246 * unit
  g <- 2 * 80.379 / 246
  gp <- sqrt((2 * 91.1876 / 246)^2 - g^2)
  yt_sq <- 2 * (173 / 246)^2
  lambda <- 125^2 / (2 * 246^2)
  mu_h <- -lambda * v^2
  mu_s <- (120 * unit)^2 - portal * v^2 / 2
  c_h <- (9 * g^2 + 3 * gp^2 + 12 * yt_sq + 24 * lambda + 2 * portal) / 48
  c_s <- (2 * portal + 3) / 12
  neutral <- c(~ g^2 * h^2 / 4, ~ -g * gp * h^2 / 4, ~ -g * gp * h^2 / 4, ~ gp^2 * h^2 / 4)
  screening <- c(~ 11 / 6 * g^2 * T^2, ~ 11 / 6 * gp^2 * T^2)
  effective_potential(
    ~ mu_h * h^2 / 2 + lambda * h^4 / 4 + mu_s * s^2 / 2 + s^4 / 4 + portal * h^2 * s^2 / 4,
    fields = c("h", "s"),
    species = list(
      scalars = species("hessian", 1, thermal_msq = c(~ c_h * T^2, ~ c_s * T^2)),
      goldstones = species(~ mu_h + lambda * h^2 + portal * s^2 / 2, 3, thermal_msq = ~ c_h * T^2),
      W_T = species(~ g^2 * h^2 / 4, 4, constant = 5 / 6),
      Z_T = species(~ (g^2 + gp^2) * h^2 / 4, 2, constant = 5 / 6),
      W_L = species(~ g^2 * h^2 / 4, 2, constant = 5 / 6, thermal_msq = screening[[1]]),
      neutral_L = species(matrix(neutral, 2), 1, constant = 5 / 6, thermal_msq = screening),
      top = species(~ yt_sq * h^2 / 2, 12, "fermion"),
      light_bosons = species(0, 14),
      light_fermions = species(0, 78, "fermion")
    ),
    scale = 125 * unit, resummation = resummation
  )
}

# nolint end

schemes <- c("none", "parwani", "arnold-espinosa")

# A row of reference/models.csv as a model, whose masses and fields are in units of 1/unit.
# `fields` can give each field's name a formula in other fields, which `names` then lists.
listed_model <- function(row, fields = NULL, names = NULL, unit = 1) {
  count <- length(listed_numbers(row$point)) - 1
  if (is.null(fields)) fields <- sapply(names <- letters[seq_len(count)], as.name)
  replacements <- lapply(c(fields, T = as.name("T")), function(x) call("/", x, unit))
  formula_of <- function(text, dimension) {
    replaced <- do.call(substitute, list(str2lang(text), replacements))
    eval(call("~", call("*", unit^dimension, replaced)))
  }
  matrix_of <- function(text) {
    entries <- lapply(strsplit(text, ";")[[1]], formula_of, 2)
    places <- diag(floor(sqrt(2 * length(entries))))
    places[lower.tri(places, TRUE)] <- seq_along(entries)
    matrix(entries[pmax(places, t(places))], nrow(places))
  }
  all_species <- lapply(strsplit(strsplit(row$species, " ")[[1]], "|", TRUE), function(x) {
    thermal <- if (length(x) == 5) matrix_of(x[5])
    species(matrix_of(x[4]), as.double(x[2]), x[1], as.double(x[3]), thermal)
  })
  effective_potential(formula_of(row$tree, 4), names, all_species, 2 * unit, row$resummation)
}

listed_numbers <- function(text) as.double(strsplit(text, " ")[[1]])

# The value, the gradient and the Hessian's lower triangle, at the fields and T of `point`.
jet_at <- function(potential, point) {
  value <- potential(head(point, -1), point[length(point)], derivatives = TRUE)
  hessian <- attr(value, "hessian")[1, , ]
  unname(c(value, attr(value, "gradient"), hessian[lower.tri(hessian, TRUE)]))
}

# nolint start: T_and_F_symbol_linter, object_usage_linter, object_name_linter.

# The softly broken two-doublet model from its masses, in the alignment limit, with the top quark
# coupled to the second doublet. `p` has tan_beta, the masses H, A and charged, and M.
doublet_couplings <- function(p) {
  beta <- atan(p$tan_beta)
  v <- 246 * c(cos(beta), sin(beta))
  heavy <- (p$H^2 - p$M^2) / 246^2
  l <- c(125^2 / 246^2 + heavy * p$tan_beta^c(2, -2), 0, 0, 0)
  l[3:5] <- c(
    125^2 + 2 * p$charged^2 - p$H^2 - p$M^2, p$M^2 + p$A^2 - 2 * p$charged^2, p$M^2 - p$A^2
  ) / 246^2
  m12 <- p$M^2 * prod(v) / 246^2
  list(v = v, l = l, m12 = m12, m = m12 * rev(v) / v - (l[1:2] * v^2 + sum(l[3:5]) * rev(v)^2) / 2)
}

two_doublets <- function(p, resummation = "arnold-espinosa", renormalised = TRUE) {
  k <- doublet_couplings(p)
  l <- k$l
  part <- function(re, im) (re + 1i * im) / sqrt(2)
  H11 <- ~ Mod(part(a1, b1))^2 + Mod(part(h1, c1))^2
  H22 <- ~ Mod(part(a2, b2))^2 + Mod(part(h2, c2))^2
  H12 <- ~ Conj(part(a1, b1)) * part(a2, b2) + Conj(part(h1, c1)) * part(h2, c2)
  tree <- ~ k$m[1] * H11 + k$m[2] * H22 - 2 * k$m12 * Re(H12) + l[1] / 2 * H11^2 +
    l[2] / 2 * H22^2 + l[3] * H11 * H22 + l[4] * Mod(H12)^2 + l[5] * Re(H12^2)
  yt <- 173 * sqrt(2) / k$v[2]
  c_T <- 0.087 + (3 * l[1:2] + 2 * l[3] + l[4]) / 12 + c(0, yt^2 / 4)
  effective_potential(
    tree, c("h1", "h2"),
    list(
      species("hessian", 1, thermal_msq = rep(c(~ c_T[1] * T^2, ~ c_T[2] * T^2), 4)),
      species(~ 0.234 * (H11 + H22), 6, constant = 5 / 6),
      species(~ 0.234 * (H11 + H22), 3, constant = 5 / 6, thermal_msq = ~ 0.85 * T^2),
      species(mass = ~ yt * part(h2, c2), dof = 12, kind = "fermion")
    ),
    246, resummation,
    at_zero = c("a1", "a2", "b1", "b2", "c1", "c2"),
    counterterms = if (renormalised) on_shell(~ H11 + H22 + Re(H12) + H11^2 + H22^2, k$v)
  )
}

draw_doublets <- function() {
  heavy <- runif(1, 150, 350)
  odd <- heavy + runif(1, 0, 250)
  list(tan_beta = runif(1, 1, 2.5), H = heavy, A = odd, charged = odd, M = heavy - runif(1, 0, 15))
}

# nolint end
