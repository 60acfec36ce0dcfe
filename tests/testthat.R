library(testthat)
library(thermalfuncs)

test_check("thermalfuncs")
