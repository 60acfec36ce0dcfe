# The installed package's worst error in eps, over both functions and all orders, on a file from
# tools/reference/tabulate.py: `Rscript tools/benchmark/accuracy.R FILE`, from the root.
library(thermalfuncs)
source("tests/testthat/helper-accuracy.R")
reference <- read.csv(commandArgs(trailingOnly = TRUE))

worst <- list()
each_path(function(path) {
  for (part in c("real", "imaginary")) {
    errors <- 0
    each_function(function(fun, d, column) {
      exact <- reference[[paste0(column, if (part == "imaginary") "_im")]]
      computed <- fun(reference$ysq, derivative = d, part = part)
      errors <<- pmax(errors, error_in_eps(computed, exact, reference$ysq, d))
    })
    worst[[paste(path, part)]] <<- tapply(errors, reference$region, max)
  }
})
print(round(cbind(arguments = table(reference$region), do.call(cbind, worst)), 2))
