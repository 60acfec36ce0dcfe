# The wording of errors and warnings. The C code calls these once it has found a fault.

# What came, in words that can follow "not".
describe <- function(x) {
  if (is.null(x)) {
    "NULL"
  } else if (is.data.frame(x)) {
    "a data frame"
  } else if (is.factor(x)) {
    "a factor"
  } else if (inherits(x, "formula")) {
    sprintf("the formula `%s`", shortened(x, 40))
  } else if (is.function(x)) {
    "a function"
  } else if (is.object(x) || !(is.atomic(x) || is.list(x))) {
    sprintf("an object of class \"%s\"", class(x)[1])
  } else if (is.list(x)) {
    "a list"
  } else {
    describe_atomic(x)
  }
}

describe_atomic <- function(x) {
  if (length(dim(x)) > 1) {
    sprintf("a %s %s %s", paste(dim(x), collapse = " x "), mode(x), class(x)[1])
  } else if (length(x) %in% 2:4 && is.numeric(x)) {
    sprintf("c(%s)", toString(signif(x, 7)))
  } else if (length(x) != 1) {
    sprintf("a %s vector of length %.0f", mode(x), length(x))
  } else if (is.character(x) && !is.na(x)) {
    sprintf("the character string %s", encodeString(x, quote = "\""))
  } else if (is.complex(x) || is.raw(x)) {
    sprintf("the %s value %s", mode(x), format(x))
  } else {
    # All 17 digits only if 15 would make it look like another number.
    format(x, digits = if (is.double(x) && isTRUE(x != signif(x, 15))) 17 else 15)
  }
}

warn_inaccurate <- function(missed, total, argument, first, advice) {
  text <- sprintf(
    "%.0f of %.0f values may have missed the tolerance, the first at %s = %s. %s",
    missed, total, argument, format(first, digits = 15), advice
  )
  warning(warningCondition(
    text,
    missed = missed, first = first, class = "thermalfuncs_accuracy_warning", call = sys.call(-1)
  ))
}

# `errors` are estimates of relative errors, by name. They are good to about a factor of 2.
warn_of_rounding <- function(errors, limits, is_exact, call) {
  missed <- is.na(errors) | errors > limits / 2
  if (!any(missed)) {
    return(invisible())
  }
  text <- sprintf(
    "Rounding in `potential` limits the relative accuracy of %s. %s",
    toString(sprintf("the %s to about %.0e", chartr("_", " ", names(errors)), errors)[missed]),
    if (is_exact) {
      "Its terms nearly cancel there, as at a very weak transition or the end of a phase."
    } else {
      paste(
        "If a large term such as T^4 drowns the dependence on the fields, leave it out with",
        "`subtract_massless = TRUE` in thermal_potential(), or use effective_potential()."
      )
    }
  )
  warning(warningCondition(
    text,
    errors = errors, class = "thermalfuncs_accuracy_warning", call = call
  ))
}
