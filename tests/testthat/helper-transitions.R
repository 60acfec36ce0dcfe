# Seeded families of transitions whose answers are known in closed form.
#
# A case has a `formula` in its fields and T, `guesses` and an `interval`; and either the exact
# `temperature`, `minima` and `latent_heat`, or a `reason` and its `temperature`. An NA in `minima`
# may be anything, and `signless` fields may be mirrored.

# nolint start: T_and_F_symbol_linter.

spread <- function(low, high) exp(runif(1, log(low), log(high)))
roughly <- function(x, share) x * (1 + runif(length(x), -share, share))

# d (T^2 - t0^2) x^2 - e T |x|^3 + lambda x^4 / 4, with x/T = `strength` at the transition.
textbook_case <- function(strength = spread(0.1, 3), x = quote(a), t0 = spread(1e-3, 1e6)) {
  d <- runif(1, 0.05, 0.5)
  lambda <- min(spread(0.01, 0.5), 3 * d / strength^2)
  e <- strength * lambda / 2
  t <- t0 / sqrt(1 - e^2 / (lambda * d))
  cube <- if (runif(1) < 0.5 && is.name(x)) bquote(.(x)^3) else bquote(abs(.(x))^3)
  vacuum <- max(t0 * sqrt(2 * d / lambda), 0.8 * strength * t) # which is beyond the barrier
  list(
    formula = bquote(.(d) * (T^2 - .(t0^2)) * .(x)^2 - .(e) * T * .(cube) + .(lambda / 4) * .(x)^4),
    guesses = list(0, roughly(if (runif(1) < 0.5) vacuum else strength * t, 0.2)),
    interval = t * c(sample(c(0, runif(1, 0.3, 0.99)), 1), runif(1, 1.01, 4)),
    temperature = t, minima = list(0, strength * t), latent_heat = 2 * d * (t0 * strength * t)^2,
    t0 = t0, d = d, lambda = lambda, e = e
  )
}

with_term <- function(case, term) replace(case, "formula", list(call("+", case$formula, term)))
with_radiation <- function(case) with_term(case, bquote(.(-runif(1, 1, 12)) * T^4))

# `value(a)` is the new field's minimum, and `guess(a)` its guess, when the first field is a.
with_field <- function(case, term, value, guess = value) {
  case$minima <- lapply(case$minima, function(phi) c(phi, value(phi[1])))
  case$guesses <- lapply(case$guesses, function(phi) c(phi, guess(phi[1])))
  if (is.null(term)) case else with_term(case, term)
}

# Two fields, each with its own well on an axis. The depths are -m(T)^2 / (4 lambda).
two_step_case <- function() {
  unit <- spread(1e-3, 1e6)
  t <- unit * runif(1, 0.4, 0.8)
  ends <- c(unit, unit * runif(1, 1.1, 2))
  lambda <- c(spread(0.05, 0.5), spread(0.05, 2))
  slope <- runif(1, 0.2, 0.5)
  slope[2] <- slope * (ends[1]^2 - t^2) / (ends[2]^2 - t^2) * sqrt(lambda[2] / lambda[1])
  fields <- function(t) sqrt(slope * (ends^2 - t^2) / lambda)
  portal <- sqrt(prod(lambda)) * runif(1, 1.1, 4)
  list(
    formula = bquote(
      .(slope[1] / 2) * (T^2 - .(ends[1]^2)) * a^2 + .(slope[2] / 2) * (T^2 - .(ends[2]^2)) * b^2 +
        .(lambda[1] / 4) * a^4 + .(lambda[2] / 4) * b^4 + .(portal / 2) * a^2 * b^2
    ),
    guesses = list(
      c(0, roughly(fields(t)[2], 0.15)), c(roughly(fields(sample(c(0, t), 1))[1], 0.15), 0)
    ),
    interval = c(0, unit * runif(1, 1, 5)), temperature = t,
    minima = list(c(0, fields(t)[2]), c(fields(t)[1], 0)),
    latent_heat = t^2 * abs(diff(slope * fields(t)^2))
  )
}

