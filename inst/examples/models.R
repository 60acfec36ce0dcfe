# The models of vignette("models"), in GeV. Load them with source(), after library(thermalfuncs).

# nolint start: T_and_F_symbol_linter, object_usage_linter, object_name_linter.

## ---- standard
v <- 246
g <- 2 * 80.379 / v
gp <- sqrt((2 * 91.1876 / v)^2 - g^2)

# A complex field, from its real and imaginary parts
part <- function(re, im) (re + 1i * im) / sqrt(2)

# The gauge bosons and the light species. `HH` is the sum of H'H over the doublets.
standard_species <- function(HH, screening) {
  mixing <- ~ -g * gp * HH / 2
  neutral <- matrix(c(~ g^2 * HH / 2, mixing, mixing, ~ gp^2 * HH / 2), 2)
  debye <- c(~ screening * g^2 * T^2, ~ screening * gp^2 * T^2)
  list(
    W_T = species(~ g^2 * HH / 2, 4, constant = 5 / 6),
    W_L = species(~ g^2 * HH / 2, 2, constant = 5 / 6, thermal_msq = debye[[1]]),
    neutral_T = species(neutral, 2, constant = 5 / 6),
    neutral_L = species(neutral, 1, constant = 5 / 6, thermal_msq = debye),
    gluons = species(0, 16), light_fermions = species(0, 78, "fermion")
  )
}

## ---- singlet
singlet_model <- function(portal = 0.9, quartic = 1, m_s = 120, resummation = "arnold-espinosa") {
  yt <- sqrt(2) * 173 / v
  lambda <- 125^2 / (2 * v^2)
  c_h <- (9 * g^2 + 3 * gp^2 + 12 * yt^2 + 24 * lambda + 2 * portal) / 48
  c_s <- (2 * portal + 3 * quartic) / 12
  HH <- ~ Mod(part(G1, G2))^2 + Mod(part(h, G3))^2
  effective_potential(
    tree = ~ lambda * (HH - v^2 / 2)^2 + portal * (HH - v^2 / 2) * s^2 / 2 + m_s^2 * s^2 / 2 +
      quartic * s^4 / 4,
    fields = c("h", "s"), at_zero = c("G1", "G2", "G3"),
    species = c(standard_species(HH, 11 / 6), list(
      scalars = species("hessian", 1, thermal_msq = c(~ c_h * T^2, ~ c_s * T^2)[c(1, 2, 1, 1, 1)]),
      top = species(mass = ~ yt * part(h, G3), dof = 12, kind = "fermion")
    )),
    counterterms = on_shell(~ HH + HH^2 + s^2, c(h = v, s = 0), infrared = 125),
    scale = 173, resummation = resummation
  )
}

## ---- doublets
two_doublets <- function(tan_beta = 1.5, m_H = 200, m_A = 420, m_C = 420,
                         M = sqrt(m_H^2 - 125^2 / tan_beta^2 / 4)) {
  vev <- v * c(1, tan_beta) / sqrt(1 + tan_beta^2)
  l <- c(
    125^2 + (m_H^2 - M^2) * tan_beta^c(2, -2), 125^2 + 2 * m_C^2 - m_H^2 - M^2,
    M^2 + m_A^2 - 2 * m_C^2, M^2 - m_A^2
  ) / v^2
  m12 <- M^2 * prod(vev) / v^2
  m <- m12 * rev(vev) / vev - (l[1:2] * vev^2 + sum(l[3:5]) * rev(vev)^2) / 2
  yt <- sqrt(2) * 173 / vev[2]
  c_T <- (9 * g^2 + 3 * gp^2 + 12 * l[1:2] + 8 * l[3] + 4 * l[4] + c(0, 12 * yt^2)) / 48

  H11 <- ~ Mod(part(a1, b1))^2 + Mod(part(h1, c1))^2
  H22 <- ~ Mod(part(a2, b2))^2 + Mod(part(h2, c2))^2
  H12 <- ~ Conj(part(a1, b1)) * part(a2, b2) + Conj(part(h1, c1)) * part(h2, c2)
  effective_potential(
    tree = ~ m[1] * H11 + m[2] * H22 - 2 * m12 * Re(H12) + l[1] / 2 * H11^2 + l[2] / 2 * H22^2 +
      l[3] * H11 * H22 + l[4] * Mod(H12)^2 + l[5] * Re(H12^2),
    fields = c("h1", "h2"), at_zero = c("a1", "a2", "b1", "b2", "c1", "c2"),
    species = c(standard_species(~ H11 + H22, 2), list(
      scalars = species("hessian", 1, thermal_msq = rep(c(~ c_T[1] * T^2, ~ c_T[2] * T^2), 4)),
      top = species(~ yt^2 * H22, dof = 12, kind = "fermion")
    )),
    counterterms = on_shell(~ H11 + H22 + H11^2 + H22^2 + H11 * H22, vev, infrared = 125),
    scale = v, resummation = "arnold-espinosa"
  )
}

## ---- end
# nolint end
