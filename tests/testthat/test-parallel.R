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

test_that("a model's rows do not depend on the number of threads, in a fork either", {
  set.seed(7)
  points <- cbind(c(0, runif(5000, -300, 300)), c(0, runif(5000, -300, 300)))
  temperature <- c(0, runif(5000, 0, 300))
  mixing <- matrix(c(~ h^2, ~ h * s, 1, ~ h * s, ~ s^2, 2, 1, 2, ~ h^2 + s^2), 3)
  singular <- effective_potential(~ h^4 * log(h^2), c("h", "s"), species(mixing, 1), 1)
  for (model in c(dressed_singlet("arnold-espinosa"), singular)) {
    run <- function(threads) with_threads(threads, model(points, temperature, TRUE))
    expect_identical(run(2), run(1))
    if (.Platform$OS.type == "unix") {
      expect_identical(parallel::mclapply(1:2, run, mc.cores = 2)[[2]], run(1))
    }
  }
  root <- effective_potential(~ sqrt(h), "h")
  expect_warning(with_threads(2, root(c(1:5000, -1), 0)), "NaNs produced")
})

test_that("a bad thread count is an error", {
  for (threads in list(0, 1.5, NA, "2", c(1, 2))) {
    expect_error(with_threads(threads, J_B(1:2)), "`thermalfuncs.threads` must be one whole number")
  }
})

test_that("threads start when they may, and end with the call", {
  skip_if_not(dir.exists("/proc/self/task"))
  skip_if(length(parallel::mcaffinity()) < 2)
  # Linux counts processor time for the process, ended threads included, and for its main thread.
  helped <- function(...) {
    unset <- c(OMP_NUM_THREADS = NA, OMP_THREAD_LIMIT = NA, OPENBLAS_NUM_THREADS = "1")
    printed <- run_in_new_r(env = replace(unset, names(c(...)), c(...)), {
      asked <- as.double(Sys.getenv("ASKED"))
      if (!is.na(asked)) options(thermalfuncs.threads = asked)
      ticks <- function(folder) as.double(scan(file.path(folder, "stat"), "", quiet = TRUE)[14])
      counts <- function() {
        main <- file.path("/proc/self/task", Sys.getpid())
        c(ticks("/proc/self"), ticks(main), length(dir("/proc/self/task")))
      }
      ysq <- -1e300 * seq_len(4e5)
      before <- counts()
      invisible(thermalfuncs::J_B(ysq))
      cat(counts() - before, sep = "\n")
    })
    change <- as.double(printed)
    expect_identical(change[3], 0)
    change[1] - change[2] > max(3, change[1] / 10)
  }
  expect_true(helped(OMP_NUM_THREADS = "8"))
  expect_true(helped(ASKED = "2", OMP_NUM_THREADS = "1"))
  expect_false(helped(OMP_NUM_THREADS = "1"))
  expect_false(helped(ASKED = "1"))
  expect_false(helped(ASKED = "100000", OMP_THREAD_LIMIT = "1"))
})

test_that("another package's OpenMP works in a forked child after a threaded call", {
  skip_on_os("windows")
  skip_if_not_installed("mgcv")
  printed <- run_in_new_r({
    invisible(thermalfuncs::J_B(1:1e5))
    largest <- function(i) mgcv::slanczos(diag(50:1), 2, nt = 2)$values[1]
    cat(round(unlist(parallel::mclapply(1:2, largest, mc.cores = 2))))
  })
  expect_identical(printed, "50 50")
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
