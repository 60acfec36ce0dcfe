# Rules for the Deriv package.
#
# Deriv finds a rule by name alone, and a fixed rule cannot see the options in `...`. So each rule
# is an active binding, which looks at what Deriv is working on: the call `st`, in the scope `env`.
# It is NULL, as if it were not there, unless the name means our function and the call varies.

# By name, for the bindings that are ours: the rule that the user has assigned, or NULL.
users_rules <- new.env()

register_deriv_rules <- function(...) {
  rules <- Deriv::drule
  for (name in c("J_B", "J_F")) {
    if (!exists(name, rules, inherits = FALSE)) {
      assign(name, NULL, users_rules)
      makeActiveBinding(name, rule_binding(name), rules)
    }
  }
}

remove_deriv_rules <- function() {
  rules <- Deriv::drule
  for (name in intersect(names(users_rules), names(rules))) {
    if (bindingIsActive(name, rules)) {
      rm(list = name, envir = rules)
      if (!is.null(users_rules[[name]])) assign(name, users_rules[[name]], rules)
    }
  }
}

rule_binding <- function(name) {
  ours <- get(name)
  function(value) {
    if (!missing(value)) {
      assign(name, value, users_rules)
    } else if (!is.null(users_rules[[name]])) {
      users_rules[[name]]
    } else {
      deriv <- sys.frame(sys.nframe() - 1)
      if (is_differentiating(deriv, name, ours)) rule_for_call(deriv, name)
    }
  }
}

# `deriv` is the frame that asked for the rule.
is_differentiating <- function(deriv, name, ours) {
  identical(parent.env(deriv), asNamespace("Deriv")) && is.call(deriv$st) &&
    identical(deriv$st[[1]], as.name(name)) && identical(get0(name, deriv$env, "function"), ours)
}

rule_for_call <- function(deriv, name) {
  slopes <- eval(
    quote(lapply(as.list(st)[-1], Deriv_, x, env, use.D, dsym, scache, drule. = drule.)), deriv
  )
  if (all(vapply(slopes, identical, NA, 0))) {
    return(NULL)
  }
  slope <- next_order(deriv$st)
  # Deriv names the arguments after the function that it sees itself, which may be the user's.
  seen <- get0(name, deriv, "function", ifnotfound = J_B)
  matched <- tryCatch(as.list(match.call(args(seen), deriv$st))[-1], error = function(e) NULL)
  argument <- names(Filter(function(x) identical(x, match.call(J_B, deriv$st)$ysq), matched))
  if (length(argument) != 1 || !argument %in% names(formals(seen))) {
    refuse_rule(deriv$st, sprintf("another function named %s hides this one from Deriv", name))
  }
  slope[[2]] <- as.name(argument)
  stats::setNames(list(slope), argument)
}

refuse_rule <- function(call, why) {
  stop(sprintf("Cannot differentiate %s: %s.", deparse1(call), why), call. = FALSE)
}

# The call for one order higher, in terms of `ysq`, which Deriv fills in.
next_order <- function(call) {
  if ("..." %in% all.names(call)) {
    refuse_rule(call, "its arguments must be written out, as in function(x) J_B(x)")
  }
  options <- as.list(match.call(J_B, call))[-1]
  options$ysq <- NULL
  # The others change what is computed: "approx" at order 1 is not the slope of "approx" at order 0.
  carried <- c(
    "method", "derivative", "abs_error", "rel_error", "max_n", "part", "subtract_massless"
  )
  others <- setdiff(names(options), carried)
  if (length(others) > 0) {
    refuse_rule(call, sprintf("the option `%s` does not carry over to a derivative", others[1]))
  }
  if (any(vapply(options, is.language, NA))) {
    refuse_rule(call, "every argument but `ysq` must be a constant")
  }
  highest <- c(auto = 3, bessel = 2)[if (is.null(options$method)) "auto" else options$method]
  if (is.na(highest)) {
    refuse_rule(call, "only the methods \"auto\" and \"bessel\" have exact derivatives")
  }
  options$derivative <- sum(options$derivative, 1)
  if (!options$derivative %in% seq_len(highest)) {
    refuse_rule(call, sprintf("method \"%s\" goes up to order %d", names(highest), highest))
  }
  as.call(c(call[[1]], quote(ysq), options))
}
