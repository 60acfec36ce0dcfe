# Measures the installed package: `Rscript tools/benchmark/run.R [section ...]`, from the root.
library(thermalfuncs)
shared <- new.env()
source("tools/benchmark/timing.R", shared)
for (helper in Sys.glob("tests/testthat/helper-*.R")) source(helper, shared)
options(thermalfuncs.threads = 1)
sections <- list()
for (topic in c("functions", "models", "searches", "phases", "tunnelling")) {
  source(sprintf("tools/benchmark/%s.R", topic))
}

chosen <- commandArgs(trailingOnly = TRUE)
stopifnot(chosen %in% names(sections))
seconds <- shared$seconds(shared$baseline)
cat(sprintf("%s; exp() takes %.1f ns a value\n", R.version.string, seconds * 1e4))
for (section in if (length(chosen)) chosen else names(sections)) {
  # A section's draws do not depend on which others are run.
  set.seed(sum(utf8ToInt(section) * seq_len(nchar(section))))
  sections[[section]]()
}
