# The sections of run.R that count right bounces and histories. Each has seeds of its own, which
# neither the tests nor any tuning has.
timing <- shared

# The true action is taken to be that at a tolerance of 1e-10.
sections$bounces <- function() {
  counts <- sapply(names(timing$bounce_families), function(family) {
    seeds <- 610000 + 1:500
    rows <- timing$rows_for(seeds, function(seed) {
      set.seed(seed)
      case <- timing$bounce_families[[family]]()
      found <- suppressWarnings(rbind(
        timing$solve_case(case), timing$solve_case(case, tolerance = 1e-10)
      ))
      c(
        is_ok = found$status[1] == "ok", is_failed = found$status[1] == "failed",
        error = found$error[1], miss = abs(found$action[1] / found$action[2] - 1)
      )
    })
    ratio <- rows[, "miss"] / rows[, "error"]
    if (any(ratio > 1, na.rm = TRUE)) {
      cat(family, "misses at the seeds", seeds[which(ratio > 1)], "\n")
    }
    c(
      cases = nrow(rows), ok = sum(rows[, "is_ok"]), failed = sum(rows[, "is_failed"]),
      warned = sum(rows[, "error"] > 1e-6, na.rm = TRUE), above = sum(ratio > 1, na.rm = TRUE),
      "worst ratio" = signif(max(ratio, na.rm = TRUE), 2)
    )
  })
  cat("\nbounce(): how often the true error is above the stated one\n")
  print(t(counts))
}

sections$disguises <- function() {
  counts <- sapply(names(timing$bounce_disguises), function(disguise) {
    seeds <- 620000 + 1:200
    rows <- timing$rows_for(seeds, function(seed) {
      found <- suppressWarnings(timing$try_bounce_disguise(disguise, seed %% 2 == 0, seed))
      differs <- found$status[1] != found$status[2] ||
        isTRUE(abs(found$action[2] / found$action[1] - 1) > 2e-6)
      c(cases = 1, bubbles = found$status[1] == "ok", differ = differs)
    })
    if (any(rows[, "differ"] > 0)) cat(disguise, "differs at", seeds[rows[, "differ"] > 0], "\n")
    colSums(rows)
  })
  cat("\nbounce() on models in disguise, half of them at one loop\n")
  print(t(counts))
}

count_histories <- function(model, points, interval, limits) {
  rows <- timing$rows_for(seq_len(nrow(points)), function(k) {
    history <- tryCatch(
      suppressWarnings(thermal_history(do.call(model, points[k, ]), interval, limits)),
      error = function(failure) NULL
    )
    data.frame(
      is_error = is.null(history), steps = NROW(history$steps),
      is_trapped = any(history$steps$status %in% c("trapped", "incomplete")),
      doubts = toString(sort(unique(history$doubts$reason)))
    )
  })
  print(c(
    models = nrow(rows), errors = sum(rows$is_error), steps = sum(rows$steps),
    trapped = sum(rows$is_trapped), "with doubts" = sum(nzchar(rows$doubts))
  ))
  print(table(rows$doubts[nzchar(rows$doubts)]))
}

sections$histories <- function() {
  cat("\nthermal_history() on portals\n")
  set.seed(500001)
  count_histories(timing$portal_model, timing$draw_portals(2000), c(0, 400), 600)
  for (family in c("two_doublets", "n2hdm", "cxsm")) {
    cat("\nOn", family, "\n")
    points <- timing$named_models[[paste0("draw_", family)]](100, 630000)
    limits <- if (family == "cxsm") 1000 else 600
    count_histories(timing$named_models[[family]], points, c(0, 300), limits)
  }
}

# judged.csv has the first 200 of those portals, in the form of the tests' cooling.csv. They were
# cooled by a separate program in plain R, which shares only the phase diagram with the package.
sections$judged <- function() {
  judged <- utils::read.csv("tools/benchmark/judged.csv")
  differences <- unlist(timing$on_all_cores(split(judged, judged$model), function(rows) {
    history <- suppressWarnings(thermal_history(timing$run_code(rows$model[1]), c(1, 400), 600))
    toString(timing$differences_from_judge(history, rows))
  }))
  cat(
    "\nOf", length(differences), "judged portals with", sum(judged$step > 0),
    "steps, these differ\n"
  )
  print(differences[nzchar(differences)])
}
