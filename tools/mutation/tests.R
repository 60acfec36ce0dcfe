# Runs single tests and workloads with some constants switched off, each in a process of its own.

# A jet costs about this many values.
values_per_jet <- 8

load_helpers <- function() {
  helpers <- new.env(parent = asNamespace("thermalfuncs"))
  for (file in dir(".", "^helper")) sys.source(file, helpers)
  helpers
}

# The calls of test_that() in these files. Each becomes a function that says whether it passes.
load_tests <- function(files, helpers) {
  tests <- list()
  for (file in files) {
    within_file <- new.env(parent = helpers)
    within_file$test_that <- function(name, code) {
      label <- paste0(sub("^test-(.*)[.]R$", "\\1", file), ": ", name)
      tests[[label]] <<- as_function(substitute(code), within_file)
    }
    sys.source(file, within_file)
  }
  tests
}

# Outside test_that(), the first expectation that fails is an error.
as_function <- function(code, envir) {
  force(code)
  force(envir)
  function() {
    testthat::local_edition(3)
    grDevices::pdf(NULL)
    run <- function() is.character(utils::capture.output(eval(code, new.env(parent = envir))))
    tryCatch(run(), skip = function(e) TRUE, error = function(e) FALSE)
  }
}

evaluations_of <- function(workload) {
  total <- function() sum(.C("count_evaluations", double(2))[[1]] * c(1, values_per_jet))
  before <- total()
  set.seed(1)
  workload()
  total() - before
}

# What `work` returns while the rows `off` of `constants` are switched off. NULL if it crashes, or
# has not ended within `seconds`.
with_switches <- function(work, constants, off, seconds = 30) {
  job <- parallel::mcparallel(mc.set.seed = FALSE, {
    are_off <- seq_len(nrow(constants)) %in% off
    .C("set_switches", nrow(constants), are_off, constants$off, NAOK = TRUE)
    suppressMessages(suppressWarnings(work()))
  })
  said <- suppressWarnings(parallel::mccollect(job, wait = FALSE, timeout = seconds))
  if (is.null(said)) {
    tools::pskill(job$pid, tools::SIGKILL)
    suppressWarnings(parallel::mccollect(job))
  }
  said[[1]]
}
