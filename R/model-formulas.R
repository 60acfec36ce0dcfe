# What src/r/reader_*.c ask of R while they read a model's formulas: mostly the words of errors.

is_formula <- function(x) {
  inherits(x, "formula") && length(x) == 2
}

shortened <- function(part, width) {
  text <- deparse(.Call(C_prune_call, part), 500, nlines = 1)
  if (nchar(text, "bytes") > width && isTRUE(nchar(text, allowNA = TRUE) > width)) {
    text <- paste0(substr(text, 1, width - 3), "...")
  }
  text
}

capitalised <- function(text) {
  paste0(toupper(substr(text, 1, 1)), substring(text, 2))
}

place_in_words <- function(place, with_entry = place$row > 0) {
  paste0(
    if (with_entry) sprintf("entry [%d, %d] of ", place$row, place$column),
    quoted(place$argument),
    if (!is.null(place$species)) paste(" of species", quoted(place$species)),
    if (!is.null(place$inside)) sprintf(", within the function `%s`", shortened(place$inside, 30))
  )
}

refuse_part <- function(part, fault, detail, place) {
  if (fault %in% c("not_a_formula", "not_real", "not_hermitian")) {
    refuse_entry(fault, detail, place)
  }
  cannot <- "cannot be differentiated"
  why <- switch(fault,
    unknown = sprintf(
      "is unknown: it is none of %s, and no parameter has that name", quoted(place$variables)
    ),
    fails = paste("cannot be evaluated:", conditionMessage(detail)),
    not_a_number = paste("must be one finite number, not", describe(detail)),
    not_differentiable = sprintf(
      "%s: `%s` is none of R's functions that ?effective_potential lists",
      cannot, shortened(detail, 30)
    ),
    bad_arguments = paste(cannot, "with these arguments"),
    complex_argument = paste(cannot, "with a complex argument, as it has a branch cut or poles"),
    branches = paste0(cannot, ": it branches on a field or `T`"),
    loops = paste0(cannot, ": it is a loop on a field or `T`"),
    dots = paste0(cannot, ": it passes arguments through `...`"),
    recursive = sprintf("%s: the function `%s` is recursive", cannot, shortened(detail, 30)),
    circular = "is a formula that contains itself"
  )
  stop_with("In %s, `%s` %s.", place_in_words(place), shortened(part, 60), why)
}

refuse_entry <- function(fault, detail, place) {
  where <- capitalised(place_in_words(place))
  if (fault == "not_a_formula") {
    stop_with("%s must be a finite number or a one-sided formula, not %s.", where, describe(detail))
  }
  if (fault == "not_real") {
    stop_with("%s must be real, but %s has an imaginary part.", where, describe(detail))
  }
  if (place$row == place$column) {
    stop_with("%s must be real, as a squared mass is, but it has an imaginary part.", where)
  }
  stop_with(
    "%s must be %s, but entries [%3$d, %4$d] and [%4$d, %3$d] %5$s.",
    place_in_words(place, FALSE), if (detail) "symmetric" else "Hermitian", place$row, place$column,
    if (detail) "differ" else "are not conjugates"
  )
}

warn_of_namesake <- function(name, inside) {
  warning(call. = FALSE, sprintf(
    "In %s, `%s` is the number of that name in its environment. To mean the model's `%2$s`, %s.",
    if (is.null(inside)) "a function" else sprintf("the function `%s`", shortened(inside, 30)),
    as.character(name), "pass it as an argument"
  ))
}

function_named <- function(name, env) {
  get0(as.character(name), env, "function")
}

is_built_in <- function(env) {
  isNamespace(env) && getNamespaceName(env) %in% c("base", "stats", "utils", "thermalfuncs")
}

# The call with its arguments' full names, and a frame for them. NULL if any go to `...`.
prepare_call <- function(f, call) {
  matched <- match.call(f, call, expand.dots = FALSE, envir = emptyenv())
  if (!"..." %in% names(matched)) list(matched, new.env(parent = environment(f)))
}
