# The sections of run.R for phases. The counts use seeds that neither the tests nor any tuning has.
timing <- shared

on_all_cores <- function(x, f) parallel::mclapply(x, f, mc.preschedule = FALSE)

sections$transitions <- function() {
  seeds <- 310000 + seq_len(600)
  for (as_model in c(FALSE, TRUE)) {
    cases <- do.call(rbind, on_all_cores(names(timing$transition_families), function(family) {
      timing$try_families(seeds, as_model, family)
    }))
    counts <- stats::addmargins(table(cases$family, cases$verdict), 1)
    calls <- sapply(c(split(cases$calls, cases$family), list(cases$calls)), quantile, c(0.5, 0.95))
    cat("\ncritical_temperature() on", if (as_model) "models\n" else "plain functions, and calls\n")
    print(if (as_model) counts else cbind(counts, t(round(calls))))
    print(cases[cases$verdict == "wrong" | cases$verdict != "found" & cases$family != "rounding", ])
  }
}

# The judge takes most of the time. A miss is listed with its seed, since the judge can err too.
sections$diagrams <- function() {
  families <- names(timing$diagram_families)
  sizes <- stats::setNames(rep(300, length(families)), families)
  sizes[c("portal", "two doublets", "one-loop orbit")] <- c(1000, 60, 60)
  counts <- vapply(families, function(family) {
    seeds <- 300000 + seq_len(sizes[[family]])
    parts <- on_all_cores(split(seeds, seeds %/% 20), function(x) timing$try_diagrams(family, x))
    rows <- do.call(rbind, parts)
    doubtful <- seeds[rowSums(rows[, c("missed", "invented", "warned")]) > 0]
    if (length(doubtful) > 0) cat(family, "differs at the seeds", doubtful, "\n")
    colSums(rows)
  }, numeric(5))
  cat("\nphase_diagram() on models\n")
  print(t(counts))
}

sections$wells <- function() {
  widths <- list(c(2, 5) * 1e-4, c(0.01, 0.02), c(0.03, 0.05), c(0.1, 0.15), c(0.2, 0.25))
  cat("\nGaussian wells that are found, of 100, by their width as a share of the limit\n")
  for (count in seq_along(widths)) {
    found <- unlist(on_all_cores(widths[[count]], function(width) {
      sum(vapply(300000 + 1:100, function(seed) {
        set.seed(seed)
        case <- timing$hidden_well_case(count, width)
        any(phase_diagram(case$model, case$interval, case$limits)$transitions$global)
      }, NA))
    }))
    cat(count, "fields:", sprintf("%d at %g", found, widths[[count]]), "\n")
  }
}

sections$scan <- function() {
  points <- timing$draw_portals(200)
  build <- function(k) do.call(timing$portal_model, points[k, ])
  doublets <- replicate(50, timing$draw_doublets(), simplify = FALSE)
  median_cost <- function(count, prepare, work) {
    median(vapply(seq_len(count), function(k) {
      input <- prepare(k)
      1e3 * timing$time_ratio(function() work(input), timing$thousand_dnorms, 5)
    }, 0))
  }
  chart <- function(model) suppressWarnings(phase_diagram(model, c(0, 400), 600))
  timing$show("Medians over dnorm(1.5)", c(
    "portal: build" = median_cost(200, function(k) as.list(points[k, ]), function(p) {
      do.call(timing$portal_model, p)
    }),
    diagram = median_cost(200, build, chart),
    "two doublets: build" = median_cost(50, function(k) doublets[[k]], timing$two_doublets),
    diagram = median_cost(50, function(k) timing$two_doublets(doublets[[k]]), chart)
  ))
}

# The vignette's own recipe.
sections$recipe <- function() {
  code <- readLines("vignettes/phase-transition.Rmd")
  run_chunk <- function(label) {
    start <- grep(sprintf("^```[{]r %s[,}]", label), code)
    end <- start + match("```", code[-seq_len(start)])
    eval(parse(text = code[(start + 1):(end - 1)]), globalenv())
  }
  lapply(c("model", "point"), run_chunk)
  seconds <- system.time(run_chunk("cluster"))[["elapsed"]]
  print(table(get("scan", globalenv())$kind))
  timing$show("Points a second, of 1e4 on two workers", 1e4 / seconds)
}
