# Turns a user's formula into a call on numbers and variables, as src/r/model_compile.c reads it.

primitives <- c(
  "sqrt", "abs", "exp", "expm1", "log1p", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin",
  "acos", "atan", "pnorm", "gamma", "lgamma"
)

# Each takes the arguments that its namesake may have in a formula.
rewrites <- c(
  list(
    `(` = function(x) x,
    `+` = function(x, y) if (missing(y)) x else call("+", x, y),
    `-` = function(x, y) if (missing(y)) call("*", -1, x) else call("-", x, y),
    `*` = function(x, y) call("*", x, y),
    `/` = function(x, y) call("/", x, y),
    `^` = function(x, y) call("^", x, y),
    log = function(x, base) if (missing(base)) call("log", x) else bquote(log(.(x)) / log(.(base))),
    log2 = function(x) bquote(log(.(x)) / log(2)),
    log10 = function(x) bquote(log(.(x)) / log(10)),
    sinpi = function(x) bquote(sin(.(pi) * .(x))),
    cospi = function(x) bquote(cos(.(pi) * .(x))),
    tanpi = function(x) bquote(tan(.(pi) * .(x))),
    dnorm = function(x) bquote(exp(.(-0.5) * .(x)^2) / .(sqrt(2 * pi))),
    factorial = function(x) bquote(gamma(.(x) + 1)),
    lfactorial = function(x) bquote(lgamma(.(x) + 1)),
    digamma = function(x) call("psigamma", x, 0),
    trigamma = function(x) call("psigamma", x, 1),
    psigamma = function(x, deriv = 0) {
      stopifnot(is.numeric(deriv), deriv %in% 0:90)
      call("psigamma", x, deriv)
    }
  ),
  sapply(primitives, function(name) function(x) call(name, x))
)

is_formula <- function(x) {
  inherits(x, "formula") && length(x) == 2
}

# `x` is a number or a one-sided formula. `where` names it in errors.
fix_parameters <- function(x, variables, where) {
  if (is_finite_number(x)) {
    return(as.double(x))
  }
  if (!is_formula(x)) {
    stop_with(
      "%s must be a finite number or a one-sided formula, not %s.", capitalised(where), describe(x)
    )
  }
  scope <- list(
    variables = variables, where = where,
    env = if (is.null(environment(x))) baseenv() else environment(x)
  )
  fix_part(x[[2]], scope)
}

capitalised <- function(text) {
  paste0(toupper(substr(text, 1, 1)), substring(text, 2))
}

refuse_part <- function(part, scope, why) {
  stop_with("In %s, `%s` %s.", scope$where, shortened(part, 60), why)
}

shortened <- function(part, width) {
  text <- paste(deparse(part, width.cutoff = 500, nlines = 1), collapse = "")
  if (nchar(text) > width) paste0(substr(text, 1, width - 3), "...") else text
}

fix_part <- function(part, scope) {
  if (is.name(part) && as.character(part) %in% scope$variables) {
    part
  } else if (is_sum(part)) {
    fix_sum(part, scope)
  } else if (is.call(part) && is_known_function(part[[1]], scope$env)) {
    fix_call(part, lapply(as.list(part)[-1], fix_part, scope), scope)
  } else if (uses_variables(part, scope$variables)) {
    refuse_part(part, scope, sprintf(
      "cannot be differentiated: `%s` is none of R's functions that ?effective_potential lists",
      shortened(part[[1]], 30)
    ))
  } else {
    parameter_value(part, scope)
  }
}

is_sum <- function(part) {
  is.call(part) && length(part) == 3 &&
    (identical(part[[1]], quote(`+`)) || identical(part[[1]], quote(`-`)))
}

# In a loop, since a sum of thousands of terms is nested too deeply for recursion.
fix_sum <- function(part, scope) {
  partial_sums <- list()
  while (is_sum(part)) {
    partial_sums[length(partial_sums) + 1] <- list(part)
    part <- part[[2]]
  }
  total <- fix_part(part, scope)
  for (partial in rev(partial_sums)) {
    total <- fix_call(partial, list(total, fix_part(partial[[3]], scope)), scope)
  }
  total
}

# Not if the user has another function of that name.
is_known_function <- function(head, env) {
  name <- if (is.name(head)) as.character(head) else ""
  if (!name %in% names(rewrites)) {
    return(FALSE)
  }
  usual <- get(name, asNamespace("stats"), mode = "function")
  identical(get0(name, env, "function", ifnotfound = usual), usual)
}

fix_call <- function(part, arguments, scope) {
  name <- as.character(part[[1]])
  if (!any(vapply(arguments, is.language, NA))) {
    value <- suppressWarnings(do.call(name, arguments, envir = asNamespace("stats")))
    return(checked_number(value, part, scope))
  }
  if (name %in% c("+", "-", "*", "/", "^", "(")) {
    return(do.call(rewrites[[name]], arguments, quote = TRUE))
  }
  tryCatch(do.call(rewrites[[name]], arguments, quote = TRUE), error = function(e) {
    refuse_part(part, scope, "cannot be differentiated with these arguments")
  })
}

# In `parameters$h`, h is no variable.
uses_variables <- function(part, variables) {
  if (!is.call(part)) {
    return(is.name(part) && as.character(part) %in% variables)
  }
  is_member <- identical(part[[1]], quote(`$`)) || identical(part[[1]], quote(`@`))
  any(vapply(as.list(part)[if (is_member) 2 else -1], uses_variables, NA, variables))
}

parameter_value <- function(part, scope) {
  if (is.name(part) && !exists(as.character(part), scope$env)) {
    refuse_part(part, scope, sprintf(
      "is unknown: it is none of %s, and no parameter has that name", quoted(scope$variables)
    ))
  }
  if (is.language(part)) {
    value <- tryCatch(eval(part, scope$env), error = function(e) {
      refuse_part(part, scope, paste("cannot be evaluated:", conditionMessage(e)))
    })
  }
  checked_number(if (is.language(part)) value else part, part, scope)
}

checked_number <- function(value, part, scope) {
  if (!is_finite_number(value)) {
    refuse_part(part, scope, paste("must be one finite number, not", describe(value)))
  }
  as.double(value)
}
