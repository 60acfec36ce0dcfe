#' Running couplings
#'
#' Solves the renormalisation group equations of a model's couplings. Give the result to
#' [effective_potential()] as `couplings`, with a `scale` that follows the fields and the
#' temperature. That keeps the logarithms small when a transition spans many decades.
#'
#' In the model's formulas, each coupling's name then stands for its value at `scale`. The model's
#' derivatives include the running, but a `"hessian"` species holds the couplings fixed. The fields
#' themselves do not run. To include that, add a coupling for their normalisation, and multiply by
#' it. [on_shell()] fixes its conditions at one scale, and cannot be used with running couplings.
#'
#' The equations are solved once, to a relative error of 1e-10. A Landau pole inside `range` is an
#' error that gives its scale. Outside `range` the couplings and the model are `NaN` with a warning,
#' and [phase_diagram()] records a doubt. So choose a `range` that covers the `scale` at all of your
#' fields and temperatures. If `scale` is 0 at the origin at \eqn{T = 0}, start the interval a
#' little above 0.
#'
#' @param beta A named list of up to 100 one-sided formulas. Each is the derivative of that coupling
#'   by `log(scale)`. It may use the couplings, `scale` and parameters, in the ways that a model's
#'   formulas may use the fields.
#' @param start The couplings at the scale `at`, by name or in the order of `beta`.
#' @param at The scale of `start`. It must be within `range`.
#' @param range The lowest and the highest scale.
#' @return A function of `scale`, of class `thermalfuncs_running`. It gives a matrix with a row for
#'   each scale and a column for each coupling. It is plain data, which later versions will read,
#'   and has methods for `print()` and `plot()`.
#' @examples
#' rg <- running(
#'   list(
#'     g = ~ g^3 / (48 * pi^2),
#'     lambda = ~ (6 * g^4 - 12 * g^2 * lambda + 20 * lambda^2) / (16 * pi^2)
#'   ),
#'   start = c(g = 0.6, lambda = 0), at = 1e3, range = c(1e-4, 1e6)
#' )
#' rg(c(1, 100))
#' plot(rg)
#'
#' V <- effective_potential(
#'   ~ lambda * p^4 / 4, "p", species(~ g^2 * p^2, 3, constant = 5 / 6),
#'   scale = ~ sqrt(0.36 * p^2 + (pi * T)^2), couplings = rg
#' )
#' thermal_history(V, c(1e-3, 2000), limits = 5000)
#' @export
running <- function(beta, start, at, range) {
  names <- coupling_names(beta)
  start <- read_start(start, beta)
  check_scales(at, range)
  models <- lapply(seq_along(beta), function(k) {
    .Call(C_compile_model, list(
      names = c(names, "scale"), spelt = c(names(beta), "scale"), variables = c(names, "scale"),
      held = 0L, tree = beta[[k]], tree_name = paste0("beta$", names[k]), scale = NA_real_
    ))
  })
  found <- .Call(C_integrate_couplings, models, start, log(as.double(at)), log(as.double(range)))
  if (length(found$table) == 0) refuse_running(found, names, start, at)
  running_of(list(
    version = 1L, names = names, spelt = names(beta), table = found$table, start = start,
    at = as.double(at), range = as.double(range),
    beta = vapply(
      unname(beta), function(one) shortened(if (is_formula(one)) one[[2]] else one, 70), ""
    )
  ))
}

coupling_names <- function(beta) {
  names <- as_utf8(as.character(names(beta)))
  require_that(
    is.list(beta) && !is.object(beta) && length(names) %in% 1:100 && all(
      nzchar(names) & !is.na(names)
    ),
    "beta", beta, "a list of 1 to 100 formulas, each named by its coupling"
  )
  taken <- c(intersect(names, c("T", "scale")), names[duplicated(names)])
  if (length(taken) > 0) stop_with("`beta` needs another name for its coupling `%s`.", taken[1])
  names
}

read_start <- function(start, beta) {
  require_that(
    is_finite_numbers(start) && length(start) == length(beta) &&
      (is.null(names(start)) || setequal(names(start), names(beta))),
    "start", start, paste("a finite number for each of", quoted(names(beta)))
  )
  as.double(if (is.null(names(start))) start else start[names(beta)])
}

