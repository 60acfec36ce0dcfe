# Three extended Higgs sectors at one loop, in GeV, from masses and mixing angles: Landau gauge,
# Arnold-Espinosa resummation, and counterterms that keep the tree-level vacuum and masses.
# The conventions, the Standard Model inputs and the default points are those of the unit tests of
# BSMPT (Basler, Muehlleitner and others, github.com/phbasler/BSMPT), whose couplings are turned
# into masses here.
#
# doublets.csv has a row for each jump of the deepest minimum by more than 10 GeV, found by
# multistart minimisation and bisection. `model`, `interval` and `limits` are R code.

# nolint start: T_and_F_symbol_linter, object_usage_linter, object_name_linter.

sm <- local({
  v <- 1 / sqrt(sqrt(2) * 1.1663787e-5)
  list(
    v = v, g = 2 * 80.385 / v, gp = 2 * sqrt(91.1876^2 - 80.385^2) / v,
    quarks = c(top = 172.5, bottom = 4.92, charm = 1.51, strange = 0.1, down = 0.1, up = 0.1),
    leptons = c(tau = 1.77682, muon = 0.1056583715, electron = 0.000510998928)
  )
})

part <- function(re, im) (re + 1i * im) / sqrt(2)

# The doublets are (part(a1, b1), part(h1, c1)) and (part(cb, b2), part(h2, cp)). The field cb
# breaks the electric charge, and cp breaks CP.
upper1 <- ~ part(a1, b1)
lower1 <- ~ part(h1, c1)
upper2 <- ~ part(cb, b2)
lower2 <- ~ part(h2, cp)
H11 <- ~ Mod(upper1)^2 + Mod(lower1)^2
H22 <- ~ Mod(upper2)^2 + Mod(lower2)^2
H12 <- ~ Conj(upper1) * upper2 + Conj(lower1) * lower2
doublet_of <- c(a1 = 1, b1 = 1, h1 = 1, c1 = 1, cb = 2, b2 = 2, h2 = 2, cp = 2)

# W1, W2, W3 and B. Summed over the doublets, HH is H'H, and `raising` and `third` are
# H' (sigma1 + i sigma2) H / 2 and H' sigma3 H. The Debye masses are screening * g^2 T^2.
gauge_bosons <- function(HH, raising, third, screening) {
  g <- sm$g
  gp <- sm$gp
  msq <- matrix(list(0), 4, 4)
  msq[cbind(1:4, 1:4)] <- c(rep(c(~ g^2 * HH / 2), 3), ~ gp^2 * HH / 2)
  msq[1:3, 4] <- msq[4, 1:3] <-
    c(~ g * gp * Re(raising), ~ g * gp * Im(raising), ~ g * gp * third / 2)
  debye <- lapply(screening * c(g, g, g, gp)^2, function(k) ~ k * T^2)
  list(
    transverse = species(msq, 2, constant = 5 / 6),
    longitudinal = species(msq, 1, constant = 5 / 6, thermal_msq = debye),
    gluons = species(0, 16)
  )
}

gauge_bosons_of_two <- function() {
  raising <- ~ Conj(upper1) * lower1 + Conj(upper2) * lower2
  third <- ~ Mod(upper1)^2 - Mod(lower1)^2 + Mod(upper2)^2 - Mod(lower2)^2
  gauge_bosons(~ H11 + H22, raising, third, screening = 2)
}

# Every fermion has its mass from one doublet, whose H'H is HH, and vev^2 / 2 in the vacuum.
fermions <- function(HH, vev) {
  one <- function(mass, dof) species(~ 2 * (mass / vev)^2 * HH, dof, "fermion")
  c(Map(one, sm$quarks, 12), Map(one, sm$leptons, 4), list(neutrinos = species(0, 6, "fermion")))
}

scalars <- function(coefficients) {
  debye <- lapply(unname(coefficients), function(k) ~ k * T^2)
  list(scalars = species("hessian", 1, thermal_msq = debye))
}

# The coefficients of T^2 in the doublets' thermal masses. Of the fermions, top and bottom count.
doublet_screening <- function(l, vev_of_fermions, which = 2) {
  yukawas <- 2 * sum(sm$quarks[c("top", "bottom")]^2) / vev_of_fermions^2
  (3 * sm$g^2 + sm$gp^2) / 16 + l[1:2] / 4 + l[3] / 6 + l[4] / 12 + (1:2 == which) * yukawas / 4
}

