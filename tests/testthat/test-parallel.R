test_that("results do not depend on the number of threads", {
  set.seed(6)
  ysq <- mixed_arguments(2e5)
  each_path(function(path) {
    for (part in c("real", "complex")) {
      values <- lapply(1:2, function(threads) with_threads(threads, J_B(ysq, part = part)))
      expect_same_bits(values[[1]], values[[2]])
    }
  })
})

test_that("a bad thread count is an error", {
  for (threads in list(0, 1.5, NA, "2", c(1, 2))) {
    expect_error(with_threads(threads, J_B(1:2)), "`thermalfuncs.threads` must be one whole number")
  }
})

test_that("threads stay within the option, its default and OMP_THREAD_LIMIT", {
  skip_if_not(dir.exists("/proc/self/task"))
  started <- function(...) {
    as.integer(run_in_new_r(env = c(...), {
      asked <- as.double(Sys.getenv("ASKED"))
      if (!is.na(asked)) options(thermalfuncs.threads = asked)
      before <- length(dir("/proc/self/task"))
      invisible(thermalfuncs::J_B(1:1e6))
      cat(length(dir("/proc/self/task")) - before)
    }))
  }
  expect_lte(started("OMP_NUM_THREADS=8"), 1)
  expect_identical(started("ASKED=1"), 0L)
  expect_identical(started("ASKED=100000", "OMP_THREAD_LIMIT=1"), 0L)
})

test_that("forked children work after a threaded call", {
  skip_on_os("windows")
  printed <- run_in_new_r({
    ysq <- -seq_len(2e5)
    parent <- thermalfuncs::J_B(ysq)
    same <- parallel::mclapply(1:2, mc.cores = 2, function(i) {
      if (i == 2) unloadNamespace("thermalfuncs") # as if the child were the first to load it
      identical(thermalfuncs::J_B(ysq), parent)
    })
    cat(unlist(same))
  })
  expect_identical(printed, "TRUE TRUE")
})

test_that("a socket cluster works", {
  cluster <- parallel::makePSOCKcluster(2)
  on.exit(parallel::stopCluster(cluster))
  parallel::clusterCall(cluster, eval, call(".libPaths", .libPaths()))
  ysq <- list(-(1:1e5), 1:10)
  expect_identical(parallel::parLapply(cluster, ysq, J_F), lapply(ysq, J_F))
})

test_that("long calls can be interrupted", {
  # A time limit is noticed just where Ctrl-C is. Each call would otherwise take seconds to hours.
  slow_calls <- alist(
    J_B(rep(c(-1e300, -2e300), 1e7)), J_B(rep(-1e-9, 1e5), "bessel", 1, max_n = 1e6),
    J_B(rep(-5e11, 1e4), "quad", max_n = 1e6), J_B(rep(-1e-9, 1e4), "approx", 2, step = 1e-10),
    polylog(7.5, rep(3i, 1e6))
  )
  for (slow in slow_calls) {
    expect_error({
      setTimeLimit(elapsed = 0.3, transient = TRUE)
      eval(slow)
    }, "time limit")
    setTimeLimit()
  }
})