check_scales <- function(at, range) {
  require_that(
    is_finite_numbers(range) && length(range) == 2 && range[1] > 0 && log(range[2]) > log(range[1]),
    "range", range, "two increasing scales above 0"
  )
  require_that(
    is_finite_number(at) && at >= range[1] && at <= range[2], "at", at, "one scale within `range`"
  )
}

refuse_running <- function(found, names, start, at) {
  grown <- abs(found$there) / pmax(abs(start), 1)
  why <- if (max(grown) > 30) {
    sprintf("`%s` has a Landau pole", names[which.max(grown)])
  } else {
    "`beta` is not finite, or not smooth,"
  }
  stop(errorCondition(
    sprintf(
      "%s at the scale %.6g. Keep `range` %s that.", why, exp(found$end),
      if (found$end >= log(at)) "below" else "above"
    ),
    scale = exp(found$end)
  ))
}

# The function's environment holds the couplings alone.
running_of <- function(couplings) {
  force(couplings)
  structure(
    function(scale) evaluate_running(couplings, scale),
    class = c("thermalfuncs_running", "function")
  )
}

# Saved couplings call this, so its name and arguments are fixed for good.
evaluate_running <- function(couplings, scale) {
  check_version(couplings, "result of running()")
  require_that(holds_numbers(scale), "scale", scale, "numbers")
  scale <- as.double(scale)
  values <- .Call(
    C_evaluate_couplings, couplings$table, length(couplings$names), log(pmax(scale, 0))
  )
  if (any(is.nan(values) & !is.na(scale))) {
    warning(call. = FALSE, sprintf(
      "NaNs produced: `scale` is outside the range from %g to %g.", couplings$range[1],
      couplings$range[2]
    ))
  }
  colnames(values) <- couplings$names
  values
}

couplings_of <- function(x) {
  x(numeric())
  environment(x)$couplings
}

# For a model with these variables.
read_couplings <- function(couplings, variables, counterterms) {
  require_that(
    is.function(couplings) && inherits(couplings, "thermalfuncs_running"),
    "couplings", couplings, "a result of running()"
  )
  couplings <- couplings_of(couplings)
  shared <- intersect(couplings$names, variables)
  if (length(shared) > 0) stop_with("`%s` cannot be both a field and a coupling.", shared[1])
  if (inherits(counterterms, "thermalfuncs_on_shell")) {
    stop_with(paste(
      "`on_shell()` cannot be used with `couplings`: its conditions hold at one scale. Choose the",
      "couplings' `start` so that the vacuum and the masses come out right."
    ))
  }
  couplings
}

running_in_words <- function(couplings) {
  sprintf(
    "%s, for scales from %g to %g", toString(couplings$names), couplings$range[1],
    couplings$range[2]
  )
}

#' @rdname running
#' @param x A result of `running()`.
#' @param which The names of the couplings to draw, a panel each. The default is the first six.
#' @param ... For `plot()`, passed to [graphics::matplot()].
#' @export
plot.thermalfuncs_running <- function(x, which = NULL, ...) {
  couplings <- couplings_of(x)
  if (is.null(which)) which <- utils::head(couplings$names, 6)
  require_that(
    is.character(which) && length(which) > 0 && all(which %in% couplings$names),
    "which", which, paste("some of", quoted(couplings$names))
  )
  scale <- exp(seq(log(couplings$range[1]), log(couplings$range[2]), length.out = 300))
  values <- x(scale)
  draw_stacked(length(which), list(...), function(k, users) {
    draw_with(graphics::matplot, users, list(
      x = scale, y = values[, which[k]], type = "l", lty = 1, lwd = 2, col = phase_colours[1],
      log = "x", xlab = "scale", ylab = which[k]
    ))
    graphics::points(couplings$at, x(couplings$at)[, which[k]], pch = 19)
  })
  invisible(x)
}

#' @export
print.thermalfuncs_running <- function(x, digits = getOption("digits"), ...) {
  couplings <- couplings_of(x)
  cat("Running couplings ", running_in_words(couplings), "\n", sep = "")
  cat(sprintf("d %s / d log(scale) = %s\n", format(couplings$names), couplings$beta), sep = "")
  scale <- unique(c(couplings$range[1], couplings$at, couplings$range[2]))
  print(data.frame(scale, x(scale), check.names = FALSE), digits = digits, row.names = FALSE)
  invisible(x)
}
