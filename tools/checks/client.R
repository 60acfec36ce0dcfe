reference <- read.csv("tests/testthat/reference/values.csv")
# This comes first, since the client itself has to load thermalfuncs.
computed <- thermalclient::boson(reference$ysq)

library(thermalfuncs)
source("tests/testthat/helper-accuracy.R")
stopifnot(
  error_in_eps(computed, reference$B0, reference$ysq, 0) <= 2,
  grepl("no value", try(thermalclient::boson(-Inf), silent = TRUE))
)
