# Shows that each named constant of the engine is needed: `Rscript tools/mutation/run.R`.
#
# constants.csv has, for each, a value that switches it off, and the input that needs it. That is a
# test which then fails or hangs, or a workload which then takes 3% more evaluations. If
# the input no longer shows it, all the others are tried, and the table is written again.

# Not in the workspace, where the tests' formulas would find these names.
local({
  for (file in c("constants.R", "tests.R")) source(file.path("tools/mutation", file), local = TRUE)
  more_work <- 1.03
  table_file <- normalizePath("tools/mutation/constants.csv")
  constants <- merge(find_constants("."), utils::read.csv(table_file), all.x = TRUE)
  if (anyNA(constants$off)) {
    stop("constants.csv needs a row for ", toString(constants$constant[is.na(constants$off)]))
  }

  # Not in tempdir(), which a process removes when it crashes.
  scratch <- tempfile("mutation", dirname(tempdir()))
  dir.create(scratch)
  on.exit(unlink(scratch, recursive = TRUE))
  install_with_switches(constants, scratch)
  dyn.load(file.path(scratch, "switches.so"), local = FALSE)
  library(thermalfuncs, lib.loc = scratch)
  library(testthat)
  Sys.setenv(TESTTHAT = "true")

  setwd("tests/testthat")
  helpers <- load_helpers()
  sys.source("../../tools/mutation/workloads.R", helpers)
  workloads <- stats::setNames(helpers$workloads, paste("work:", names(helpers$workloads)))
  uses_engine <- function(file) {
    any(grepl("phase_diagram|critical_temperature|trace_phase|bounce[(]", readLines(file)))
  }
  tests <- load_tests(Filter(uses_engine, dir(".", "^test-")), helpers)

  shows_need <- function(input, k) {
    if (input %in% names(tests)) {
      passes <- function(off) isTRUE(with_switches(tests[[input]], constants, off))
      return(!passes(k) && passes(NULL))
    }
    count <- function() evaluations_of(workloads[[input]])
    changed <- with_switches(count, constants, k)
    !is.numeric(changed) || changed > more_work * with_switches(count, constants, NULL)
  }
  inputs <- c(names(workloads), names(tests))
  found <- parallel::mclapply(seq_len(nrow(constants)), mc.preschedule = FALSE, function(k) {
    known <- intersect(constants$needed_by[k], inputs)
    c(Find(function(input) shows_need(input, k), union(known, inputs)), "")[1]
  })
  constants$needed_by <- unlist(found)
  utils::write.csv(constants, table_file, row.names = FALSE)
  unneeded <- constants[constants$needed_by == "", ]
  cat(nrow(constants) - nrow(unneeded), "of", nrow(constants), "constants are needed\n")
  if (nrow(unneeded) > 0) stop("Nothing needs ", toString(paste(unneeded$file, unneeded$constant)))
})
