# Random R programs in the fields h and s and in T, with R itself as the judge of their values.
# A program is text: some definitions, and a last line that becomes the formula.

program_parameters <- c(
  "g <- 0.7", "y <- c(a = 0.5, b = 1.5, c = -1)", "n <- c(2L, 3L, 1L)", "resum <- TRUE",
  "p <- list(g = 1.2, kind = 'full', w = c(2, 0.25))", "calls <- 0"
)

# In a pattern, A and B are smaller programs, K is a parameter, and F, G and X are fresh names.
# What stands before `=>` is defined at the top level.
readable_patterns <- c(
  "A + B", "A - B", "A * B", "-A", "A / (2 + B^2)", "A^2", "sin(A)", "exp(-A^2)", "sqrt(1 + A^2)",
  "F <- function(x) x * A => F(B)",
  "F <- function(k, x = A) k * x => F(K)",
  "F <- function(k, temp = T, x = k * temp) x + A => F(B)",
  "F <- function(x, k = 3) if (missing(k)) x^2 else k * x => F(A) + F(B, K)",
  "G <- function(k) if (missing(k)) A else k; F <- function(k) G(k) => F() + F(B)",
  "F <- function(x, ...) if (hasArg(k)) x * list(...)$k else x => F(A) - F(B, k = K)",
  "F <- function(x, how = c('one', 'two')) switch(match.arg(how), one = x, two = A) =>
     F(B) + F(K, 'tw')",
  "F <- function(how) switch(how, also = , full = A, none = 0, stop('no')) => F(p$kind)",
  "if (resum) A else B", "if (K > 1 && !resum) stop('no') else A", "switch(2, A, B)",
  "ifelse(resum, A, B)", "sum(ifelse(y > 0, A, B))",
  "F <- function(q) with(q, g * A) => F(p)", "with(list(X = A), X * B)", "local({X <- A; X * X})",
  "F <- function(x, J = sin) J(x) => F(A) + F(B, function(u) u * T)",
  "F <- function(...) sum(...) => F(A, B, K)", "F <- function(...) ..2 * nargs() => F(A, B)",
  "G <- function(a, b) a - b; F <- function(...) G(...) => F(b = A, B)",
  "F <- function(a, b) a * b + T => do.call(F, list(b = A, K))",
  "F <- function(a) a * T => do.call('F', list(A))", "do.call(sum, list(A, B))",
  "F <- function(x) {total <- 0; for (k in n) total <- total + x / k; total} => F(A)",
  "F <- function(x) {k <- 0; repeat {k <- k + 1; if (k > 2) break; x <- x + A}; x} => F(B)",
  "F <- function(x) {for (k in 1:4) {if (k == 2) next; if (k == 3) return(k * x)}; 0} => F(A)",
  "F <- function(x) {v <- numeric(2); v[2] <- x; names(v) <- c('u', 'w'); v[['w']]} => F(A)",
  "F <- function(x) {p$w[2] <- x; sum(p$w)} => F(A)",
  "sum(n * (y * A)^2)", "prod(1 + y * sin(A))", "sum(c(1, NA) * sin(h), K, na.rm = TRUE) * A",
  "F <- function(k) k * A => sum(sapply(1:2, F))", "sum(sapply(y, function(X) X * A))",
  "F <- function(k) k * T => sum(vapply(c(A, B), 'F', 0))",
  "sum(mapply(function(X, k) X * k, c(A, B), 1:2))", "Reduce(`+`, Map(`*`, y[1:2], c(A, B)))",
  "sum(unlist(lapply(list(A, B), cos)))", "sum(outer(y, c(A, B)))",
  "drop(c(A, B) %*% matrix(c(1, K, 0, 2), 2) %*% y[1:2])",
  "F <- Vectorize(function(k) sum(k * A)) => sum(F(y))",
  "G <- function(k) function(x) k * x + T; F <- G(K) => F(A) + G(B)(h)",
  "G <- function(x) function(k) k * x; F <- G(A) => F(K)",
  "F <- function(x, k) if (k == 0) x else K * F(x + s, k - 1) => F(A, 2)",
  "F <- function(x) {return (x + 1)^2} => F(A)",
  "F <- function(x) {total <- 0; add <- function(k) total <<- total + k; add(x); add(A); total} =>
     F(B)",
  "F <- function(x) {calls <<- calls + 1; calls * x} => F(h) + F(h) * A",
  "F <- function(x) {k <- 1; G <- function(u) k * A; first <- G(x); k <- 2; first + G(x)} => F(h)",
  "F <- function(T) T^2 + h => F(A)", "F <- function(x) {T <- T / 2; T * x} => F(A)",
  "eval(quote(A))", "eval(parse(text = 'g * T')) + A",
  "F <- function(x) eval(substitute(x)) => F(A)",
  "X <- list(f = function(x) x * T) => X$f(A)", "X <- new.env(); X$f <- function() A => X$f()",
  "`%X%` <- function(a, b) a * b + T => (A) %X% (B)",
  "X <- ~ h * T + g => X * A", "X <- ~ s^2; F <- function(k) k * X => F(K) + sum(c(X, A))",
  "Re((A + 0i)^1.5)", "Mod(sqrt(A + 0i))^2", "Im(log(A + 0.1 + 0i))",
  "Im(sqrt(-(A + 0.1 + 0i) * K))",
  "Re(log(2 + A * 1i) * (B - 1i)^K)", "Arg((A + 0.1 + 0i)^2 / (B - 0.1 + 0i) - 3)",
  "Im(sqrt(Conj(complex(real = A + 0.1, imaginary = 0))))", "Re(K^(1i * sin(A)))",
  "max(y) * A", "integrate(function(x) x^2, 0, K)$value * A"
)