# Three wells, each on the axis of its own field. The guesses are two of them where they cross.
three_phase_case <- function() {
  unit <- spread(1e-3, 1e6)
  ends <- unit * sort(runif(3, 1, 2.5) * c(1, 1.1, 1.2)) * c(1, 1.1, 1.2)
  crossings <- unit * sort(runif(2, 0.3, 0.9))
  slope <- runif(1, 0.2, 0.5)
  for (k in 1:2) {
    slope[k + 1] <- slope[k] * (ends[k]^2 - crossings[k]^2) / (ends[k + 1]^2 - crossings[k]^2)
  }
  k <- sample(2, 1)
  t <- crossings[k]
  fields <- sqrt(slope * (ends^2 - t^2) / 0.2)
  minima <- lapply(k + 0:1, function(i) fields * (1:3 == i))
  list(
    formula = bquote(
      (.(slope[1]) * (T^2 - .(ends[1]^2)) * a^2 + .(slope[2]) * (T^2 - .(ends[2]^2)) * b^2 +
        .(slope[3]) * (T^2 - .(ends[3]^2)) * c^2) / 2 + 0.05 * (a^4 + b^4 + c^4) +
        .(runif(1, 0.15, 0.4)) * (a^2 * b^2 + a^2 * c^2 + b^2 * c^2)
    ),
    guesses = minima, interval = c(0, unit * spread(1, 1e4)), temperature = t, minima = minima,
    latent_heat = t^2 * abs(diff((slope * fields^2)[k + 0:1]))
  )
}

# Three wells in one field, which drift with T, so that each guess meets other wells in turn. The
# tilt keeps the wells where they are, and makes the first two equally deep at one temperature.
drifting_wells_case <- function() {
  t <- spread(1e-3, 1e6)
  size <- spread(1e-3, 1e6)
  third <- runif(1, 1.7, 2.6)
  x <- bquote((a / .(size) - .(runif(1, -2, 2)) * (T / .(t) - 1)))
  tilt <- runif(1, 0.02, 0.2) * sample(c(-1, 1), 1)
  # The slope of this is x (x - 1) (x - third).
  step <- bquote(.(x)^4 / 4 - .((1 + third) / 3) * .(x)^3 + .(third / 2) * .(x)^2)
  list(
    formula = bquote(
      (.(x) * (.(x) - 1) * (.(x) - .(third)))^2 + .(tilt) * (T / .(t) - 1) * .(step)
    ),
    guesses = list(0, size), interval = t * c(runif(1, 0, 0.9), spread(1.1, 100)), temperature = t,
    minima = list(0, size), latent_heat = abs(tilt * (2 * third - 1) / 12)
  )
}

# The first two fields are turned by an angle, and then measured in units of their own.
transformed <- function(case, angle, units) {
  turn <- matrix(c(cos(angle), sin(angle), -sin(angle), cos(angle)), 2) %*% diag(1 / units)
  old <- lapply(c(a = 1, b = 2), function(i) bquote((.(turn[i, 1]) * a + .(turn[i, 2]) * b)))
  case$formula <- do.call(substitute, list(case$formula, old))
  case[c("guesses", "minima")] <- lapply(case[c("guesses", "minima")], lapply, function(phi) {
    drop(units * crossprod(turn %*% diag(units), phi))
  })
  case
}

transition_families <- list(
  textbook = function() textbook_case(),
  radiation = function() with_radiation(textbook_case(spread(0.3, 3))),
  weak = function() textbook_case(spread(1e-3, 0.1)),
  "wide interval" = function() {
    case <- with_radiation(textbook_case(spread(0.3, 3), t0 = spread(1, 1e3)))
    replace(case, "interval", list(c(0, spread(1e5, 1e12))))
  },
  spectator = function() {
    place <- spread(1e6, 1e10)
    term <- bquote(.(spread(1, 1e4)) * (b - .(place))^2)
    case <- textbook_case(t0 = spread(10, 1e3))
    with_field(case, term, function(a) place, function(a) place + sample(0:1, 1))
  },
  "small field" = function() {
    case <- textbook_case(spread(0.3, 3), t0 = 100)
    share <- spread(1e-4, 1e-2)
    term <- bquote(0.03 * (b^2 - .(share^2) * (a^2 + 1e4))^2)
    with_field(case, term, function(a) share * sqrt(a^2 + 1e4))
  },
  "unused field" = function() {
    place <- sample(c(0, 7), 1)
    with_field(textbook_case(), NULL, function(a) place)
  },
  "flat at one phase" = function() {
    share <- spread(2e-3, 1)
    term <- bquote(0.03 * (b^2 - (.(share) * a)^2)^2)
    case <- with_field(textbook_case(spread(0.3, 3), t0 = 100), term, function(a) share * a)
    c(case, signless = 2)
  },
  orbit = function() {
    case <- textbook_case(x = quote(sqrt(a^2 + b^2)))
    angle <- sample(c(0, runif(1, 0, 2 * pi)), 1)
    case$guesses <- lapply(case$guesses, function(r) r * c(cos(angle), sin(angle)))
    c(case, is_orbit = TRUE)
  },
  "curved valley" = function() {
    case <- textbook_case(spread(0.3, 3))
    size <- case$minima[[2]]
    term <- bquote(.(case$lambda * size^2 * spread(0.1, 30)) * (b - a^2 / .(size))^2)
    with_field(case, term, function(a) a^2 / size, function(a) roughly(a^2 / size, 0.1))
  },
  "two steps" = function() with_radiation(two_step_case()),
  "units 1e4 apart" = function() {
    transformed(two_step_case(), sample(c(0, runif(1, 0.1, 1.4)), 1), sample(c(1, 1e4)))
  },
  "three phases" = three_phase_case,
  "drifting wells" = drifting_wells_case,
  "second order" = function() {
    case <- textbook_case(1e-300)
    case$guesses[[2]] <- case$t0 * sqrt(2 * case$d / case$lambda) * runif(1, 0.05, 1)
    case$interval[1] <- 0
    c(if (runif(1) < 0.5) with_radiation(case) else case, reason = "merged")
  },
  spinodal = function() {
    case <- textbook_case(spread(0.1, 2))
    end <- case$t0 / sqrt(1 - 9 / 8 * case$e^2 / (case$lambda * case$d))
    case$interval <- c(case$temperature + runif(1, 0.05, 0.8) * (end - case$temperature), 2 * end)
    case$guesses[[2]] <- case$minima[[2]]
    c(replace(case, "temperature", end), reason = "vanished")
  },
  # Here a warning is often the right answer.
  rounding = function() with_radiation(textbook_case(spread(5e-3, 0.1)))
)

