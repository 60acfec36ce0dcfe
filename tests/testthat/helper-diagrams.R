# Seeded families of whole histories.
#
# A case has a `model`, an `interval` and `limits`, and the temperatures of all the `jumps` of its
# deepest minimum, good to `tolerance`. If `smallest` is given, it has only those longer than that.
# `joinings` are its global second-order transitions, where they are known. `changes` of
# symmetry are known roughly, and may be those or small jumps.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

formula_model <- function(formula, count, ...) {
  effective_potential(eval(call("~", formula)), letters[seq_len(count)], ...)
}

sum_of <- function(terms) Reduce(function(x, y) call("+", x, y), terms)
field_symbols <- function(count) lapply(letters[seq_len(count)], as.name)
squared_radius <- function(count) sum_of(lapply(field_symbols(count), function(x) call("^", x, 2)))
random_turn <- function(count) qr.Q(qr(matrix(rnorm(count^2), count)))

# The fields of a formula, as these combinations of new ones.
combinations <- function(weights) {
  lapply(asplit(weights, 1), function(row) {
    call("(", sum_of(Map(function(w, x) call("*", w, x), row, field_symbols(length(row)))))
  })
}

# A well on each of `count` axes, of depth -m^4 / (4 lambda). Each is the deepest in turn.
steps_case <- function(count, turn = diag(count), units = rep(1, count)) {
  unit <- spread(1e-3, 1e6)
  ends <- unit * cumprod(runif(count, 1.05, 1.4))
  jumps <- unit * sort(runif(count - 1, 0.2, 0.95))
  slope <- runif(1, 0.2, 0.5)
  for (k in seq_along(jumps)) {
    slope[k + 1] <- slope[k] * (ends[k]^2 - jumps[k]^2) / (ends[k + 1]^2 - jumps[k]^2)
  }
  x <- combinations(turn %*% diag(1 / units, count))
  squares <- sum_of(lapply(x, function(x) bquote(.(x)^2)))
  mixing <- runif(1, 0.02, 0.3)
  own <- Map(x, slope, ends, f = function(x, slope, end) {
    bquote(.(slope / 2) * (T^2 - .(end^2)) * .(x)^2 - .(mixing) * .(x)^4)
  })
  formula <- bquote(.(sum_of(own)) + .(0.05 + mixing) * .(squares)^2 - .(runif(1, 0, 12)) * T^4)
  list(
    model = formula_model(formula, count), interval = c(0, max(ends) * spread(1.05, 10)),
    limits = units * max(ends * sqrt(slope / 0.2)) * spread(1.2, 6), jumps = jumps,
    joinings = max(ends), tolerance = 1e-11
  )
}

radial_case <- function(count, x) {
  case <- with_radiation(textbook_case(spread(0.03, 3), x))
  vacuum <- max(case$t0 * sqrt(2 * case$d / case$lambda), case$minima[[2]])
  list(
    model = formula_model(case$formula, count),
    interval = c(0, case$temperature * spread(1.01, 10)),
    limits = vacuum * spread(2, 8), jumps = case$temperature, joinings = numeric(),
    tolerance = 1e-11
  )
}

# The one crossing of the origin with a well of the radius, by optimize() and uniroot().
radial_jump <- function(at, radii, temperatures) {
  gap <- function(t) optimize(at, radii, t = t, tol = 1e-9 * radii[2])$objective - at(0, t)
  uniroot(gap, temperatures, tol = 1e-14 * temperatures[2])$root
}

judged_case <- function(model, is_even) {
  c(
    list(model = model, interval = c(0, 400), limits = 600, tolerance = 2e-5, smallest = 3),
    judged_history(model, is_even)
  )
}

