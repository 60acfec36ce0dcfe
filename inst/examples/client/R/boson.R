boson <- function(ysq) .Call("boson", as.double(ysq), PACKAGE = "thermalclient")
