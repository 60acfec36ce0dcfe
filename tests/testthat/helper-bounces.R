# Models with known bubbles. The reference tables name them, and those of doublets.R, in R code.

# nolint start: T_and_F_symbol_linter, object_usage_linter.

# Its models have names that other helpers use too.
delayedAssign("named_models", local({
  sys.source(testthat::test_path("reference", "doublets.R"), environment())
  cubic_model <- electroweak_model
  environment()
}))

run_code <- function(code) eval(str2lang(as.character(code)), named_models)

# The minima are at 0 and `size`, and the barrier's top at `top` times that. The wall is thick for a
# `top` near 0, and thin near 1/2.
quartic_model <- function(top, size = 1) {
  effective_potential(~ top * size^2 * x^2 / 2 - (1 + top) * size * x^3 / 3 + x^4 / 4, "x")
}

# As many fields as `weights`, with minima at 0 and near (1, 1, ...). The family is
# BubbleProfiler's.
wells_model <- function(weights, depth) {
  fields <- paste0("x", seq_along(weights))
  terms <- Map(function(w, x) bquote(.(w) * (.(as.name(x)) - 1)^2), weights, fields)
  squares <- lapply(fields, function(x) call("^", as.name(x), 2))
  effective_potential(eval(bquote(~ (.(sum_of(terms)) - depth) * .(sum_of(squares)))), fields)
}

# A hill between the minima at (0, 0) and near (1, 0). The way round it differs for s > 0 and s < 0.
hill_model <- function(height, offset) {
  effective_potential(
    ~ 0.15 * h^2 - 1.3 * h^3 / 3 + h^4 / 4 + 0.02 * s^2 +
      height * exp(-((h - 0.45)^2 + (s - offset)^2) / 0.01),
    c("h", "s")
  )
}

# A dark U(1) that only the Coleman-Weinberg term breaks, at x = 1000 GeV.
conformal_model <- function(g) {
  bosons <- list(
    species(~ g^2 * x^2, 2, constant = 5 / 6),
    species(~ g^2 * x^2, 1, constant = 5 / 6, thermal_msq = ~ g^2 * T^2 / 3)
  )
  effective_potential(~ g^4 / (16 * pi^2) * x^4 / 4, "x", bosons, 1000 * g, "arnold-espinosa")
}

# The high-temperature form of the electroweak potential.
electroweak_model <- function(d, e, l, t0 = 100) {
  effective_potential(~ d * (T^2 - t0^2) * h^2 - e * T * h^3 + l * h^4 / 4, "h")
}

# A case has the arguments of bounce(), with the model as R code.
bounce_case <- function(model, temperature, from, to, dimension = 3) {
  list(
    model = deparse1(model, "", control = "digits17"), temperature = temperature, from = from,
    to = to, dimension = dimension
  )
}

quartic_case <- function(top) {
  size <- spread(1e-6, 1e12)
  bounce_case(bquote(quartic_model(.(top), .(size))), 0, 0, size, sample(3:4, 1))
}

# Two phases of a random portal, at the `share` of the way from their crossing to where one ends.
portal_bounce_case <- function(share, is_cusp = FALSE) {
  repeat {
    model <- as.call(c(quote(portal_model), draw_portal()))
    diagram <- suppressWarnings(phase_diagram(eval(model), c(0, 400), 600))
    rows <- diagram$transitions
    rows <- rows[rows$type == "first order" & rows$cusp == is_cusp, ]
    if (nrow(rows) == 0) next
    row <- rows[sample(nrow(rows), 1), ]
    t <- row$temperature - share * (row$temperature - max(
      diagram$phases$from[c(row$hot, row$cold)]
    ))
    ends <- lapply(list(c("hot.h", "hot.s"), c("cold.h", "cold.s")), function(columns) {
      trace_phase(eval(model), unname(unlist(row[columns])), c(row$temperature, t))[2, ]
    })
    if (!isTRUE(ends[[1]]$pressure < ends[[2]]$pressure)) next
    return(bounce_case(model, t, unname(unlist(ends[[1]][2:3])), unname(unlist(ends[[2]][2:3]))))
  }
}

bounce_families <- list(
  "thick wall" = function() quartic_case(spread(1e-5, 0.05)),
  "one field" = function() quartic_case(runif(1, 0.05, 0.45)),
  "thin wall" = function() quartic_case(0.5 - spread(1e-5, 0.05)),
  "many fields" = function() {
    weights <- round(runif(sample(2:12, 1), 0.15, 1.8), 2)
    model <- bquote(wells_model(.(weights), .(runif(1, 0.02, 0.09) * sum(weights))))
    bounce_case(model, 0, 0 * weights, 1 + 0 * weights, sample(3:4, 1))
  },
  "two routes" = function() {
    model <- bquote(hill_model(.(spread(0.005, 0.1)), .(runif(1, -0.05, 0.05))))
    bounce_case(model, 0, c(0, 0), c(1, 0), sample(3:4, 1))
  },
  conformal = function() {
    bounce_case(bquote(conformal_model(.(runif(1, 0.5, 1.1)))), spread(1e-3, 80), 0, 1000)
  },
  "one loop" = function() suppressWarnings(portal_bounce_case(runif(1, 0.02, 0.98))),
  "near Tc" = function() suppressWarnings(portal_bounce_case(spread(1e-4, 0.02))),
  "near the end" = function() suppressWarnings(portal_bounce_case(1 - spread(1e-4, 0.02))),
  cusp = function() suppressWarnings(portal_bounce_case(spread(1e-3, 0.9), is_cusp = TRUE))
)

# Its row of `actions`.
solve_case <- function(case, ...) {
  bounce(run_code(case$model), case$temperature, case$from, case$to, case$dimension, ...)$actions
}

# nolint end
