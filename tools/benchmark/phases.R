# The sections of run.R that count the transitions found. Each has seeds of its own, which neither
# the tests nor any tuning has.
timing <- shared

on_all_cores <- timing$on_all_cores

sections$transitions <- function() {
  seeds <- 515000 + seq_len(600)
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
    seeds <- 520000 + seq_len(sizes[[family]])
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
      sum(vapply(530000 + 1:100, function(seed) {
        set.seed(seed)
        case <- timing$hidden_well_case(count, width)
        any(phase_diagram(case$model, case$interval, case$limits)$transitions$global)
      }, NA))
    }))
    cat(count, "fields:", sprintf("%d at %g", found, widths[[count]]), "\n")
  }
}

sections$brief <- function() {
  found <- function(life, shape) {
    sum(timing$rows_for(541000 + 1:100, function(seed) {
      set.seed(seed)
      sum(timing$try_diagram(timing$brief_phase_case(life, shape))[3:5]) == 0
    }))
  }
  cat("\nBrief phases that are found, of 100, by their life as a share of T\n")
  lives <- c("1e-2" = 1e-2, "1e-4" = 1e-4, "1e-6" = 1e-6, "1e-8" = 1e-8)
  print(rbind(parabola = sapply(lives, found, "parabola"), smooth = sapply(lives, found, "smooth")))
  cat("The same for a pulse\n")
  print(sapply(c("0.4" = 0.4, "0.3" = 0.3, "0.1" = 0.1), found, "pulse"))
}

sections$invariance <- function() {
  for (has_loops in c(FALSE, TRUE)) {
    cat("\nPortals in disguise,", if (has_loops) "at one loop\n" else "as polynomials\n")
    print(t(sapply(names(timing$disguises), function(disguise) {
      seeds <- 550000 + 1:300
      rows <- timing$rows_for(seeds, function(seed) timing$try_disguise(disguise, has_loops, seed))
      differs <- rowSums(rows[, c("missed", "invented", "warned")]) > 0
      if (any(differs)) cat(disguise, "differs at the seeds", seeds[differs], "\n")
      colSums(rows)
    })))
  }
}

# The neutral slice of the five fields is a model of three, and has the same transitions as long as
# the charge and CP stay unbroken.
sections$slices <- function() {
  points <- timing$named_models$draw_n2hdm(100, 560000)
  rows <- timing$rows_for(seq_len(nrow(points)), function(k) {
    found <- lapply(c(FALSE, TRUE), function(neutral) {
      model <- do.call(timing$named_models$n2hdm, c(points[k, ], neutral = neutral))
      suppressWarnings(phase_diagram(model, c(0, 300), 600))
    })
    t <- lapply(found, function(x) x$transitions$temperature[x$transitions$global])
    deepest <- found[[1]]$paths[found[[1]]$paths$phase %in% found[[1]]$deepest$phase, ]
    agrees <- isTRUE(all.equal(t[[1]], t[[2]], tolerance = 1e-8))
    is_neutral <- max(abs(unlist(deepest[c("cb", "cp")]))) < 1e-3
    if (!agrees && is_neutral) cat("Point", k, "differs\n")
    c(
      models = 1, transitions = length(t[[2]]), agree = agrees,
      "differ, but leave the slice" = !agrees && !is_neutral, warned = nrow(found[[1]]$doubts) > 0
    )
  })
  cat("\nn2hdm() against its neutral slice\n")
  print(colSums(rows))
}
