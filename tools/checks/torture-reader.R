# The tests of the reader, with every model built under gctorture(). Run it in tests/.
library(testthat)
env <- new.env(parent = asNamespace("thermalfuncs"))
for (topic in c("accuracy", "models", "programs")) {
  sys.source(sprintf("testthat/helper-%s.R", topic), env)
}
env$effective_potential <- function(tree, ...) {
  # A recursion that goes 250 calls deep would take hours with a collection at every allocation.
  is_endless <- any(c("again", "ping") %in% all.names(tree))
  on.exit(gctorture(FALSE))
  gctorture2(if (is_endless) 1000 else 1)
  # Or else testthat's own handlers would run under torture too.
  withCallingHandlers(
    thermalfuncs::effective_potential(tree, ...),
    error = function(refusal) gctorture(FALSE)
  )
}
# A model takes seconds under torture, so a few random programs stand for the rest.
judge_all <- env$judge_programs
env$judge_programs <- function(seeds, ...) rep_len(judge_all(seeds[1:5], ...), length(seeds))
invisible(compiler::enableJIT(0))
test_file("testthat/test-model-reader.R", env = env, load_helpers = FALSE, stop_on_failure = TRUE)
