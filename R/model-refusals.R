# The words of the errors that src/r/reader raises for a model's formulas.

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

# The user's function that this frame belongs to, or is written inside. NULL in a formula.
function_around <- function(env) {
  while (!identical(env, emptyenv()) && !isTRUE(attr(env, "thermalfuncs_frame"))) {
    if (is.name(attr(env, "thermalfuncs_frame"))) {
      return(sprintf("the function `%s`", shortened(attr(env, "thermalfuncs_frame"), 30)))
    }
    env <- parent.env(env)
  }
}

place_in_words <- function(place, with_entry = place$row > 0) {
  inside <- function_around(place$env)
  paste0(
    if (with_entry) sprintf("entry [%d, %d] of ", place$row, place$column),
    quoted(place$argument),
    if (!is.null(place$species)) paste(" of species", quoted(place$species)),
    if (!is.null(inside)) paste(", within", inside)
  )
}

refuse_part <- function(part, fault, detail, place) {
  if (fault %in% c("not_a_formula", "not_real", "not_hermitian")) {
    refuse_entry(fault, detail, place)
  }
  why <- reason_for(fault, part, detail, place$variables)
  stop_with("In %s, `%s` %s", place_in_words(place), shortened(part, 60), why)
}

# For a function that may not be given a field, `detail` says whether it was given `T` itself.
reason_for <- function(fault, part, detail, variables) {
  called <- if (is.call(part)) shortened(part[[1]], 30)
  cannot <- function(why, ...) {
    if_flag <- if (isTRUE(detail)) "If `T` means `TRUE` here, write `TRUE`."
    paste(c(paste0("cannot be differentiated", why, "."), ..., if_flag), collapse = " ")
  }
  switch(fault,
    unknown = sprintf(
      "is unknown: it is none of %s, and no parameter has that name.", quoted(variables)
    ),
    no_function = sprintf("cannot be evaluated: there is no function `%s`.", called),
    fails = paste0("cannot be evaluated: ", conditionMessage(detail), "."),
    not_a_number = sprintf("must be one finite number, not %s.", describe(detail)),
    not_summed = paste0(
      "must be one finite number, not ", if (is.null(detail)) "a vector" else describe(detail),
      ". To add up the terms of a vector, use `sum()`."
    ),
    not_differentiable = cannot(
      sprintf(": `%s` is given something that depends on a field or `T`", called),
      "Write that part with the functions that ?effective_potential lists."
    ),
    bad_arguments = cannot(" with these arguments", "Give it only the first."),
    complex_argument = cannot(" with a complex argument", "Take `Re()` or `Im()` of it first."),
    branches = cannot(
      ": it branches on a field or `T`",
      "Write one expression for all values, with `abs()` if it has a kink."
    ),
    list_arithmetic = cannot(": it computes with a list or data frame", "Take out its columns."),
    drops_nan = cannot(
      ": `na.rm` would drop a root or logarithm wherever a field makes it NaN", "Leave `na.rm` out."
    ),
    catches = cannot(
      ": whether it catches a warning could depend on a field or `T`",
      "Keep those outside it."
    ),
    methods = cannot(
      ": one of your own methods uses a field or `T`", "Call the method by its full name."
    ),
    hidden = "hides what it does with the fields or `T`. Write that code out.",
    escaped = paste(
      "has been through a function that cannot take a field or `T`, or was stored while another",
      "model was built. Use the functions that ?effective_potential lists, and store nothing."
    ),
    flag_or_temperature = paste(
      "gives `T` to an argument whose default is `TRUE` or `FALSE`. If you mean `TRUE`, write",
      "`TRUE`. If you mean the temperature, change the default."
    ),
    own_default = sprintf(
      "is its own default, which R cannot evaluate. Rename the argument, as in `%1$s0 = %1$s`.",
      shortened(part, 30)
    ),
    recursive = cannot(
      sprintf(": the function `%s` is recursive, and does not end", shortened(detail, 30)),
      "Let a parameter end it within 250 calls, or use a loop."
    ),
    circular = "is a formula that contains itself."
  )
}

refuse_entry <- function(fault, detail, place) {
  where <- capitalised(place_in_words(place))
  if (fault == "not_a_formula") {
    stop_with("%s must be a finite number or a one-sided formula, not %s.", where, describe(detail))
  }
  if (fault == "not_real") {
    stop_with(
      "%s must be real, but %s has an imaginary part. %s", where, describe(detail),
      "If you mean its real part, write `Re()`."
    )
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

warn_of_namesake <- function(name, env) {
  warning(call. = FALSE, sprintf(
    "In %s, `%s` is the number of that name in its environment. To mean the model's `%2$s`, %s.",
    c(function_around(env), "a function")[1], as.character(name), "pass it as an argument"
  ))
}
