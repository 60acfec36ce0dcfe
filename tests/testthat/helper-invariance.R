# Changes to a model that must not change its physics.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

# Each gives the settings of disguised(), at random.
disguises <- list(
  units = function() list(units = c(spread(1e-4, 1e4), spread(1e-4, 1e4))),
  origin = function() list(origin = sample(c(-1, 1), 2, TRUE) * replicate(2, spread(30, 3e4))),
  spectator = function() list(spectator = spread(1e3, 1e5)),
  "function of T" = function() list(extra = spread(1e3, 1e20)),
  "wider interval" = function() list(top = spread(500, 1e30))
)

# A portal model in the fields x = h / unit + origin and y likewise, with the scalars' masses
# written out so that they stay the same. It may have a heavy `spectator` field z with that vacuum,
# and an `extra` term of that size in T alone. With no loops, it has thermal masses instead.
disguised <- function(p, has_loops, units = c(1, 1), origin = c(0, 0), spectator = 0, extra = 0,
                      top = 400) {
  h <- ~ (x - origin[1]) * units[1]
  s <- ~ (y - origin[2]) * units[2]
  debye <- c(~ (0.4 + p$k / 24) * T^2, ~ (p$k / 6 + p$l / 4) * T^2)
  thermal <- ~ ((0.4 + p$k / 24) * h^2 + (p$k / 6 + p$l / 4) * s^2) * T^2 / 2 - 11 * T^4
  mixing <- ~ p$k * h * s + p$a * h / 2
  scalars <- matrix(c(
    ~ -7812 + 0.3876 * h^2 + p$k * s^2 / 2 + p$a * s / 2, mixing,
    mixing, ~ p$m + 3 * p$l * s^2 + p$k * h^2 / 2 + 2 * p$b * s
  ), 2)
  loops <- list(
    species(scalars, 1, thermal_msq = debye),
    species(~ -7812 + 0.1292 * h^2 + p$k * s^2 / 2 + p$a * s / 2, 3, thermal_msq = debye[[1]]),
    species(~ 0.117 * h^2, 9), species(~ 0.49 * h^2, 12, "fermion")
  )
  tree <- ~ -3906 * h^2 + 0.0323 * h^4 + p$m * s^2 / 2 + p$l * s^4 / 4 + p$k * h^2 * s^2 / 4 +
    p$a * (h^2 - 246^2) * s / 4 + p$b * s^3 / 3 + extra * (1 + cos(T / 50)) +
    (if (has_loops) 0 else thermal) + (if (spectator > 0) (z^2 - spectator^2)^2 / 4 else 0)
  # Far from its origin, the one-loop potential is unbounded below.
  reach <- 600 / units + if (has_loops) 0 else 2 * abs(origin)
  limits <- outer(c(-1, 1), reach) + has_loops * rep(origin, each = 2)
  fields <- c("x", "y", if (spectator > 0) "z")
  list(
    model = if (has_loops) {
      effective_potential(tree, fields, loops, 246, p$resummation)
    } else {
      effective_potential(tree, fields)
    },
    interval = c(0, top), limits = cbind(limits, if (spectator > 0) c(-2, 2) * spectator),
    to_plain = function(points) t((t(points[, 1:2, drop = FALSE]) - origin) * units),
    from_plain = function(point) c(point / units + origin, if (spectator > 0) spectator)
  )
}

# The global transitions below T = 400: each one's temperature, and the length of its jump.
global_steps <- function(case) {
  rows <- phase_diagram(case$model, case$interval, case$limits)$transitions
  rows <- rows[rows$global & rows$temperature < 400, ]
  ends <- lapply(c("^cold[.]", "^hot[.]"), function(side) {
    abs(case$to_plain(as.matrix(rows[grep(side, names(rows))])))
  })
  data.frame(
    temperature = rows$temperature, jump = sqrt(rowSums((ends[[1]] - ends[[2]])^2)),
    is_continuous = rows$type == "second order"
  )
}

