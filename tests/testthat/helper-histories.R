# One-loop models of two fields, and a slow judge of their histories that uses values alone.
# reference/histories.csv has its verdicts on 60 portal models.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

# A Higgs field h and a singlet s, with Goldstones, gauge bosons and a top quark. Its scalars'
# squared masses pass through 0, so it has cusps. It is even in s where a = b = 0.
portal_model <- function(m, k, l, resummation, a = 0, b = 0) {
  higgs <- ~ (0.4 + k / 24) * T^2
  effective_potential(
    ~ -3906 * h^2 + 0.0323 * h^4 + m * s^2 / 2 + l * s^4 / 4 + k * h^2 * s^2 / 4 +
      a * (h^2 - 246^2) * s / 4 + b * s^3 / 3,
    c("h", "s"),
    list(
      species("hessian", 1, thermal_msq = c(higgs, ~ (k / 6 + l / 4) * T^2)),
      species(~ -7812 + 0.1292 * h^2 + k * s^2 / 2 + a * s / 2, 3, thermal_msq = higgs),
      species(~ 0.117 * h^2, 9),
      species(~ 0.49 * h^2, 12, "fermion")
    ),
    246, resummation
  )
}

# The same in fields x and y that are turned by an angle, so that no symmetry keeps one at 0.
turned_portal <- function(m, k, l, resummation, a = 0, b = 0, angle) {
  turn <- matrix(c(cos(angle), -sin(angle), sin(angle), cos(angle)), 2)
  h <- ~ cos(angle) * x + sin(angle) * y
  s <- ~ cos(angle) * y - sin(angle) * x
  thermal <- t(turn) %*% diag(c(0.4 + k / 24, k / 6 + l / 4)) %*% turn
  thermal <- matrix(lapply(thermal[c(1, 2, 2, 4)], function(entry) ~ entry * T^2), 2)
  effective_potential(
    ~ -3906 * h^2 + 0.0323 * h^4 + m * s^2 / 2 + l * s^4 / 4 + k * h^2 * s^2 / 4 +
      a * (h^2 - 246^2) * s / 4 + b * s^3 / 3,
    c("x", "y"),
    list(
      species("hessian", 1, thermal_msq = thermal),
      species(~ -7812 + 0.1292 * h^2 + k * s^2 / 2 + a * s / 2, 3,
        thermal_msq = ~ (0.4 + k / 24) * T^2
      ),
      species(~ 0.117 * h^2, 9),
      species(~ 0.49 * h^2, 12, "fermion")
    ),
    246, resummation
  )
}

# nolint end

draw_portals <- function(count) {
  cubic <- seq_len(count) %% 3 == 0
  k <- round(runif(count, 0.3, 2.2), 2)
  m <- runif(count, 65, 200)^2 * cubic + ifelse(cubic, -k * 246^2 / 4, -runif(count, 1000, 16000))
  data.frame(
    m = round(m), k, l = round(runif(count, 0.4, 2), 2),
    resummation = sample(c("none", "parwani", "arnold-espinosa"), count, TRUE),
    a = round(runif(count, -40, 40)) * cubic, b = round(runif(count, -150, 150)) * cubic
  )
}

# One of them. Every third has cubic terms.
draw_portal <- function() draw_portals(3)[sample(3, 1), ]

# The fields and V at the deepest minimum within 600, from a grid and from the points `also`. Its
# first field is made positive, and with `is_even` its second.
judged_deepest <- function(potential, t, is_even, also = list()) {
  axis <- 600 * seq(0, 1, length.out = 70)^1.7
  s <- if (is_even) axis else c(-rev(axis[-1]), axis)
  grid <- unname(as.matrix(expand.grid(axis, s)))
  values <- matrix(potential(grid, t), length(axis))
  padded <- rbind(Inf, cbind(Inf, values, Inf), Inf)
  is_low <- TRUE
  for (i in 0:2) {
    for (j in 0:2) is_low <- is_low & values <= padded[i + seq_along(axis), j + seq_along(s)]
  }
  lows <- head(which(is_low)[order(values[is_low])], 6)
  stencil <- unname(as.matrix(expand.grid(-3:3, -3:3)))
  found <- vapply(c(asplit(grid[lows, , drop = FALSE], 1), also), function(x) {
    step <- 3
    for (round in 1:200) {
      points <- stencil * step + rep(x[1:2], each = 49)
      best <- which.min(potential(points, t))
      x <- points[best, ]
      if (max(abs(stencil[best, ])) < 3) step <- step / 2.5
      if (step < 1e-4) break
    }
    depth <- potential(x, t)
    is_mirrored <- x[1] < 0 && potential(x * c(-1, 1), t) != depth # as two doublets are
    c(abs(x[1]), if (is_even) abs(x[2]) else x[2] * (1 - 2 * is_mirrored), depth)
  }, numeric(3))
  found[, which.min(found[3, ])]
}

