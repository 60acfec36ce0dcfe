# Finds the engine's named constants, and builds a copy of the package in which each has a switch.

# These count or label the parts of a structure, so there is no other value to try.
structural <- c(
  "VECTORS", "FLAGS", "ORDERS", "SAMPLES", "MOST_BITS", "BOTH_GUESSES", "ALONG_T",
  "ALONG_ROOT_OF_T", "LINE_POINTS"
)
declaration <- "static const double [^;[]*;|(?<!typedef )enum \\{[^}]*=[^}]*\\};"

engine_files <- function(root) {
  files <- dir(file.path(root, "src"), "[.][ch]$", recursive = TRUE)
  grep("^(phases|evaluator)/", files, value = TRUE)
}

code_of <- function(root, file) {
  paste(sub("//.*", "", readLines(file.path(root, "src", file))), collapse = "\n")
}

# A row for each constant: its `file`, and its name.
find_constants <- function(root) {
  do.call(rbind, lapply(engine_files(root), function(file) {
    code <- code_of(root, file)
    declared <- unlist(regmatches(code, gregexpr(declaration, code, perl = TRUE)))
    names <- unlist(regmatches(declared, gregexpr("\\w+(?=\\s*=)", declared, perl = TRUE)))
    names <- setdiff(names, structural)
    data.frame(file = rep(file, length(names)), constant = names)
  }))
}

# A constant inside a function lasts until that ends. Declarations and the sizes of arrays stay.
add_switch <- function(code, name, number) {
  local <- sprintf("(?s)\n  (static const double|enum \\{)[^;]*\\b%s =.*?\n\\}", name)
  scope <- regexpr(if (grepl(local, code, perl = TRUE)) local else "(?s).*", code, perl = TRUE)
  use <- sprintf("(%s)(*SKIP)(*F)|(?<![.>])\\b%s\\b(?![ +\\d]*\\])", declaration, name)
  switched <- sprintf("SWITCHED(%d, %s)", number, name)
  regmatches(code, scope) <- gsub(use, switched, regmatches(code, scope), perl = TRUE)
  code
}

add_counters <- function(code) {
  code <- sub("e->values(e,", "values_taken += count, e->values(e,", code, fixed = TRUE)
  sub("s->e->jets(s->e,", "jets_taken++, s->e->jets(s->e,", code, fixed = TRUE)
}

run_r <- function(...) {
  said <- suppressWarnings(system2(file.path(R.home("bin"), "R"), c(...), TRUE, TRUE))
  if (!is.null(attr(said, "status"))) stop(paste(said, collapse = "\n"))
}

# Into the library `scratch`, beside the switches' own shared object.
install_with_switches <- function(constants, scratch) {
  root <- file.path(scratch, "source")
  dir.create(root, showWarnings = FALSE)
  parts <- c("DESCRIPTION", "NAMESPACE", "configure", "cleanup", "R", "src", "inst")
  file.copy(c(parts, "tools/mutation"), root, recursive = TRUE)
  include <- sprintf('#include "%s/mutation/switches.h"', root)
  for (file in engine_files(root)) {
    code <- add_counters(code_of(root, file))
    for (k in which(constants$file == file | endsWith(constants$file, ".h"))) {
      code <- add_switch(code, constants$constant[k], k - 1)
    }
    writeLines(c(include, code), file.path(root, "src", file))
  }
  run_r("CMD SHLIB -o", file.path(scratch, "switches.so"), file.path(root, "mutation/switches.c"))
  run_r("CMD INSTALL --preclean --no-docs --no-test-load -l", scratch, root)
}