# The CP-even mass matrix with these masses. The angles turn the planes 12, 13 and 23, in order.
mixed <- function(masses, angles) {
  R <- diag(length(masses))
  for (i in seq_along(angles)) {
    plane <- list(1:2, c(1, 3), 2:3)[[i]]
    a <- angles[i]
    R[plane, ] <- rbind(c(cos(a), sin(a)), c(-sin(a), cos(a))) %*% R[plane, ]
  }
  crossprod(masses * R)
}

# The vevs, and lambda1 to lambda5, from the CP-even mass matrix M and the other masses.
doublet_couplings <- function(M, mA, mHp, tan_beta, m12sq) {
  vev <- sm$v * c(1, tan_beta) / sqrt(1 + tan_beta^2)
  soft <- m12sq * sm$v^2 / prod(vev)
  l45 <- c(soft + mA^2 - 2 * mHp^2, soft - mA^2) / sm$v^2
  l12 <- (diag(M)[1:2] - m12sq * rev(vev) / vev) / vev^2
  list(vev = vev, l = c(l12, (M[1, 2] + m12sq) / prod(vev) - sum(l45), l45))
}

doublet_tree <- function(m, m12sq, l) {
  ~ m[1] * H11 + m[2] * H22 - 2 * m12sq * Re(H12) + l[1] / 2 * H11^2 + l[2] / 2 * H22^2 +
    l[3] * H11 * H22 + l[4] * Mod(H12)^2 + l[5] * Re(H12^2)
}

# Two doublets with a softly broken Z2, of type I. The fields are cb, h1, h2 and cp, and the
# scalars' matrix is 8 x 8. H1 is cos(alpha) h1 + sin(alpha) h2: alpha = atan(tan_beta) aligns it.
two_doublets <- function(mH1 = 125.0900801525, mH2 = 208.109001887, mA = 415.2959981759,
                         mHp = 428.2139926965, alpha = -1.523671623267, tan_beta = 4.63286,
                         m12sq = 7738.56) {
  p <- doublet_couplings(mixed(c(mH1, mH2), alpha), mA, mHp, tan_beta, m12sq)
  vev <- p$vev
  l <- p$l
  m <- m12sq * rev(vev) / vev - (l[1:2] * vev^2 + sum(l[3:5]) * rev(vev)^2) / 2
  fields <- c("cb", "h1", "h2", "cp")
  at_zero <- setdiff(names(doublet_of), fields)
  screening <- doublet_screening(l, vev[2])[doublet_of[c(fields, at_zero)]]
  effective_potential(
    doublet_tree(m, m12sq, l), fields,
    c(scalars(screening), gauge_bosons_of_two(), fermions(H22, vev[2])),
    scale = sm$v, resummation = "arnold-espinosa", at_zero = at_zero,
    counterterms = on_shell(
      ~ H11 + H22 + Re(H12) + H11^2 + H22^2 + H11 * H22 + Re(H12^2), c(0, vev, 0)
    )
  )
}

n2hdm_couplings <- function(mH1, mH2, mH3, mA, mHp, alpha1, alpha2, alpha3, tan_beta, vs, m12sq) {
  M <- mixed(c(mH1, mH2, mH3), c(alpha1, alpha2, alpha3))
  p <- doublet_couplings(M, mA, mHp, tan_beta, m12sq)
  list(vev = p$vev, l = c(p$l, M[3, 3] / vs^2, M[1:2, 3] / (p$vev * vs)))
}