# The temperatures below 400 at which the deepest minimum `jumps` by more than 3, and to 1e-3 those
# of other `changes` in its symmetry. It can miss a narrow well, or what is undone within 10 in T.
judged_history <- function(potential, is_even) {
  symmetry <- function(x) abs(x[seq_len(1 + is_even)]) < 0.05
  between <- function(low, high, x, y) {
    middle <- (low + high) / 2
    if (sqrt(sum((x - y)[1:2]^2)) < 3) {
      if (all(symmetry(x) == symmetry(y))) return(NULL)
      if (high - low < 1e-3 * high) return(c(changes = middle))
    } else if (high - low < 1e-8 * high) {
      return(confirmed(middle, x, y))
    }
    z <- judged_deepest(potential, middle, is_even, list(x, y))
    c(between(low, middle, x, z), between(middle, high, z, y))
  }
  # A sample that missed a well looks like a jump, but its two sides are not equally deep.
  confirmed <- function(t, x, y) {
    gap <- potential(x[1:2], t) - potential(y[1:2], t)
    if (abs(gap) < 1e-6 * abs(x[3] - potential(x[1:2], 1.01 * t))) return(c(jumps = t))
    beyond <- t - sign(gap)
    z <- judged_deepest(potential, beyond, is_even, list(x, y))
    if (gap > 0) between(beyond, t, z, y) else between(t, beyond, x, z)
  }
  t <- seq(0, 400, 10)
  minima <- lapply(t, judged_deepest, potential = potential, is_even = is_even)
  found <- unlist(Map(between, t[-41], t[-1], minima[-41], minima[-1]))
  lapply(c(jumps = "jumps", changes = "changes"), function(x) as.double(found[names(found) == x]))
}

# The steps of a thermal history that jump by more than 3, or that end it, with 1 for an NA.
main_steps <- function(history) {
  rows <- history$steps
  jumps <- sqrt(
    rowSums((rows[grep("^from[.]", names(rows))] - rows[grep("^to[.]", names(rows))])^2)
  )
  rows <- rows[rows$status != "continuous" & jumps > 3, ]
  replace(rows, is.na(rows), 1)
}

# In what a thermal history differs from a model's rows of reference/cooling.csv.
differences_from_judge <- function(history, rows) {
  final <- eval(str2lang(rows$final[1]))
  is_final <- isTRUE(max(abs(abs(history$final) - abs(final))) <= 1e-3 * max(abs(final), 1))
  rows <- rows[rows$step > 0, ]
  steps <- history$steps[history$steps$status != "continuous", ]
  if (!identical(steps$status, as.character(rows$status))) return("steps")
  temperatures <- c("threshold", "nucleation", "percolation", "completion")
  allowed <- lapply(rows[c(temperatures, "alpha", "separation", "s3_over_t", "beta_over_h")], abs)
  is_fast <- rows$beta_over_h > 100 & !is.na(rows$beta_over_h)
  allowed <- Map(`*`, allowed, rep(list(ifelse(is_fast, 2e-6, 2e-5), 1e-3), each = 4))
  allowed$beta_over_h <- pmax(allowed$beta_over_h, 0.05)
  differs <- vapply(names(allowed), function(name) {
    misses <- abs(steps[[name]] - rows[[name]]) > allowed[[name]]
    is_main <- rows$jump > 3 | is.na(rows$jump)
    any(is.na(steps[[name]]) != is.na(rows[[name]]), misses[is_main], na.rm = TRUE)
  }, NA)
  c(if (!is_final) "final", names(allowed)[differs])
}