# nolint end

case_fields <- function(case) letters[seq_along(case$guesses[[1]])]
case_model <- function(case) effective_potential(eval(call("~", case$formula)), case_fields(case))

case_function <- function(case) {
  entries <- lapply(seq_along(case_fields(case)), function(i) call("[[", quote(phi), i))
  plain <- function(phi, t) NULL
  body(plain) <- do.call(substitute, list(
    case$formula, stats::setNames(c(entries, quote(t)), c(case_fields(case), "T"))
  ))
  plain
}

# "found", "warned", "refused" or "wrong", with the number of calls as an attribute.
try_case <- function(case, as_model = FALSE) {
  calls <- 0
  plain <- case_function(case)
  counted <- function(phi, t) {
    calls <<- calls + 1
    plain(phi, t)
  }
  order <- sample(2)
  case[c("guesses", "minima")] <- list(case$guesses[order], case$minima[order])
  potential <- if (as_model) case_model(case) else counted
  verdict <- tryCatch(
    judge_result(
      critical_temperature(potential, case$guesses[[1]], case$guesses[[2]], case$interval),
      case, as_model
    ),
    thermalfuncs_accuracy_warning = function(w) "warned",
    thermalfuncs_no_transition = function(e) judge_refusal(e, case),
    error = function(e) if (grepl("gave up", conditionMessage(e))) "refused" else stop(e)
  )
  structure(verdict, calls = calls)
}

judge_refusal <- function(refusal, case) {
  is_placed <- isTRUE(abs(refusal$temperature / case$temperature - 1) <= 1e-4)
  if (is.null(case$reason)) {
    "refused"
  } else if (refusal$reason == case$reason && is_placed) {
    "found"
  } else {
    "wrong"
  }
}

judge_result <- function(result, case, as_model) {
  found <- cbind(result$phase1, result$phase2)
  if (isTRUE(case$is_orbit)) found <- rbind(sqrt(colSums(found^2)))
  found[case$signless, ] <- abs(found[case$signless, ])
  exact <- do.call(cbind, case$minima)
  errors <- c(
    abs(result$temperature / case$temperature - 1),
    max(abs(found - exact) / pmax(apply(abs(exact), 1, max), 1e-300)),
    abs(result$latent_heat / case$latent_heat - 1)
  )
  limits <- if (as_model) 1e-11 else c(1e-8, 1e-5, 1e-4)
  if (is.null(case$reason) && all(errors <= limits)) "found" else "wrong"
}

# A row for each case: its family, seed, verdict and calls.
try_families <- function(seeds, as_model = FALSE, families = names(transition_families)) {
  cases <- expand.grid(seed = seeds, family = families)
  verdicts <- Map(cases$seed, as.character(cases$family), f = function(seed, family) {
    set.seed(seed)
    try_case(transition_families[[family]](), as_model)
  })
  cases$verdict <- factor(unlist(verdicts), c("found", "warned", "refused", "wrong"))
  cases$calls <- vapply(verdicts, attr, 0, "calls")
  cases
}
