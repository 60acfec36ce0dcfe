# Rules for the Deriv package.
#
# A fixed rule cannot see the options in `...`, and would drop them. So each rule is an active
# binding, written afresh for the call that Deriv is working on, which it keeps as `st`.

register_deriv_rules <- function(...) {
  rules <- Deriv::drule
  for (name in c("J_B", "J_F")) {
    if (!exists(name, rules, inherits = FALSE)) {
      makeActiveBinding(name, rule_binding(name), rules)
    }
  }
}

rule_binding <- function(name) {
  force(name)
  function() {
    call <- get0("st", sys.frame(sys.nframe() - 1), inherits = FALSE)
    slope <- if (is.call(call) && identical(call[[1]], as.name(name))) {
      next_order(call)
    } else {
      call("stop", sprintf("%s() has no rule for this way of calling Deriv.", name))
    }
    list(ysq = slope, method = NULL, derivative = NULL)
  }
}

# The call for one order higher, in terms of `ysq`, which Deriv fills in.
next_order <- function(call) {
  refuse_rule <- function(why) {
    stop(sprintf("Cannot differentiate %s: %s.", deparse1(call), why), call. = FALSE)
  }
  if ("..." %in% all.names(call)) {
    refuse_rule("its arguments must be written out, as in function(x) J_B(x)")
  }
  options <- as.list(match.call(J_B, call))[-1]
  options$ysq <- NULL
  # The others change what is computed: "approx" at order 1 is not the slope of "approx" at order 0.
  carried <- c("method", "derivative", "abs_error", "rel_error", "max_n", "part")
  others <- setdiff(names(options), carried)
  if (length(others) > 0) {
    refuse_rule(sprintf("the option `%s` does not carry over to a derivative", others[1]))
  }
  if (any(vapply(options, is.language, NA))) {
    refuse_rule("every argument but `ysq` must be a constant")
  }
  highest <- c(auto = 3, bessel = 2)[if (is.null(options$method)) "auto" else options$method]
  if (is.na(highest)) {
    refuse_rule("only the methods \"auto\" and \"bessel\" have exact derivatives")
  }
  options$derivative <- sum(options$derivative, 1)
  if (!options$derivative %in% seq_len(highest)) {
    refuse_rule(sprintf("method \"%s\" has derivatives up to order %d", names(highest), highest))
  }
  as.call(c(call[[1]], quote(ysq), options))
}
