# The sections of run.R that time diagrams, bounces and histories.
timing <- shared

# The median and the 99th percentile of `work`, over dnorm(1.5), on each of the `inputs`.
cost_of <- function(inputs, work, rounds = 5) {
  costs <- vapply(inputs, function(input) {
    1e3 * timing$time_ratio(
      function() suppressWarnings(work(input)), timing$thousand_dnorms, rounds
    )
  }, 0)
  stats::setNames(stats::quantile(costs, c(0.5, 0.99)), c("median", "99th"))
}

each_row <- function(points) lapply(seq_len(nrow(points)), function(k) as.list(points[k, ]))

sections$scan <- function() {
  models <- timing$named_models
  points <- each_row(timing$draw_portals(500))
  build <- function(p) do.call(timing$portal_model, p)
  portals <- lapply(points, build)
  bubbles <- replicate(200, timing$bounce_families[["one loop"]](), simplify = FALSE)
  bubbles <- lapply(bubbles, function(case) c(timing$run_code(case$model), unname(case[-1])))
  four <- lapply(each_row(models$draw_two_doublets(100, 1001)), do.call, what = models$two_doublets)
  five <- lapply(each_row(models$draw_n2hdm(100, 1002)), do.call, what = models$n2hdm)
  chart <- function(model) phase_diagram(model, c(0, 300), 600)
  cool <- function(model) thermal_history(model, c(0, 300), 600)
  widest <- thermalfuncs:::choose_path(1)
  timing$each_path(function(path) {
    if (path == "portable" && widest != path) return()
    timing$show(paste("Time over dnorm(1.5), on the", path, "path"), rbind(
      "portal: build" = cost_of(points, build),
      "portal: diagram" = cost_of(portals, function(x) phase_diagram(x, c(0, 400), 600)),
      "portal: cold bounce" = cost_of(bubbles, function(case) do.call(bounce, case)),
      "portal: history" = cost_of(portals, function(x) thermal_history(x, c(0, 400), 600)),
      "two_doublets(): diagram" = cost_of(list(models$two_doublets()), chart, 11),
      "n2hdm(): diagram" = cost_of(list(models$n2hdm()), chart, 11),
      "random two doublets: diagram" = cost_of(four, chart, 1),
      "random two doublets: history" = cost_of(four, cool, 1),
      "random n2hdm: diagram" = cost_of(five, chart, 1),
      "random n2hdm: history" = cost_of(five, cool, 1)
    ))
  })
}

# nolint start: T_and_F_symbol_linter, object_usage_linter.

# A field h whose bosons make a first-order transition, and heavy scalars that it pulls along.
dragging_model <- function(count) {
  others <- sprintf("s%d", seq_len(count - 1))
  terms <- lapply(others, function(s) {
    bquote(.(runif(1, 2e4, 8e4)) * (.(as.name(s)) - .(runif(1, 2e-4, 8e-4)) * h^2)^2 / 2)
  })
  tree <- timing$sum_of(c(quote(0.01 * (h^2 - 246^2)^2), terms))
  loops <- list(species(~ 0.25 * h^2, 9), species("hessian", 1))
  effective_potential(eval(call("~", tree)), c("h", others), loops, 246)
}

# nolint end

sections$fields <- function() {
  table <- vapply(stats::setNames(1:8, 1:8), function(count) {
    models <- replicate(5, dragging_model(count))
    diagrams <- lapply(models, function(x) suppressWarnings(phase_diagram(x, c(0, 200), 400)))
    row <- diagrams[[1]]$transitions
    row <- row[row$global & !row$cusp, ][1, ]
    stopifnot(row$type == "first order")
    ends <- lapply(
      c("^hot[.]", "^cold[.]"), function(side) unname(unlist(row[grep(side, names(row))]))
    )
    c(
      diagram = cost_of(models, function(x) phase_diagram(x, c(0, 200), 400), 3)[[1]],
      bounce = cost_of(
        models[1], function(x) bounce(x, 0.99 * row$temperature, ends[[1]], ends[[2]])
      )[[1]],
      history = cost_of(models, function(x) thermal_history(x, c(0, 200), 400), 3)[[1]]
    )
  }, numeric(3))
  timing$show("Time over dnorm(1.5), by the number of fields", table)
  timing$show("A bounce of wells_model(), by the number of fields", sapply(
    c("2" = 2, "4" = 4, "8" = 8, "16" = 16, "32" = 32), function(count) {
      weights <- seq(0.3, 1.5, length.out = count)
      model <- timing$wells_model(weights, 0.05 * sum(weights))
      cost_of(list(model), function(x) bounce(x, 0, 0 * weights, 1 + 0 * weights))[[1]]
    }
  ))
}

# The vignette's own recipe.
sections$recipe <- function() {
  code <- readLines("vignettes/scans.Rmd")
  run_chunk <- function(label) {
    start <- grep(sprintf("^```[{]r %s[,}]", label), code)
    end <- start + match("```", code[-seq_len(start)])
    eval(parse(text = code[(start + 1):(end - 1)]), globalenv())
  }
  source("inst/examples/models.R")
  lapply(c("point", "points"), run_chunk)
  seconds <- system.time(run_chunk("cluster"))[["elapsed"]]
  timing$show("Histories a second, on two workers", nrow(get("scan", globalenv())) / seconds)
}
