# What src/r/reader asks of R while it reads a model's formulas.

reader_cache <- new.env()

# The functions of src/r/reader/known_functions.c, and the place of each one's entry there.
known_functions <- function(entries = NULL) {
  if (!is.null(entries)) {
    names <- strsplit(entries, " ", fixed = TRUE)
    homes <- lapply(c("base", "stats", "utils", "methods", "thermalfuncs"), asNamespace)
    find <- function(name) {
      get(name, Find(function(home) exists(name, home, inherits = FALSE), homes))
    }
    places <- rep(seq_along(names) - 1L, lengths(names))
    reader_cache$functions <- list(lapply(unlist(names), find), places)
  }
  reader_cache$functions
}

find_function <- function(f, env) {
  if (is.function(f)) f else get(as.character(f), env, mode = "function")
}

# Whether the call's entry at `place` goes to an argument whose default is TRUE or FALSE.
is_flag_argument <- function(f, call, place) {
  marker <- new.env()
  call[[place]] <- marker
  matched <- tryCatch(as.list(match.call(f, call, envir = emptyenv())), error = function(e) NULL)
  name <- names(Filter(function(x) identical(x, marker), matched))
  isTRUE(name %in% names(Filter(function(x) isTRUE(x) || isFALSE(x), formals(f))))
}

# A stand-in for do.call(), which returns the call and its environment.
call_builder <- function() {
  function(what, args, quote = FALSE, envir = parent.frame()) {
    if (!is.list(args)) stop("the second argument must be a list")
    head <- if (is.character(what)) as.name(what) else what
    list(as.call(c(list(head), if (quote) lapply(args, enquote) else args)), envir)
  }
}

# The call of `f<-` that R makes for f(whole, ...) <- value.
replacement_call <- function(target, whole, value) {
  as_code <- function(x) if (is.language(x)) enquote(x) else x
  head <- target[[1]]
  setter <- function(name) as.name(paste0(as.character(name), "<-"))
  if (is.call(head)) head[[3]] <- setter(head[[3]]) else head <- setter(head)
  as.call(c(list(head, as_code(whole)), as.list(target)[-(1:2)], list(value = as_code(value))))
}

in_braces <- function(expressions) {
  as.call(c(quote(`{`), as.list(expressions)))
}

# The functions between `env` and the top level whose names pass a test. None is a package's.
functions_named <- function(env, is_wanted) {
  found <- list()
  while (!isNamespace(env) && !identical(env, emptyenv()) && !identical(env, baseenv())) {
    names <- names(env)
    wanted <- mget(names[is_wanted(names)], env, "function", list(NULL))
    found <- c(found, Filter(Negate(is.null), wanted))
    env <- if (identical(env, globalenv())) emptyenv() else parent.env(env)
  }
  found
}

users_methods <- function(classes, env) {
  functions_named(env, function(names) {
    is_method <- Reduce(`|`, lapply(paste0(".", classes), endsWith, x = names))
    is_method & !startsWith(names, "print.") & !startsWith(names, "plot.")
  })
}

# An S4 generic keeps its methods in a table beside it.
methods_of_generic <- function(generic, env) {
  s3 <- functions_named(env, function(names) startsWith(names, paste0(generic, ".")))
  c(s3, get0(".MTable", env))
}