# The transitions of a portal, and how many of them a disguise has taken away or added. Jumps under
# 3 are left out: whether a cusp is a transition depends on its share of each field.
try_disguise <- function(disguise, has_loops, seed) {
  set.seed(seed)
  p <- draw_portal()
  warned <- FALSE
  found <- withCallingHandlers(
    lapply(list(list(), disguises[[disguise]]()), function(settings) {
      global_steps(do.call(disguised, c(list(p, has_loops), settings)))
    }),
    thermalfuncs_accuracy_warning = function(w) invokeRestart("muffleWarning"),
    warning = function(w) {
      warned <<- TRUE
      invokeRestart("muffleWarning")
    }
  )
  clear <- lapply(found, function(rows) rows$temperature[rows$is_continuous | rows$jump > 3])
  absent <- function(t, rows) {
    sum(vapply(t, function(x) all(abs(rows$temperature / x - 1) > 1e-8), NA))
  }
  c(
    cases = 1, transitions = length(clear[[1]]), missed = absent(clear[[1]], found[[2]]),
    invented = absent(clear[[2]], found[[1]]), warned = warned
  )
}

# A model of h and s that has a bubble at T = 1, from (0, `false`) to (`true`, 0). It is given as a
# formula in whatever `h` and `s` stand for, with its bosons if it `has_loops`.
two_wells <- function(has_loops) {
  true <- runif(1, 1.5, 2.5)
  false <- runif(1, 0.8, 1.4)
  mixing <- runif(1, 0.25, 0.6)
  own <- runif(1, 0.4, 0.95) * 0.02 * (true / false)^4
  build <- function(h_sq, s_sq, fields, extra = 0) {
    tree <- ~ 0.02 * (h_sq - true^2)^2 + own * (s_sq - false^2)^2 +
      (mixing + own) * h_sq * s_sq + extra
    bosons <- list(species(~ 0.1 * h_sq, 6), species(~ 0.2 * (s_sq + h_sq / 2 - 0.3), 1))
    if (has_loops) effective_potential(
      tree, fields, bosons, 1
    ) else effective_potential(tree, fields)
  }
  list(build = build, from = c(0, false), to = c(true, 0))
}

on_circle <- function(radius) {
  angle <- runif(1, 0, 2 * pi)
  radius * c(cos(angle), sin(angle))
}

# Each takes two_wells(), and gives the model and vacua in another form.
bounce_disguises <- list(
  rotation = function(w) {
    turn <- random_turn(2)
    h <- ~ turn[1, 1] * a + turn[1, 2] * b
    s <- ~ turn[2, 1] * a + turn[2, 2] * b
    list(w$build(~ h^2, ~ s^2, c("a", "b")), c(w$from %*% turn), c(w$to %*% turn))
  },
  shift = function(w) {
    shift <- on_circle(spread(1, 1e3))
    model <- w$build(~ (a - shift[1])^2, ~ (b - shift[2])^2, c("a", "b"))
    list(model, w$from + shift, w$to + shift)
  },
  spectator = function(w) {
    vacuum <- spread(3, 1e4)
    model <- w$build(~ a^2, ~ b^2, c("a", "b", "z"), ~ (z^2 - vacuum^2)^2)
    list(model, c(w$from, vacuum), c(w$to, vacuum))
  },
  "function of T" = function(w) {
    size <- spread(1, 1e20)
    list(w$build(~ a^2, ~ b^2, c("a", "b"), ~ size * cos(T)), w$from, w$to)
  },
  "false orbit" = function(w) {
    list(w$build(~ a^2, ~ b^2 + c^2, c("a", "b", "c")), c(0, on_circle(w$from[2])), c(w$to, 0))
  },
  "true orbit" = function(w) {
    list(w$build(~ a^2 + c^2, ~ b^2, c("a", "c", "b")), c(0, w$from), c(on_circle(w$to[1]), 0))
  },
  "orbit of both" = function(w) {
    vacuum <- spread(0.3, 30)
    model <- w$build(~ a^2, ~ b^2, c("a", "b", "y", "z"), ~ (y^2 + z^2 - vacuum^2)^2)
    list(model, c(w$from, on_circle(vacuum)), c(w$to, on_circle(vacuum)))
  }
)

# The rows of `actions` without a disguise, and with it.
try_bounce_disguise <- function(disguise, has_loops, seed) {
  set.seed(seed)
  w <- two_wells(has_loops)
  plain <- list(w$build(~ a^2, ~ b^2, c("a", "b")), w$from, w$to)
  do.call(rbind, lapply(list(plain, bounce_disguises[[disguise]](w)), function(x) {
    bounce(x[[1]], 1, x[[2]], x[[3]])$actions[c("action", "slope", "error", "status")]
  }))
}

# nolint end
