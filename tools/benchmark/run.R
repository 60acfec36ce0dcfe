# The speed of the installed package: `Rscript tools/benchmark/run.R [section ...]`, from the root.
library(thermalfuncs)
set.seed(1)
shared <- new.env()
source("tools/benchmark/timing.R", shared)
for (topic in c("accuracy", "models", "programs", "transitions", "histories", "diagrams")) {
  source(sprintf("tests/testthat/helper-%s.R", topic), shared)
}
options(thermalfuncs.threads = 1)
sections <- list()
source("tools/benchmark/functions.R")
source("tools/benchmark/models.R")
source("tools/benchmark/phases.R")

chosen <- commandArgs(trailingOnly = TRUE)
stopifnot(chosen %in% names(sections))
seconds <- shared$seconds(shared$baseline)
cat(sprintf("%s; exp() takes %.1f ns a value\n", R.version.string, seconds * 1e4))
for (section in if (length(chosen)) chosen else names(sections)) sections[[section]]()
