# Installs Deriv, which the tests need and Debian 12 lacks, into the library given as the argument.
library <- commandArgs(trailingOnly = TRUE)
dir.create(library, recursive = TRUE, showWarnings = FALSE)
if (identical(unname(getOption("repos")["CRAN"]), "@CRAN@")) {
  chooseCRANmirror(ind = 1, local.only = TRUE)
}
setwd(tempdir())
downloaded <- download.packages("Deriv", ".", available.packages(filters = "duplicates"))
if (nrow(downloaded) == 0) {
  stop("The tests need the Deriv package, which could not be downloaded from CRAN.")
}
untar(downloaded[1, 2])

# Deriv asks for R 4.5 because Deriv_cpp(), which is not used here, calls two newer functions of R's
# C interface. This private copy gets stand-ins for them. Its R code is unchanged.
if (getRversion() < "4.5.0") {
  description <- readLines("Deriv/DESCRIPTION")
  writeLines(sub("R \\(>= 4\\.5[.0]*\\)", "R", description), "Deriv/DESCRIPTION")
  writeLines(con = "Deriv/src/Makevars", paste(
    "PKG_CPPFLAGS = '-DR_getVarEx(symbol,env,inherits,otherwise)=Rf_findVar(symbol,env)'",
    if (getRversion() < "4.4.1") "'-DRf_allocLang(n)=Rf_lcons(R_NilValue,Rf_allocList((n)-1))'"
  ))
}
install.packages("Deriv", library, repos = NULL, type = "source", quiet = TRUE)
invisible(loadNamespace("Deriv", lib.loc = c(library, .libPaths())))