diagram_families <- list(
  portal = function() {
    p <- draw_portal()
    judged_case(do.call(portal_model, p), p$a == 0 && p$b == 0)
  },
  "turned portal" = function() {
    p <- draw_portal()
    case <- judged_case(do.call(portal_model, p), p$a == 0 && p$b == 0)
    replace(case, "model", list(do.call(turned_portal, c(p, angle = runif(1, 0.1, 1.4)))))
  },
  "two doublets" = function() {
    repeat { # the counterterms can make a deeper well far away
      model <- two_doublets(draw_doublets(), sample(schemes, 1))
      deepest <- sapply(0:4 * 100, judged_deepest, potential = model, is_even = FALSE)
      if (max(abs(deepest[1:2, ])) < 500) return(judged_case(model, FALSE))
    }
  },
  # The origin lasts to T = 0, behind a barrier that shrinks with T.
  conformal = function() {
    g <- runif(1, 0.3, 1.1)
    v <- spread(1e-3, 1e9)
    gauge <- species(mass = ~ g * a, dof = 3, constant = 0.5, thermal_msq = ~ g^2 * T^2 / 3)
    model <- effective_potential(~ 0, "a", gauge, g * v, sample(schemes[-2], 1))
    list(
      model = model, interval = c(0, v * spread(0.6, 100)), limits = v * spread(1.5, 30),
      jumps = radial_jump(function(r, t) model(r, t), v * c(0.7, 1.2), g * v * c(0.15, 0.42)),
      joinings = numeric(), tolerance = 1e-11
    )
  },
  orbit = function() {
    count <- sample(2:5, 1)
    radial_case(count, call("sqrt", squared_radius(count)))
  },
  "one-loop orbit" = function() {
    count <- sample(2:4, 1)
    square <- eval(call("~", squared_radius(count)))
    lambda <- runif(1, 0.01, 0.06)
    model <- effective_potential(
      ~ lambda * (square - 246^2)^2 / 4, letters[seq_len(count)],
      list(species("hessian", 1, thermal_msq = ~ 0.3 * T^2), species(~ 0.15 * square, 9)),
      246, sample(schemes, 1)
    )
    slice <- function(points, t) {
      points <- matrix(points, ncol = 2)
      model(cbind(points[, 1], matrix(0, nrow(points), count - 1)), t) + points[, 2]^2 * 1e3
    }
    replace(judged_case(slice, TRUE), "model", list(model))
  },
  "flat direction" = function() {
    count <- sample(2:3, 1)
    weights <- if (runif(1) < 0.5) diag(count) else random_turn(count)
    radial_case(count, call("abs", combinations(weights)[[1]]))
  },
  "1 to 5 steps" = function() steps_case(sample(5, 1)),
  "turned steps" = function() {
    count <- sample(2:5, 1)
    steps_case(count, random_turn(count))
  },
  "units 1e4 apart" = function() {
    count <- sample(2:3, 1)
    steps_case(count, if (runif(1) < 0.5) diag(count) else random_turn(count), 1e4^(0:(count - 1)))
  },
  # A second well is the deeper between two temperatures that may be close.
  reentrant = function() {
    t <- spread(1e-3, 1e6) * c(1, 1 + spread(1e-4, 1))
    size <- spread(1e-3, 1e6)
    tilt <- bquote(.(runif(1, 0.01, 0.2)) * tanh((T / .(t[1]) - 1) * (T / .(t[2]) - 1)))
    x <- bquote((a / .(size)))
    list(
      model = formula_model(bquote((.(x) * (.(x) - 1))^2 + .(tilt) * .(x)^2 * (1 - .(x) / 1.5)), 1),
      interval = c(0, t[2] * spread(1.1, 100)), limits = size * spread(1.5, 10), jumps = t,
      joinings = numeric(), tolerance = 1e-10
    )
  }
)

# A second well that exists, and is the deeper, only around one temperature. `life` is the width of
# the range in which it exists, as a share of that temperature. Its depth is a "parabola" in T, or a
# parabola in another "smooth" function of T, or a Gaussian "pulse" that leaves no trace elsewhere.
brief_phase_case <- function(life, shape = "parabola") {
  t <- spread(1e-3, 1e6)
  size <- spread(1e-3, 1e6)
  power <- if (shape == "smooth") spread(0.1, 4) else 1
  x <- bquote((a / .(size)))
  u <- bquote((((T / .(t))^.(power) - 1) / .(power * life / 2))^2)
  # x^2 ((x - 1)^2 + tilt) has its second well for tilt < 1/8, and it is the deeper for tilt < 0.
  tilt <- if (shape == "pulse") bquote(0.375 - 0.5 * 2^-.(u)) else bquote((.(u) - 0.5) / 4)
  crossing <- sqrt(if (shape == "pulse") log2(4 / 3) else 0.5) * power * life / 2
  list(
    model = formula_model(bquote(.(x)^2 * ((.(x) - 1)^2 + .(tilt))), 1),
    interval = c(0, t * spread(1.5, 100)), limits = size * spread(1.5, 10),
    jumps = t * (1 + c(-1, 1) * crossing)^(1 / power), joinings = numeric(), tolerance = 1e-10
  )
}

# A bowl, and in it a Gaussian well of this width, as a share of the limits. The well is the deeper
# below T = 1 or so. With `is_even` it has all its mirror images.
well_case <- function(centre, width, is_even = FALSE) {
  count <- length(centre)
  offsets <- Map(field_symbols(count), centre, f = function(x, at) {
    if (is_even) bquote((.(x)^2 - .(at^2))^2) else bquote((.(x) - .(at))^2)
  })
  well <- bquote(exp(-.(sum_of(offsets)) / .(2 * width^2)))
  formula <- bquote(.(squared_radius(count)) - .(2 * sum(centre^2)) / (1 + T^2) * .(well))
  list(model = formula_model(formula, count), interval = c(0, 3), limits = 1)
}