# These may be refused, as they branch on a field or cannot be followed.
unreadable_patterns <- c(
  "if (A > 1) B else 0", "ifelse(A > 1, B, 0)", "max(A, B)", "floor(A)", "mean(c(A, B))",
  "X <- ~ h^2 => if (X > 1) X else A", "X <- ~ h^2 => max(X, 1) * A", "get('T') * A",
  "tryCatch(log(A), warning = function(w) 0)", "tryCatch(floor(A), error = function(e) 0)",
  "sum(sqrt(A), na.rm = TRUE)", "y[1 + (A > 0)]", "is.na(A) + B", "identical(A, 1) + B",
  "F <- function(x) x * T => integrate(F, 0, 1)$value + A", "nchar(c(A, 'a'))[1]",
  "F <- function(x) UseMethod('F'); F.default <- function(x) x * T => F(A)",
  "mean.X <- function(x, ...) T => mean(structure(1, class = 'X')) * A",
  "F <- function(x, flag = FALSE) flag * x => F(A, flag = T)", "eval(bquote(.(T) * 2)) + A"
)

random_program <- function(depth, share_unreadable = 0.03) {
  definitions <- character()
  names_made <- 0
  expand <- function(depth) {
    if (depth == 0) {
      return(sample(c("h", "s", "T", "T", "g", "y[['b']]", "p$g", "0.3"), 1))
    }
    patterns <- if (runif(1) < share_unreadable) unreadable_patterns else readable_patterns
    pattern <- sample(patterns, 1)
    names_made <<- names_made + 1
    pattern <- gsub("\\b([FGX])\\b", paste0("\\1", names_made), pattern)
    pattern <- gsub("\\bK\\b", sample(c("g", "2", "p$g", "1.5"), 1), pattern)
    parts <- list(A = expand(depth - 1))
    if (grepl("\\bB\\b", pattern)) parts$B <- expand(sample(depth, 1) - 1)
    for (name in names(parts)) {
      pattern <- gsub(sprintf("\\b%s\\b", name), sprintf("(%s)", parts[[name]]), pattern)
    }
    pieces <- strsplit(pattern, "=>", fixed = TRUE)[[1]]
    definitions <<- c(definitions, pieces[-length(pieces)])
    pieces[length(pieces)]
  }
  last <- expand(depth)
  list(definitions = c(program_parameters, definitions), last = last)
}

# To R, the fields and T are numbers outside the program, and a formula's name is its value.
value_in_r <- function(program, point) {
  env <- new.env(parent = list2env(as.list(point), parent = globalenv()))
  eval(parse(text = gsub("<- ~", "<-", program$definitions, fixed = TRUE)), env)
  suppressWarnings(unname(eval(str2lang(program$last), new.env(parent = env))))
}

model_of_program <- function(program) {
  env <- new.env(parent = globalenv())
  eval(parse(text = program$definitions), env)
  effective_potential(eval(str2lang(paste0("~ (", program$last, ")")), env), c("h", "s"))
}

# "equal", "refused" or "wrong". A point is passed over where R has no finite value, or one that
# moves with the last digits of the fields.
judge_program <- function(program) {
  model <- tryCatch(model_of_program(program), error = function(e) NULL)
  if (is.null(model)) {
    return("refused")
  }
  for (point in list(c(h = 1.3, s = -0.6, T = 2.1), c(h = -1.7, s = 0.4, T = 0.45))) {
    expected <- value_in_r(program, point)
    slack <- abs(value_in_r(program, point * (1 + 1e-11)) - expected) + 1e-10 * (1 + abs(expected))
    found <- suppressWarnings(model(point[1:2], point[[3]]))
    if (is.finite(slack) && !isTRUE(abs(found - expected) <= slack)) {
      return("wrong")
    }
  }
  "equal"
}

judge_programs <- function(seeds, ...) {
  vapply(seeds, function(seed) {
    set.seed(seed)
    judge_program(random_program(sample(4, 1), ...))
  }, "")
}
