# Following two coexisting phases in temperature until their potentials cross.

# A step counts as continuous if each minimum is within this share of the phases' distance of where
# it was expected.
continuity <- 0.02

# At a minimum the fields' own motion drops out of the derivative.
gap_slope <- function(potential, state) {
  step <- state$temperature / 1000
  gap <- function(t) potential(state$minima[[1]], t) - potential(state$minima[[2]], t)
  stencil_slope(vapply(state$temperature + stencil * step, gap, 0), step)
}

# The state at `temperature`, found from the line through two others. `lost` says which of its
# phases are not where the line points.
continue_line <- function(potential, from, through, temperature, slack) {
  span <- through$temperature - from$temperature
  share <- if (span == 0) 0 else (temperature - through$temperature) / span
  expected <- Map(function(a, b) b + share * (b - a), from$minima, through$minima)
  size <- separation(through$minima)
  state <- relax(potential, temperature, expected, size, reach = size / 5)
  strayed <- function(found, aim) is.null(found) || distance(found, aim) > slack * size
  c(state, list(lost = mapply(strayed, state$minima, expected)))
}

sides <- function(path) vapply(path, `[[`, 0, "side")

has_crossing <- function(path) all(c(-1, 1) %in% sides(path))

# Extends `path` from its last state towards `limit`. Returns it with the `ending` that stopped it.
follow <- function(potential, path, limit, width, smallest) {
  previous <- current <- path[[length(path)]]
  step <- width / 32
  while (!has_crossing(path) && current$temperature != limit) {
    left <- limit - current$temperature
    target <- if (abs(left) <= step) limit else current$temperature + sign(left) * step
    state <- continue_line(potential, previous, current, target, continuity)
    if (any(state$lost) || separation(state$minima) < smallest / 2) {
      step <- min(step, abs(left)) / 2
      if (step < 1e-8 * max(current$temperature, 1e-6 * width)) {
        return(list(path = path, ending = describe_ending(current, state$lost, smallest)))
      }
    } else {
      previous <- current
      current <- weigh(potential, state)
      path <- c(path, list(current))
      step <- min(1.5 * step, width / 16)
    }
    if (length(path) > 10000) {
      stop("The minima of `potential` are too irregular to follow.", call. = FALSE)
    }
  }
  list(path = path, ending = NULL)
}

describe_ending <- function(last, lost, smallest) {
  if (separation(last$minima) < 4 * smallest || !any(lost)) {
    text <- sprintf("The phases merge near temperature %g", last$temperature)
    list(reason = "merged", text = text)
  } else {
    text <- sprintf("`phase%d` vanishes at temperature %g", which(lost)[1], last$temperature)
    list(reason = "vanished", text = text)
  }
}

# States in order of temperature, with a crossing among them; or an error that says why not.
trace_to_crossing <- function(potential, start, interval, smallest) {
  path <- list(weigh(potential, start))
  closes_upwards <- start$temperature == 0 || path[[1]]$gap * gap_slope(potential, start) < 0
  endings <- list()
  for (limit in if (closes_upwards) rev(interval) else interval) {
    followed <- follow(potential, rev(path), limit, diff(interval), smallest)
    path <- followed$path
    if (has_crossing(path)) {
      return(path)
    }
    endings <- c(endings, list(followed$ending))
  }
  refuse_path(path, Filter(length, endings))
}

refuse_path <- function(path, endings) {
  deeper <- setdiff(sides(path), 0)
  balance <- if (length(deeper)) {
    sprintf("`phase%d` is the deeper", 1L + (deeper > 0))
  } else {
    "they are equally deep"
  }
  if (length(endings) == 0) {
    refuse("no_crossing", "The phases do not cross in `interval`: %s throughout.", balance)
  }
  texts <- paste(vapply(endings, `[[`, "", "text"), collapse = ". ")
  refuse(endings[[1]]$reason, "%s. While both phases exist, %s.", texts, balance)
}

# The path ends on the first state past the crossing.
solve_crossing <- function(potential, path) {
  last <- length(path)
  before <- max(which(sides(path) == -path[[last]]$side))
  ends <- path[c(before, last)]
  ends <- ends[order(vapply(ends, `[[`, 0, "temperature"))]
  state_at <- function(temperature) {
    state <- continue_line(potential, ends[[1]], ends[[2]], temperature, 5 * continuity)
    if (any(state$lost)) {
      refuse("vanished", "`phase%d` vanishes at temperature %g.", which(state$lost)[1], temperature)
    }
    weigh(potential, state)
  }
  root <- stats::uniroot(
    function(t) state_at(t)$gap, c(ends[[1]]$temperature, ends[[2]]$temperature),
    f.lower = ends[[1]]$gap, f.upper = ends[[2]]$gap, tol = 1e-13 * ends[[2]]$temperature
  )$root
  state <- state_at(root)
  if (state$side != 0 && abs(state$gap) > 1e-6 * abs(ends[[1]]$gap - ends[[2]]$gap)) {
    refuse("no_crossing", "The phases do not cross: their depths jump at temperature %g.", root)
  }
  state
}