# Such a well at random, where it has nothing to do with the bowl's own minimum.
hidden_well_case <- function(count, width) {
  repeat {
    centre <- runif(count, -0.8, 0.8)
    if (sqrt(sum(centre^2)) > 0.2 + 3 * width) return(well_case(centre, width))
  }
}

# nolint end

# Whether a row is two distinct minima that are equally deep, by the model's own derivatives.
is_true_crossing <- function(model, row) {
  minima <- matrix(unlist(row[grep("^(cold|hot)[.]", names(row))]), 2, byrow = TRUE)
  jets <- model(unname(minima), row$temperature, TRUE)
  fields <- seq_len(ncol(minima))
  size <- apply(abs(minima), 2, max)
  are_minima <- vapply(1:2, function(k) {
    hessian <- attr(jets, "hessian")[k, fields, fields] * outer(size, size)
    curvatures <- eigen(hessian, TRUE, TRUE)$values
    all(abs(attr(jets, "gradient")[k, fields] * size) <= 1e-7 * max(curvatures)) &&
      min(curvatures) > -1e-7 * max(curvatures)
  }, NA)
  all(are_minima) && any(minima[1, ] != minima[2, ]) &&
    abs(diff(jets)) <= 1e-9 * row$latent_heat + 1e-14 * abs(jets[1])
}

# Whether a curvature changes its sign at a row, by the model's own derivatives.
is_true_joining <- function(model, row, limits) {
  point <- unname(unlist(row[grep("^hot[.]", names(row))]))
  fields <- seq_along(point)
  unstable <- vapply(row$temperature * (1 + c(-1e-6, 1e-6)), function(t) {
    hessian <- attr(model(point, t, TRUE), "hessian")[1, fields, fields] * outer(limits, limits)
    curvatures <- eigen(hessian, TRUE, TRUE)$values
    sum(curvatures < -1e-12 * max(abs(curvatures)))
  }, 0)
  unstable[1] != unstable[2]
}

# The phases that have no length, or that share an end with another and so are listed twice.
count_false_phases <- function(diagram, limits) {
  paths <- diagram$paths
  points <- abs(t(paths[2 + seq_along(limits)])) / limits
  twins <- vapply(c(FALSE, TRUE), function(is_last) {
    ends <- which(!duplicated(paths$phase, fromLast = is_last))
    log_t <- log(paths$temperature[ends] + 1e-300)
    sum(dist(cbind(t(points[, ends, drop = FALSE]), 100 * log_t)) < 1e-5)
  }, 0)
  max(twins) + sum(diagram$phases$to <= diagram$phases$from * (1 + 1e-9))
}

# The case's jumps, how many of them the diagram has missed, how many rows and phases it has
# invented, and whether it warned.
try_diagram <- function(case, as_model = TRUE) {
  model <- case$model
  limits <- rep_len(case$limits, length(environment(model)$model$variables) - 1)
  warned <- FALSE
  diagram <- withCallingHandlers(
    phase_diagram(if (as_model) model else function(phi, t) model(phi, t), case$interval, limits),
    warning = function(w) {
      warned <<- warned || as_model || !inherits(w, "thermalfuncs_accuracy_warning")
      invokeRestart("muffleWarning")
    }
  )
  rows <- diagram$transitions
  tolerance <- if (as_model) case$tolerance else max(case$tolerance, 1e-6)
  unmatched <- function(t, among, tolerance) {
    sum(vapply(t, function(one) !any(abs(among / one - 1) <= tolerance), NA))
  }
  first <- rows[rows$type == "first order", ]
  second <- rows$temperature[rows$global & rows$type == "second order"]
  jumps <- first$temperature[first$global]
  missed <- unmatched(case$jumps, jumps, tolerance) +
    unmatched(case$joinings, second, if (as_model) 1e-10 else 1e-4) +
    unmatched(case$changes, rows$temperature[rows$global], 2e-3)
  is_true <- vapply(if (as_model) split(rows, seq_along(rows$type)), function(row) {
    if (row$type == "first order") return(is_true_crossing(model, row))
    is_true_joining(model, row, limits)
  }, NA)
  invented <- sum(!is_true) + count_false_phases(diagram, limits)
  if (is.null(case$smallest)) {
    invented <- invented + max(0, sum(rows$global) - length(c(case$jumps, case$joinings)))
  }
  known <- length(c(case$jumps, case$joinings, case$changes))
  c(cases = 1, transitions = known, missed = missed, invented = invented, warned = warned)
}

# A row of those counts for each seed.
try_diagrams <- function(family, seeds, as_model = TRUE) {
  t(vapply(seeds, function(seed) {
    set.seed(seed)
    try_diagram(diagram_families[[family]](), as_model)
  }, numeric(5)))
}
