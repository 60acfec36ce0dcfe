# What the benchmarks share: the workloads, and timing as ratios within one run.

workloads <- list(
  physical = function(n) 10^runif(n, -3, 3),
  scan = function(n) seq(-3, 100, length.out = n),
  tachyonic = function(n) -runif(n, 0, 100),
  mixed = function(n) runif(n, -50, 50),
  heavy = function(n) 10^runif(n, 3, 5.6),
  deep = function(n) -10^runif(n, 2, 8),
  light = function(n) 10^runif(n, -10, 0),
  zeros = function(n) as.double(sample(0:3, n, TRUE)),
  wide = function(n) 10^runif(n, -8, 6),
  spectrum = function(n) sample(spectrum(n / 10)$msq / 100^2)
)

# Ten species side by side, as a model has them: massless, light, tachyonic and very heavy.
spectrum <- function(rows) {
  h <- runif(rows, 0, 300)
  list(
    msq = cbind(
      outer(h / 246, c(80.4, 91.2, 173, 4.2, 1.8, 0.1))^2, 0,
      0.387 * h^2 - 7812, 0.129 * h^2 - 7812, 1e8 + h^2
    ),
    dof = c(6, 3, 12, 12, 4, 4, 2, 1, 3, 1), fermion = 1:10 %in% 3:6
  )
}

# The first decile of each function's times. They take turns, so that all meet the same machine. The
# decile leaves out the calls that pay for a garbage collection or for fresh pages from the system,
# which can be most calls, and cost the same whatever is computed.
seconds <- function(..., rounds = 501) {
  functions <- list(...)
  times <- replicate(rounds, vapply(functions, function(run) {
    start <- Sys.time()
    run()
    as.double(Sys.time()) - as.double(start)
  }, 0))
  apply(rbind(times, deparse.level = 0), 1, quantile, 0.1, type = 1, names = FALSE)
}

time_ratio <- function(run, baseline, rounds = 501) {
  times <- seconds(run, baseline, rounds = rounds)
  times[[1]] / times[[2]]
}

thousand_dnorms <- compiler::cmpfun(function() for (i in 1:1e3) dnorm(1.5))

# Once a large block has been freed, glibc keeps smaller ones, and exp() pays for no fresh pages.
invisible(c(length(numeric(3e6)), gc()))
exponents <- runif(1e5, -20, 0)
baseline <- function() exp(exponents)
# R's heap grows for the first few thousand results, and most of those land on fresh pages.
invisible(seconds(baseline, rounds = 4000))

# The time of `fun(ysq)` per value, over that of exp().
per_exp <- function(fun, ysq) {
  force(ysq)
  time_ratio(function() fun(ysq), baseline) * length(exponents) / length(ysq)
}

# The same for a function too slow for many rounds. exp() runs many times in each.
slow_per_exp <- function(fun, ysq) {
  force(ysq)
  times <- do.call(seconds, c(function() fun(ysq), rep(list(baseline), 25), rounds = 21))
  times[[1]] / median(times[-1]) * length(exponents) / length(ysq)
}

show <- function(title, table) {
  cat("\n", title, "\n", sep = "")
  print(signif(table, 2))
}

on_all_cores <- function(x, f) parallel::mclapply(x, f, mc.preschedule = FALSE)

# The rows that `f` gives for each of `x`, which are handed to the cores in small batches.
rows_for <- function(x, f) {
  batches <- split(x, seq_along(x) %/% 20)
  do.call(rbind, on_all_cores(batches, function(batch) do.call(rbind, lapply(batch, f))))
}
