# Models with known bubbles. The reference tables name them, and those of doublets.R, in R code.

higgs_sectors <- new.env()
sys.source(testthat::test_path("reference", "doublets.R"), higgs_sectors)

run_code <- function(code) eval(str2lang(as.character(code)), higgs_sectors)