# The same with a real singlet s, whose Z2 is broken by vs. The fields are cb, h1, h2, cp and s, and
# the scalars' matrix is 9 x 9. With `neutral` it is the slice cb = cp = 0 of that very potential.
n2hdm <- function(mH1 = 125.0899849725, mH2 = 172.1729469741, mH3 = 903.4568665238,
                  mA = 512.1989821385, mHp = 145.88060646, alpha1 = 1.358233085777,
                  alpha2 = -0.06244439033939, alpha3 = -0.02547921553731, tan_beta = 5.91129,
                  vs = 293.035, m12sq = 4842.28, neutral = FALSE) {
  p <- n2hdm_couplings(mH1, mH2, mH3, mA, mHp, alpha1, alpha2, alpha3, tan_beta, vs, m12sq)
  vev <- p$vev
  l <- p$l
  m <- m12sq * rev(vev) / vev - (l[1:2] * vev^2 + sum(l[3:5]) * rev(vev)^2 + l[7:8] * vs^2) / 2
  m_s <- -(l[6] * vs^2 + sum(l[7:8] * vev^2)) / 2
  doublets <- doublet_tree(m, m12sq, l)
  screening <- c(doublet_screening(l, vev[2]) + l[7:8] / 24, l[6] / 8 + sum(l[7:8]) / 6)
  multiplet <- c(doublet_of, s = 3)
  build <- function(fields, counterterms) {
    at_zero <- setdiff(names(multiplet), fields)
    effective_potential(
      ~ doublets + (m_s + l[7] * H11 + l[8] * H22) * s^2 / 2 + l[6] * s^4 / 8, fields,
      c(
        scalars(screening[multiplet[c(fields, at_zero)]]), gauge_bosons_of_two(),
        fermions(H22, vev[2])
      ),
      scale = sm$v, resummation = "arnold-espinosa", at_zero = at_zero, counterterms = counterterms
    )
  }
  full <- build(c("cb", "h1", "h2", "cp", "s"), on_shell(
    ~ H11 + H22 + Re(H12) + H11^2 + H22^2 + H11 * H22 + Re(H12^2) +
      s^2 + s^4 + H11 * s^2 + H22 * s^2,
    c(0, vev, 0, vs)
  ))
  if (!neutral) return(full)
  # Three fields give too few conditions for these terms, so they keep the coefficients of five.
  d <- unname(coef(full))
  build(c("h1", "h2", "s"), ~ d[1] * H11 + d[2] * H22 + d[3] * Re(H12) + d[4] * H11^2 +
    d[5] * H22^2 + d[6] * H11 * H22 + d[7] * Re(H12^2) +
    (d[8] + d[9] * s^2 + d[10] * H11 + d[11] * H22) * s^2)
}

# lambda, delta2 and d2 of lambda (H'H)^2 / 4 + delta2 H'H |S|^2 / 2 + d2 |S|^4 / 4.
cxsm_couplings <- function(mH1, mH2, alpha, vs, v = sm$v) {
  M <- mixed(c(mH1, mH2), alpha)
  2 * c(M[1, 1] / v^2, M[1, 2] / (v * vs), M[2, 2] / vs^2)
}

# One doublet and a complex singlet S = part(s, a), whose U(1) is softly broken by S^2. The fields
# are h, s and a. With vs = 0 nothing mixes, and the masses leave delta2 and d2 to be given.
cxsm <- function(mH1 = 125.0900229373, mH2 = 612.7470924446, mA = 61.0145035718,
                 alpha = 0.006916476024562, vs = 540.51152, v = 246.219651, delta2, d2) {
  l <- if (vs == 0) c(2 * mH1^2 / v^2, delta2, d2) else cxsm_couplings(mH1, mH2, alpha, vs, v)
  m_h <- -(l[1] * v^2 + l[2] * vs^2) / 4
  shift <- (l[2] * v^2 + l[3] * vs^2) / 4
  m_s <- if (vs == 0) mH2^2 - shift else -shift
  m_a <- mA^2 - shift
  upper <- ~ part(G1, G2)
  lower <- ~ part(h, G3)
  HH <- ~ Mod(upper)^2 + Mod(lower)^2
  SS <- ~ Mod(part(s, a))^2
  yukawas <- 2 * (3 * sum(sm$quarks^2) + sum(sm$leptons^2)) / sm$v^2
  c_h <- (3 * sm$g^2 + sm$gp^2) / 16 + yukawas / 12 + l[1] / 8 + l[2] / 24
  c_s <- (l[2] + l[3]) / 12
  terms <- if (vs == 0) ~ HH + HH^2 + s^2 + a^2 else ~ HH + HH^2 + s^2 + a^2 + HH * SS + SS^2
  effective_potential(
    ~ m_h * HH + (m_s * s^2 + m_a * a^2) / 2 +
      l[1] / 4 * HH^2 + l[2] / 2 * HH * SS + l[3] / 4 * SS^2,
    c("h", "s", "a"),
    c(
      scalars(c(c_h, c_s, c_s, c_h, c_h, c_h)), fermions(HH, sm$v),
      gauge_bosons(HH, ~ Conj(upper) * lower, ~ Mod(upper)^2 - Mod(lower)^2, screening = 11 / 6)
    ),
    scale = v, resummation = "arnold-espinosa", at_zero = c("G1", "G2", "G3"),
    counterterms = on_shell(terms, c(v, vs, 0))
  )
}

# BP3 of BSMPT's tests of gravitational waves. Its U(1) is exact: the singlet's phase is an orbit.
cxsm_bp3 <- function() {
  cxsm(125.099960032, 62.023723749, 62.023723749, 0, 0, 245.34120667410863, delta2 = 0.55, d2 = 0.5)
}

# Random points, as data frames of arguments: do.call(n2hdm, draw_n2hdm(1, seed = 1)). Each is
# bounded below at tree level with couplings under `largest`. All its squared masses are positive,
# so the electroweak vacuum is a minimum, though not always the deepest.
draw_viable <- function(n, seed, propose, is_viable) {
  set.seed(seed)
  points <- list()
  while (length(points) < n) {
    point <- propose()
    if (is_viable(point)) points <- c(points, list(as.data.frame(point)))
  }
  do.call(rbind, points)
}

uniform <- function(low, high, digits = 0) round(runif(1, low, high), digits)

# Whether x' A x > 0 for all x >= 0, where A is 3 x 3 with this diagonal and these other entries
# (12, 13, 23).
is_copositive <- function(diagonal, others = c(0, 0, 0)) {
  if (any(diagonal <= 0)) return(FALSE)
  b <- others / sqrt(diagonal[c(1, 1, 2)] * diagonal[c(2, 3, 3)])
  all(b > -1) && 1 + sum(b) + sqrt(2 * prod(1 + b)) > 0
}

# For lambda1 to lambda5, and lambda6 to lambda8 if there is a singlet.
is_bounded <- function(l, largest) {
  l <- c(l, 1, 0, 0)[1:8]
  all(abs(l) < largest) && is_copositive(l[c(1, 2, 6)], c(l[3] + min(0, l[4] - abs(l[5])), l[7:8]))
}

propose_doublets <- function() {
  tan_beta <- uniform(1.2, 8, 2)
  mH2 <- uniform(150, 450)
  list(
    mH1 = 125.09, mH2 = mH2, mA = uniform(150, 600), mHp = uniform(150, 600),
    alpha = round(atan(tan_beta) + runif(1, -0.15, 0.15), 3), tan_beta = tan_beta,
    m12sq = round(runif(1, 0.5, 1.05) * mH2^2 * tan_beta / (1 + tan_beta^2))
  )
}

draw_two_doublets <- function(n, seed, largest = 7) {
  draw_viable(n, seed, propose_doublets, function(p) {
    M <- mixed(c(p$mH1, p$mH2), p$alpha)
    is_bounded(doublet_couplings(M, p$mA, p$mHp, p$tan_beta, p$m12sq)$l, largest)
  })
}

draw_n2hdm <- function(n, seed, largest = 7) {
  propose <- function() {
    p <- propose_doublets()
    list(
      mH1 = p$mH1, mH2 = p$mH2, mH3 = uniform(150, 800), mA = p$mA, mHp = p$mHp, alpha1 = p$alpha,
      alpha2 = uniform(-0.2, 0.2, 3), alpha3 = uniform(-0.3, 0.3, 3), tan_beta = p$tan_beta,
      vs = uniform(100, 400), m12sq = p$m12sq
    )
  }
  draw_viable(n, seed, propose, function(p) is_bounded(do.call(n2hdm_couplings, p)$l, largest))
}

draw_cxsm <- function(n, seed, largest = 7) {
  propose <- function() {
    list(
      mH1 = 125.09, mH2 = uniform(40, 500), mA = uniform(40, 400), alpha = uniform(-0.35, 0.35, 3),
      vs = uniform(40, 500)
    )
  }
  draw_viable(n, seed, propose, function(p) {
    l <- cxsm_couplings(p$mH1, p$mH2, p$alpha, p$vs)
    all(abs(l) < largest) && is_copositive(c(l[1], l[3], 1), c(l[2], 0, 0))
  })
}

# nolint end
